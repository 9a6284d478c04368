package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;

/**
 * The Cholesky factor of AᵀA, as a preconditioner. It keeps one triangle, half of what a library's matrix would take,
 * and can be interrupted.
 */
final class GramFactor {
    /** The diagonal is raised by this share, so that rounding cannot make a pivot negative. */
    private static final double RIDGE = 1e-13;

    /** The share of the heap that one factor may take: the requests in progress need the rest. */
    private static final int HEAP_SHARE = 6;

    private final double[][] lower;

    GramFactor(RuleSpec spec, ChebyshevBasis basis, Runnable checkTime) {
        int size = basis.size();
        long bytes = (long) Double.BYTES * size * (size / 2 + ChebyshevBasis.BLOCK);
        if (bytes > Runtime.getRuntime().maxMemory() / HEAP_SHARE) {
            throw new UnbuildableTableException(
                    spec,
                    "needs " + (bytes >> 20) + " MB to build, more than this heap can spare. Raise alpha to 2 or more,"
                            + " which needs far less, or lower q1 and q2.");
        }
        lower = Vectors.rows(size, i -> new double[i + 1]);
        double[][] rows = new double[size][ChebyshevBasis.BLOCK];
        for (int first = 0; first < spec.nodes(); first += ChebyshevBasis.BLOCK) {
            int count = basis.load(first);
            basis.expand(rows);
            for (int i = 0; i < size; i++) {
                checkTime.run();
                for (int j = 0; j <= i; j++) {
                    lower[i][j] += Kernels.BEST.dot(rows[i], rows[j], count);
                }
            }
        }
        for (int i = 0; i < size; i++) {
            checkTime.run();
            double[] row = lower[i];
            substitute(row, i);
            row[i] = Math.sqrt(row[i] * (1 + RIDGE) - Kernels.BEST.dot(row, row, i));
        }
    }

    /** (AᵀA)⁻¹·x, nearly. */
    double[] solve(double[] x) {
        double[] y = x.clone();
        substitute(y, y.length);
        for (int i = y.length - 1; i >= 0; i--) {
            y[i] /= lower[i][i];
            Vectors.addTo(y, -y[i], lower[i], i);
        }
        return y;
    }

    /** Forward substitution on the first entries of x, in place. */
    private void substitute(double[] x, int length) {
        for (int j = 0; j < length; j++) {
            x[j] = (x[j] - Kernels.BEST.dot(lower[j], x, j)) / lower[j][j];
        }
    }
}
