package io.basketpricer.pricing.basket;

import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.kernel.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The same mean, with y drawn under the measure of a received leg, picked in proportion to its amount by one more
 * variable. The weighted payoff is then bounded by the received amounts, where at high variance the plain one has its
 * mean in a tail that no sample reaches.
 */
final class LegMixture implements Integrand {
    private final Integrand inner;
    private final double[][] shifts;
    private final double[] logShares;

    /** By received leg, the value of the extra variable up to which it is picked. */
    private final double[] thresholds;

    private final double[][] moved;
    private final double[][] densities;
    private final double[] ones;
    private final double[] ratios = new double[BLOCK];

    LegMixture(Integrand inner, Legs legs, Rotation rotation) {
        this.inner = inner;
        int[] received = IntStream.range(0, legs.amounts().length)
                .filter(i -> legs.amounts()[i] > 0)
                .toArray();
        double total =
                Arrays.stream(received).mapToDouble(i -> legs.amounts()[i]).sum();
        shifts = Arrays.stream(received).mapToObj(i -> rotation.loadings()[i]).toArray(double[][]::new);
        logShares = new double[received.length];
        thresholds = new double[received.length - 1];
        double cumulative = 0;
        for (int j = 0; j < received.length; j++) {
            // Half by amount and half evenly, so that a small leg is drawn often enough to be seen.
            double share = 0.5 * legs.amounts()[received[j]] / total + 0.5 / received.length;
            logShares[j] = Math.log(share) - 0.5 * Rotation.dot(shifts[j], shifts[j]);
            cumulative += share;
            if (j < thresholds.length) {
                thresholds[j] = Normal.quantile(cumulative);
            }
        }
        moved = new double[inner.dimensions()][BLOCK];
        densities = new double[received.length][BLOCK];
        ones = new double[received.length];
        Arrays.fill(ones, 1);
    }

    @Override
    public int dimensions() {
        return 1 + moved.length;
    }

    @Override
    public int outputs() {
        return inner.outputs();
    }

    @Override
    public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
        for (int n = 0; n < count; n++) {
            int found = Arrays.binarySearch(thresholds, points[0][n]);
            double[] shift = shifts[found >= 0 ? found : -found - 1];
            for (int k = 0; k < moved.length; k++) {
                moved[k][n] = points[1 + k][n] + shift[k];
            }
        }
        Kernels.BEST.transform(logShares, shifts, moved, densities, count);
        for (double[] density : densities) {
            Kernels.BEST.exp(density, density, count);
        }
        Kernels.BEST.combine(0, ones, densities, ones.length, ratios, count);
        for (int n = 0; n < count; n++) {
            ratios[n] = weights[n] / ratios[n];
        }
        inner.accumulate(moved, ratios, count, sums);
    }
}
