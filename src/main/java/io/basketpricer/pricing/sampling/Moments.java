package io.basketpricer.pricing.sampling;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.kernel.SumKernels;

/**
 * The shape of a sample, from its first four moments.
 *
 * @param reach the root of the fourth central moment over the second: the size of the deviations that make up the
 *     variance. It is 1.7 standard deviations for a normal sample, and the largest deviation when one dominates.
 * @param effectiveCount the number of samples over their kurtosis: about how many of them make up the variance
 */
@Internal
public record Moments(double deviation, double skewness, double reach, double effectiveCount) {
    /** How many outputs of an integrand the sums take. */
    public static final int OUTPUTS = 4;

    /**
     * Adds up powers of {@code (value - centre) / unit}. The centre keeps the variance from cancelling, and the unit
     * keeps fourth powers in range. It serves one thread.
     */
    public static final class Sums {
        private final double perUnit;

        public Sums(double unit) {
            perUnit = 1 / unit;
        }

        public void add(double[] values, double centre, double[] weights, int count, double[] sums, int offset) {
            double[] powers = SumKernels.BEST.powers(values, centre, perUnit, weights, 0, count);
            for (int p = 0; p < OUTPUTS; p++) {
                sums[offset + p] += powers[p];
            }
        }
    }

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

    /** The same measure of size, about the centre of the sums and not about their mean. */
    static double reachFromCentre(Integral integral, int offset, double unit) {
        double m2 = integral.outputs().get(offset + 1).value();
        double m4 = integral.outputs().get(offset + 3).value();
        return m2 == 0 ? 0 : unit * Math.sqrt(m4 / m2);
    }
}
