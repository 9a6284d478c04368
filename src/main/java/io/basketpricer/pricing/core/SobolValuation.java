package io.basketpricer.pricing.core;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;

/** Makes a valuation of a randomised Sobol integral. */
public final class SobolValuation {
    /** Student's t for 95%, with 32 scramblings. */
    private static final double STANDARD_ERRORS_95 = 2.04;

    private SobolValuation() {}

    /** The price is output 0, with whatever the caller has added to it and to its error. */
    public static Valuation of(Estimate price, String algorithm, Integral integral) {
        double standardError = integral.standardError().orElseThrow();
        double unsampled = Math.max(0, price.error() - integral.first().error());
        double halfWidth = STANDARD_ERRORS_95 * standardError + unsampled;
        return new Valuation(price, algorithm, integral.evaluations())
                .withDetails(new Details.Sampled(integral.evaluations(), standardError, halfWidth, null, null));
    }
}
