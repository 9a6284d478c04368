package io.basketpricer.numerics.normal;

/**
 * Arithmetic on vectors, kept for programs written against the release.
 *
 * @deprecated the project itself uses {@link io.basketpricer.numerics.Vectors}
 */
@Deprecated
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] x, double[] y) {
        return io.basketpricer.numerics.Vectors.dot(x, y);
    }

    public static double length(double[] x) {
        return io.basketpricer.numerics.Vectors.length(x);
    }

    public static double[] times(double factor, double[] x) {
        return io.basketpricer.numerics.Vectors.times(factor, x);
    }

    /** x + factor·y. */
    public static double[] plus(double[] x, double factor, double[] y) {
        return io.basketpricer.numerics.Vectors.plus(x, factor, y);
    }
}
