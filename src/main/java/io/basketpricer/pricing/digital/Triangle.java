package io.basketpricer.pricing.digital;

import io.basketpricer.numerics.normal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A region in triangular factors: asset {@code pivots[k]} rises with factor k and has no loading on a later one. Assets
 * with little sway on the basket come first, so that the line, which is integrated exactly, smooths the most.
 */
record Triangle(Region region, int[] pivots) {
    /** A pivot must keep this much of its deviation, beside the asset that keeps most; thin factors then come last. */
    private static final double LEAST_SHARE = 0.3;

    /** A loading below this share of the asset's deviation is rounding. */
    private static final double ROUNDING = 1e-14;

    static Triangle of(Region region) {
        double[][] rows = Arrays.stream(region.loadings()).map(double[]::clone).toArray(double[][]::new);
        double[] deviations =
                IntStream.range(0, rows.length).mapToDouble(region::deviation).toArray();
        int[] pivots = new int[region.factors()];
        for (int k = 0; k < pivots.length; k++) {
            pivots[k] = choose(region, rows, deviations, k);
            reflect(rows, pivots[k], k);
        }
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < pivots.length; k++) {
                rows[i][k] = Math.abs(rows[i][k]) < ROUNDING * deviations[i] ? 0 : rows[i][k];
            }
        }
        return new Triangle(region.withLoadings(rows), pivots);
    }

    /** The smallest share of its deviation that a pivot has on its own factor. */
    double thinnest() {
        return IntStream.range(0, pivots.length)
                .mapToDouble(k -> region.loadings()[pivots[k]][k] / region.deviation(pivots[k]))
                .min()
                .orElseThrow();
    }

    private static int choose(Region region, double[][] rows, double[] deviations, int factor) {
        double[] shares = new double[rows.length];
        Arrays.setAll(shares, i -> deviations[i] == 0 ? 0 : Vectors.length(from(rows[i], factor)) / deviations[i]);
        double enough = LEAST_SHARE * Arrays.stream(shares).max().orElseThrow();
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < rows.length; i++) {
            double sway = Math.abs(region.amounts()[i]) * deviations[i];
            if (shares[i] >= enough && sway < least) {
                least = sway;
                best = i;
            }
        }
        return best;
    }

    /** Householder's reflection of the factors from this one on, which leaves the pivot on this one alone. */
    private static void reflect(double[][] rows, int pivot, int factor) {
        double[] mirror = from(rows[pivot], factor);
        double length = Vectors.length(mirror);
        if (length == 0) {
            return;
        }
        double sign = mirror[factor] < 0 ? -1 : 1;
        mirror[factor] += sign * length;
        double scale = -2 / Vectors.dot(mirror, mirror);
        for (int i = 0; i < rows.length; i++) {
            rows[i] = Vectors.plus(rows[i], scale * Vectors.dot(rows[i], mirror), mirror);
            rows[i][factor] *= -sign;
        }
        Arrays.fill(rows[pivot], factor + 1, mirror.length, 0);
    }

    /** The row without its loadings on the earlier factors. */
    static double[] from(double[] row, int factor) {
        double[] rest = row.clone();
        Arrays.fill(rest, 0, factor, 0);
        return rest;
    }
}
