package io.basketpricer.numerics.normal;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import java.util.Arrays;

/**
 * Importance sampling of centred normal variables x with a covariance C, from a mixture of shifted laws. The law shifted
 * by C·g has the likelihood ratio {@code exp(g·x - g·C·g/2)}. An instance serves one thread.
 */
@Internal
public final class Mixture {
    private static final Kernels KERNELS = Kernels.BEST;

    private final double[][] tilts;
    private final double[][] shifts;
    private final double[] shares;
    private final double[] cumulative;
    private final double[] offsets;
    private final double[][] ratios;
    private final double[] scratch;

    /**
     * The arrays are kept, and must not change.
     *
     * @param tilts each law's g
     * @param shifts each law's C·g
     * @param shares positive; they need not sum to 1
     * @param block the most points in one call
     */
    public Mixture(double[][] tilts, double[][] shifts, double[] shares, int block) {
        this.tilts = tilts;
        this.shifts = shifts;
        this.shares = Vectors.times(1 / Vectors.sum(shares), shares);
        cumulative = this.shares.clone();
        offsets = new double[shifts.length];
        for (int c = 0; c < shifts.length; c++) {
            cumulative[c] += c == 0 ? 0 : cumulative[c - 1];
            offsets[c] = -0.5 * Vectors.dot(tilts[c], shifts[c]);
        }
        ratios = new double[shifts.length][block];
        scratch = new double[block];
    }

    /** Moves each point by the shift that its standard normal chooser picks, and weighs it back. Both are in place. */
    public void apply(double[] chooser, double[][] rows, double[] weights, int count) {
        KERNELS.normalCdf(chooser, scratch, count);
        for (int n = 0; n < count; n++) {
            int found = Arrays.binarySearch(cumulative, scratch[n]);
            double[] shift = shifts[Math.min(shifts.length - 1, found < 0 ? -found - 1 : found)];
            for (int k = 0; k < rows.length; k++) {
                rows[k][n] += shift[k];
            }
        }
        KERNELS.transform(offsets, tilts, rows, ratios, count);
        for (double[] row : ratios) {
            KERNELS.exp(row, row, count);
        }
        KERNELS.combine(0, shares, ratios, shares.length, scratch, count);
        for (int n = 0; n < count; n++) {
            weights[n] /= scratch[n];
        }
    }
}
