package io.basketpricer.numerics;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution, one number at a time. The kernels have the same functions on blocks. */
public final class Normal {
    private static final double SQRT_TWO = Math.sqrt(2);

    /** The density at 0. */
    public static final double PEAK = 1 / Math.sqrt(2 * Math.PI);

    private Normal() {}

    public static double density(double x) {
        return PEAK * Math.exp(-0.5 * x * x);
    }

    public static double cdf(double x) {
        return 0.5 * Erfc.value(-x / SQRT_TWO);
    }

    public static double quantile(double probability) {
        return -SQRT_TWO * InverseErfc.value(2 * probability);
    }

    /** The probability of an interval, without cancellation in either tail. */
    public static double between(double lower, double upper) {
        return lower > 0 ? cdf(-lower) - cdf(-upper) : cdf(upper) - cdf(lower);
    }
}
