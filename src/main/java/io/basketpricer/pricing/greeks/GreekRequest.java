package io.basketpricer.pricing.greeks;

import io.basketpricer.Internal;
import io.basketpricer.market.Law;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Greeks;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.Stencil;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.core.Warning;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What is asked for beside a price. The Greeks are the engine's own, but for a Delta by one of the paper's two methods.
 *
 * @param mesh whether the adaptive integrator keeps its mesh
 */
@Internal
public record GreekRequest(Set<Greek> greeks, DeltaMethod deltaMethod, boolean mesh) {
    private static final Set<Greek> SECOND_ORDER = Set.of(Greek.GAMMA, Greek.VEGA, Greek.THETA, Greek.CORRELATION);

    /**
     * A price and its Greeks.
     *
     * @param valuation with the Greeks' evaluations and warnings added
     * @param greeks null when none was asked for
     */
    public record Result(Valuation valuation, @Nullable Greeks greeks) {}

    /** Crude Monte Carlo, on a given number of samples, serves finite differences. */
    public Result value(TradeEngine engine, LongFunction<TradeEngine> monteCarlo, Law law, Budget budget) {
        List<Stencil> chebyshev =
                deltaMethod instanceof DeltaMethod.Chebyshev method ? ChebyshevSlope.stencils(method, law) : List.of();
        TradeEngine.Result found = engine.value(law, new Wanted(order(), chebyshev, mesh), budget);
        Valuation valuation = found.valuation();
        if (greeks.isEmpty()) {
            return new Result(valuation, null);
        }
        var rule = new ChainRule(law, Math.max(1, order()));
        List<Estimate> sums = new ArrayList<>(
                found.greeks().isEmpty() ? Collections.nCopies(rule.sums(), Sensitivities.UNKNOWN) : found.greeks());
        BitSet kinked = found.kinked();
        boolean complete = found.complete();
        if (!(deltaMethod instanceof DeltaMethod.Auto)) {
            List<Estimate> delta = rule.entries(sums, Greek.DELTA);
            MovedPrices moved;
            IntFunction<Estimate> named;
            if (deltaMethod instanceof DeltaMethod.FiniteDifference method) {
                moved = movedPrices(monteCarlo.apply(method.samples()), law, valuation, budget.fixed());
                named = new CentralDifferences(moved, paperSteps(law, method.samples()), 1)::plainDelta;
            } else {
                moved = movedPrices(engine, law, valuation, budget);
                List<Estimate> slopes =
                        valuation.stencils().isEmpty() ? moved.separately(chebyshev) : valuation.stencils();
                named = i -> ChebyshevSlope.checked(slopes.get(i), delta.get(i));
            }
            for (int i = 0; i < delta.size(); i++) {
                delta.set(i, kinked.get(i) ? Sensitivities.UNKNOWN : named.apply(i));
                complete &= kinked.get(i) || delta.get(i).finite();
            }
            valuation = valuation.plusEvaluations(moved.evaluations().get());
        }
        boolean known = greeks.stream()
                .allMatch(greek -> rule.entries(sums, greek).stream().allMatch(Estimate::finite));
        if (!known && !kinked.isEmpty()) {
            valuation = valuation.plusWarnings(List.of(undefined(kinked)));
        }
        if (!known && (kinked.isEmpty() || !complete)) {
            valuation = valuation.plusWarnings(List.of(notReached(law, budget)));
        }
        return new Result(valuation, rule.greeks(sums, greeks));
    }

    /** Of the derivatives that are needed from the engine. Chebyshev's Delta is checked against the engine's own. */
    private int order() {
        if (!Collections.disjoint(greeks, SECOND_ORDER)) {
            return 2;
        }
        boolean sampledApart = deltaMethod instanceof DeltaMethod.FiniteDifference && !greeks.contains(Greek.RHO);
        return greeks.isEmpty() || sampledApart ? 0 : 1;
    }

    private static MovedPrices movedPrices(TradeEngine engine, Law law, Valuation base, Budget budget) {
        MovedPrices.Repricer repricer = (spots, wanted, allowed) ->
                engine.value(law.withSpots(spots), wanted, allowed).valuation();
        return new MovedPrices(repricer, law.spots(), base, budget);
    }

    /** The paper's step is n^(-1/6) where S·σ·√T is 10. It is kept clear of rounding, and of a forward of 0. */
    private static double[] paperSteps(Law law, long samples) {
        double share = Math.pow((double) samples, -1.0 / 6) / 10;
        double[] deviations = Vectors.of(law.assets(), i -> law.deviation(law.dates() - 1, i));
        return Vectors.of(law.assets(), i -> {
            double step = Math.max(1e-8, Math.min(0.5, share * Smoothness.scale(deviations, i)));
            return step * ChebyshevSlope.escrowedShare(law, i);
        });
    }

    private static Warning undefined(BitSet kinked) {
        String assets = kinked.stream().limit(10).mapToObj(i -> "S" + (i + 1)).collect(Collectors.joining(", "));
        return new Warning(
                "greek-undefined",
                "The price has no derivative by " + assets + (kinked.cardinality() > 10 ? " and others" : "")
                        + ": at expiry, without volatility or with perfect correlation, the prices end exactly on a"
                        + " strike, a barrier or a tie. The Greeks that rest on those derivatives are null. Move the"
                        + " spot a little to get one side.",
                "/greeks");
    }

    private static Warning notReached(Law law, Budget budget) {
        String cause;
        if (budget.expired()) {
            cause = "the time ran out. Raise timeLimitSeconds, loosen the tolerance or submit a job.";
        } else if (!law.hasVegas()) {
            cause = "a volatility curve's total variance is level between two pillars. The forward volatility is 0"
                    + " there, and has no derivative by the implied ones. Let the total variance rise a little.";
        } else if (law.assets() > CentralDifferences.MAX_ASSETS_FOR_MIXED) {
            cause = "here Gamma needs differences of prices, which are taken for pairs of at most "
                    + CentralDifferences.MAX_ASSETS_FOR_MIXED + " assets. A correlation matrix of full rank and"
                    + " volatilities above 0 avoid that.";
        } else {
            cause = "the prices at nearby spots, which they need, are not finite.";
        }
        return new Warning("greek-not-reached", "Some Greeks are null because " + cause, "/greeks");
    }
}
