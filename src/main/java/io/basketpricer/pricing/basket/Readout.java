package io.basketpricer.pricing.basket;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.Valuation;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Turns the integral of a {@link ConditionedBasket} into the option's price, Delta and Gamma. */
final class Readout {
    /** Of the amounts summed: some 45 units in the last place, ten times what the reference cases show. */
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

    /** The integral's output 0 and its standard error, scaled to the option's amounts. */
    Integral inPriceUnits(Integral integral) {
        return new Integral(
                List.of(integral.first().times(gross)),
                integral.evaluations(),
                OptionalDouble.of(gross * integral.standardError().orElseThrow()));
    }

    /** From outputs that have no error but rounding. */
    Valuation exact(double[] outputs, long evaluations, String algorithm) {
        List<Estimate> estimates = Arrays.stream(outputs)
                .mapToObj(output -> new Estimate(output, 0))
                .toList();
        return new Valuation(price(estimates.get(0)), algorithm, evaluations)
                .withSensitivities(sensitivities(estimates));
    }

    @Nullable
    Sensitivities sensitivities(List<Estimate> outputs) {
        if (order == 0) {
            return null;
        }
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
        return new Sensitivities(delta, gamma, sums(outputs, delta));
    }

    private Sensitivities.Sums sums(List<Estimate> outputs, Estimate[] delta) {
        int[] assets = legs.assets();
        int first = outputs.size() - assets.length;
        Estimate borrowed = price(outputs.get(0)).times(-1);
        var convexity = new Estimate[market.assets()];
        Arrays.fill(convexity, new Estimate(0, 0));
        for (int i = 0; i < assets.length; i++) {
            double reach = 1 + 10 * Math.sqrt(legs.covariance()[i][i]);
            var rest = new Estimate(0, ROOT_ERROR * reach * Math.abs(legs.amounts()[i]));
            convexity[assets[i]] = outputs.get(first + i).times(gross).plus(rest);
            borrowed = borrowed.plus(delta[assets[i]].times(market.spot(assets[i])));
        }
        return new Sensitivities.Sums(borrowed, convexity);
    }
}
