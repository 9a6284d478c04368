package io.basketpricer.numerics.normal;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;

/**
 * What sampling may have missed of an integrand of one sign that lives on a small region. The spread of a sample says
 * little when few of its points met that region, and nothing when none did.
 *
 * @param height a bound on the integrand's mean over any region that few points meet
 * @param ceiling a bound on the integral
 */
public record RareRegion(double height, double ceiling) {
    /** A region of probability 7/n escapes n points once in a thousand times. */
    private static final double MISSED_POINTS = 7;

    /** An error this small beside the value takes some hundreds of points that count, which is enough to trust it. */
    private static final double TRUSTED_SHARE = 0.15;

    /** The probability of the largest region that so many points may have missed. */
    public static double missable(long points) {
        return Math.min(1, MISSED_POINTS / points);
    }

    /** Output 0, with an error that allows for the region. */
    public Estimate judge(Integral integral) {
        return integral.first().widenedBy(unseen(integral.first(), integral.evaluations()));
    }

    /** What a region that none of so many points met may hold. */
    public double missedBy(long points) {
        return Math.min(ceiling, height * missable(points));
    }

    /** What to add to the error of a mean over so many points: nothing once the sample can be trusted. */
    public double unseen(Estimate seen, long points) {
        return seen.error() < TRUSTED_SHARE * Math.abs(seen.value()) ? 0 : missedBy(points);
    }
}
