package io.basketpricer.pricing.core;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.option.Option;

/** A pricing method with its settings. It is stateless, so threads may share it. */
@FunctionalInterface
public interface Engine {
    /**
     * The discounted price, and as much of what is wanted as comes from the same pass. An engine may leave out the
     * sensitivities or the stencils; the caller then gets them from further prices. When the budget's time is up, the
     * answer is the best so far, with a finite error that still holds.
     */
    Valuation value(Market market, Option option, Wanted wanted, Budget budget);
}
