package io.basketpricer.numerics.kernel;

import io.basketpricer.numerics.Vectors;
import jdk.incubator.vector.DoubleVector;

/** Adds the sums of products to the vector functions. The compiler vectorises {@code multiply} by itself. */
final class VectorKernels extends VectorFunctions {
    @Override
    public void combine(double offset, double[] coefficients, double[][] rows, int terms, double[] out, int count) {
        int n = 0;
        // Four vectors at a time share the cost of looking up each row and its coefficient.
        for (; n <= count - 4 * LANES; n += 4 * LANES) {
            DoubleVector s0 = DoubleVector.broadcast(SPECIES, offset);
            DoubleVector s1 = s0;
            DoubleVector s2 = s0;
            DoubleVector s3 = s0;
            for (int k = 0; k < terms; k++) {
                double[] row = rows[k];
                DoubleVector coefficient = DoubleVector.broadcast(SPECIES, coefficients[k]);
                s0 = DoubleVector.fromArray(SPECIES, row, n).fma(coefficient, s0);
                s1 = DoubleVector.fromArray(SPECIES, row, n + LANES).fma(coefficient, s1);
                s2 = DoubleVector.fromArray(SPECIES, row, n + 2 * LANES).fma(coefficient, s2);
                s3 = DoubleVector.fromArray(SPECIES, row, n + 3 * LANES).fma(coefficient, s3);
            }
            s0.intoArray(out, n);
            s1.intoArray(out, n + LANES);
            s2.intoArray(out, n + 2 * LANES);
            s3.intoArray(out, n + 3 * LANES);
        }
        for (; n <= count - LANES; n += LANES) {
            DoubleVector sum = DoubleVector.broadcast(SPECIES, offset);
            for (int k = 0; k < terms; k++) {
                sum = DoubleVector.fromArray(SPECIES, rows[k], n)
                        .fma(DoubleVector.broadcast(SPECIES, coefficients[k]), sum);
            }
            sum.intoArray(out, n);
        }
        for (; n < count; n++) {
            double sum = offset;
            for (int k = 0; k < terms; k++) {
                sum += coefficients[k] * rows[k][n];
            }
            out[n] = sum;
        }
    }

    @Override
    public double dot(double[] x, double[] y, int count) {
        DoubleVector lanes = DoubleVector.zero(SPECIES);
        int n = 0;
        for (; n <= count - LANES; n += LANES) {
            lanes = DoubleVector.fromArray(SPECIES, x, n).fma(DoubleVector.fromArray(SPECIES, y, n), lanes);
        }
        // Added in a fixed order: reduceLanes leaves it open.
        double sum = Vectors.sum(lanes.toArray());
        for (; n < count; n++) {
            sum += x[n] * y[n];
        }
        return sum;
    }

    @Override
    public void transform(double[] offsets, double[][] matrix, double[][] rows, double[][] out, int count) {
        int i = 0;
        if (count % (2 * LANES) == 0) {
            for (; i <= matrix.length - 4; i += 4) {
                transformFour(offsets, matrix, i, rows, out, count);
            }
        }
        for (; i < matrix.length; i++) {
            combine(offsets[i], matrix[i], rows, usedLength(matrix[i]), out[i], count);
        }
    }

    @Override
    public void filter(double[] taps, double[] in, int from, int stride, double[] out, int to, int count) {
        if (count < 4 * LANES) {
            super.filter(taps, in, from, stride, out, to, count);
            return;
        }
        // Four vectors at a time share each tap. The last four may overlap those before.
        for (int next = 0; next < count; next += 4 * LANES) {
            int n = Math.min(next, count - 4 * LANES);
            DoubleVector s0 = DoubleVector.zero(SPECIES);
            DoubleVector s1 = s0;
            DoubleVector s2 = s0;
            DoubleVector s3 = s0;
            for (int t = 0, at = from + n; t < taps.length; t++, at += stride) {
                DoubleVector tap = DoubleVector.broadcast(SPECIES, taps[t]);
                s0 = DoubleVector.fromArray(SPECIES, in, at).fma(tap, s0);
                s1 = DoubleVector.fromArray(SPECIES, in, at + LANES).fma(tap, s1);
                s2 = DoubleVector.fromArray(SPECIES, in, at + 2 * LANES).fma(tap, s2);
                s3 = DoubleVector.fromArray(SPECIES, in, at + 3 * LANES).fma(tap, s3);
            }
            s0.intoArray(out, to + n);
            s1.intoArray(out, to + n + LANES);
            s2.intoArray(out, to + n + 2 * LANES);
            s3.intoArray(out, to + n + 3 * LANES);
        }
    }

