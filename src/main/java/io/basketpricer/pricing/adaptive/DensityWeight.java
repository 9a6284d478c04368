package io.basketpricer.pricing.adaptive;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.adaptive.Box;
import io.basketpricer.numerics.adaptive.ExponentialRows;
import io.basketpricer.numerics.adaptive.RulePair;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.normal.Scores;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

/**
 * A smooth factor on the density that turns the price's integral into a Greek's, as in the likelihood ratio method. It
 * serves one thread.
 *
 * @param bound on its absolute value, within a distance of the origin
 * @param typical its root mean square under the density
 * @param gross the size of the terms that cancel in it, which sets its rounding error
 */
record DensityWeight(Nodes nodes, DoubleUnaryOperator bound, double typical, double gross) {
    /** A function at the nodes of a box. */
    interface Nodes {
        /** Its values by block, each good until the next call. */
        IntFunction<double[]> on(Box box);
    }

    /** For {@code S_i·delta_i}: the score. */
    static DensityWeight ofDelta(RulePair rules, Scores scores, int i) {
        double deviation = scores.deviation(i);
        return new DensityWeight(
                linear(rules, scores.shifts()[i], 0), radius -> deviation * radius, deviation, deviation);
    }

    /** For {@code S_i·S_j·gamma_ij}. As {@link Scores#second} is linear, it has the form {@code s_i·(s_j + b) + c}. */
    static DensityWeight ofGamma(RulePair rules, Scores scores, int i, int j) {
        double b = scores.second(i, j, 0, 1, 0);
        double c = scores.second(i, j, 0, 0, 1);
        Nodes first = linear(rules, scores.shifts()[i], 0);
        Nodes second = linear(rules, scores.shifts()[j], b);
        Nodes nodes = box -> block -> {
            double[] values = first.on(box).apply(block);
            double[] factors = second.on(box).apply(block);
            int count = rules.count(block);
            for (int n = 0; n < count; n++) {
                values[n] = values[n] * factors[n] + c;
            }
            return values;
        };
        DoubleUnaryOperator bound =
                radius -> scores.deviation(i) * radius * (scores.deviation(j) * radius + Math.abs(b)) + Math.abs(c);
        double typical = Math.hypot(scores.deviation(i) * Math.hypot(scores.deviation(j), b), c);
        return new DensityWeight(nodes, bound, typical, typical);
    }

    /** For a stencil: a sum of translated densities over the density, {@code Σ_t w_t·exp(s_t·x - |s_t|²/2)} for shifts s_t. */
    static DensityWeight ofShifts(RulePair rules, double[] weights, double[][] shifts) {
        var exponentials = new ExponentialRows(rules, shifts, AdaptiveLimits.SIDE_CACHE_BYTES / 2);
        double[] values = new double[RulePair.BLOCK];
        Nodes nodes = box -> {
            IntFunction<double[][]> rows = exponentials.on(box);
            double[] atCentre = Vectors.of(
                    weights.length,
                    t -> weights[t] * Math.exp(box.atCentre(shifts[t]) - Vectors.dot(shifts[t], shifts[t]) / 2));
            return block -> {
                Kernels.BEST.combine(0, atCentre, rows.apply(block), weights.length, values, rules.count(block));
                return values;
            };
        };
        DoubleUnaryOperator bound = radius -> {
            double sum = Math.abs(Vectors.sum(weights));
            for (int t = 0; t < weights.length; t++) {
                double distance = Vectors.length(shifts[t]);
                sum += Math.abs(weights[t]) * Math.expm1(distance * (radius + distance / 2));
            }
            return sum;
        };
        return new DensityWeight(nodes, bound, rootMeanSquare(weights, shifts), Vectors.sumOfSizes(weights));
    }

    /** Of such a sum: {@code E[exp(s·x - |s|²/2)·exp(t·x - |t|²/2)] = exp(s·t)}. */
    static double rootMeanSquare(double[] weights, double[][] shifts) {
        double square = Math.pow(Vectors.sum(weights), 2);
        for (int s = 0; s < weights.length; s++) {
            for (int t = 0; t < weights.length; t++) {
                square += weights[s] * weights[t] * Math.expm1(Vectors.dot(shifts[s], shifts[t]));
            }
        }
        return Math.sqrt(Math.max(square, 0));
    }

    /** {@code form·x + constant}. */
    private static Nodes linear(RulePair rules, double[] form, double constant) {
        double[] slopes = new double[form.length];
        double[] values = new double[RulePair.BLOCK];
        return box -> block -> {
            box.slopes(form, slopes);
            double atCentre = box.atCentre(form) + constant;
            Kernels.BEST.combine(atCentre, slopes, rules.nodes(block), slopes.length, values, rules.count(block));
            return values;
        };
    }
}
