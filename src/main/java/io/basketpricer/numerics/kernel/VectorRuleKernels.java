package io.basketpricer.numerics.kernel;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The rule's kernels on the Vector API. Rows and sums are written out because only vectors in local variables stay in
 * registers. Loads go through no helper: the compiler
 * may decline to inline one, and every vector then becomes an object, at a third of the speed.
 */
final class VectorRuleKernels extends PlainRuleKernels {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;

    /** One pass takes three factors and six sums, which is all there is in up to three dimensions. */
    @Override
    public void accumulate(double[] values, double[][] factors, double[][] weights, int count, double[] partials) {
        for (int k = FEW_FACTORS; k < factors.length; k++) {
            Kernels.BEST.multiply(values, factors[k], values, count);
        }
        double[] f0 = factors[0];
        double[] f1 = factors[1];
        double[] f2 = factors[2];
        double[] w0 = weights[0];
        double[] w1 = weights[1];
        double[] w2 = weights[2];
        double[] w3 = weights[3];
        double[] w4 = weights[4];
        double[] w5 = weights[5];
        DoubleVector s0 = DoubleVector.fromArray(SPECIES, partials, 0);
        DoubleVector s1 = DoubleVector.fromArray(SPECIES, partials, LANES);
        DoubleVector s2 = DoubleVector.fromArray(SPECIES, partials, 2 * LANES);
        DoubleVector s3 = DoubleVector.fromArray(SPECIES, partials, 3 * LANES);
        DoubleVector s4 = DoubleVector.fromArray(SPECIES, partials, 4 * LANES);
        DoubleVector s5 = DoubleVector.fromArray(SPECIES, partials, 5 * LANES);
        for (int n = 0; n < count; n += SPECIES.length()) {
            DoubleVector v = DoubleVector.fromArray(SPECIES, values, n)
                    .mul(DoubleVector.fromArray(SPECIES, f0, n))
                    .mul(DoubleVector.fromArray(SPECIES, f1, n))
                    .mul(DoubleVector.fromArray(SPECIES, f2, n));
            v.intoArray(values, n);
            s0 = v.fma(DoubleVector.fromArray(SPECIES, w0, n), s0);
            s1 = v.fma(DoubleVector.fromArray(SPECIES, w1, n), s1);
            s2 = v.fma(DoubleVector.fromArray(SPECIES, w2, n), s2);
            s3 = v.fma(DoubleVector.fromArray(SPECIES, w3, n), s3);
            s4 = v.fma(DoubleVector.fromArray(SPECIES, w4, n), s4);
            s5 = v.fma(DoubleVector.fromArray(SPECIES, w5, n), s5);
        }
        s0.intoArray(partials, 0);
        s1.intoArray(partials, LANES);
        s2.intoArray(partials, 2 * LANES);
        s3.intoArray(partials, 3 * LANES);
        s4.intoArray(partials, 4 * LANES);
        s5.intoArray(partials, 5 * LANES);
        for (int s = FEW_FACTORS + 3; s < factors.length + 3; s++) {
            partials[s * LANES] += Kernels.BEST.dot(values, weights[s], count);
        }
    }

    /** Four sums wait for their own last step, so forming each twice takes no longer. */
    @Override
    public void accumulate(double[] values, double[][] weights, int count, double[] partials) {
        addEight(weights, 0, values, values, count, partials, 0, 0);
        addEight(weights, 4, values, values, count, partials, 4 * LANES, 4 * LANES);
    }

    @Override
    public void eightDots(double[][] rows, double[] x, double[] y, int count, double[] partials) {
        Arrays.fill(partials, 0);
        addEight(rows, 0, x, y, count, partials, 0, 4 * LANES);
    }

    /** For four rows from the first, adds Σ row·x to the sums that start at one place, and Σ row·y to those at another. */
    private static void addEight(
            double[][] rows, int first, double[] x, double[] y, int count, double[] partials, int ofX, int ofY) {
        double[] r0 = rows[first];
        double[] r1 = rows[first + 1];
        double[] r2 = rows[first + 2];
        double[] r3 = rows[first + 3];
        DoubleVector s0 = DoubleVector.fromArray(SPECIES, partials, ofX);
        DoubleVector s1 = DoubleVector.fromArray(SPECIES, partials, ofX + LANES);
        DoubleVector s2 = DoubleVector.fromArray(SPECIES, partials, ofX + 2 * LANES);
        DoubleVector s3 = DoubleVector.fromArray(SPECIES, partials, ofX + 3 * LANES);
        DoubleVector s4 = DoubleVector.fromArray(SPECIES, partials, ofY);
        DoubleVector s5 = DoubleVector.fromArray(SPECIES, partials, ofY + LANES);
        DoubleVector s6 = DoubleVector.fromArray(SPECIES, partials, ofY + 2 * LANES);
        DoubleVector s7 = DoubleVector.fromArray(SPECIES, partials, ofY + 3 * LANES);
        for (int n = 0; n < count; n += SPECIES.length()) {
            DoubleVector u = DoubleVector.fromArray(SPECIES, x, n);
            DoubleVector v = DoubleVector.fromArray(SPECIES, y, n);
            DoubleVector row = DoubleVector.fromArray(SPECIES, r0, n);
            s0 = row.fma(u, s0);
            s4 = row.fma(v, s4);
            row = DoubleVector.fromArray(SPECIES, r1, n);
            s1 = row.fma(u, s1);
            s5 = row.fma(v, s5);
            row = DoubleVector.fromArray(SPECIES, r2, n);
            s2 = row.fma(u, s2);
            s6 = row.fma(v, s6);
            row = DoubleVector.fromArray(SPECIES, r3, n);
            s3 = row.fma(u, s3);
            s7 = row.fma(v, s7);
        }
        s0.intoArray(partials, ofX);
        s1.intoArray(partials, ofX + LANES);
        s2.intoArray(partials, ofX + 2 * LANES);
        s3.intoArray(partials, ofX + 3 * LANES);
        s4.intoArray(partials, ofY);
        s5.intoArray(partials, ofY + LANES);
        s6.intoArray(partials, ofY + 2 * LANES);
        s7.intoArray(partials, ofY + 3 * LANES);
    }
}