    @Override
    public double[] powers(double[] values, double centre, double scale, double[] weights, int from, int to) {
        DoubleVector s1 = DoubleVector.zero(SPECIES);
        DoubleVector s2 = s1;
        DoubleVector s3 = s1;
        DoubleVector s4 = s1;
        int n = from;
        for (; n <= to - LANES; n += LANES) {
            DoubleVector x =
                    DoubleVector.fromArray(SPECIES, values, n).sub(centre).mul(scale);
            DoubleVector weighted = DoubleVector.fromArray(SPECIES, weights, n).mul(x);
            DoubleVector square = x.mul(x);
            s1 = s1.add(weighted);
            s2 = weighted.fma(x, s2);
            s3 = weighted.fma(square, s3);
            s4 = weighted.mul(x).fma(square, s4);
        }
        double[] sums = super.powers(values, centre, scale, weights, n, to);
        sums[0] += Vectors.sum(s1.toArray());
        sums[1] += Vectors.sum(s2.toArray());
        sums[2] += Vectors.sum(s3.toArray());
        sums[3] += Vectors.sum(s4.toArray());
        return sums;
    }

    /** Four rows of the product, two vectors at a time: eight sums in flight keep both multipliers busy. */
    private static void transformFour(
            double[] offsets, double[][] matrix, int i, double[][] rows, double[][] out, int count) {
        double[] a = matrix[i];
        double[] b = matrix[i + 1];
        double[] c = matrix[i + 2];
        double[] d = matrix[i + 3];
        int terms = Math.max(Math.max(usedLength(a), usedLength(b)), Math.max(usedLength(c), usedLength(d)));
        for (int n = 0; n < count; n += 2 * LANES) {
            DoubleVector a0 = DoubleVector.broadcast(SPECIES, offsets[i]);
            DoubleVector b0 = DoubleVector.broadcast(SPECIES, offsets[i + 1]);
            DoubleVector c0 = DoubleVector.broadcast(SPECIES, offsets[i + 2]);
            DoubleVector d0 = DoubleVector.broadcast(SPECIES, offsets[i + 3]);
            DoubleVector a1 = a0;
            DoubleVector b1 = b0;
            DoubleVector c1 = c0;
            DoubleVector d1 = d0;
            for (int k = 0; k < terms; k++) {
                DoubleVector x0 = DoubleVector.fromArray(SPECIES, rows[k], n);
                DoubleVector x1 = DoubleVector.fromArray(SPECIES, rows[k], n + LANES);
                DoubleVector entry = DoubleVector.broadcast(SPECIES, a[k]);
                a0 = x0.fma(entry, a0);
                a1 = x1.fma(entry, a1);
                entry = DoubleVector.broadcast(SPECIES, b[k]);
                b0 = x0.fma(entry, b0);
                b1 = x1.fma(entry, b1);
                entry = DoubleVector.broadcast(SPECIES, c[k]);
                c0 = x0.fma(entry, c0);
                c1 = x1.fma(entry, c1);
                entry = DoubleVector.broadcast(SPECIES, d[k]);
                d0 = x0.fma(entry, d0);
                d1 = x1.fma(entry, d1);
            }
            a0.intoArray(out[i], n);
            a1.intoArray(out[i], n + LANES);
            b0.intoArray(out[i + 1], n);
            b1.intoArray(out[i + 1], n + LANES);
            c0.intoArray(out[i + 2], n);
            c1.intoArray(out[i + 2], n + LANES);
            d0.intoArray(out[i + 3], n);
            d1.intoArray(out[i + 3], n + LANES);
        }
    }
}
