package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.option.ResolvedScript;
import io.basketpricer.option.script.Call;
import io.basketpricer.option.script.Payment;
import io.basketpricer.pricing.core.CashFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/**
 * The times at which a script can pay, and the layout of the sums that a route adds up: the price, then each time's
 * present value, then the probability that the trade stops with it.
 */
record Payments(double[] times) {
    static Payments of(ResolvedScript script) {
        DoubleStream toCome = script.calls().stream().flatMap(List::stream).mapToDouble(Call::paymentTime);
        DoubleStream owed = script.owed().stream().mapToDouble(Payment::time);
        return new Payments(
                DoubleStream.concat(toCome, owed).sorted().distinct().toArray());
    }

    int count() {
        return times.length;
    }

    double time(int payment) {
        return times[payment];
    }

    int index(double time) {
        return Arrays.binarySearch(times, time);
    }

    int sums() {
        return 1 + 2 * times.length;
    }

    int presentValue(int payment) {
        return 1 + payment;
    }

    int stopProbability(int payment) {
        return 1 + times.length + payment;
    }

    List<CashFlow> cashFlows(Law law, IntFunction<Estimate> sums) {
        List<CashFlow> flows = new ArrayList<>();
        for (int p = 0; p < times.length; p++) {
            Estimate value = sums.apply(presentValue(p));
            double stop = Math.max(0, Math.min(1, sums.apply(stopProbability(p)).value()));
            flows.add(new CashFlow(times[p], value.value() / law.discount(times[p]), value, stop));
        }
        return flows;
    }
}
