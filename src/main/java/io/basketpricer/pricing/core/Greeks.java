package io.basketpricer.pricing.core;

import io.basketpricer.numerics.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * The sensitivities that were asked for; the others are null. An entry that does not exist, or was not reached in time,
 * is {@link Sensitivities#UNKNOWN}.
 *
 * @param vega per 1.00 of volatility
 * @param theta -∂V/∂T, per year
 * @param rho per 1.00 of rate
 * @param correlation with entries (i, j) and (j, i) moved together; 0 on the diagonal
 */
public record Greeks(
        Estimate @Nullable [] delta,
        Estimate @Nullable [][] gamma,
        Estimate @Nullable [] vega,
        @Nullable Estimate theta,
        @Nullable Estimate rho,
        Estimate @Nullable [][] correlation) {}
