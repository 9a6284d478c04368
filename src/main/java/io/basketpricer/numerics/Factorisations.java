package io.basketpricer.numerics;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.jspecify.annotations.Nullable;

/** Square roots B, with B·Bᵀ equal to a positive semi-definite matrix, that have as many columns as its rank. */
public final class Factorisations {
    /** Per row, the share of a variance that rounding can leave behind: a few units in the last place. */
    private static final double ROUNDING = 1e-15;

    /** Without pivoting, rounding in one small pivot is magnified in the next: this share keeps well clear of it. */
    private static final double SAFE_PIVOT = 1e-7;

    private Factorisations() {}

    /**
     * An eigendecomposition.
     *
     * @param values largest first
     * @param vectors {@code vectors[k]} is the unit vector of {@code values[k]}
     */
    public record Spectrum(double[] values, double[][] vectors) {}

    /** The Cholesky factor, or null unless the matrix is positive definite beyond doubt. */
    public static double @Nullable [][] cholesky(double[][] matrix) {
        double[][] root = Vectors.zeros(matrix.length, matrix.length);
        return eliminate(matrix, root, false) == matrix.length ? root : null;
    }

    /** The Cholesky factor. A singular or nearly singular matrix gets the pivoted one, with its rows in place. */
    public static double[][] triangularRoot(double[][] matrix) {
        double[][] plain = cholesky(matrix);
        if (plain != null) {
            return plain;
        }
        double[][] root = Vectors.zeros(matrix.length, matrix.length);
        return Vectors.firstColumns(root, eliminate(matrix, root, true));
    }

    /** V·√Λ, largest eigenvalue first. */
    public static double[][] principalRoot(double[][] matrix) {
        return principalRoot(matrix, 0);
    }

    /** The same for a difference of matrices whose eigenvalues reach {@code scale}: its rounding is as large as theirs. */
    public static double[][] principalRoot(double[][] matrix, double scale) {
        int n = matrix.length;
        Spectrum spectrum = spectrum(matrix);
        double least = n * ROUNDING * Math.max(scale, spectrum.values[0]);
        int rank = Vectors.places(n, k -> spectrum.values[k] > least).length;
        double[][] root = Vectors.zeros(n, rank);
        for (int k = 0; k < rank; k++) {
            double length = Math.sqrt(spectrum.values[k]);
            for (int i = 0; i < n; i++) {
                root[i][k] = matrix[i][i] == 0 ? 0 : length * spectrum.vectors[k][i];
            }
        }
        return root;
    }

    /** The eigenvalues and eigenvectors of a symmetric matrix. */
    public static Spectrum spectrum(double[][] matrix) {
        int n = matrix.length;
        // EJML's convergence test is not safe from underflow, so the largest entry is brought near 1.
        var scaled = new DMatrixRMaj(matrix);
        double largest = Math.max(Double.MIN_NORMAL, Vectors.largestSize(scaled.data));
        double scale = Math.scalb(1.0, Math.getExponent(largest));
        CommonOps_DDRM.divide(scaled, scale);
        var eigen = DecompositionFactory_DDRM.eig(n, true, true);
        // That test is also relative to the diagonal, and can fail among many zero eigenvalues, as of a large matrix of
        // ones. Adding the identity moves them to 1, and keeps the vectors.
        int shift = eigen.decompose(scaled.copy()) ? 0 : 1;
        if (shift > 0 && !eigen.decompose(CommonOps_DDRM.add(scaled, CommonOps_DDRM.identity(n), null))) {
            throw new IllegalStateException("The eigendecomposition did not converge");
        }
        int[] order = Vectors.descending(Vectors.of(n, k -> eigen.getEigenvalue(k).real));
        return new Spectrum(
                Vectors.of(n, k -> scale * (eigen.getEigenvalue(order[k]).real - shift)),
                Vectors.rows(n, k -> eigen.getEigenVector(order[k]).data));
    }

    /**
     * Cholesky's method: fills in columns of the root until no pivot is large enough, and returns how many. The pivot is
     * the next row or, with pivoting, the row that has the largest share of its variance left.
     */
    private static int eliminate(double[][] matrix, double[][] root, boolean pivoting) {
        int n = matrix.length;
        boolean[] done = new boolean[n];
        for (int rank = 0; rank < n; rank++) {
            int pivot = -1;
            double largestShare = pivoting ? n * ROUNDING : SAFE_PIVOT;
            for (int i = 0; i < (pivoting ? n : rank + 1); i++) {
                double share = done[i] || matrix[i][i] <= 0 ? 0 : residual(matrix, root, i, i, rank) / matrix[i][i];
                if (share > largestShare) {
                    largestShare = share;
                    pivot = i;
                }
            }
            if (pivot < 0) {
                return rank;
            }
            done[pivot] = true;
            root[pivot][rank] = Math.sqrt(residual(matrix, root, pivot, pivot, rank));
            for (int i = 0; i < n; i++) {
                if (!done[i]) {
                    root[i][rank] = residual(matrix, root, i, pivot, rank) / root[pivot][rank];
                }
            }
        }
        return n;
    }

    /** What the first columns of the root leave of entry (i, j). */
    private static double residual(double[][] matrix, double[][] root, int i, int j, int columns) {
        double rest = matrix[i][j];
        for (int k = 0; k < columns; k++) {
            rest -= root[i][k] * root[j][k];
        }
        return rest;
    }
}
