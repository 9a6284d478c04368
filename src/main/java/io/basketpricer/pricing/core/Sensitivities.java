package io.basketpricer.pricing.core;

import io.basketpricer.numerics.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * The price's derivatives by the spots, from which all other Greeks follow.
 *
 * @param gamma null when only Delta was wanted
 * @param sums null unless the engine integrates them itself
 */
public record Sensitivities(
        Estimate[] delta,
        Estimate @Nullable [][] gamma,
        @Nullable Sums sums) {
    /** Stands for a derivative that does not exist or was not reached. Arithmetic on it gives NaN again. */
    public static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN);

    /**
     * The sums behind rho, vega and theta. Integrated as wholes, their errors are far below those of their terms added up.
     *
     * @param borrowed {@code Σ S_i·delta_i - V}
     * @param convexity {@code Σ_j C_ij·S_i·S_j·gamma_ij} with C the log-prices' covariance; unknown when only Delta was wanted
     */
    public record Sums(Estimate borrowed, Estimate[] convexity) {}

    public Sensitivities(Estimate[] delta, Estimate @Nullable [][] gamma) {
        this(delta, gamma, null);
    }
}
