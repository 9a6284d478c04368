package io.basketpricer.pricing.average;

import io.basketpricer.market.Paths;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.roots.SteepestAscent;
import java.util.Arrays;

/**
 * The direction {@code z = Σ mix_a·ln M_a} in which the average moves most near the strike. It is standard normal.
 *
 * @param slopes by term, the covariance of its logarithm with z
 * @param distance roughly the z at which the option is exercised
 */
record Line(double[] mix, double[] slopes, double distance) {

    /** A first-order move this small beside the terms' own is cancellation, and gives no direction. */
    private static final double CANCELLED = 1e-6;

    static Line steepest(AverageTerms terms, Paths paths) {
        double gross = terms.gross();
        double[] amounts = Vectors.times(1 / gross, terms.amounts());
        double[] variances = new double[amounts.length];
        Arrays.setAll(variances, terms::variance);
        var strike = SteepestAscent.toZero(amounts, variances, gradient -> along(gradient, variances, paths, 0).slopes);
        return along(strike.gradient(), variances, paths, strike.distance());
    }

    /** Where the terms cancel, the largest one gives the direction. Where none is random, z moves nothing. */
    private static Line along(double[] gradient, double[] variances, Paths paths, double distance) {
        int largest = 0;
        double exposure = 0;
        for (int a = 0; a < gradient.length; a++) {
            if (Math.abs(gradient[a]) * Math.sqrt(variances[a]) > exposure) {
                exposure = Math.abs(gradient[a]) * Math.sqrt(variances[a]);
                largest = a;
            }
        }
        double[] mix = gradient;
        double[] slopes = paths.covarianceTimes(mix);
        if (!(Math.sqrt(Vectors.dot(mix, slopes)) > CANCELLED * exposure)) {
            mix = new double[gradient.length];
            mix[largest] = 1;
            slopes = paths.covarianceTimes(mix);
        }
        double scale = exposure > 0 ? 1 / Math.sqrt(Vectors.dot(mix, slopes)) : 0;
        return new Line(Vectors.times(scale, mix), Vectors.times(scale, slopes), distance);
    }
}
