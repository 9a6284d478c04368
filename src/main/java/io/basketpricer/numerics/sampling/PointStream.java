package io.basketpricer.numerics.sampling;

/** The points of one replicate, in order. */
@FunctionalInterface
interface PointStream {
    /** Writes the next {@code count} points, one row per variable. */
    void next(double[][] points, int count);
}
