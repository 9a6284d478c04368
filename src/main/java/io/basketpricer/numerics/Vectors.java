package io.basketpricer.numerics;

import io.basketpricer.Internal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Vectors, and matrices as arrays of rows. An argument is changed only by {@link #addTo} and {@link #scale}. Hot loops over blocks of points use the kernels. */
@Internal
public final class Vectors {
    private Vectors() {}

    /** The vector whose entry k is {@code entry(k)}. */
    public static double[] of(int size, IntToDoubleFunction entry) {
        double[] x = new double[size];
        for (int k = 0; k < size; k++) {
            x[k] = entry.applyAsDouble(k);
        }
        return x;
    }

    /** The matrix whose row j is {@code row(j)}. */
    public static double[][] rows(int count, IntFunction<double[]> row) {
        double[][] rows = new double[count][];
        for (int j = 0; j < count; j++) {
            rows[j] = row.apply(j);
        }
        return rows;
    }

    /** Made row by row: the JVM leaves {@code new double[m][n]} to its runtime, which takes several times as long. */
    public static double[][] zeros(int rows, int columns) {
        double[][] zeros = new double[rows][];
        for (int j = 0; j < rows; j++) {
            zeros[j] = new double[columns];
        }
        return zeros;
    }

    /** A square matrix, for the caller to fill. */
    public static Estimate[][] estimates(int size) {
        var matrix = new Estimate[size][];
        Arrays.setAll(matrix, j -> new Estimate[size]);
        return matrix;
    }

    /** The symmetric matrix whose entry for j ≤ i is {@code entry(i, j)}. */
    public static Estimate[][] symmetric(int size, BiFunction<Integer, Integer, Estimate> entry) {
        Estimate[][] matrix = estimates(size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = entry.apply(i, j);
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += x[k] * y[k];
        }
        return sum;
    }

    public static double length(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    public static double[] times(double factor, double[] x) {
        double[] product = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            product[k] = factor * x[k];
        }
        return product;
    }

    /** x + factor·y. */
    public static double[] plus(double[] x, double factor, double[] y) {
        double[] sum = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            sum[k] = x[k] + factor * y[k];
        }
        return sum;
    }

    /** Adds factor·terms to the first {@code count} sums, in place. */
    public static void addTo(double[] sums, double factor, double[] terms, int count) {
        for (int k = 0; k < count; k++) {
            sums[k] += factor * terms[k];
        }
    }

    /** Multiplies the first {@code count} entries, in place. */
    public static void scale(double[] x, double factor, int count) {
        for (int k = 0; k < count; k++) {
            x[k] *= factor;
        }
    }

    /** The length of the entries from one place on. */
    public static double lengthFrom(double[] x, int start) {
        double squares = 0;
        for (int k = start; k < x.length; k++) {
            squares += x[k] * x[k];
        }
        return Math.sqrt(squares);
    }

    /** Scaled to a length of 1; zeros stay zeros. */
    public static double[] unit(double[] x) {
        double length = length(x);
        return times(length > 0 ? 1 / length : 0, x);
    }

    public static double sum(double[] x) {
        double sum = 0;
        for (double entry : x) {
            sum += entry;
        }
        return sum;
    }

    /** Σ |x_k|. */
    public static double sumOfSizes(double[] x) {
        double sum = 0;
        for (double entry : x) {
            sum += Math.abs(entry);
        }
        return sum;
    }

    /** The largest entry; −∞ if there is none. */
    public static double largest(double[] x) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double entry : x) {
            largest = Math.max(largest, entry);
        }
        return largest;
    }

    /** The largest |x_k|. */
    public static double largestSize(double[] x) {
        double largest = 0;
        for (double entry : x) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }

    public static double[] signs(double[] x) {
        return of(x.length, k -> Math.signum(x[k]));
    }

    /** The indices below {@code size} that pass a test, in order. */
    public static int[] places(int size, IntPredicate test) {
        int[] places = new int[size];
        int count = 0;
        for (int k = 0; k < size; k++) {
            places[count] = k;
            count += test.test(k) ? 1 : 0;
        }
        return Arrays.copyOf(places, count);
    }

    /** The places of the entries that are not 0. */
    public static int[] nonzero(double[] x) {
        return places(x.length, k -> x[k] != 0);
    }

    /** The places of the entries, from the largest to the smallest. Equal ones keep their order. */
    public static int[] descending(double[] x) {
        return IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -x[k]))
                .mapToInt(k -> k)
                .toArray();
    }

    /** The entries at some places. */
    public static double[] pick(double[] x, int[] places) {
        return of(places.length, k -> x[places[k]]);
    }

    /** Entry k of each row. */
    public static double[] column(double[][] rows, int k) {
        double[] column = new double[rows.length];
        for (int j = 0; j < rows.length; j++) {
            column[j] = rows[j][k];
        }
        return column;
    }

    /** A copy of each row, cut or padded with zeros to a length. */
    public static double[][] firstColumns(double[][] rows, int columns) {
        return rows(rows.length, j -> Arrays.copyOf(rows[j], columns));
    }

    /** Each row's product with x. */
    public static double[] products(double[][] rows, double[] x) {
        return of(rows.length, j -> dot(rows[j], x));
    }

    /** Σ weights_j·rows_j. */
    public static double[] combination(double[] weights, double[][] rows) {
        double[] sum = new double[rows[0].length];
        for (int j = 0; j < rows.length; j++) {
            addTo(sum, weights[j], rows[j], sum.length);
        }
        return sum;
    }

    /** The product of two matrices. */
    public static double[][] product(double[][] left, double[][] right) {
        return rows(left.length, j -> combination(left[j], right));
    }

    public static double[][] transposed(double[][] rows) {
        return rows(rows[0].length, k -> column(rows, k));
    }
}
