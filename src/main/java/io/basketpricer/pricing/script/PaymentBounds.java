package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.option.Payoff;
import io.basketpricer.option.formula.Program;
import io.basketpricer.option.script.Call;
import io.basketpricer.option.script.Registers;
import io.basketpricer.pricing.bounds.Shells;
import java.util.ArrayList;
import java.util.List;

/** Bounds on what a path can pay while each price stays within a shell's width of its median, by interval arithmetic. */
final class PaymentBounds {
    /** Up to 12 standard deviations. The shells further out are given the last one's bounds. */
    private static final int SHELLS = 19;

    private PaymentBounds() {}

    static Shells of(ScriptPaths paths) {
        List<Payoff.Range> ranges = new ArrayList<>();
        for (int shell = 0; shell < Shells.COUNT; shell++) {
            ranges.add(shell < SHELLS ? range(paths.steps, Shells.width(shell)) : ranges.get(SHELLS - 1));
        }
        return new Shells(paths.dimensions, ranges);
    }

    /** Of the sum of the discounted payments, for a width in standard deviations. */
    static Payoff.Range range(TimeSteps steps, double width) {
        var events = steps.script().events().stream().map(Program::onIntervals).toList();
        Registers registers = steps.registers();
        Law law = steps.law();
        double[] lower = steps.script().start().clone();
        double[] upper = lower.clone();
        double least = steps.script().owed().stream()
                .mapToDouble(owed -> owed.amount() * law.discount(owed.time()))
                .sum();
        double most = least;
        for (int k = 0; k < law.dates(); k++) {
            for (int i = 0; i < law.assets(); i++) {
                double factor = StrictMath.exp(width * law.deviation(k, i));
                int price = registers.price(i);
                lower[price] = steps.base().medians[i][k] / factor;
                upper[price] = steps.base().medians[i][k] * factor;
                for (int extreme : new int[] {registers.lowest(i), registers.highest(i)}) {
                    lower[extreme] = Math.min(lower[price], k == 0 ? law.spot(i) : lower[extreme]);
                    upper[extreme] = Math.max(upper[price], k == 0 ? law.spot(i) : upper[extreme]);
                }
            }
            for (Call call : steps.calls().get(k)) {
                System.arraycopy(call.dateValues(), 0, lower, registers.dateValue(0), call.dateValues().length);
                System.arraycopy(call.dateValues(), 0, upper, registers.dateValue(0), call.dateValues().length);
                events.get(call.event()).bound(lower, upper);
                least += law.discount(call.paymentTime()) * lower[registers.paid()];
                most += law.discount(call.paymentTime()) * upper[registers.paid()];
            }
        }
        return new Payoff.Range(least, most, Payoff.Shape.JUMPING);
    }
}
