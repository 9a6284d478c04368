package io.basketpricer.numerics.normal;

import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.kernel.Kernels;
import java.util.Arrays;

/**
 * Importance sampling for an integrand of standard normal variables that grows like {@code Σ share_c·exp(shift_c·x)}.
 * One more variable, the first, picks a shift, and each point is weighted by the ratio of the normal density to the
 * mixture's. The mean is the same, and the weighted integrand is bounded.
 */
public final class ShiftedMixture implements Integrand {
    private static final Kernels KERNELS = Kernels.BEST;

    private final Integrand inner;
    private final double[][] shifts;
    private final double[] shares;
    private final double[] cumulative;
    private final double[] offsets;
    private final double[][] moved;
    private final double[][] ratios;
    private final double[] scratch = new double[BLOCK];

    /** The shares are positive, and need not sum to 1. The shifts are kept, and must not change. */
    public ShiftedMixture(Integrand inner, double[][] shifts, double[] shares) {
        this.inner = inner;
        this.shifts = shifts;
        this.shares = Vectors.times(1 / Arrays.stream(shares).sum(), shares);
        cumulative = this.shares.clone();
        offsets = new double[shifts.length];
        for (int c = 0; c < shifts.length; c++) {
            cumulative[c] += c == 0 ? 0 : cumulative[c - 1];
            offsets[c] = -0.5 * Vectors.dot(shifts[c], shifts[c]);
        }
        moved = new double[inner.dimensions()][BLOCK];
        ratios = new double[shifts.length][BLOCK];
    }

    @Override
    public int dimensions() {
        return inner.dimensions() + 1;
    }

    @Override
    public int outputs() {
        return inner.outputs();
    }

    @Override
    public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
        KERNELS.normalCdf(points[0], scratch, count);
        for (int n = 0; n < count; n++) {
            int found = Arrays.binarySearch(cumulative, scratch[n]);
            double[] shift = shifts[Math.min(shifts.length - 1, found < 0 ? -found - 1 : found)];
            for (int k = 0; k < moved.length; k++) {
                moved[k][n] = points[k + 1][n] + shift[k];
            }
        }
        KERNELS.transform(offsets, shifts, moved, ratios, count);
        for (double[] row : ratios) {
            KERNELS.exp(row, row, count);
        }
        KERNELS.combine(0, shares, ratios, shares.length, scratch, count);
        for (int n = 0; n < count; n++) {
            scratch[n] = weights[n] / scratch[n];
        }
        inner.accumulate(moved, scratch, count, sums);
    }
}
