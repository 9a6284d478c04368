package io.basketpricer.numerics.kernel;

/**
 * The inner loops of a quadrature rule on a block of nodes. Counts are multiples of {@link #LANES}. Each gives the same
 * bits on a cold and a warm JVM.
 */
public interface RuleKernels {
    /** The fastest that this JVM has. */
    RuleKernels BEST = Simd.choose(() -> new VectorRuleKernels(), PlainRuleKernels::new);

    /** The most doubles in a vector. */
    int LANES = 8;

    /** The most rows of factors in {@link #accumulate}. */
    int FACTORS = 5;

    /** The fewest rows of factors; a caller with fewer repeats a row of ones. */
    int FEW_FACTORS = 3;

    /** The rows of weights in {@link #accumulate}; a caller with fewer repeats a row of zeros. */
    int SUMS = 8;

    /** out = factor·x. */
    void scale(double factor, double[] x, double[] out, int count);

    /**
     * Adds Σ weights[s]·values·Π factors to sum s, for each s. With d factors it may leave out the sums from d + 3 on: a
     * rule in d dimensions has no more.
     *
     * @param values overwritten by values·Π factors
     * @param partials sum s is spread over the {@link #LANES} entries from {@code s·LANES}
     */
    void accumulate(double[] values, double[][] factors, double[][] weights, int count, double[] partials);

    /** {@link #accumulate} without factors; the values are left as they are. */
    void accumulate(double[] values, double[][] weights, int count, double[] partials);

    /** For each of four rows, sets sum i to Σ rows[i]·x and sum 4 + i to Σ rows[i]·y. They are spread as above, and
     * lanes that this JVM lacks must hold 0. */
    void eightDots(double[][] rows, double[] x, double[] y, int count, double[] partials);

    /** Gathers a sum from its lanes, in a fixed order. */
    static double sum(double[] partials, int index) {
        double sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
            sum += partials[index * LANES + lane];
        }
        return sum;
    }
}
