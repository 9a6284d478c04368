package io.basketpricer.numerics.kernel;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;

import io.basketpricer.numerics.Vectors;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The crossing kernels on the Vector API. */
final class VectorCrossingKernels implements CrossingKernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** Per vector of points: the gap, its slope and its bend, handed from one half of a step to the other. */
    private double[] curve = new double[0];

    @Override
    public void lines(double[][] rows, double[] offsets, double[] slopes, double[] z, double[] table, int count) {
        for (int i = 0; i < slopes.length; i++) {
            double[] row = rows[i];
            DoubleVector slope = DoubleVector.broadcast(SPECIES, slopes[i]);
            DoubleVector offset = DoubleVector.broadcast(SPECIES, offsets[i]);
            for (int n = 0; n < count; n += LANES) {
                DoubleVector.fromArray(SPECIES, z, n)
                        .fma(slope, offset)
                        .add(DoubleVector.fromArray(SPECIES, row, n))
                        .intoArray(table, i * count + n);
            }
        }
    }

    @Override
    public boolean step(
            double[] terms,
            double[] signs,
            double[] slopes,
            double scale,
            double horizon,
            Brackets brackets,
            int count) {
        if (curve.length < 3 * count) {
            curve = new double[6 * count];
        }
        // Two loops, since one would be too large for the compiler to keep its vectors in registers.
        measure(terms, signs, slopes, count);
        Kernels.BEST.log(curve, curve, count);
        return advance(scale, horizon, brackets, count);
    }

    private void measure(double[] terms, double[] signs, double[] slopes, int count) {
        for (int n = 0; n < count; n += LANES) {
            DoubleVector p0 = DoubleVector.zero(SPECIES);
            DoubleVector p1 = p0;
            DoubleVector p2 = p0;
            DoubleVector n0 = p0;
            DoubleVector n1 = p0;
            DoubleVector n2 = p0;
            for (int i = 0; i < slopes.length; i++) {
                DoubleVector term = DoubleVector.fromArray(SPECIES, terms, i * count + n);
                DoubleVector v = DoubleVector.broadcast(SPECIES, slopes[i]);
                // One of the two is the term and the other 0. A branch on the sign would put the sums on the heap.
                DoubleVector positive = term.mul(signs[i] > 0 ? 1.0 : 0.0);
                DoubleVector negative = term.sub(positive);
                p0 = p0.add(positive);
                p1 = positive.fma(v, p1);
                p2 = positive.mul(v).fma(v, p2);
                n0 = n0.add(negative);
                n1 = negative.fma(v, n1);
                n2 = negative.mul(v).fma(v, n2);
            }
            DoubleVector overP = p0.broadcast(1.0).div(p0);
            DoubleVector overN = p0.broadcast(1.0).div(n0);
            DoubleVector rise = p1.mul(overP);
            DoubleVector fall = n1.mul(overN);
            DoubleVector slope = rise.sub(fall);
            // A ratio of 0, ∞ or NaN comes out of the logarithm as about ±709, which is saturated.
            p0.mul(overN).abs().intoArray(curve, n);
            slope.intoArray(curve, count + n);
            p2.mul(overP).sub(n2.mul(overN)).sub(slope.mul(rise.add(fall))).intoArray(curve, 2 * count + n);
        }
    }

    private boolean advance(double scale, double horizon, Brackets brackets, int count) {
        boolean done = true;
        for (int n = 0; n < count; n += LANES) {
            DoubleVector gap = DoubleVector.fromArray(SPECIES, curve, n);
            DoubleVector slope = DoubleVector.fromArray(SPECIES, curve, count + n);
            DoubleVector bend = DoubleVector.fromArray(SPECIES, curve, 2 * count + n);
            DoubleVector square = slope.mul(slope);
            DoubleVector back =
                    gap.mul(slope).div(square.sub(gap.mul(bend).mul(0.5)).max(square.mul(0.5)));

            DoubleVector z = DoubleVector.fromArray(SPECIES, brackets.guess(), n);
            VectorMask<Double> below = gap.compare(LT, 0.0);
            DoubleVector lower =
                    DoubleVector.fromArray(SPECIES, brackets.lower(), n).blend(z, below);
            DoubleVector upper = z.blend(DoubleVector.fromArray(SPECIES, brackets.upper(), n), below);
            DoubleVector target = z.sub(back);
            DoubleVector length = back.abs();
            VectorMask<Double> trusted = length.compare(LE, upper.sub(lower).mul(LONGEST_STEP))
                    .and(slope.compare(GT, 0.0))
                    .and(gap.abs().compare(LT, SATURATED));
            lower.intoArray(brackets.lower(), n);
            upper.intoArray(brackets.upper(), n);
            lower.add(upper).mul(0.5).blend(target, trusted).intoArray(brackets.guess(), n);
            DoubleVector error = length.mul(length).mul(length).mul(bend.fma(bend, slope.mul(scale * scale * scale)));
            done &= trusted.and(error.compare(LT, square.mul(LAST_STEP * LAST_STEP * LAST_STEP)))
                    .or(lower.compare(GT, horizon))
                    .or(upper.compare(LT, -horizon))
                    .or(upper.sub(lower).compare(LT, NARROW))
                    .allTrue();
        }
        return done;
    }

    @Override
    public double dot(double[] first, int i, double[] second, int j, double[] weights, int count) {
        DoubleVector sums = DoubleVector.zero(SPECIES);
        for (int n = 0; n < count; n += LANES) {
            sums = DoubleVector.fromArray(SPECIES, weights, n)
                    .mul(DoubleVector.fromArray(SPECIES, first, i * count + n))
                    .fma(DoubleVector.fromArray(SPECIES, second, j * count + n), sums);
        }
        return Vectors.sum(sums.toArray());
    }
}
