package io.basketpricer.pricing.basket;

import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.kernel.CrossingKernels;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.pricing.core.SpotDerivatives;

/**
 * The closed form along z. Given y, leg i is {@code ±c_i·exp(v_i·z - v_i²/2)}, and a root r at which the legs' sum
 * turns positive adds {@code Σ ±c_i·Φ(v_i - r)} to the option's value. A root at which it turns negative takes as much
 * away, which is the same formula with the signs reversed.
 *
 * <p>The sums are laid out as in {@link SpotDerivatives}: the value; then for each asset's leg S_i·Delta_i, which is its
 * own term of the value; then for j ≤ i S_i·S_j·Gamma_ij, which is the product of the two legs at the root, times φ(r),
 * over the sum's slope there. With Gamma comes each σ_i·vega_i, differentiated under the integral: it stays bounded
 * where two roots meet and Gamma's terms do not.
 */
final class Crossings {
    /** Bisection alone narrows the widest bracket to rounding in fewer. */
    private static final int MOST_STEPS = 100;

    private final CrossingKernels kernels = CrossingKernels.create();
    private final int assets;
    private final int order;
    private final double[] signs;
    private final double[] slopes;
    private final double[] centres;
    private final double[] convexities;
    private final double[] zeros;
    private final double[] minusOnes;
    private final double[][] zeroRows;
    private final double scale;
    private final double horizon;

    /** By leg, ln c_i at each queued point. */
    final double[][] logSizes;

    final double[] weights;
    final CrossingKernels.Brackets brackets;
    private final double[] first;
    private final double[] second;

    /** The centres are the means of ln c_i, each under its own leg's measure. */
    Crossings(double[] signs, double[] slopes, double[] centres, int assets, int order, int capacity) {
        this.centres = centres;
        this.signs = signs;
        this.slopes = slopes;
        this.assets = assets;
        this.order = order;
        int legs = slopes.length;
        convexities = new double[legs];
        zeros = new double[legs];
        minusOnes = new double[legs];
        zeroRows = new double[legs][];
        logSizes = new double[legs][];
        double[] zeroRow = new double[capacity];
        double steepest = 0;
        for (int i = 0; i < legs; i++) {
            convexities[i] = -0.5 * slopes[i] * slopes[i];
            minusOnes[i] = -1;
            zeroRows[i] = zeroRow;
            logSizes[i] = new double[capacity];
            steepest = Math.max(steepest, Math.abs(slopes[i]));
        }
        // Φ itself changes over a distance of about 1, however flat the legs are.
        scale = 0.5 + steepest;
        horizon = 9 + steepest;
        weights = new double[capacity];
        brackets = new CrossingKernels.Brackets(new double[capacity], new double[capacity], new double[capacity]);
        first = new double[legs * capacity];
        second = new double[legs * capacity];
    }

    /** How many sums there are, with derivatives up to this order. */
    static int outputs(int assets, int order) {
        return SpotDerivatives.count(assets, order) + (order > 1 ? assets : 0);
    }

    /** Beyond this, under every leg's measure, z has a probability below 1e-18. */
    double horizon() {
        return horizon;
    }

    /** Sets the search at one point. A bracket of no width beyond the horizon stands for a root at infinity. */
    void seek(int point, double lower, double guess, double upper, double weight) {
        brackets.lower()[point] = lower;
        brackets.guess()[point] = guess;
        brackets.upper()[point] = upper;
        weights[point] = weight;
    }

    static int padded(int count) {
        return (count + CrossingKernels.PADDING - 1) & -CrossingKernels.PADDING;
    }

    /** Finds the roots at the first points, and adds what they contribute. */
    void addTo(double[] sums, int points) {
        int count = padded(points);
        for (int n = points; n < count; n++) {
            seek(n, 2 * horizon, 2 * horizon, 2 * horizon, 0);
        }
        double[] roots = brackets.guess();
        boolean found = false;
        for (int step = 0; step < MOST_STEPS && !found; step++) {
            legsAtRoots(count);
            found = kernels.step(first, signs, slopes, scale, horizon, brackets, count);
        }
        kernels.lines(logSizes, zeros, zeros, roots, first, count);
        Kernels.BEST.exp(first, first, slopes.length * count);
        kernels.lines(zeroRows, slopes, minusOnes, roots, second, count);
        Kernels.BEST.normalCdf(second, second, slopes.length * count);
        for (int i = 0; i < slopes.length; i++) {
            double term = signs[i] * kernels.dot(first, i, second, i, weights, count);
            sums[0] += term;
            if (order >= 1 && i < assets) {
                sums[1 + i] += term;
            }
        }
        if (order >= 2) {
            addVega(sums, count);
            addGamma(sums, count);
        }
    }

    /** {@code ±c_i·((ln c_i - centre_i)·Φ(v_i - r) + v_i·φ(v_i - r))}, from the tables of c_i and Φ that the value left. */
    private void addVega(double[] sums, int count) {
        int output = SpotDerivatives.count(assets, order);
        double[] roots = brackets.guess();
        for (int i = 0; i < assets; i++) {
            for (int n = 0; n < count; n++) {
                second[i * count + n] *= logSizes[i][n] - centres[i];
            }
            sums[output + i] += signs[i] * kernels.dot(first, i, second, i, weights, count);
            for (int n = 0; n < count; n++) {
                second[i * count + n] = -0.5 * (slopes[i] - roots[n]) * (slopes[i] - roots[n]);
            }
        }
        Kernels.BEST.exp(second, second, assets * count);
        for (int i = 0; i < assets; i++) {
            sums[output + i] += signs[i] * slopes[i] * Normal.PEAK * kernels.dot(first, i, second, i, weights, count);
        }
    }

    private void legsAtRoots(int count) {
        kernels.lines(logSizes, convexities, slopes, brackets.guess(), first, count);
        Kernels.BEST.exp(first, first, slopes.length * count);
    }

    private void addGamma(double[] sums, int count) {
        legsAtRoots(count);
        double[] roots = brackets.guess();
        for (int n = 0; n < count; n++) {
            second[n] = -0.5 * roots[n] * roots[n];
        }
        Kernels.BEST.exp(second, second, count);
        for (int n = 0; n < count; n++) {
            double slope = 0;
            for (int i = 0; i < slopes.length; i++) {
                slope += signs[i] * slopes[i] * first[i * count + n];
            }
            second[n] = Math.abs(roots[n]) < horizon && slope > 0 ? weights[n] * Normal.PEAK * second[n] / slope : 0;
        }
        int output = 1 + assets;
        for (int i = 0; i < assets; i++) {
            for (int j = 0; j <= i; j++) {
                sums[output++] += signs[i] * signs[j] * kernels.dot(first, i, first, j, second, count);
            }
        }
    }
}
