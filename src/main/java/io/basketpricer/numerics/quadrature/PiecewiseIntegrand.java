package io.basketpricer.numerics.quadrature;

import io.basketpricer.numerics.Integrand;

/** An integrand of standard normal variables that can say where it is smooth, one axis at a time. */
public interface PiecewiseIntegrand {
    int dimensions();

    int outputs();

    /**
     * The pieces of one axis, as pairs of ends in rising order. The integral over the later axes is smooth on each
     * piece, and negligible outside them.
     *
     * @param point holds the coordinates on the earlier axes
     */
    double[] pieces(int axis, double[] point);

    /** Evaluates a block of points, laid out as for an {@link Integrand}, and keeps the values. */
    void evaluate(double[][] points, int count);

    /** Adds {@code weights[n]} times the outputs at point n of the last block to {@code sums}. */
    void add(double[] weights, double[] sums);
}
