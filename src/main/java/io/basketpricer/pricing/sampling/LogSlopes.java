package io.basketpricer.pricing.sampling;

import io.basketpricer.numerics.Integrand;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.core.Stencil;
import java.util.List;

/** The derivatives of a continuous payoff by the log-prices, {@code S_i·∂f/∂S_i}. An instance serves one thread. */
@FunctionalInterface
interface LogSlopes {
    /** The relative step of a formula's central difference: its bias and its rounding are then both near 1e-10. */
    double STEP = 1e-6;

    /** Writes one row per asset. */
    void evaluate(Scenarios scenarios, int count, double[][] out);

    static LogSlopes of(Option option) {
        if (option instanceof BasketOption basket) {
            return ofBasket(basket);
        }
        return option instanceof ExtremumOption extremum ? ofExtremum(extremum) : byDifferences();
    }

    private static LogSlopes ofBasket(BasketOption basket) {
        double[] weights = basket.weights();
        double[] signs = new double[Integrand.BLOCK];
        return (scenarios, count, out) -> {
            for (int n = 0; n < count; n++) {
                signs[n] = scenarios.payoffs()[n] > 0 ? basket.right().sign() : 0;
            }
            for (int i = 0; i < weights.length; i++) {
                double[] prices = scenarios.prices()[i];
                for (int n = 0; n < count; n++) {
                    out[i][n] = weights[i] * prices[n] * signs[n];
                }
            }
        };
    }

    private static LogSlopes ofExtremum(ExtremumOption option) {
        double[] weights = option.weights();
        int orientation = option.kind() == ExtremumOption.Kind.MAXIMUM ? 1 : -1;
        double[] best = new double[Integrand.BLOCK];
        int[] leader = new int[Integrand.BLOCK];
        return (scenarios, count, out) -> {
            for (int i = 0; i < weights.length; i++) {
                double[] prices = scenarios.prices()[i];
                for (int n = 0; n < count; n++) {
                    double value = orientation * weights[i] * prices[n];
                    if (i == 0 || value > best[n]) {
                        best[n] = value;
                        leader[n] = i;
                    }
                    out[i][n] = 0;
                }
            }
            for (int n = 0; n < count; n++) {
                if (scenarios.payoffs()[n] > 0) {
                    out[leader[n]][n] = option.right().sign() * orientation * best[n];
                }
            }
        };
    }

    private static LogSlopes byDifferences() {
        double[] below = new double[Integrand.BLOCK];
        return (scenarios, count, out) -> {
            for (int i = 0; i < out.length; i++) {
                scenarios.payoffsAfter(List.of(new Stencil.Move(i, 1 + STEP)), count, out[i]);
                scenarios.payoffsAfter(List.of(new Stencil.Move(i, 1 - STEP)), count, below);
                for (int n = 0; n < count; n++) {
                    out[i][n] = (out[i][n] - below[n]) * (0.5 / STEP);
                }
            }
        };
    }
}
