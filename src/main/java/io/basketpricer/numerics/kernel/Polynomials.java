package io.basketpricer.numerics.kernel;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.polynomials.PolynomialsUtils;

/** Polynomials that stand in for a library's functions, so that the kernels carry no table of digits. */
final class Polynomials {
    private Polynomials() {}

    /** The interpolant at the Chebyshev points of [-1, 1], as coefficients of 1, t, t², …. */
    static double[] interpolating(DoubleUnaryOperator function, int degree) {
        int points = degree + 1;
        double[] residuals = new double[points];
        for (int j = 0; j < points; j++) {
            residuals[j] = function.applyAsDouble(cosine(2 * j + 1, points));
        }
        double[] powers = new double[points];
        for (int k = 0; k <= degree; k++) {
            double coefficient = 0;
            for (int j = 0; j < points; j++) {
                coefficient += residuals[j] * cosine(k * (2 * j + 1), points);
            }
            coefficient *= (k == 0 ? 1.0 : 2.0) / points;
            // Taking each term out as it is found keeps its rounding from leaking into the small ones that follow.
            for (int j = 0; j < points; j++) {
                residuals[j] -= coefficient * cosine(k * (2 * j + 1), points);
            }
            double[] chebyshev = PolynomialsUtils.createChebyshevPolynomial(k).getCoefficients();
            for (int power = 0; power <= k; power++) {
                powers[power] += coefficient * chebyshev[power];
            }
        }
        return powers;
    }

    /** cos(π·multiple / 2·points). */
    private static double cosine(int multiple, int points) {
        return StrictMath.cos(Math.PI * (multiple % (4 * points)) / (2 * points));
    }
}
