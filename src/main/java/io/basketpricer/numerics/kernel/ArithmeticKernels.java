package io.basketpricer.numerics.kernel;

/**
 * Single operations on the first {@code count} entries of flat arrays, for an interpreter of expressions. Each is
 * rounded once and passes NaN on, so the implementations differ at most in the sign of a zero.
 */
public interface ArithmeticKernels {
    /** The fastest that this JVM has. */
    ArithmeticKernels BEST = Simd.choose(() -> new VectorArithmeticKernels(), PlainArithmeticKernels::new);

    /** out = a + b. */
    void add(double[] a, double[] b, double[] out, int count);

    /** out = a - b. */
    void subtract(double[] a, double[] b, double[] out, int count);

    /** out = a / b, where a divisor of -0 counts as 0. */
    void divide(double[] a, double[] b, double[] out, int count);

    /** out = the smaller of a and b. */
    void min(double[] a, double[] b, double[] out, int count);

    /** out = the larger of a and b. */
    void max(double[] a, double[] b, double[] out, int count);

    /** out = 1 where a is below b, else 0; NaN where b - a is NaN. */
    void less(double[] a, double[] b, double[] out, int count);

    /** out = then where the test is 1, otherwise where it is 0, and NaN where it is NaN. It is never anything else. */
    void choose(double[] test, double[] then, double[] otherwise, double[] out, int count);
}
