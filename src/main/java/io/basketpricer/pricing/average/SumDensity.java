package io.basketpricer.pricing.average;

import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.pricing.greeks.ChainRule;
import java.util.Arrays;

/**
 * The law of a positive sum U on finitely many nodes, with its derivative by each Greek's move. For a function W of
 * y = ln U, sum s of the {@link ChainRule} is {@code Σ_nodes A_s·W + B_s·W' + C_s·W''}. Sum 0 is the mean of W, so A_0
 * holds the probabilities. U starts at 0.
 */
final class SumDensity {
    /** In standard deviations: a normal tail beyond holds 5e-17. */
    private static final double REACH = 8.3;

    /** A node with less of the probability, and less of the mean, is dropped. */
    private static final double NEGLIGIBLE = 1e-19;

    /** With all Greeks, 10 MB. */
    private static final int MOST_NODES = 1 << 15;

    /** The normal density comes from a product of ratios, whose rounding grows as the square of its length. */
    private static final int LONGEST_PRODUCT = 32;

    private final int sums;
    private final int delta;
    /** -1 if Gamma is not wanted. */
    private final int gamma;

    private double mean;
    private double[] nodes = new double[1];
    private double[][] values;
    private double[][] slopes;
    private double[][] bends;

    SumDensity(ChainRule rule) {
        sums = rule.sums();
        delta = rule.delta(0);
        gamma = rule.order() > 1 ? rule.gamma(0, 0) : -1;
        values = new double[sums][1];
        slopes = new double[sums][1];
        bends = new double[sums][1];
        values[0][0] = 1;
    }

    /** U ← a + U, where a is entry 0 and the other entries are its derivatives. It is affine in the spot. */
    void add(double[] amount) {
        mean += amount[0];
        for (int m = 0; m < nodes.length && amount[0] > 0; m++) {
            double sum = amount[0] + nodes[m];
            double kept = nodes[m] / sum;
            double probability = values[0][m];
            double deltaSlope = gamma < 0 ? 0 : slopes[delta][m];
            nodes[m] = sum;
            for (int s = 1; s < sums; s++) {
                slopes[s][m] = kept * (slopes[s][m] + (1 - kept) * bends[s][m]) + probability * amount[s] / sum;
                bends[s][m] *= kept * kept;
            }
            if (gamma >= 0) {
                double shift = amount[delta] / sum;
                double second = shift * (2 * kept * deltaSlope + probability * shift);
                slopes[gamma][m] += 2 * shift * values[delta][m] - second;
                bends[gamma][m] += second;
            }
        }
    }

    /** For the next step: a rise dv in its variance adds {@code ½·dv·(W'' - W')}. */
    void moveVariance(double[] halfMoves) {
        for (int s = 1; s < sums; s++) {
            Vectors.addTo(bends[s], halfMoves[s], values[0], nodes.length);
            Vectors.addTo(slopes[s], -halfMoves[s], values[0], nodes.length);
        }
    }

