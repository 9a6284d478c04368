package io.basketpricer.market;

import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Vectors;
import java.util.Arrays;

/** A correlation matrix: symmetric, with a unit diagonal and no negative eigenvalue. It may be singular. */
public final class Correlation {
    /** How far a given matrix may be from each of those three properties. */
    public static final double SLACK = 1e-8;

    private final double[][] entries;

    private Correlation(double[][] entries) {
        this.entries = entries;
    }

    /** A matrix that is symmetric with a unit diagonal, and has a negative eigenvalue. */
    public static final class IndefiniteException extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;
        private final double smallestEigenvalue;

        IndefiniteException(double smallestEigenvalue) {
            super("The smallest eigenvalue is " + smallestEigenvalue);
            this.smallestEigenvalue = smallestEigenvalue;
        }

        public double smallestEigenvalue() {
            return smallestEigenvalue;
        }
    }

    /** The same correlation for every pair. */
    public static Correlation uniform(int assets, double correlation) {
        double smallest = assets == 1 ? 1 : Math.min(1 - correlation, 1 + (assets - 1) * correlation);
        if (!(smallest >= -SLACK)) {
            throw new IndefiniteException(smallest);
        }
        double[][] entries = Vectors.zeros(assets, assets);
        for (int i = 0; i < assets; i++) {
            Arrays.fill(entries[i], Math.max(-1.0 / (assets - 1), Math.min(1, correlation)));
            entries[i][i] = 1;
        }
        return new Correlation(entries);
    }

    /** The given matrix, made exactly valid where it is within {@link #SLACK} of being so. */
    public static Correlation of(double[][] matrix) {
        int n = matrix.length;
        double[][] entries = Vectors.zeros(n, n);
        for (int i = 0; i < n; i++) {
            if (matrix[i].length != n || !(Math.abs(matrix[i][i] - 1) <= SLACK)) {
                throw new IllegalArgumentException("Row " + i + " needs " + n + " entries, and 1 on the diagonal");
            }
            entries[i][i] = 1;
            for (int j = 0; j < i; j++) {
                if (!(Math.abs(matrix[i][j] - matrix[j][i]) <= SLACK)) {
                    throw new IllegalArgumentException("Entry (" + i + ", " + j + ") differs from its mirror image");
                }
                entries[i][j] = 0.5 * (matrix[i][j] + matrix[j][i]);
                entries[j][i] = entries[i][j];
            }
        }
        if (Factorisations.cholesky(entries) == null) {
            removeNegativeEigenvalues(entries);
        }
        return new Correlation(entries);
    }

    /** A matrix that is valid by construction, and is kept. */
    static Correlation known(double[][] entries) {
        return new Correlation(entries);
    }

    public int assets() {
        return entries.length;
    }

    public double get(int i, int j) {
        return entries[i][j];
    }

    /** A copy of the entries. */
    public double[][] matrix() {
        return Arrays.stream(entries).map(double[]::clone).toArray(double[][]::new);
    }

    private static void removeNegativeEigenvalues(double[][] entries) {
        int n = entries.length;
        var spectrum = Factorisations.spectrum(entries);
        double smallest = spectrum.values()[n - 1];
        if (smallest < -SLACK) {
            throw new IndefiniteException(smallest);
        }
        // An exactly singular matrix shows eigenvalues of this size from rounding alone, and is left as given.
        if (smallest > -n * 1e-15) {
            return;
        }
        for (int k = n - 1; spectrum.values()[k] < 0; k--) {
            double[] vector = spectrum.vectors()[k];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    entries[i][j] -= spectrum.values()[k] * (vector[i] * vector[j]);
                }
            }
        }
        double[] lengths = new double[n];
        Arrays.setAll(lengths, i -> Math.sqrt(entries[i][i]));
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                entries[i][j] = i == j ? 1 : Math.max(-1, Math.min(1, entries[i][j] / (lengths[i] * lengths[j])));
            }
        }
    }
}
