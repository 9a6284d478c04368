package io.basketpricer.numerics.lattice;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An even lattice that is fine enough for a normal variable. Along each axis, the variable has an independent part
 * whose variance is the resolution, in squared spacings. The error of sums over the lattice then falls about as
 * {@code exp(-π²·resolution/2)}.
 *
 * @param scales by axis, the width that quadrature on a tensor grid must resolve. The frequency m of its nodes is damped
 *     by the variance {@code m·R·m}, for the correlations R: that is 1 along an axis, and elsewhere at least twice the least
 *     eigenvalue
 */
@Internal
public record Lattice(double[] spacings, double resolution, double[] scales) {
    /** The independent parts take this share of the most that they could. The rest stays well-conditioned. */
    private static final double INDEPENDENT_SHARE = 0.9;

    /** Of an axis's variance. A diagonal filter sees twice the frequencies, and weak correlations would alias them. */
    private static final double MOST_INDEPENDENT = 0.5;

    /** A smaller eigenvalue of the correlations would take thirty times the nodes along each axis. */
    private static final double LEAST_EIGENVALUE = 1e-3;

    /** Null if the covariance is singular, or nearly so. */
    public static @Nullable Lattice of(double[][] covariance, double resolution) {
        double[] deviations = Vectors.of(covariance.length, i -> Math.sqrt(covariance[i][i]));
        if (!Arrays.stream(deviations).allMatch(deviation -> deviation > 0)) {
            return null;
        }
        double least = covariance.length == 1
                ? 1
                : Factorisations.spectrum(inUnits(covariance, deviations)).values()[covariance.length - 1];
        double independent = Math.min(INDEPENDENT_SHARE * least, covariance.length == 1 ? 1 : MOST_INDEPENDENT);
        double[] spacings = Vectors.times(Math.sqrt(independent / resolution), deviations);
        double[] scales = Vectors.times(Math.sqrt(Math.min(1, 2 * least)), deviations);
        return least < LEAST_EIGENVALUE ? null : new Lattice(spacings, resolution, scales);
    }

    /** A covariance in squared spacings, less the independent parts. */
    double[][] rest(double[][] covariance) {
        double[][] rest = inUnits(covariance, spacings);
        for (int i = 0; i < rest.length; i++) {
            rest[i][i] -= resolution;
        }
        return rest;
    }

    private static double[][] inUnits(double[][] covariance, double[] units) {
        return Vectors.rows(units.length, i -> Vectors.of(units.length, j -> covariance[i][j] / units[i] / units[j]));
    }
}
