package io.basketpricer.numerics.normal;

import io.basketpricer.numerics.Vectors;

/** The limits and correlations of one level of {@link Plackett}'s recursion, rewritten in place at every node. */
final class Workspace {
    /** A conditional variance below this is rounding noise. */
    private static final double NOISE = 1e-14;

    /** The largest multiple correlation: the path then ends at s = 18, where nothing is left of the integrand. */
    private static final double ALMOST_ONE = 1 - 4e-16;

    final double[] limits;
    final double[][] correlations;
    int size;

    private final double[][] root;
    private final double[] loadings;
    private final double[] scales;

    Workspace(int capacity) {
        limits = new double[capacity];
        correlations = Vectors.zeros(capacity, capacity);
        root = Vectors.zeros(capacity, capacity);
        loadings = new double[capacity];
        scales = new double[capacity];
    }

    void set(double[] newLimits, double[][] newCorrelations) {
        copy(newLimits, newCorrelations, newLimits.length);
    }

    void setWithout(Workspace source, int variable) {
        copy(source.limits, source.correlations, source.size);
        remove(variable);
    }

    /**
     * The source's other variables, given that its last one (the pivot, with its correlations scaled by t) and variable
     * j are both at their limits.
     *
     * @param variance the pivot's, given j
     * @param excess of the pivot's limit over its mean, given j
     */
    void setGivenPair(Workspace source, int j, double t, double variance, double excess) {
        int pivot = source.size - 1;
        double[] withPivot = source.correlations[pivot];
        double[] withJ = source.correlations[j];
        size = pivot - 1;
        for (int a = 0; a < size; a++) {
            int k = a < j ? a : a + 1;
            double covariance = t * (withPivot[k] - withPivot[j] * withJ[k]);
            loadings[a] = covariance / variance;
            double left = (1 - withJ[k]) * (1 + withJ[k]) - covariance * loadings[a];
            scales[a] = 1 / Math.sqrt(Math.max(left, 1e-30));
            limits[a] = (source.limits[k] - withJ[k] * source.limits[j] - loadings[a] * excess) * scales[a];
            correlations[a][a] = 1;
            for (int b = 0; b < a; b++) {
                int l = b < j ? b : b + 1;
                double rest = source.correlations[k][l] - withJ[k] * withJ[l] - covariance * loadings[b];
                correlations[a][b] = Math.max(-1, Math.min(1, rest * scales[a] * scales[b]));
                correlations[b][a] = correlations[a][b];
            }
        }
    }

    /** Removes the variables whose limit is above {@code certain}. False if one is below its negative. */
    boolean dropCertain(double certain) {
        for (int i = size - 1; i >= 0; i--) {
            if (limits[i] < -certain) {
                return false;
            }
            if (limits[i] > certain) {
                remove(i);
            }
        }
        return true;
    }

    /** Whether the limits of two nearly parallel variables are at least this far apart. */
    boolean ordered(int i, int j, double distance) {
        return Math.abs(limits[i] - Math.signum(correlations[i][j]) * limits[j]) >= distance;
    }

    /** Turns one condition into its opposite. */
    void negate(int variable) {
        limits[variable] = -limits[variable];
        for (int k = 0; k < size; k++) {
            correlations[variable][k] = -correlations[variable][k];
            correlations[k][variable] = -correlations[k][variable];
        }
    }

    /** Moves last the variable that the others explain least, and returns its multiple correlation with them. */
    double movePivotLast() {
        if (size == 2) {
            return Math.min(ALMOST_ONE, Math.abs(correlations[0][1]));
        }
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            double explained = explained(i);
            if (explained < least) {
                least = explained;
                best = i;
            }
        }
        swap(best, size - 1);
        return least < 1e-40 ? 0 : Math.min(ALMOST_ONE, Math.sqrt(least));
    }

    /** A bound on the integral along the rest of the path, from t to 1. */
    double pathLeft(double t) {
        double angles = 0;
        for (int j = 0; j < size - 1; j++) {
            double correlation = Math.abs(correlations[size - 1][j]);
            angles += Math.asin(correlation) - Math.asin(Math.min(1, t) * correlation);
        }
        return Math.max(0, angles) / 2;
    }

    /** The share of one variable's variance that the others explain, by a Cholesky factor that has it last. */
    private double explained(int variable) {
        double squares = 0;
        for (int a = 0; a < size; a++) {
            double[] row = correlations[(variable + 1 + a) % size];
            squares = 0;
            for (int b = 0; b < a; b++) {
                int column = variable + 1 + b;
                double rest = row[column < size ? column : column - size];
                for (int c = 0; c < b; c++) {
                    rest -= root[a][c] * root[b][c];
                }
                root[a][b] = rest * scales[b];
                squares += root[a][b] * root[a][b];
            }
            scales[a] = 1 - squares > NOISE ? 1 / Math.sqrt(1 - squares) : 0;
        }
        return squares;
    }

    private void copy(double[] newLimits, double[][] newCorrelations, int newSize) {
        size = newSize;
        for (int i = 0; i < size; i++) {
            limits[i] = newLimits[i];
            System.arraycopy(newCorrelations[i], 0, correlations[i], 0, size);
        }
    }

    private void remove(int variable) {
        swap(variable, size - 1);
        size--;
    }

    private void swap(int i, int j) {
        if (i == j) {
            return;
        }
        exchange(limits, i, j);
        double[] row = correlations[i];
        correlations[i] = correlations[j];
        correlations[j] = row;
        for (int k = 0; k < size; k++) {
            exchange(correlations[k], i, j);
        }
    }

    private static void exchange(double[] values, int i, int j) {
        double value = values[i];
        values[i] = values[j];
        values[j] = value;
    }
}
