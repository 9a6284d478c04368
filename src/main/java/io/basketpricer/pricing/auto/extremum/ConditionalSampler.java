package io.basketpricer.pricing.auto.extremum;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.normal.RareRegion;
import io.basketpricer.numerics.normal.ShiftedMixture;
import io.basketpricer.numerics.normal.Tails;
import io.basketpricer.numerics.normal.Widened;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.SobolValuation;
import io.basketpricer.pricing.core.SpotDerivatives;
import io.basketpricer.pricing.core.Valuation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Randomised Sobol on the {@link ExtremumIntegrand}. It gives derivatives only if the split is smooth. */
record ConditionalSampler(LogPrices prices, FactorSplit split, int wantedOrder, long seed) implements Race.Entrant {
    /** A common deviation above this gives a call's samples too long a tail for their spread to be trusted. */
    private static final double HEAVY_TAIL = 0.7;

    @Override
    public Valuation run(long points, Budget budget) {
        int order = split.smooth() ? wantedOrder : 0;
        double[][] shifts = ExtremumIntegrand.numeraireShifts(prices, split);
        boolean shifted = prices.sign() > 0 && Arrays.stream(shifts).anyMatch(s -> Vectors.length(s) > HEAVY_TAIL);
        Supplier<Integrand> integrands = () -> {
            var plain = new ExtremumIntegrand(prices, split, order);
            return shifted
                    ? new ShiftedMixture(plain, shifts, prices.forwards())
                    : split.factors() == 0 ? plain : new Widened(plain, shifts);
        };
        var rare = new RareRegion(shifted ? prices.largestShare() : prices.excess(), prices.ceiling());
        double neglected = ExtremumIntegrand.NEGLECTED * prices.gross();
        Integral integral = RandomisedSobol.gaussian(
                integrands,
                seed,
                points,
                budget.pursuing(Math.max(budget.tolerance(), 2 * neglected)),
                round -> rare.judge(round).widenedBy(neglected));
        var outputs = new ArrayList<>(integral.outputs());
        outputs.replaceAll(output -> output.widenedBy(neglected));
        outputs.set(0, rare.judge(integral).widenedBy(neglected));
        allowForRareEvents(outputs, rare.unseen(integral.first(), integral.evaluations()), integral.evaluations());
        String algorithm =
                split.anyOwn() ? "randomised Sobol, with each asset's own noise integrated out" : "randomised Sobol";
        return SobolValuation.of(outputs.get(0), algorithm, integral)
                .withSensitivities(SpotDerivatives.read(prices.market(), outputs));
    }

    /**
     * The derivatives magnify what the price may have missed, and have rare regions of their own: Delta where an outsider
     * wins, and Gamma where two log-prices tie to within their own noise.
     */
    private void allowForRareEvents(List<Estimate> outputs, double unseen, long points) {
        int size = prices.size();
        for (int i = 0; outputs.size() > 1 && i < size; i++) {
            double first = unseen * (1 + Tails.REMOTE / prices.deviations()[i]);
            double amount = Math.max(prices.strike(), prices.forwards()[i]) * (1 + prices.deviations()[i]);
            double wins = new RareRegion(amount, prices.forwards()[i]).unseen(outputs.get(1 + i), points);
            outputs.set(1 + i, outputs.get(1 + i).widenedBy(first + wins));
            for (int j = 0; outputs.size() > 1 + size && j <= i; j++) {
                double width = Math.hypot(split.own()[i], split.own()[j]);
                double peak = Normal.PEAK * Math.max(prices.forwards()[i], prices.forwards()[j]) / width;
                double ties = new RareRegion(peak, Double.POSITIVE_INFINITY).missedBy(points);
                int place = SpotDerivatives.second(size, i, j);
                outputs.set(place, outputs.get(place).widenedBy(ties + first * (1 + Tails.REMOTE / width)));
            }
        }
    }
}
