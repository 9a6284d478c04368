package io.basketpricer.numerics.kernel;

import java.util.Arrays;

/** The rule's kernels as plain loops. */
class PlainRuleKernels implements RuleKernels {
    @Override
    public void scale(double factor, double[] x, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = factor * x[n];
        }
    }

    @Override
    public void accumulate(double[] values, double[][] factors, double[][] weights, int count, double[] partials) {
        for (double[] factor : factors) {
            Kernels.BEST.multiply(values, factor, values, count);
        }
        accumulate(values, weights, count, partials);
    }

    @Override
    public void accumulate(double[] values, double[][] weights, int count, double[] partials) {
        addFour(values, weights, 0, count, partials, 0);
        addFour(values, weights, 4, count, partials, 4);
    }

    @Override
    public void eightDots(double[][] rows, double[] x, double[] y, int count, double[] partials) {
        Arrays.fill(partials, 0);
        addFour(x, rows, 0, count, partials, 0);
        addFour(y, rows, 0, count, partials, 4);
    }

    /** The sums are written out so that each stays in a register. */
    private static void addFour(
            double[] values, double[][] weights, int firstRow, int count, double[] partials, int firstSum) {
        double[] w0 = weights[firstRow];
        double[] w1 = weights[firstRow + 1];
        double[] w2 = weights[firstRow + 2];
        double[] w3 = weights[firstRow + 3];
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
        partials[firstSum * LANES] += s0;
        partials[(firstSum + 1) * LANES] += s1;
        partials[(firstSum + 2) * LANES] += s2;
        partials[(firstSum + 3) * LANES] += s3;
    }
}
