package io.basketpricer.numerics.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The rule's kernels on the Vector API. Rows and sums are written out because only vectors in local variables stay in
 * registers; four sums at a time is what the registers for addresses allow.
 */
final class VectorRuleKernels implements RuleKernels {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;

    @Override
    public void scale(double factor, double[] x, double[] out, int count) {
        for (int n = 0; n < count; n += SPECIES.length()) {
            load(x, n).mul(factor).intoArray(out, n);
        }
    }

    @Override
    public void accumulate(double[] values, double[][] factors, double[][] weights, int count, double[] partials) {
        weighAndAddFour(values, factors, weights, count, partials);
        addLastFour(values, weights, count, partials);
    }

    private static void weighAndAddFour(
            double[] values, double[][] factors, double[][] weights, int count, double[] partials) {
        double[] f0 = factors[0];
        double[] f1 = factors[1];
        double[] f2 = factors[2];
        double[] f3 = factors[3];
        double[] f4 = factors[4];
        double[] w0 = weights[0];
        double[] w1 = weights[1];
        double[] w2 = weights[2];
        double[] w3 = weights[3];
        DoubleVector s0 = load(partials, 0);
        DoubleVector s1 = load(partials, LANES);
        DoubleVector s2 = load(partials, 2 * LANES);
        DoubleVector s3 = load(partials, 3 * LANES);
        for (int n = 0; n < count; n += SPECIES.length()) {
            DoubleVector v = load(values, n)
                    .mul(load(f0, n))
                    .mul(load(f1, n))
                    .mul(load(f2, n))
                    .mul(load(f3, n))
                    .mul(load(f4, n));
            v.intoArray(values, n);
            s0 = s0.add(v.mul(load(w0, n)));
            s1 = s1.add(v.mul(load(w1, n)));
            s2 = s2.add(v.mul(load(w2, n)));
            s3 = s3.add(v.mul(load(w3, n)));
        }
        s0.intoArray(partials, 0);
        s1.intoArray(partials, LANES);
        s2.intoArray(partials, 2 * LANES);
        s3.intoArray(partials, 3 * LANES);
    }

    private static void addLastFour(double[] values, double[][] weights, int count, double[] partials) {
        double[] w4 = weights[4];
        double[] w5 = weights[5];
        double[] w6 = weights[6];
        double[] w7 = weights[7];
        DoubleVector s4 = load(partials, 4 * LANES);
        DoubleVector s5 = load(partials, 5 * LANES);
        DoubleVector s6 = load(partials, 6 * LANES);
        DoubleVector s7 = load(partials, 7 * LANES);
        for (int n = 0; n < count; n += SPECIES.length()) {
            DoubleVector v = load(values, n);
            s4 = s4.add(v.mul(load(w4, n)));
            s5 = s5.add(v.mul(load(w5, n)));
            s6 = s6.add(v.mul(load(w6, n)));
            s7 = s7.add(v.mul(load(w7, n)));
        }
        s4.intoArray(partials, 4 * LANES);
        s5.intoArray(partials, 5 * LANES);
        s6.intoArray(partials, 6 * LANES);
        s7.intoArray(partials, 7 * LANES);
    }

    private static DoubleVector load(double[] row, int n) {
        return DoubleVector.fromArray(SPECIES, row, n);
    }
}
