package io.basketpricer.numerics.kernel;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.NE;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The arithmetic kernels on the Vector API, with comparisons and blends for their conditions. */
final class VectorArithmeticKernels implements ArithmeticKernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    @Override
    public void add(double[] a, double[] b, double[] out, int count) {
        int n = 0;
        for (; n < SPECIES.loopBound(count); n += SPECIES.length()) {
            DoubleVector.fromArray(SPECIES, a, n)
                    .add(DoubleVector.fromArray(SPECIES, b, n))
                    .intoArray(out, n);
        }
        for (; n < count; n++) {
            out[n] = a[n] + b[n];
        }
    }

    @Override
    public void subtract(double[] a, double[] b, double[] out, int count) {
        int n = 0;
        for (; n < SPECIES.loopBound(count); n += SPECIES.length()) {
            DoubleVector.fromArray(SPECIES, a, n)
                    .sub(DoubleVector.fromArray(SPECIES, b, n))
                    .intoArray(out, n);
        }
        for (; n < count; n++) {
            out[n] = a[n] - b[n];
        }
    }

    @Override
    public void divide(double[] a, double[] b, double[] out, int count) {
        int n = 0;
        for (; n < SPECIES.loopBound(count); n += SPECIES.length()) {
            DoubleVector.fromArray(SPECIES, a, n)
                    .div(DoubleVector.fromArray(SPECIES, b, n).add(0.0))
                    .intoArray(out, n);
        }
        for (; n < count; n++) {
            out[n] = a[n] / (b[n] + 0.0);
        }
    }

    @Override
    public void min(double[] a, double[] b, double[] out, int count) {
        int n = 0;
        for (; n < SPECIES.loopBound(count); n += SPECIES.length()) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, a, n);
            DoubleVector y = DoubleVector.fromArray(SPECIES, b, n);
            x.blend(y, y.compare(LT, x)).blend(y, y.compare(NE, y)).intoArray(out, n);
        }
        for (; n < count; n++) {
            out[n] = Math.min(a[n], b[n]);
        }
    }

    @Override
    public void max(double[] a, double[] b, double[] out, int count) {
        int n = 0;
        for (; n < SPECIES.loopBound(count); n += SPECIES.length()) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, a, n);
            DoubleVector y = DoubleVector.fromArray(SPECIES, b, n);
            x.blend(y, y.compare(GT, x)).blend(y, y.compare(NE, y)).intoArray(out, n);
        }
        for (; n < count; n++) {
            out[n] = Math.max(a[n], b[n]);
        }
    }

    @Override
    public void less(double[] a, double[] b, double[] out, int count) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        int n = 0;
        for (; n < SPECIES.loopBound(count); n += SPECIES.length()) {
            DoubleVector gap = DoubleVector.fromArray(SPECIES, b, n).sub(DoubleVector.fromArray(SPECIES, a, n));
            gap.blend(one, gap.compare(GT, zero))
                    .blend(zero, gap.compare(LE, zero))
                    .intoArray(out, n);
        }
        for (; n < count; n++) {
            out[n] = Double.isNaN(b[n] - a[n]) ? Double.NaN : a[n] < b[n] ? 1 : 0;
        }
    }

    @Override
    public void choose(double[] test, double[] then, double[] otherwise, double[] out, int count) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        int n = 0;
        for (; n < SPECIES.loopBound(count); n += SPECIES.length()) {
            DoubleVector t = DoubleVector.fromArray(SPECIES, test, n);
            t.blend(DoubleVector.fromArray(SPECIES, then, n), t.compare(GT, zero))
                    .blend(DoubleVector.fromArray(SPECIES, otherwise, n), t.compare(LE, zero))
                    .intoArray(out, n);
        }
        for (; n < count; n++) {
            out[n] = test[n] > 0 ? then[n] : test[n] <= 0 ? otherwise[n] : Double.NaN;
        }
    }
}
