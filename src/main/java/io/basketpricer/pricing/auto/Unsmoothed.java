package io.basketpricer.pricing.auto;

import io.basketpricer.market.FactorModel;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.adaptive.RuleSpec;
import io.basketpricer.numerics.adaptive.TableNotReadyException;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.Option;
import io.basketpricer.option.Payoff;
import io.basketpricer.pricing.adaptive.AdaptiveEngine;
import io.basketpricer.pricing.adaptive.AdaptiveLimits;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.sampling.SamplingLimits;
import io.basketpricer.pricing.sampling.SobolEngine;
import java.util.List;

/**
 * For what cannot be smoothed, by the number of factors behind the assets that it names. GRS takes up to two, and
 * randomised Sobol on principal components more than five. In between they race: GRS wins on smooth payoffs and on small
 * regions, and Sobol on most kinks and jumps.
 */
record Unsmoothed(long seed, WeightTables tables) implements Engine {
    static final int MOST_FACTORS_FOR_GRS_ALONE = 2;

    /** The favourite's first try, in Sobol points: some 50 ms, and enough for most formulas at the default tolerance. */
    private static final long FIRST_EFFORT = 1 << 21;

    /** Within this many tolerances after that try, the favourite finishes sooner than its rival could be judged. */
    private static final double NEARLY_THERE = 8;

    /** GRS spends its first thousands of splits on finding the payoff, and cannot be judged sooner. */
    private static final long TRIAL_EFFORT = 1 << 24;

    /** A node of GRS costs a quarter of a Sobol point. */
    private static final long NODES_A_POINT = 4;

    /** For the Greeks that are taken before the price: points times assets squared, as Gamma's and the stencils' work grows. */
    private static final long EARLY_GREEK_WORK = 1 << 24;

    /** From this many points on, the early Greeks of an easy price are as good as later ones would be. */
    private static final long ENOUGH_GREEK_POINTS = 1 << 16;

    /** The tolerance is about the price alone, so the later Greeks stop where they have taken a second or so. */
    private static final int LATE_GREEK_GROWTH = 4;

    private static final int LATE_GREEK_SPLITS = 6000;

    /** The standard deviations within which a kink or a jump decides who starts. */
    private static final double RELEVANT = 6;

    @Override
    public Valuation value(Market market, Option option, Wanted wanted, Budget budget) {
        if (!(option instanceof FormulaOption whole) || whole.formula().assetsUsed().length == market.assets()) {
            return route(market, option, wanted, budget);
        }
        var underlyings = Underlyings.of(market, whole.formula().assetsUsed());
        var narrowed = new Wanted(
                wanted.order(),
                wanted.stencils().stream().map(underlyings::narrow).toList(),
                wanted.mesh());
        Valuation valuation = route(underlyings.market(), whole.onAssetsUsed(), narrowed, budget);
        var term = new Term(underlyings, 1, true, same -> valuation);
        return valuation.withSensitivities(
                new TermSum(market, List.of(term), wanted.order()).value(budget).sensitivities());
    }

