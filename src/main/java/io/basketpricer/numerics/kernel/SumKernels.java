package io.basketpricer.numerics.kernel;

import io.basketpricer.Internal;

/** More sums of products. They are not in {@link Kernels}, which other programs may implement. */
@Internal
public interface SumKernels {
    /** The fastest that this JVM has. */
    SumKernels BEST = Simd.choose(() -> new VectorKernels(), PlainKernels::new);

    /** {@code out[to + n] = Σ_t taps[t]·in[from + n + t·stride]}, for n below count. The two arrays differ. */
    void filter(double[] taps, double[] in, int from, int stride, double[] out, int to, int count);

    /** out = Σ coefficients[k]·x^k. Both rows have room for the count rounded up to four vectors, which may be used. */
    void polynomial(double[] coefficients, double[] x, double[] out, int count);

    /** Σ_n weights[n]·x^p for p = 1 to 4, with x = scale·(values[n] - centre), over n from one index up to another. */
    double[] powers(double[] values, double centre, double scale, double[] weights, int from, int to);
}
