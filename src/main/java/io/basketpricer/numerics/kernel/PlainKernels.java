package io.basketpricer.numerics.kernel;

import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import java.util.Arrays;

/** The kernels as plain loops. HotSpot has one {@code exp} and one {@code log} for all its tiers, so results repeat. */
class PlainKernels implements Kernels, SumKernels {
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
            Vectors.addTo(out, coefficients[k], rows[k], count);
        }
    }

    @Override
    public void multiply(double[] x, double[] y, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = x[n] * y[n];
        }
    }

    @Override
    public double dot(double[] x, double[] y, int count) {
        double sum = 0;
        for (int n = 0; n < count; n++) {
            sum += x[n] * y[n];
        }
        return sum;
    }

    @Override
    public void transform(double[] offsets, double[][] matrix, double[][] rows, double[][] out, int count) {
        for (int i = 0; i < matrix.length; i++) {
            combine(offsets[i], matrix[i], rows, usedLength(matrix[i]), out[i], count);
        }
    }

    /** Four outputs at a time, whose sums do not wait for each other. */
    @Override
    public void filter(double[] taps, double[] in, int from, int stride, double[] out, int to, int count) {
        int n = 0;
        for (; n <= count - 4; n += 4) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int t = 0, at = from + n; t < taps.length; t++, at += stride) {
                s0 += taps[t] * in[at];
                s1 += taps[t] * in[at + 1];
                s2 += taps[t] * in[at + 2];
                s3 += taps[t] * in[at + 3];
            }
            out[to + n] = s0;
            out[to + n + 1] = s1;
            out[to + n + 2] = s2;
            out[to + n + 3] = s3;
        }
        for (; n < count; n++) {
            double sum = 0;
            for (int t = 0; t < taps.length; t++) {
                sum += taps[t] * in[from + n + t * stride];
            }
            out[to + n] = sum;
        }
    }

    @Override
    public double[] powers(double[] values, double centre, double scale, double[] weights, int from, int to) {
        double[] sums = new double[4];
        for (int n = from; n < to; n++) {
            double x = scale * (values[n] - centre);
            double weighted = weights[n] * x * x;
            sums[0] += weights[n] * x;
            sums[1] += weighted;
            sums[2] += weighted * x;
            sums[3] += weighted * x * x;
        }
        return sums;
    }

    @Override
    public void polynomial(double[] coefficients, double[] x, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            double sum = 0;
            for (int k = coefficients.length - 1; k >= 0; k--) {
                sum = sum * x[n] + coefficients[k];
            }
            out[n] = sum;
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
