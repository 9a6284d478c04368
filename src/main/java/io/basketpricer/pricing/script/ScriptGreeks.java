package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.greeks.ChainRule;
import io.basketpricer.pricing.greeks.TradeEngine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The best that any route has found of each of a script's Greeks, laid out as the chain rule's sums. The tolerance is the
 * price's and says nothing of them, so they have a target of their own.
 */
final class ScriptGreeks {
    /** The target error, as a share of a Greek's largest entry: a little inside 2%. */
    private static final double TARGET = 0.015;

    /** The target for a Greek that is 0. */
    private static final double FLOOR = 5e-7;

    final ChainRule rule;

    /** By asset: see {@link SpotBumps}. */
    final double[] largestBumps;

    private final BitSet kinked = new BitSet();
    private boolean complete = true;
    private List<Estimate> best;
    private long evaluations;

    /** None is wanted at order 0. */
    ScriptGreeks(TimeSteps steps, int order) {
        rule = new ChainRule(steps.dates(), order);
        largestBumps = order == 0 ? new double[0] : SpotBumps.largest(steps);
        IntStream.range(0, largestBumps.length).forEach(i -> kinked.set(i, largestBumps[i] == 0));
        best = Collections.nCopies(order == 0 ? 0 : rule.sums(), Sensitivities.UNKNOWN);
    }

    /** Keeps those that have a smaller error than the best so far, and counts the evaluations that they took. */
    void offer(List<Estimate> found, long cost) {
        best = improvedBy(found);
        evaluations += cost;
    }

    /** The same for another engine's, with what it knows of kinks. */
    void offer(TradeEngine.Result found) {
        offer(found.greeks(), 0);
        kinked.or(found.kinked());
        complete &= found.complete();
    }

    private List<Estimate> improvedBy(List<Estimate> found) {
        List<Estimate> improved = new ArrayList<>(best);
        for (int s = 0; s < found.size(); s++) {
            Estimate other = found.get(s);
            if (other.finite() && !(best.get(s).error() <= other.error())) {
                improved.set(s, other);
            }
        }
        return improved;
    }

    /** Whether some that are wanted still miss the target. */
    boolean needWork() {
        return rule.order() > 0 && shortfallWith(List.of()) > 1;
    }

    /** The largest of the {@link #shortfalls} that an offer would leave. */
    double shortfallWith(List<Estimate> found) {
        return Vectors.largest(shortfalls(improvedBy(found)));
    }

    /** By sum, the ratio of its error to the target. */
    double[] shortfalls(List<Estimate> greeks) {
        int[] starts = rule.starts();
        double[] ratios = new double[greeks.size()];
        for (int g = 0; g + 1 < starts.length; g++) {
            double largest = 0;
            for (Estimate entry : greeks.subList(starts[g], starts[g + 1])) {
                largest = Double.isFinite(entry.value()) ? Math.max(largest, Math.abs(entry.value())) : largest;
            }
            for (int s = starts[g]; s < starts[g + 1]; s++) {
                double ratio = greeks.get(s).error() / (TARGET * largest + FLOOR);
                ratios[s] = Double.isNaN(ratio) ? Double.MAX_VALUE : ratio;
            }
        }
        return ratios;
    }

    TradeEngine.Result with(Valuation price, Budget budget) {
        return new TradeEngine.Result(price.plusEvaluations(evaluations), best, kinked, complete && !budget.expired());
    }
}
