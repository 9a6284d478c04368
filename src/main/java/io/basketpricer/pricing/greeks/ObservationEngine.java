package io.basketpricer.pricing.greeks;

import io.basketpricer.Internal;
import io.basketpricer.market.Law;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.Stencil;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.sampling.MonteCarloEngine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prices an option on a law's observations with an engine for one date, to which they are the assets of a flat market.
 * Their Delta and Gamma are the engine's own where it has them, and otherwise differences of its prices.
 *
 * @param option at the maturity of {@link Law#asMarket}
 */
@Internal
public record ObservationEngine(Engine engine, Option option, double paymentTime) implements TradeEngine {
    /** Where nothing is random, one draw values any stencil exactly. */
    private static final Engine ONE_DRAW = new MonteCarloEngine(new Method.MonteCarlo(1L, Method.DEFAULT_SEED));

    @Override
    public Result value(Law law, Wanted wanted, Budget budget) {
        Market market = law.asMarket(paymentTime);
        List<Stencil> stencils = onObservations(wanted.stencils(), law);
        Valuation base = engine.value(market, option, new Wanted(wanted.order(), stencils, wanted.mesh()), budget);
        if (wanted.order() == 0 && stencils.isEmpty()) {
            return new Result(base, List.of());
        }
        boolean certain = IntStream.range(0, market.assets()).allMatch(a -> market.volatility(a) == 0);
        Engine repricing = certain ? ONE_DRAW : engine;
        var moved = new MovedPrices(
                (spots, what, allowed) -> repricing.value(market.withSpots(spots), option, what, allowed),
                market.spots(),
                base,
                certain ? budget.fixed() : budget);
        boolean singular = Factorisations.cholesky(market.covariance(1)) == null;
        BitSet kinked = singular ? new Smoothness(market, option).kinkedAssets() : new BitSet();

        Sensitivities own = base.sensitivities();
        var derivatives = new GatheredDerivatives(
                market.assets(), kinked, new ArrayList<>(Stream.ofNullable(own).toList()));
        if (certain && !(option instanceof FormulaOption)) {
            derivatives.sources().add(linearBetweenKinks(market.assets()));
        }
        int missing = derivatives.missingOrder(wanted.order());
        if (missing > 0) {
            double[] steps = new Smoothness(market, option).steps(budget);
            derivatives.sources().add(new CentralDifferences(moved, steps, missing).extrapolated());
        }
        List<Estimate> greeks = wanted.order() == 0
                ? List.of()
                : new ObservationGreeks(new ChainRule(law, wanted.order()), market, paymentTime, derivatives)
                        .greeks(base.price(), own != null && kinked.isEmpty() ? own.sums() : null);
        if (base.stencils().size() < stencils.size()) {
            base = base.withStencils(moved.value(stencils));
        }
        var kinkedAssets = new BitSet();
        kinked.stream().forEach(a -> kinkedAssets.set(a % law.assets()));
        boolean complete = missing == 0 || derivatives.missingOrder(missing) == 0;
        return new Result(base.plusEvaluations(moved.evaluations().get()), greeks, kinkedAssets, complete);
    }

    /** A move of a spot moves each of its observations' spots by the same amount. */
    public static List<Stencil> onObservations(List<Stencil> stencils, Law law) {
        Function<Stencil.Move, Stream<Stencil.Move>> onEachDate =
                move -> IntStream.range(0, law.dates()).mapToObj(k -> {
                    int i = move.asset();
                    double share = (move.factor() - 1) * (law.spot(i) * law.logForwardBySpot(k, i));
                    return new Stencil.Move(k * law.assets() + i, 1 + share);
                });
        return stencils.stream().map(stencil -> stencil.withMoves(onEachDate)).toList();
    }

    /** A Gamma of 0, and no word on Delta. */
    private static Sensitivities linearBetweenKinks(int assets) {
        Estimate[] delta = Collections.nCopies(assets, Sensitivities.UNKNOWN).toArray(Estimate[]::new);
        return new Sensitivities(delta, Vectors.symmetric(assets, (i, j) -> Estimate.ZERO));
    }
}
