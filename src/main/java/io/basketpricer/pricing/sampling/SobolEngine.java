package io.basketpricer.pricing.sampling;

import io.basketpricer.market.FactorModel;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;

/**
 * Any payoff at randomised Sobol points, whose best coordinates go to the largest principal components.
 *
 * @param maxEvaluations where it stops if the tolerance is not met sooner, rounded down to a power of two
 */
public record SobolEngine(long seed, long maxEvaluations) implements Engine {
    /** Works until the tolerance is met or the time is up. */
    public SobolEngine(long seed) {
        this(seed, SamplingLimits.MAX_SAMPLES);
    }

    @Override
    public Valuation value(Market market, Option option, Wanted wanted, Budget budget) {
        FactorModel model = market.principalFactors(option.maturity());
        long most = Math.min(maxEvaluations, SamplingLimits.mostSamples(null, budget));
        String algorithm = "randomised Sobol on principal components";
        return Simulation.value(algorithm, model, option, new Points(true, seed), most, wanted, budget);
    }
}
