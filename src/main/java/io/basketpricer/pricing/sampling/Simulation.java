package io.basketpricer.pricing.sampling;

import io.basketpricer.market.FactorModel;
import io.basketpricer.market.Lognormals;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.kernel.ArithmeticKernels;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.bounds.PayoffRanges;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import org.jspecify.annotations.Nullable;

/**
 * What the three sampling engines share: an option's payoff in a model, less its payoff in the reduced model when there is
 * a control. The price is sampled first and alone, so it is the same with or without Greeks and never waits for them; the
 * derivatives and stencils then go over the same draws.
 *
 * @param control driven by the model's first factors
 */
record Simulation(
        Lognormals model,
        @Nullable Lognormals control,
        Option option,
        Points points,
        PayoffBounds bounds,
        Pilot pilot) {
    /** Enough for an order of magnitude. */
    private static final int PILOT_DRAWS = 33;

    /** An easy price is met in Sobol's first round, which is too few points for a useful Gamma. */
    private static final long LEAST_SOBOL_POINTS_FOR_GREEKS = 1 << 16;

    static Simulation of(Lognormals model, @Nullable Lognormals control, Option option, Points points) {
        var scenarios = new Scenarios(model, option);
        int block = Math.min(PILOT_DRAWS, model.block());
        double[] paid = Pilot.draw(PILOT_DRAWS, model.factors(), block, draws -> scenarios.draw(draws, block));
        var bounds = PayoffBounds.of(model, option);
        return new Simulation(model, control, option, points, bounds, Pilot.of(paid, model.median(0)));
    }

    /** Without a control. */
    static Valuation value(
            String algorithm, Lognormals model, Option option, Points points, long most, Wanted wanted, Budget budget) {
        if (model.factors() == 0) {
            return certain(model, option, wanted, null);
        }
        Simulation simulation = of(model, null, option, points);
        PriceSample price = simulation.price(Estimate.ZERO, most, budget);
        return simulation.complete(price.valuation(algorithm, null), price, most, wanted, budget);
    }

    /** The exact answer when nothing is random. */
    static Valuation certain(Lognormals model, Option option, Wanted wanted, @Nullable Double explainedVariance) {
        Valuation exact = PayoffRanges.certain(model, option, wanted.stencils());
        return exact.withDetails(new Details.Sampled(1, 0, exact.price().error(), null, explainedVariance));
    }

    /** As {@link PriceSample#draw}. */
    PriceSample price(Estimate controlPrice, long most, Budget budget) {
        var sampler = new Sampler(points, () -> new Payoffs(this), pilot, model.discount(), control != null, bounds);
        return PriceSample.draw(sampler, controlPrice, most, budget);
    }

    /** Adds whatever else is wanted. The stencils are those of what is sampled, to which the control's must be added. */
    Valuation complete(Valuation priced, PriceSample price, long most, Wanted wanted, Budget budget) {
        long count = Math.max(price.count(), points.sobol() ? Math.min(most, LEAST_SOBOL_POINTS_FOR_GREEKS) : 0);
        Valuation valuation = priced;
        if (wanted.order() > 0 && model instanceof FactorModel factors) {
            valuation = new DerivativeSample(this, factors, wanted.order(), bounds.jumps())
                    .addTo(valuation, price, count, budget);
        }
        return wanted.stencils().isEmpty()
                ? valuation
                : new StencilSample(this, wanted.stencils()).addTo(valuation, price, count, budget);
    }

    /** The moments of what is sampled and, with a control, those of the payoff itself. */
    private static final class Payoffs extends Pass {
        Payoffs(Simulation simulation) {
            super(simulation, (simulation.control == null ? 1 : 2) * Moments.OUTPUTS, 0);
        }

        @Override
        public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
            double[] payoffs = scenarios.draw(points, count);
            pilot.addPowers(payoffs, pilot.centre(), weights, count, sums, outputs() - Moments.OUTPUTS);
            if (control != null) {
                ArithmeticKernels.BEST.subtract(payoffs, control.draw(points, count), scratch, count);
                pilot.addPowers(scratch, 0, weights, count, sums, 0);
            }
        }
    }
}
