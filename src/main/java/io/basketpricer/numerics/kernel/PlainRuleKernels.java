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
        addDots(values, weights, 0, factors.length + 3, count, partials, 0);
    }

    @Override
    public void accumulate(double[] values, double[][] weights, int count, double[] partials) {
        addDots(values, weights, 0, SUMS, count, partials, 0);
    }

    @Override
    public void eightDots(double[][] rows, double[] x, double[] y, int count, double[] partials) {
        Arrays.fill(partials, 0);
        addDots(x, rows, 0, 4, count, partials, 0);
        addDots(y, rows, 0, 4, count, partials, 4);
    }

    /** Adds Σ rows[i]·x to sum {@code offset + i}, for i from one row up to another. */
    static void addDots(double[] x, double[][] rows, int from, int to, int count, double[] partials, int offset) {
        for (int i = from; i < to; i++) {
            partials[(offset + i) * LANES] += Kernels.BEST.dot(x, rows[i], count);
        }
    }
}
