package io.basketpricer.pricing.greeks;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.pricing.core.Sensitivities;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Greeks that follow from the price V, Delta and Gamma, for any European payoff in the Black-Scholes model. Errors
 * add up. A term whose coefficient is exactly 0 is left out, whether or not its derivative is known.
 *
 * @param sums the engine's own values of the sums below, which are taken where their error is smaller
 */
record Identities(Market market, double maturity, Estimate price, Sensitivities.@Nullable Sums sums) {
    private static final Estimate ZERO = new Estimate(0, 0);

    /** {@code T·Σ_j ρ_ij·σ_j·S_i·S_j·gamma_ij}. */
    Estimate[] vega(Estimate[][] gamma) {
        Estimate[] vega = new Estimate[market.assets()];
        for (int i = 0; i < vega.length; i++) {
            // On a kink, a volatility that rises from 0 adds value at once: 0 times Gamma is then not 0.
            vega[i] = maturity > 0 && Double.isNaN(gamma[i][i].value()) ? Sensitivities.UNKNOWN : ZERO;
            for (int j = 0; j < vega.length; j++) {
                double coefficient = maturity * market.correlation().get(i, j) * market.volatility(j);
                vega[i] = vega[i].plus(gammaTerm(coefficient, gamma, i, j));
            }
            if (sums != null && market.deviation(i, maturity) > 0) {
                vega[i] = tighter(vega[i], term(1 / market.volatility(i), sums.convexity()[i]));
            }
        }
        return vega;
    }

    /** {@code T·σ_i·σ_j·S_i·S_j·gamma_ij} off the diagonal. */
    Estimate[][] correlation(Estimate[][] gamma) {
        Estimate[][] correlation = new Estimate[market.assets()][market.assets()];
        for (int i = 0; i < correlation.length; i++) {
            Arrays.fill(correlation[i], ZERO);
            for (int j = 0; j < i; j++) {
                correlation[i][j] = gammaTerm(maturity * market.volatility(i) * market.volatility(j), gamma, i, j);
                correlation[j][i] = correlation[i][j];
            }
        }
        return correlation;
    }

    /** {@code T·(Σ S_i·delta_i - V)}. */
    Estimate rho(Estimate[] delta) {
        Estimate rho = term(-maturity, price);
        for (int i = 0; i < delta.length; i++) {
            rho = rho.plus(term(maturity * market.spot(i), delta[i]));
        }
        return sums == null ? rho : tighter(rho, term(maturity, sums.borrowed()));
    }

    /** {@code r·V - Σ (r - y_i)·S_i·delta_i - ½·Σ ρ_ij·σ_i·σ_j·S_i·S_j·gamma_ij}: the Black-Scholes equation. */
    Estimate theta(Estimate[] delta, Estimate[][] gamma) {
        Estimate theta = term(market.rate(), price);
        for (int i = 0; i < delta.length; i++) {
            theta = theta.plus(term((market.dividendYield(i) - market.rate()) * market.spot(i), delta[i]));
            for (int j = 0; j < delta.length; j++) {
                double covariance = market.correlation().get(i, j) * market.volatility(i) * market.volatility(j);
                theta = theta.plus(gammaTerm(-0.5 * covariance, gamma, i, j));
            }
        }
        return sums == null || maturity == 0 ? theta : tighter(theta, theta(delta, sums));
    }

    private Estimate theta(Estimate[] delta, Sensitivities.Sums own) {
        Estimate theta = term(-market.rate(), own.borrowed());
        for (int i = 0; i < delta.length; i++) {
            theta = theta.plus(term(market.dividendYield(i) * market.spot(i), delta[i]))
                    .plus(term(-0.5 / maturity, own.convexity()[i]));
        }
        return theta;
    }

    private static Estimate tighter(Estimate one, Estimate other) {
        return GatheredDerivatives.known(other) && !(one.error() <= other.error()) ? other : one;
    }

    private Estimate gammaTerm(double coefficient, Estimate[][] gamma, int i, int j) {
        return term(coefficient * market.spot(i) * market.spot(j), gamma[i][j]);
    }

    /** The terms may cancel, so each brings its own rounding. */
    private static Estimate term(double coefficient, Estimate factor) {
        if (coefficient == 0) {
            return ZERO;
        }
        Estimate product = factor.times(coefficient);
        return new Estimate(product.value(), product.error() + 1e-15 * Math.abs(product.value()));
    }
}
