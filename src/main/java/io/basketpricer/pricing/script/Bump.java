package io.basketpricer.pricing.script;

import java.util.Map;
import java.util.function.DoubleSupplier;

/**
 * A move of some of a law's inputs: spots, volatilities, correlations, the rate and today's date.
 *
 * @param sizes by input, in the units of its Greek. An input has the number of that Greek in the {@link
 *     io.basketpricer.pricing.greeks.ChainRule}: a spot's is that of its Delta, and the rate's that of rho
 */
record Bump(Map<Integer, Double> sizes) {
    static final Bump NONE = new Bump(Map.of());

    double size(int input) {
        return sizes.getOrDefault(input, 0.0);
    }

    /** What one input's move changes, given the derivative by it. That may be infinite for an input that stays. */
    double change(int input, DoubleSupplier derivative) {
        return size(input) == 0 ? 0 : size(input) * derivative.getAsDouble();
    }
}
