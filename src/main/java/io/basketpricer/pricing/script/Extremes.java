package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.ResolvedScript;
import io.basketpricer.option.formula.Program;
import io.basketpricer.option.script.Call;
import io.basketpricer.option.script.Registers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The {@code lowest} and {@code highest} that a script reads. Given a step's ends a and b and its variance v, an extreme
 * of the log-price is {@code (a + b ± √((b - a)² - 2·v·ln U))/2} for a uniform U, exactly. Several extremes are tied by a
 * normal copula with about the correlations of Brownian bridges' extremes. That is not their joint law, and the bias
 * falls as the steps shorten.
 *
 * @param distinct in the order of their registers
 * @param byEvent the watches of each event
 */
record Extremes(List<Extreme> distinct, List<Watch> watches, List<List<Watch>> byEvent) {
    /**
     * The shares of the variance of a bridge's maximum that are of first, second and higher order in its increments. The
     * first is 1/12 over 1/2 - π/8, and the others follow from its correlation with the minimum, 0.654.
     */
    private static final double[] ORDERS = {0.777, 0.173, 0.05};

    /**
     * One asset's {@code lowest} or {@code highest}.
     *
     * @param index among the distinct ones
     * @param side -1 for a lowest, and +1 for a highest
     */
    record Extreme(int index, int register, int asset, int side) {
        /**
         * Turns normal variables, with which the extreme rises, into its logarithms over one step.
         *
         * @param ends the asset's log-prices before the step, which become those after it: {@code median + logs}
         */
        void draw(double[] ends, double median, double[] logs, double variance, double[] normals, int count) {
            for (int n = 0; n < count; n++) {
                normals[n] = Math.max(-30, -side * normals[n]);
            }
            Kernels.BEST.normalCdf(normals, normals, count);
            Kernels.BEST.log(normals, normals, count);
            for (int n = 0; n < count; n++) {
                double before = ends[n];
                ends[n] = median + logs[n];
                double rise = ends[n] - before;
                double range = Math.sqrt(Math.abs(rise * rise - 2 * variance * normals[n]));
                normals[n] = 0.5 * (ends[n] + before + side * range);
            }
        }
    }

    /** An extreme as one event reads it: each of that event's calls starts it afresh. */
    record Watch(int index, Extreme extreme) {}

    static Extremes readBy(ResolvedScript script) {
        Registers registers = script.registers();
        var found = new Extremes(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        List<int[]> reads = script.events().stream().map(Program::reads).toList();
        reads.forEach(event -> found.byEvent.add(new ArrayList<>()));
        for (int r = registers.lowest(0); registers.isExtreme(r); r++) {
            var extreme = new Extreme(found.count(), r, r % registers.assets(), r < registers.highest(0) ? -1 : 1);
            int[] events = Vectors.places(reads.size(), e -> Arrays.binarySearch(reads.get(e), extreme.register) >= 0);
            for (int event : events) {
                var watch = new Watch(found.watches.size(), extreme);
                found.watches.add(watch);
                found.byEvent.get(event).add(watch);
            }
            if (events.length > 0) {
                found.distinct.add(extreme);
            }
        }
        return found;
    }

    List<Watch> watchedBy(Call call) {
        return byEvent.get(call.event());
    }

    int count() {
        return distinct.size();
    }

    /** A root of the copula's correlations, for assets with these. */
    double[][] copulaRoot(double[][] correlations) {
        double[][] matrix = new double[count()][count()];
        for (Extreme a : distinct) {
            for (Extreme b : distinct) {
                double rho = correlations[a.asset][b.asset];
                matrix[a.index][b.index] =
                        a.equals(b) ? 1 : rho * (ORDERS[0] + rho * (a.side * b.side * ORDERS[1] + rho * ORDERS[2]));
            }
        }
        return Factorisations.triangularRoot(matrix);
    }
}
