package io.basketpricer.pricing.auto.extremum;

import io.basketpricer.Internal;
import io.basketpricer.market.Market;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.sampling.SobolEngine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ways to sample an option on a minimum or maximum, of assets of which no two move as one. */
@Internal
public final class ExtremumSamplers {
    /** A point of the conditional sampler costs about this many of any other's. */
    private static final int POINT_COST = 4;

    private final Market market;
    private final ExtremumOption option;
    private final int order;
    private final long seed;
    private final LogPrices prices;
    private @Nullable ConditionalSampler conditional;

    public ExtremumSamplers(Market market, ExtremumOption option, int order, long seed) {
        this.market = market;
        this.option = option;
        this.order = order;
        this.seed = seed;
        prices = LogPrices.of(market, option);
    }

    /** The sum of the strike and the weighted forwards, discounted. */
    public double gross() {
        return prices.gross();
    }

    /** The likeliest winner comes first. */
    public List<Race.Entrant> all() {
        return conditional().split().factors() > 1
                ? List.of(conditional(), Race.Entrant.lazy(() -> new FittedSampler(prices, seed)))
                : List.of(conditional());
    }

    /** The one that gives derivatives, whichever leads. Without noise of each asset's own, there is only Delta. */
    public Race.Entrant forDerivatives(Race.Entrant leader) {
        return (points, budget) -> conditional().split().smooth()
                ? conditional().run(points / POINT_COST, budget)
                : new SobolEngine(seed, points / POINT_COST).value(market, option, Wanted.derivatives(1), budget);
    }

    private ConditionalSampler conditional() {
        if (conditional == null) {
            conditional = new ConditionalSampler(prices, FactorSplit.of(prices), order, seed);
        }
        return conditional;
    }
}
