package io.basketpricer.numerics.kernel;

/** The bends and jumps of payoffs. They work in place, on finite numbers. */
public interface PiecewiseKernels {
    /** The fastest that this JVM has. */
    PiecewiseKernels BEST = Simd.choose(() -> new VectorArithmeticKernels(), PlainArithmeticKernels::new);

    /** values = max(slope·(values - origin), 0). */
    void ramp(double slope, double origin, double[] values, int count);

    /** values = min(values, factor·x). */
    void lowerTo(double factor, double[] x, double[] values, int count);

    /** values = 0 wherever x is above the limit. */
    void zeroAbove(double limit, double[] x, double[] values, int count);
}
