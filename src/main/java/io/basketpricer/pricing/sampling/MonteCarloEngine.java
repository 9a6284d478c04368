package io.basketpricer.pricing.sampling;

import io.basketpricer.market.Lognormals;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;

/** Crude Monte Carlo: the mean discounted payoff over independent draws of the prices at maturity. */
public record MonteCarloEngine(Method.MonteCarlo method) implements Engine {
    /** The most that one thread needs to sample one date: blocks of points and the like. */
    public static final long BYTES = 2 << 20;

    @Override
    public Valuation value(Market market, Option option, Wanted wanted, Budget budget) {
        return sample(market.triangularFactors(option.maturity()), option, wanted, budget);
    }

    /** The same for any lognormal prices, such as the observations of some paths. Only factor models give derivatives. */
    public Valuation sample(Lognormals model, Option option, Wanted wanted, Budget budget) {
        long most = SamplingLimits.mostSamples(method.samples(), budget);
        return Simulation.value("Monte Carlo", model, option, new Points(false, method.seed()), most, wanted, budget);
    }
}
