package io.basketpricer.pricing.core;

import io.basketpricer.numerics.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * The price's derivatives by the spots, from which all other Greeks follow.
 *
 * @param gamma null when only Delta was wanted
 */
public record Sensitivities(Estimate[] delta, Estimate @Nullable [][] gamma) {
    /** Stands for a derivative that does not exist or was not reached. Arithmetic on it gives NaN again. */
    public static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN);
}
