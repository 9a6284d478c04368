package io.basketpricer.numerics;

import java.util.Arrays;
import java.util.Comparator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.jspecify.annotations.Nullable;

/** Square roots B, with B·Bᵀ equal to a positive semi-definite matrix, that have as many columns as its rank. */
public final class Factorisations {
    /** Per row, the share of a variance that rounding can leave behind: a few units in the last place. */
    private static final double ROUNDING = 1e-15;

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
        int n = matrix.length;
        double[][] root = Vectors.zeros(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                root[i][j] = residual(matrix, root, i, j, j) / root[j][j];
            }
            double pivot = residual(matrix, root, i, i, i);
            // Without pivoting, rounding in one small pivot is magnified in the next: keep well clear of it.
            if (!(pivot > 1e-7 * matrix[i][i])) {
                return null;
            }
            root[i][i] = Math.sqrt(pivot);
        }
        return root;
    }

    /** The Cholesky factor. A singular or nearly singular matrix gets the pivoted one, with its rows in place. */
    public static double[][] triangularRoot(double[][] matrix) {
        double[][] plain = cholesky(matrix);
        return plain != null ? plain : pivotedCholesky(matrix);
    }

    /** V·√Λ, largest eigenvalue first. */
    public static double[][] principalRoot(double[][] matrix) {
        return principalRoot(matrix, 0);
    }

    /** The same for a difference of matrices whose eigenvalues reach {@code scale}: its rounding is as large as theirs. */
    public static double[][] principalRoot(double[][] matrix, double scale) {
        int n = matrix.length;
        Spectrum spectrum = spectrum(matrix);
        int rank = 0;
        while (rank < n && spectrum.values[rank] > n * ROUNDING * Math.max(scale, spectrum.values[0])) {
            rank++;
        }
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
        double largest = Double.MIN_NORMAL;
        for (double[] row : matrix) {
            for (double entry : row) {
                largest = Math.max(largest, Math.abs(entry));
            }
        }
        double scale = Math.scalb(1.0, Math.getExponent(largest));
        var scaled = new DMatrixRMaj(matrix);
        for (int i = 0; i < n * n; i++) {
            scaled.div(i, scale);
        }
        var eigen = DecompositionFactory_DDRM.eig(n, true, true);
        // That test is also relative to the diagonal, and can fail among many zero eigenvalues, as of a large matrix of
        // ones. Adding the identity moves them to 1, and keeps the vectors.
        int shift = eigen.decompose(scaled.copy()) ? 0 : 1;
        if (shift > 0 && !eigen.decompose(CommonOps_DDRM.add(scaled, CommonOps_DDRM.identity(n), null))) {
            throw new IllegalStateException("The eigendecomposition did not converge");
        }
        Integer[] order = new Integer[n];
        Arrays.setAll(order, k -> k);
        Arrays.sort(order, Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real));
        double[] values = new double[n];
        double[][] vectors = new double[n][];
        for (int k = 0; k < n; k++) {
            values[k] = scale * (eigen.getEigenvalue(order[k]).real - shift);
            vectors[k] = eigen.getEigenVector(order[k]).data;
        }
        return new Spectrum(values, vectors);
    }

    private static double[][] pivotedCholesky(double[][] matrix) {
        int n = matrix.length;
        double[][] root = Vectors.zeros(n, n);
        boolean[] done = new boolean[n];
        int rank = 0;
        for (; rank < n; rank++) {
            int pivot = -1;
            double largestShare = n * ROUNDING;
            for (int i = 0; i < n; i++) {
                double share = done[i] || matrix[i][i] <= 0 ? 0 : residual(matrix, root, i, i, rank) / matrix[i][i];
                if (share > largestShare) {
                    largestShare = share;
                    pivot = i;
                }
            }
            if (pivot < 0) {
                break;
            }
            done[pivot] = true;
            root[pivot][rank] = Math.sqrt(residual(matrix, root, pivot, pivot, rank));
            for (int i = 0; i < n; i++) {
                if (!done[i]) {
                    root[i][rank] = residual(matrix, root, i, pivot, rank) / root[pivot][rank];
                }
            }
        }
        for (int i = 0; i < n; i++) {
            root[i] = Arrays.copyOf(root[i], rank);
        }
        return root;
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
