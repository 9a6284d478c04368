package io.basketpricer.pricing.sampling;

import io.basketpricer.market.FactorModel;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.adaptive.AdaptiveEngine;
import io.basketpricer.pricing.adaptive.AdaptiveLimits;
import io.basketpricer.pricing.adaptive.AdaptiveMemory;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.core.Warning;
import io.basketpricer.pricing.memory.Workload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The control variate of De Luigi, Lelong and Maire. The reduced model keeps the first l principal components of the
 * log-prices, and the full model's drift. The price is the reduced model's, by GRS in l dimensions, plus the Monte Carlo
 * mean of {@code payoff(full) - payoff(reduced)} on common draws.
 */
public record ControlVariateEngine(Method.ControlVariate method, WeightTables tables) implements Engine {
    /** Enough to foresee the sampling error to a few percent. */
    private static final long PILOT_SAMPLES = 2048;

    /** GRS stops at this share of the sampling error, where more splits would no longer show in the total. */
    private static final double CONTROL_SHARE = 0.05;

    /** Splits times assets: with hundreds of assets, this keeps GRS to a second or two and leaves time to sample. */
    private static final int SPLIT_WORK = 400_000;

    /** The most that one thread needs: GRS on the control, and over several dates the matrices of all observations. */
    public static long bytes(Workload work) {
        long pairs = work.pathPrices() == 0 ? 0 : (long) work.observations() * work.observations();
        return AdaptiveMemory.bytes(work, SamplingLimits.MAX_COMPONENTS) + Workload.BYTES_PER_PAIR * pairs;
    }

    @Override
    public Valuation value(Market market, Option option, Wanted wanted, Budget budget) {
        FactorModel model = market.principalFactors(option.maturity());
        int components =
                Objects.requireNonNullElse(method.components(), SamplingLimits.defaultComponents(model.assets()));
        if (model.factors() == 0) {
            return Simulation.certain(model, option, wanted, 1.0);
        }
        if (components >= model.factors()) {
            var grs = new AdaptiveEngine(tables, Method.Adaptive.defaults(Method.Splitting.GRS, method.seed()));
            Valuation exact = grs.value(model, option, wanted, budget);
            return exact.withDetails(new Details.Sampled(0, 0, exact.price().error(), null, 1.0));
        }
        return controlled(model, option, components, wanted, budget);
    }

    private Valuation controlled(FactorModel model, Option option, int components, Wanted wanted, Budget budget) {
        long most = SamplingLimits.mostSamples(method.samples(), budget);
        FactorModel reduced = model.reducedTo(components);
        var points = new Points(false, method.seed());
        var simulation = Simulation.of(model, reduced, option, points);
        PriceSample pilot = simulation.price(
                Estimate.ZERO, Math.min(most, PILOT_SAMPLES), budget.fixed().silent());
        double foreseen = Math.max(pilot.foreseenError(most), budget.pursued() ? budget.tolerance() : 0);
        Budget forControl = budget.pursuing(CONTROL_SHARE * foreseen).silent();
        Valuation control = grs(reduced).value(reduced, option, Wanted.PRICE, forControl);
        double controlError = control.price().error();
        long spent = pilot.count() + control.evaluations();
        if (budget.expired()) {
            // The time limit may have left the control so coarse that it would only add error.
            String algorithm = "Monte Carlo, as the time ran out before the control variate was ready";
            Valuation crude = Simulation.value(algorithm, model, option, points, most, wanted, budget);
            if (crude.price().error() < controlError) {
                return crude.plusEvaluations(spent);
            }
        }
        // If GRS alone misses the tolerance, sampling goes on only while it still improves the total.
        boolean missed = budget.pursued() && controlError >= budget.tolerance();
        PriceSample price =
                simulation.price(control.price(), most, missed ? budget.pursuing(1.5 * controlError) : budget);
        String algorithm = "Monte Carlo, with GRS on " + components + " principal component"
                + (components == 1 ? "" : "s") + " as control variate";
        Valuation priced = price.valuation(algorithm, variance(reduced) / variance(model));
        List<Warning> further = new ArrayList<>(control.warnings());
        for (Warning own : priced.warnings()) {
            further.removeIf(warning -> warning.code().equals(own.code()));
        }
        Valuation valuation = simulation.complete(priced.plusWarnings(further), price, most, wanted, budget);
        if (wanted.stencils().isEmpty()) {
            return valuation.plusEvaluations(spent);
        }
        Valuation moved = grs(reduced).value(reduced, option, new Wanted(0, wanted.stencils(), false), forControl);
        var sums = valuation.stencils().toArray(Estimate[]::new);
        Arrays.setAll(sums, s -> sums[s].plus(moved.stencils().get(s)));
        return valuation.withStencils(List.of(sums)).plusEvaluations(spent + moved.evaluations());
    }

    private AdaptiveEngine grs(FactorModel reduced) {
        var grs = Method.Adaptive.defaults(Method.Splitting.GRS, method.seed());
        int splits = Math.min(
                AdaptiveLimits.defaultSplits(grs.splitting(), reduced.factors()), SPLIT_WORK / reduced.assets());
        return new AdaptiveEngine(
                tables, new Method.Adaptive(grs.splitting(), null, null, grs.alpha(), null, splits, 1, grs.seed()));
    }

    /** The sum of the eigenvalues that a model keeps. */
    private static double variance(FactorModel model) {
        return Vectors.sum(Vectors.of(model.assets(), i -> Math.pow(model.deviation(i), 2)));
    }
}
