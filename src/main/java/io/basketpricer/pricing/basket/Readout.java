package io.basketpricer.pricing.basket;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.Valuation;
import java.util.Arrays;
import java.util.List;

/** Turns the integral of a {@link ConditionedBasket} into the option's price, Delta and Gamma. */
final class Readout {
    /** Of the gross amount: the most seen, some 30 units in the last place, with a margin of 3. */
    private static final double ROUNDING = 1e-14;

    /** The error of a root in z. The value is stationary there, but Delta and Gamma are not. */
    private static final double ROOT_ERROR = 2e-9;

    private final Market market;
    private final Legs legs;
    private final boolean byParity;
    private final int order;
    private final double gross;

    /**
     * Reads integrals for one option.
     *
     * @param byParity whether it is the opposite option that was integrated
     * @param order how many derivatives by the spots the integral holds
     */
    Readout(Market market, Legs legs, boolean byParity, int order) {
        this.market = market;
        this.legs = legs;
        this.byParity = byParity;
        this.order = order;
        gross = legs.gross();
    }

    /** The error that no amount of work removes. */
    double rounding() {
        // The terms paid never outweigh those received, so an option's own rounding scales with the latter.
        return ROUNDING * (byParity ? gross : 2 * legs.received());
    }

    /** The tolerance for the integral itself. */
    double integralTolerance(double priceTolerance) {
        return Math.max(priceTolerance - rounding(), 0.1 * rounding()) / gross;
    }

    Estimate price(Estimate integral) {
        return integral.times(gross).plus(new Estimate(byParity ? legs.forward() : 0, rounding()));
    }

    Valuation valuation(Integral integral, String algorithm) {
        return new Valuation(price(integral.first()), algorithm, integral.evaluations())
                .withSensitivities(order == 0 ? null : sensitivities(integral.outputs()));
    }

    private Sensitivities sensitivities(List<Estimate> outputs) {
        var zero = new Estimate(0, 0);
        int[] assets = legs.assets();
        var delta = new Estimate[market.assets()];
        Arrays.fill(delta, zero);
        int output = 1;
        for (int i = 0; i < assets.length; i++) {
            double amount = legs.amounts()[i];
            var rest = new Estimate(byParity ? amount : 0, ROOT_ERROR * Math.abs(amount));
            delta[assets[i]] = outputs.get(output++).times(gross).plus(rest).times(1 / market.spot(assets[i]));
        }
        if (order < 2) {
            return new Sensitivities(delta, null);
        }
        var gamma = new Estimate[market.assets()][market.assets()];
        for (Estimate[] row : gamma) {
            Arrays.fill(row, zero);
        }
        for (int i = 0; i < assets.length; i++) {
            for (int j = 0; j <= i; j++) {
                Estimate cash = outputs.get(output++).times(gross);
                // The density's logarithm has a slope of up to 10 in z.
                cash = cash.plus(new Estimate(0, 10 * ROOT_ERROR * Math.abs(cash.value()) + rounding()));
                gamma[assets[i]][assets[j]] =
                        cash.times(1 / market.spot(assets[i])).times(1 / market.spot(assets[j]));
                gamma[assets[j]][assets[i]] = gamma[assets[i]][assets[j]];
            }
        }
        return new Sensitivities(delta, gamma);
    }
}
