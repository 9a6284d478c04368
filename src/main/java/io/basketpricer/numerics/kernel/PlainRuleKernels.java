package io.basketpricer.numerics.kernel;

/** The rule's kernels as plain loops. The sums are written out so that each stays in a register. */
final class PlainRuleKernels implements RuleKernels {
    @Override
    public void scale(double factor, double[] x, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = factor * x[n];
        }
    }

    @Override
    public void accumulate(double[] values, double[][] factors, double[][] weights, int count, double[] partials) {
        multiply(values, factors, count);
        addFour(values, weights, 0, count, partials);
        addFour(values, weights, 4, count, partials);
    }

    private static void multiply(double[] values, double[][] factors, int count) {
        double[] f0 = factors[0];
        double[] f1 = factors[1];
        double[] f2 = factors[2];
        double[] f3 = factors[3];
        double[] f4 = factors[4];
        for (int n = 0; n < count; n++) {
            values[n] *= f0[n] * f1[n] * f2[n] * f3[n] * f4[n];
        }
    }

    private static void addFour(double[] values, double[][] weights, int first, int count, double[] partials) {
        double[] w0 = weights[first];
        double[] w1 = weights[first + 1];
        double[] w2 = weights[first + 2];
        double[] w3 = weights[first + 3];
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int n = 0; n < count; n++) {
            s0 += values[n] * w0[n];
            s1 += values[n] * w1[n];
            s2 += values[n] * w2[n];
            s3 += values[n] * w3[n];
        }
        partials[first * LANES] += s0;
        partials[(first + 1) * LANES] += s1;
        partials[(first + 2) * LANES] += s2;
        partials[(first + 3) * LANES] += s3;
    }
}
