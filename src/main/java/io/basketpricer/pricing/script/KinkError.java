package io.basketpricer.pricing.script;

import io.basketpricer.numerics.lattice.Axis;

/**
 * A bound on the error that a payment leaves where it bends across a grid's panels, as the least of two prices does. That
 * error changes erratically from grid to grid, so a few grids can agree by chance. Where a slope jumps by κ between nodes
 * that are h apart, the sum along one axis is off by at most {@code κ·h²/12} times the density.
 */
final class KinkError {
    private KinkError() {}

    /**
     * Slopes are taken in the prices, in which most payments are linear. Any curvature counts as a kink.
     *
     * @param prices by axis and node
     * @param paid by node, flat; and likewise the masses
     */
    static double of(Axis[] axes, double[][] prices, double[] paid, double[] masses) {
        double sum = 0;
        int stride = paid.length;
        for (int i = 0; i < axes.length; i++) {
            int size = axes[i].size();
            stride /= size;
            double[] price = prices[i];
            for (int j = 1; j + 1 < size; j++) {
                if (axes[i].hasEdgeBeside(j)) {
                    continue;
                }
                // A node's mass is the density times h, and the price turns a slope into one in its logarithm.
                double scale = price[j] * axes[i].weights()[j];
                double below = scale / (price[j] - price[j - 1]);
                double above = scale / (price[j + 1] - price[j]);
                for (int first = j * stride; first < paid.length; first += size * stride) {
                    for (int n = first; n < first + stride; n++) {
                        double bend = above * (paid[n + stride] - paid[n]) - below * (paid[n] - paid[n - stride]);
                        sum += Math.abs(masses[n] * bend);
                    }
                }
            }
        }
        // Two axes see each kink, and the finer one decides its error.
        return sum / 12 / 2;
    }
}
