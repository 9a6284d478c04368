package io.basketpricer.pricing.basket;

import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.normal.Vectors;
import java.util.Arrays;

/**
 * The legs' logarithms as {@code v_i·z + (U·y)_i}, with z and y standard normal: z is integrated in closed form, and y
 * numerically (Choi 2018; Bayer, Siebenmorgen and Tempone 2018).
 *
 * @param direction that of z, whose slopes are v
 * @param loadings U, by leg, with the most important axis first
 */
record Rotation(Direction direction, double[][] loadings) {
    /** A share of first-order variance left by z that is worth an axis of its own. */
    private static final double WORTH_AN_AXIS = 0.01;

    /** No leg is weighted less than this in the principal components, so that none is lost in their rounding. */
    private static final double LEAST_EMPHASIS = 1e-4;

    /**
     * What z leaves of the sum's first-order move is the first axis, so that the ridge it makes lies across one axis
     * alone. The others are principal components, with each leg weighted by the root of its gradient: with positive
     * weights the second-order move then has no cross terms, which are what a sparse grid is slowest at.
     */
    static Rotation around(Legs legs, Direction direction) {
        int assets = legs.assets().length;
        double[] slopes = direction.slopes();
        double[] gradient = direction.gradient();
        double[] ridge = new double[assets];
        double captured = Vectors.dot(gradient, slopes);
        Arrays.setAll(ridge, i -> Vectors.dot(legs.covariance()[i], gradient) - slopes[i] * captured);
        double left = Vectors.dot(gradient, ridge);
        int ridges = direction.alignment() > 0 && left > WORTH_AN_AXIS * captured * captured ? 1 : 0;
        Arrays.setAll(ridge, i -> ridges == 0 ? 0 : ridge[i] / Math.sqrt(left));

        double largest = Double.MIN_NORMAL;
        for (double entry : gradient) {
            largest = Math.max(largest, Math.abs(entry));
        }
        double[] emphasis = new double[assets];
        for (int i = 0; i < assets; i++) {
            emphasis[i] = Math.sqrt(Math.max(Math.abs(gradient[i]) / largest, LEAST_EMPHASIS));
        }
        double[][] residual = new double[assets][];
        double total = 0;
        for (int i = 0; i < assets; i++) {
            residual[i] = new double[assets];
            for (int j = 0; j < assets; j++) {
                residual[i][j] = (emphasis[i] * emphasis[j])
                        * (legs.covariance()[i][j] - slopes[i] * slopes[j] - ridge[i] * ridge[j]);
            }
            total += emphasis[i] * emphasis[i] * legs.covariance()[i][i];
        }
        double[][] root = Factorisations.principalRoot(residual, 4 * total);
        int dimensions = Math.min(ridges + root[0].length, assets - 1);
        double[][] loadings = new double[slopes.length][];
        for (int i = 0; i < slopes.length; i++) {
            loadings[i] = new double[dimensions];
            for (int k = 0; i < assets && k < dimensions; k++) {
                loadings[i][k] = k < ridges ? ridge[i] : root[i][k - ridges] / emphasis[i];
            }
        }
        return new Rotation(direction, loadings);
    }

    double[] slopes() {
        return direction.slopes();
    }

    int dimensions() {
        return loadings[0].length;
    }
}