    private Valuation route(Market market, Option option, Wanted wanted, Budget budget) {
        FactorModel model = market.triangularFactors(option.maturity());
        if (model.factors() <= MOST_FACTORS_FOR_GRS_ALONE) {
            return grs(model, AdaptiveLimits.MAX_SPLITS).value(market, option, wanted, budget);
        }
        PriceBox box = PriceBox.within(RELEVANT, market, option.maturity());
        boolean grsFirst = model.factors() == 3
                && option.payoff().range(box.lower(), box.upper()).shape() == Payoff.Shape.SMOOTH;
        if (wanted.order() == 0 && wanted.stencils().isEmpty()) {
            return price(market, model, option, grsFirst, budget);
        }
        // The price may take all the time, so rough Greeks are taken before it, and better ones by its method after it.
        long points = Math.max(RandomisedSobol.FIRST_EVALUATIONS, EARLY_GREEK_WORK / market.assets() / market.assets());
        Valuation early = new SobolEngine(seed, points).value(market, option, wanted, budget.silent());
        boolean enough = points >= ENOUGH_GREEK_POINTS
                && budget.satisfiedBy(early.price().error());
        if ((enough && !grsFirst) || budget.expired()) {
            return early;
        }
        Valuation price = price(market, model, option, grsFirst, budget).plusEvaluations(early.evaluations());
        if (budget.expired()) {
            return early.price().error() < price.price().error()
                    ? early.plusEvaluations(price.evaluations() - early.evaluations())
                    : price.withSensitivities(early.sensitivities()).withStencils(early.stencils());
        }
        Valuation late = price.details() instanceof Details.Meshed
                ? grs(model, LATE_GREEK_SPLITS).value(market, option, wanted, budget.silent())
                : new SobolEngine(seed, LATE_GREEK_GROWTH * points).value(market, option, wanted, budget.silent());
        Valuation greeks = budget.expired() ? early : late;
        return price.plusEvaluations(late.evaluations())
                .withSensitivities(greeks.sensitivities())
                .withStencils(greeks.stencils());
    }

    /** The leader of one trial finishes alone: the two often stay level, and would otherwise share the time to the end. */
    private Valuation price(Market market, FactorModel model, Option option, boolean grsFirst, Budget budget) {
        Race.Entrant sobol = (effort, turn) -> new SobolEngine(seed, effort).value(market, option, Wanted.PRICE, turn);
        if (model.factors() > AdaptiveLimits.MAX_FACTORS) {
            return sobol.run(SamplingLimits.MAX_SAMPLES, budget);
        }
        Race.Entrant triangular = grsEntrant(market, model, option);
        Race.Entrant favourite = grsFirst ? triangular : sobol;
        Race race = new Race(budget).then(turn -> favourite.run(FIRST_EFFORT, turn));
        if (budget.satisfiedBy(race.result().price().error() / NEARLY_THERE)) {
            return finish(race, favourite);
        }
        // Cells follow a kink best along their axes: triangular ones suit single assets, principal ones baskets.
        FactorModel turned = market.principalFactors(option.maturity());
        Race.Entrant grs = turned.factors() == model.factors()
                ? race.pick(List.of(triangular, grsEntrant(market, turned, option)), FIRST_EFFORT)
                : triangular;
        return finish(race, race.pick(List.of(grs, sobol), TRIAL_EFFORT));
    }

    private static Valuation finish(Race race, Race.Entrant leader) {
        return race.then(turn -> leader.run(SamplingLimits.MAX_SAMPLES, turn)).result();
    }

    private Race.Entrant grsEntrant(Market market, FactorModel model, Option option) {
        int nodes = new RuleSpec(
                        model.factors(), AdaptiveLimits.defaultQ2(rulesOf(model)), AdaptiveLimits.DEFAULT_ALPHA)
                .nodes();
        return (effort, turn) ->
                grs(model, NODES_A_POINT * effort / (2L * nodes)).value(market, option, Wanted.PRICE, turn);
    }

    /** GRS on the model's axes. If the time ends before its tables are built, the first Sobol points stand in. */
    private Engine grs(FactorModel model, long splits) {
        int q1 = AdaptiveLimits.defaultQ1(rulesOf(model));
        int q2 = AdaptiveLimits.defaultQ2(rulesOf(model));
        int most = (int) Math.min(AdaptiveLimits.MAX_SPLITS, splits);
        var method =
                new Method.Adaptive(Method.Splitting.GRS, q1, q2, AdaptiveLimits.DEFAULT_ALPHA, null, most, 1, seed);
        return (market, option, wanted, budget) -> {
            try {
                return new AdaptiveEngine(tables, method).value(model, option, wanted, budget);
            } catch (TableNotReadyException late) {
                return new SobolEngine(seed).value(market, option, wanted, budget);
            }
        };
    }

    /** The dimension whose default levels are used. Four factors take the lower ones of five, whose tables are quick to build. */
    private static int rulesOf(FactorModel model) {
        return model.factors() == 4 ? 5 : model.factors();
    }
}
