package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.option.Payoff;
import io.basketpricer.option.formula.IntervalEvaluator;
import io.basketpricer.option.formula.Program;
import io.basketpricer.option.script.Call;
import io.basketpricer.option.script.Registers;
import io.basketpricer.pricing.bounds.Shells;
import java.util.List;

/** Bounds on what a path can pay while each price stays within a shell's width of its median, by interval arithmetic. */
final class PaymentBounds {
    /** Up to 12 standard deviations. The shells further out are given the last one's bounds. */
    private static final int SHELLS = 19;

    private PaymentBounds() {}

    static Shells of(ScriptPaths paths) {
        List<IntervalEvaluator> events =
                paths.script.events().stream().map(Program::onIntervals).toList();
        Payoff.Range last = range(paths, events, Shells.width(SHELLS - 1));
        return Shells.of(
                paths.dimensions(), shell -> shell < SHELLS ? range(paths, events, Shells.width(shell)) : last);
    }

    private static Payoff.Range range(ScriptPaths paths, List<IntervalEvaluator> events, double width) {
        Registers registers = paths.script.registers();
        Law law = paths.law;
        double[] lower = paths.script.start().clone();
        double[] upper = lower.clone();
        double least = paths.base.owed();
        double most = least;
        for (int k = 0; k < law.dates(); k++) {
            for (int i = 0; i < law.assets(); i++) {
                double factor = StrictMath.exp(width * law.deviation(k, i));
                int price = registers.price(i);
                lower[price] = paths.base.medians()[i][k] / factor;
                upper[price] = paths.base.medians()[i][k] * factor;
                for (int extreme : new int[] {registers.lowest(i), registers.highest(i)}) {
                    lower[extreme] = Math.min(lower[price], k == 0 ? law.spot(i) : lower[extreme]);
                    upper[extreme] = Math.max(upper[price], k == 0 ? law.spot(i) : upper[extreme]);
                }
            }
            for (Call call : paths.calls.get(k)) {
                for (int j = 0; j < call.dateValues().length; j++) {
                    lower[registers.dateValue(j)] = call.dateValues()[j];
                    upper[registers.dateValue(j)] = call.dateValues()[j];
                }
                events.get(call.event()).bound(lower, upper);
                double discount = paths.base.discounts()[paths.payments.index(call.paymentTime())];
                least += discount * lower[registers.paid()];
                most += discount * upper[registers.paid()];
            }
        }
        return new Payoff.Range(least, most, Payoff.Shape.JUMPING);
    }
}
