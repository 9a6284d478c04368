package io.basketpricer.numerics.kernel;

/**
 * Elementary loops over the first {@code count} entries of flat arrays. An output may be the same array as an input.
 * Each gives the same bits on a cold and a warm JVM.
 */
public interface Kernels {
    /** The fastest that this JVM has. */
    Kernels BEST = Simd.choose(() -> new VectorKernels(), PlainKernels::new);

    /** out = φ(x - mean) / φ(0). */
    static void relativeDensity(double[] x, double mean, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = -0.5 * (x[n] - mean) * (x[n] - mean);
        }
        BEST.exp(out, out, count);
    }

    /** out = e^x, to about 2 units in the last place. Below -708 it is at most 1e-307; above 709, at least 1e307. */
    void exp(double[] x, double[] out, int count);

    /** out = ln x, for positive x that are finite and not subnormal. */
    void log(double[] x, double[] out, int count);

    /** out = Φ(x), to 1e-15, and in the lower tail to 1e-12 of itself. */
    void normalCdf(double[] x, double[] out, int count);

    /** out = Φ⁻¹(p), for p strictly between 0 and 1, to 1e-14 or so. */
    void normalQuantile(double[] p, double[] out, int count);

    /** out = offset + Σ coefficients[k]·rows[k], over the first {@code terms} rows, none of which may be out. */
    void combine(double offset, double[] coefficients, double[][] rows, int terms, double[] out, int count);

    /** out = x·y. */
    void multiply(double[] x, double[] y, double[] out, int count);

    /** Σ x·y. */
    double dot(double[] x, double[] y, int count);

    /** out[i] = offsets[i] + Σ matrix[i][k]·rows[k] for every row i of a rectangular matrix. */
    void transform(double[] offsets, double[][] matrix, double[][] rows, double[][] out, int count);
}
