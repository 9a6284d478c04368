package io.basketpricer.numerics.kernel;

import io.basketpricer.numerics.Normal;
import java.util.Arrays;

/** The kernels as plain loops. HotSpot has one {@code exp} and one {@code log} for all its tiers, so results repeat. */
class PlainKernels implements Kernels {
    @Override
    public void exp(double[] x, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Math.exp(x[n]);
        }
    }

    @Override
    public void log(double[] x, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Math.log(x[n]);
        }
    }

    @Override
    public void normalCdf(double[] x, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Normal.cdf(x[n]);
        }
    }

    @Override
    public void normalQuantile(double[] p, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Normal.quantile(p[n]);
        }
    }

    @Override
    public void combine(double offset, double[] coefficients, double[][] rows, int terms, double[] out, int count) {
        Arrays.fill(out, 0, count, offset);
        for (int k = 0; k < terms; k++) {
            double coefficient = coefficients[k];
            double[] row = rows[k];
            for (int n = 0; n < count; n++) {
                out[n] += coefficient * row[n];
            }
        }
    }

    @Override
    public void multiply(double[] x, double[] y, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = x[n] * y[n];
        }
    }

    /** Two sums, which do not wait for each other. */
    @Override
    public double dot(double[] x, double[] y, int count) {
        double even = 0;
        double odd = 0;
        for (int n = 1; n < count; n += 2) {
            even += x[n - 1] * y[n - 1];
            odd += x[n] * y[n];
        }
        return even + odd + (count % 2 == 0 ? 0 : x[count - 1] * y[count - 1]);
    }

    @Override
    public void transform(double[] offsets, double[][] matrix, double[][] rows, double[][] out, int count) {
        for (int i = 0; i < matrix.length; i++) {
            combine(offsets[i], matrix[i], rows, usedLength(matrix[i]), out[i], count);
        }
    }

    /** The length of a row without the zeros that end it. */
    static int usedLength(double[] row) {
        int length = row.length;
        while (length > 0 && row[length - 1] == 0) {
            length--;
        }
        return length;
    }
}
