package io.basketpricer.pricing.core;

import org.jspecify.annotations.Nullable;

/** How Delta is to be computed. */
public sealed interface DeltaMethod {
    /** Whatever suits the pricing method best. */
    record Auto() implements DeltaMethod {}

    /**
     * The slope of the interpolant through prices at Chebyshev points around the spot.
     *
     * @param halfWidth in price units; null for a default that suits each asset
     */
    record Chebyshev(int points, @Nullable Double halfWidth) implements DeltaMethod {}

    /** Central differences by Monte Carlo, on common random numbers. */
    record FiniteDifference(long samples) implements DeltaMethod {}
}
