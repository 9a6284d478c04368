package io.basketpricer.pricing.adaptive;

import io.basketpricer.market.FactorModel;
import io.basketpricer.numerics.adaptive.RulePair;
import io.basketpricer.option.Payoff;
import java.util.function.Supplier;

/**
 * What every integral of one request shares.
 *
 * @param payoffs gives each thread its own evaluator
 * @param truncation the half-width A of the cube that is integrated
 */
record Problem(FactorModel model, Supplier<Payoff> payoffs, RulePair rules, double truncation) {}
