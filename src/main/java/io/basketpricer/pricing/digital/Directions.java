package io.basketpricer.pricing.digital;

import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.normal.Vectors;
import java.util.Arrays;

/** Rotations of a region that put a chosen direction on the line, and the principal components of the rest before it. */
final class Directions {
    private Directions() {}

    /** The line along which the basket moves fastest: it smooths the strike best. */
    static Region alongBasket(Region region) {
        double[] direction = new double[region.factors()];
        for (int i = 0; i < region.assets(); i++) {
            direction = Vectors.plus(direction, region.forward(i), region.loadings()[i]);
        }
        return along(region, direction);
    }

    /** The line along which the assets rise together, the nearer their barriers the more: it smooths those best. */
    static Region alongBarriers(Region region) {
        double[] direction = new double[region.factors()];
        for (int i = 0; i < region.assets(); i++) {
            direction = Vectors.plus(direction, nearness(region, i), region.loadings()[i]);
        }
        return along(region, direction);
    }

    /** The density of y at its barrier, or at its mean if the barrier is below that, but for a constant. */
    private static double nearness(Region region, int asset) {
        double deviation = region.deviation(asset);
        double distance = Math.max(0, region.barriers()[asset]) / deviation;
        return deviation == 0 ? 0 : Math.exp(-0.5 * distance * distance) / deviation;
    }

    private static Region along(Region region, double[] direction) {
        double length = Vectors.length(direction);
        if (!(length > 0)) {
            return region;
        }
        int factors = region.factors();
        double[] line = Vectors.times(1 / length, direction);
        double swing = 0;
        for (int i = 0; i < region.assets(); i++) {
            swing += Math.abs(region.forward(i)) * region.deviation(i);
        }
        // Each asset counts by its sway on the basket, and by the jump at its barrier, shared among all assets.
        double[][] columns = new double[factors][region.assets()];
        double trace = Double.MIN_NORMAL;
        for (int i = 0; i < region.assets(); i++) {
            double[] row = region.loadings()[i];
            double weight = Math.abs(region.forward(i)) + swing * nearness(region, i) / region.assets();
            double[] rest = Vectors.plus(row, -Vectors.dot(row, line), line);
            for (int k = 0; k < factors; k++) {
                columns[k][i] = swing > 0 ? weight / swing * rest[k] : 0;
                trace += columns[k][i] * columns[k][i];
            }
        }
        // The line is given the one negative eigenvalue, so that it comes last.
        double[][] spread = new double[factors][factors];
        for (int k = 0; k < factors; k++) {
            for (int l = 0; l <= k; l++) {
                spread[k][l] = Vectors.dot(columns[k], columns[l]) - (1 + trace) * line[k] * line[l];
                spread[l][k] = spread[k][l];
            }
        }
        double[][] axes = Factorisations.spectrum(spread).vectors();
        return region.withLoadings(Arrays.stream(region.loadings())
                .map(row -> Arrays.stream(axes)
                        .mapToDouble(axis -> Vectors.dot(row, axis))
                        .toArray())
                .toArray(double[][]::new));
    }
}
