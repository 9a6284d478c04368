package io.basketpricer.numerics.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The piecewise kernels on the Vector API. A comparison and a blend cost less than a minimum that orders NaN and -0. */
final class VectorPiecewiseKernels implements PiecewiseKernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    @Override
    public void ramp(double slope, double origin, double[] values, int count) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        int n = 0;
        for (; n < SPECIES.loopBound(count); n += SPECIES.length()) {
            DoubleVector line =
                    DoubleVector.fromArray(SPECIES, values, n).sub(origin).mul(slope);
            line.blend(zero, line.compare(VectorOperators.LE, zero)).intoArray(values, n);
        }
        for (; n < count; n++) {
            values[n] = Math.max(slope * (values[n] - origin), 0);
        }
    }

    @Override
    public void lowerTo(double factor, double[] x, double[] values, int count) {
        int n = 0;
        for (; n < SPECIES.loopBound(count); n += SPECIES.length()) {
            DoubleVector old = DoubleVector.fromArray(SPECIES, values, n);
            DoubleVector other = DoubleVector.fromArray(SPECIES, x, n).mul(factor);
            old.blend(other, other.compare(VectorOperators.LT, old)).intoArray(values, n);
        }
        for (; n < count; n++) {
            values[n] = Math.min(values[n], factor * x[n]);
        }
    }

    @Override
    public void zeroAbove(double limit, double[] x, double[] values, int count) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector limits = DoubleVector.broadcast(SPECIES, limit);
        int n = 0;
        for (; n < SPECIES.loopBound(count); n += SPECIES.length()) {
            DoubleVector.fromArray(SPECIES, values, n)
                    .blend(zero, DoubleVector.fromArray(SPECIES, x, n).compare(VectorOperators.GT, limits))
                    .intoArray(values, n);
        }
        for (; n < count; n++) {
            values[n] = x[n] > limit ? 0 : values[n];
        }
    }
}
