package io.basketpricer.numerics.kernel;

import io.basketpricer.numerics.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.polynomials.PolynomialsUtils;

/** Polynomials that stand in for a library's functions, so that the kernels carry no table of digits. */
final class Polynomials {
    private Polynomials() {}

    /** The interpolant at the Chebyshev points of [-1, 1], as coefficients of 1, t, t², …. */
    static double[] interpolating(DoubleUnaryOperator function, int degree) {
        int points = degree + 1;
        double[] residuals = Arrays.stream(atPoints(1, points)).map(function).toArray();
        double[] powers = new double[points];
        for (int k = 0; k <= degree; k++) {
            double[] term = atPoints(k, points);
            double coefficient = Vectors.dot(residuals, term) * ((k == 0 ? 1.0 : 2.0) / points);
            // Taking each term out as it is found keeps its rounding from leaking into the small ones that follow.
            residuals = Vectors.plus(residuals, -coefficient, term);
            double[] chebyshev = PolynomialsUtils.createChebyshevPolynomial(k).getCoefficients();
            powers = Vectors.plus(powers, coefficient, Arrays.copyOf(chebyshev, points));
        }
        return powers;
    }

    /** T_k at the Chebyshev points: cos(π·k·(2j + 1) / 2·points). */
    private static double[] atPoints(int k, int points) {
        return Vectors.of(points, j -> StrictMath.cos(Math.PI * (k * (2 * j + 1) % (4 * points)) / (2 * points)));
    }
}
