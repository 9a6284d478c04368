package io.basketpricer.pricing.sampling;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Integrand;
import java.util.function.Supplier;

/**
 * A random payoff, as a {@link PriceSample} needs it.
 *
 * @param integrands whose first outputs are the {@link Pilot#addPowers powers} of what is sampled and, with a control, of the payoff
 */
@Internal
public record Sampler(
        Points points,
        Supplier<Integrand> integrands,
        Pilot pilot,
        double discount,
        boolean controlled,
        Bounds bounds) {
    /** What is known of the payoff without sampling it. */
    public interface Bounds {
        /** Whether the payoff may be discontinuous where samples fall. */
        boolean jumps();

        /** How far the rounding of the prices moves the payoff. */
        double rounding();

        /** Whether {@link #unseen} is a bound. It is not for a payoff with a pole, or one that intervals cannot follow. */
        boolean finite();

        /**
         * The most that any region of the given probability can add to or take from the mean payoff.
         *
         * @param allowance how far from the mean a payoff may be without counting, because the sample has met its like.
         *     At 0 the result is a strict bound.
         */
        double unseen(double probability, double mean, double allowance);
    }
}
