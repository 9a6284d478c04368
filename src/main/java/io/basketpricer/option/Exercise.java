package io.basketpricer.option;

import io.basketpricer.numerics.kernel.PiecewiseKernels;

/** The last step of each built-in payoff: {@code (±(underlying - strike))⁺}. */
record Exercise(Right right, double strike) {
    /** Turns values of the underlying, times an orientation of ±1, into payoffs, in place. */
    void apply(double orientation, double[] values, int count) {
        PiecewiseKernels.BEST.ramp(orientation * right.sign(), orientation * strike, values, count);
    }

    /** The payoff's range, given the underlying's. */
    Payoff.Range range(double lowest, double highest, Payoff.Shape shape) {
        double least = right == Right.CALL ? lowest - strike : strike - highest;
        double most = right == Right.CALL ? highest - strike : strike - lowest;
        if (most <= 0) {
            return new Payoff.Range(0, 0, Payoff.Shape.SMOOTH);
        }
        return new Payoff.Range(Math.max(least, 0), most, least < 0 ? Payoff.Shape.KINKED : shape);
    }
}
