package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.option.ResolvedScript;
import io.basketpricer.option.formula.Program;
import io.basketpricer.option.script.Call;
import io.basketpricer.option.script.Registers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A script on the steps that a route takes: to each of its dates, and to any further times between them.
 *
 * @param dates the law on the script's dates alone
 * @param base the law on all steps, without a bump
 * @param calls by step, what runs at its end
 */
record TimeSteps(
        ResolvedScript script,
        Payments payments,
        Extremes extremes,
        Law dates,
        BumpedLaw base,
        List<List<Call>> calls) {
    /** One step to each date. */
    static TimeSteps of(ResolvedScript script, Law dates) {
        var payments = Payments.of(script);
        var base = new BumpedLaw(dates, payments, Bump.NONE, null);
        return new TimeSteps(script, payments, Extremes.readBy(script), dates, base, script.calls());
    }

    /** On a law that has the script's dates among its times. */
    TimeSteps refinedTo(Law finer) {
        double[] times = dates.times();
        List<List<Call>> byStep = new ArrayList<>();
        for (double time : finer.times()) {
            int date = Arrays.binarySearch(times, time);
            byStep.add(date < 0 ? List.of() : script.calls().get(date));
        }
        var law = finer.dates() == count() ? base : new BumpedLaw(finer, payments, Bump.NONE, null);
        return new TimeSteps(script, payments, extremes, dates, law, byStep);
    }

    int count() {
        return calls.size();
    }

    Law law() {
        return base.law;
    }

    Registers registers() {
        return script.registers();
    }

    BumpedLaw bumped(Bump bump) {
        return bump.equals(Bump.NONE) ? base : new BumpedLaw(law(), payments, bump, base);
    }

    /** Runs a call in place, on values that are not numbers. */
    <T> void interpret(Call call, Program.Algebra<T> algebra, T[] values) {
        for (int j = 0; j < call.dateValues().length; j++) {
            values[registers().dateValue(j)] = algebra.constant(call.dateValues()[j]);
        }
        script.events().get(call.event()).interpret(algebra, values);
    }
}
