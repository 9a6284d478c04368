package io.basketpricer.pricing.core;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.option.Option;

/**
 * A route whose stencils come from another engine whenever its price is sampled. Differences of separately sampled
 * prices would take a price's time each, and drown in their noise; on common draws the noise cancels.
 */
public record CommonDraws(Engine route, Engine draws) implements Engine {
    /** Enough for a Delta of two or three digits. */
    public static final long POINTS = 1 << 16;

    @Override
    public Valuation value(Market market, Option option, Wanted wanted, Budget budget) {
        Valuation price = route.value(market, option, wanted, budget);
        if (wanted.stencils().isEmpty() || !(price.details() instanceof Details.Sampled) || budget.expired()) {
            return price;
        }
        Valuation moved = draws.value(market, option, new Wanted(0, wanted.stencils(), false), budget.silent());
        return price.withStencils(moved.stencils()).plusEvaluations(moved.evaluations());
    }
}
