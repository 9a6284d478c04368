package io.basketpricer.numerics.normal;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The weights that turn the mean of a payoff f into its derivatives, whatever its jumps (Glasserman, <i>Monte Carlo
 * Methods in Financial Engineering</i>, section 7.3). Where moving {@code ln S_i} is the same as shifting the standard
 * normal x by w_i, the score is {@code s_i = w_i·x}, and
 *
 * <pre>S_i·∂V/∂S_i = E[f·s_i]      S_i·S_j·∂²V/∂S_i∂S_j = E[f·(s_i·s_j - w_i·w_j - [i = j]·s_i)]</pre>
 *
 * @param shifts each w_i
 * @param covariance of the scores: each {@code w_i·w_j}
 */
@Internal
public record Scores(double[][] shifts, double[][] covariance) {
    /** From the matrix that has the shifts as its columns. */
    public static Scores ofColumns(double[][] columns) {
        double[][] shifts = Vectors.transposed(columns);
        return new Scores(shifts, Vectors.product(shifts, columns));
    }

    /** For log-prices B·x, the shifts are the columns of B⁻¹. Null unless B is square and can be inverted. */
    public static @Nullable Scores ofLoadings(double[][] loadings) {
        var matrix = new DMatrixRMaj(loadings);
        boolean inverted = matrix.numRows == matrix.numCols && CommonOps_DDRM.invert(matrix);
        return inverted && !MatrixFeatures_DDRM.hasUncountable(matrix) ? ofColumns(matrix.get2DData()) : null;
    }

    /** The standard deviation of a score. */
    public double deviation(int i) {
        return Math.sqrt(covariance[i][i]);
    }

    /** {@code S_i·S_j·∂²V/∂S_i∂S_j}, from the values of {@code f·s_i·s_j}, {@code f·s_i} and f, or from their sums. */
    public double second(int i, int j, double twiceScored, double scored, double payoff) {
        return twiceScored - covariance[i][j] * payoff - (i == j ? scored : 0);
    }
}
