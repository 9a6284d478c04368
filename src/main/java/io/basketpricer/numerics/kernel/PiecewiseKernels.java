package io.basketpricer.numerics.kernel;

/** Loops with a condition in them, which the compiler does not vectorise well. They work in place, on finite numbers. */
public interface PiecewiseKernels {
    /** The fastest that this JVM has. */
    PiecewiseKernels BEST =
            Simd.<PiecewiseKernels>choose(() -> new VectorPiecewiseKernels(), PlainPiecewiseKernels::new);

    /** values = max(slope·(values - origin), 0). */
    void ramp(double slope, double origin, double[] values, int count);

    /** values = min(values, factor·x). */
    void lowerTo(double factor, double[] x, double[] values, int count);

    /** values = 0 wherever x is above the limit. */
    void zeroAbove(double limit, double[] x, double[] values, int count);
}
