package io.basketpricer.pricing.sampling;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Integral;

/**
 * The shape of a sample, from the means of its first four powers ({@link Pilot#addPowers}).
 *
 * @param reach the root of the fourth central moment over the second: the size of the deviations that make up the
 *     variance. It is 1.7 standard deviations for a normal sample, and the largest deviation when one dominates.
 * @param effectiveCount the number of samples over their kurtosis: about how many of them make up the variance
 */
@Internal
public record Moments(double deviation, double skewness, double reach, double effectiveCount) {
    /** How many outputs of an integrand the sums take. */
    public static final int OUTPUTS = 4;

    static Moments of(Integral integral, int offset, double unit) {
        double m1 = integral.outputs().get(offset).value();
        double m2 = integral.outputs().get(offset + 1).value();
        double m3 = integral.outputs().get(offset + 2).value();
        double m4 = integral.outputs().get(offset + 3).value();
        double variance = m2 - m1 * m1;
        double third = m3 - m1 * (3 * m2 - 2 * m1 * m1);
        double fourth = m4 - m1 * (4 * m3 - m1 * (6 * m2 - 3 * m1 * m1));
        double count = integral.evaluations();
        // What a constant sample leaves behind is rounding.
        if (variance <= 1e-13 * m2 || count < 2) {
            return new Moments(0, 0, 0, 0);
        }
        double deviation = unit * Math.sqrt(variance * count / (count - 1));
        double kurtosis = Math.max(1, fourth / variance / variance);
        if (!Double.isFinite(kurtosis)) {
            // The powers left the range of a double, so one sample dwarfs the rest and makes up the mean.
            double mean = unit * Math.abs(m1);
            return new Moments(mean * Math.sqrt(count), Math.sqrt(count), mean * count, 1);
        }
        double skewness = third / variance / Math.sqrt(variance);
        return new Moments(deviation, skewness, unit * Math.sqrt(variance * kurtosis), count / kurtosis);
    }
}