    /** U ← U·exp(R), for a normal R with a mean of exp(R) of 1. False if that takes too many nodes, or too long. */
    boolean diffuse(double variance, double spacing, Allowance allowance) {
        if (mean == 0) {
            return true;
        }
        double deviation = Math.sqrt(variance);
        double[] centres = new double[nodes.length];
        Kernels.BEST.log(nodes, centres, nodes.length);
        double origin = centres[0] - 0.5 * variance - REACH * deviation;
        // A call's value lies further up, by the variance.
        double band = Math.ceil((2 * REACH * deviation + variance) / spacing);
        double size = (centres[nodes.length - 1] - centres[0]) / spacing + band + 2;
        if (!(size <= MOST_NODES)) {
            return false;
        }
        double[][] spread = new double[sums][(int) size];
        double step = spacing / deviation;
        double decay = StrictMath.exp(-step * step);
        int[] starts = new int[nodes.length];
        Arrays.setAll(starts, m -> (int) Math.ceil(Math.max(0, centres[m] - centres[0]) / spacing));
        double[] x = new double[nodes.length];
        double[] density = new double[nodes.length];
        double[] ratio = new double[nodes.length];
        for (int offset = 0; offset < band; offset += LONGEST_PRODUCT) {
            for (int m = 0; m < nodes.length; m++) {
                x[m] = ((starts[m] + offset) * spacing - (centres[m] - centres[0])) / deviation - REACH;
                ratio[m] = -step * (x[m] + 0.5 * step);
            }
            Kernels.relativeDensity(x, 0, density, nodes.length);
            Kernels.BEST.exp(ratio, ratio, nodes.length);
            int length = (int) Math.min(LONGEST_PRODUCT, band - offset);
            for (int m = 0; m < nodes.length; m++) {
                var run = new Run(
                        starts[m] + offset, length, x[m], step, Normal.PEAK * step * density[m], ratio[m], decay);
                run.add(values[0][m], spread[0]);
                for (int s = 1; s < sums; s++) {
                    run.add(values[s][m], slopes[s][m] / deviation, bends[s][m] / variance, spread[s]);
                }
            }
            allowance.use((long) nodes.length * length);
            if (allowance.spent()) {
                return false;
            }
        }
        keepWhatCounts(spread, origin, spacing);
        return true;
    }

    /** The normal density at x, x + step, and so on: each is the last times a ratio, which itself decays. */
    private record Run(int start, int length, double x, double step, double density, double ratio, double decay) {
        void add(double weight, double[] out) {
            double term = weight * density;
            double next = ratio;
            for (int n = start; n < start + length; n++) {
                out[n] += term;
                term *= next;
                next *= decay;
            }
        }

        /** W' and W'' weigh the density by Hermite's polynomials x and x² - 1. */
        void add(double value, double slope, double bend, double[] out) {
            double term = density;
            double next = ratio;
            for (int n = 0; n < length; n++) {
                double at = x + n * step;
                out[start + n] += term * (value - bend + at * (slope + at * bend));
                term *= next;
                next *= decay;
            }
        }
    }

    private void keepWhatCounts(double[][] spread, double origin, double spacing) {
        double[] grid = Vectors.of(spread[0].length, m -> origin + m * spacing);
        Kernels.BEST.exp(grid, grid, grid.length);
        int from = 0;
        int to = grid.length;
        while (spread[0][from] < NEGLIGIBLE) {
            from++;
        }
        while (spread[0][to - 1] * Math.max(1, grid[to - 1] / mean) < NEGLIGIBLE) {
            to--;
        }
        nodes = Arrays.copyOfRange(grid, from, to);
        for (int s = 0; s < sums; s++) {
            values[s] = Arrays.copyOfRange(spread[s], from, to);
            slopes[s] = new double[s == 0 ? 0 : nodes.length];
            bends[s] = slopes[s].clone();
        }
    }

    /** The sums for {@code W = E[(sign·(U·exp(R) - K))⁺]}. The strike K is positive, and comes with its derivatives. */
    double[] black(double sign, double[] strike, double deviation) {
        double[] totals = new double[sums];
        for (int m = 0; m < nodes.length; m++) {
            double d2 = StrictMath.log(nodes[m] / strike[0]) / deviation - 0.5 * deviation;
            double byStrike = -sign * Normal.cdf(sign * d2);
            double slope = sign * nodes[m] * Normal.cdf(sign * (d2 + deviation));
            double value = slope + strike[0] * byStrike;
            double density = sums == 1 ? 0 : Normal.density(d2) / deviation;
            totals[0] += values[0][m] * value;
            for (int s = 1; s < sums; s++) {
                totals[s] += values[s][m] * value
                        + slopes[s][m] * slope
                        + bends[s][m] * (slope + strike[0] * density)
                        + values[0][m] * strike[s] * byStrike;
            }
            if (gamma >= 0) {
                totals[gamma] += strike[delta]
                        * (2 * (values[delta][m] * byStrike - slopes[delta][m] * density)
                                + values[0][m] * strike[delta] * density / strike[0]);
            }
        }
        return totals;
    }
}
