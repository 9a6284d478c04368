package io.basketpricer.numerics.kernel;

/**
 * Loops for finding, at many points at once, where a sum of exponentials {@code Σ ±exp(a_i + v_i·z)} crosses zero. A
 * table holds term i of point n at {@code i·count + n}, and every count is a multiple of {@link #PADDING}. An instance
 * serves one thread.
 */
public interface CrossingKernels {
    /** The lanes of the widest vector. */
    int PADDING = Simd.available() ? VectorFunctions.LANES : 1;

    /** A step counts as the last once it is this small beside the scale of the curve: its error is the cube of that. */
    double LAST_STEP = 1e-3;

    /** A bracket this narrow is as good as a root. */
    double NARROW = 1e-10;

    /** Beyond this value of |ln(P/N)| a sum may have left the range of a double, and its slope means nothing. */
    double SATURATED = 300;

    /** A step over more of its bracket than this share could start a cycle, and gives way to bisection. */
    double LONGEST_STEP = 0.75;

    static CrossingKernels create() {
        return Simd.choose(() -> new VectorCrossingKernels(), PlainCrossingKernels::new);
    }

    /**
     * The state of the search at each point.
     *
     * @param lower where the sum is known to be negative
     * @param upper where it is known to be positive
     */
    record Brackets(double[] lower, double[] guess, double[] upper) {}

    /** table[i, n] = rows[i][n] + offsets[i] + slopes[i]·z[n], for each slope. */
    void lines(double[][] rows, double[] offsets, double[] slopes, double[] z, double[] table, int count);

    /**
     * One step of Halley's method on ln(P/N), where P and N sum the terms of each sign, or of bisection where that
     * would leave the bracket.
     *
     * @param terms the table of the terms' sizes at the guesses
     * @param scale its cube bounds the third derivative of ln(P/N)
     * @param horizon a root that is known to be further than this from 0 is not pursued
     * @return whether every guess is now final
     */
    boolean step(
            double[] terms,
            double[] signs,
            double[] slopes,
            double scale,
            double horizon,
            Brackets brackets,
            int count);

    /** Σ_n first[i, n]·second[j, n]·weights[n]. */
    double dot(double[] first, int i, double[] second, int j, double[] weights, int count);
}
