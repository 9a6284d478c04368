package io.basketpricer.pricing.formula;

import io.basketpricer.market.FactorModel;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.adaptive.RuleSpec;
import io.basketpricer.numerics.adaptive.TableNotReadyException;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.Option;
import io.basketpricer.option.formula.Bounds;
import io.basketpricer.pricing.adaptive.AdaptiveEngine;
import io.basketpricer.pricing.adaptive.AdaptiveLimits;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.sampling.SobolEngine;
import java.util.List;

/**
 * The route of {@code auto} for a formula, by the number of factors behind the assets that it names. GRS takes up to two,
 * and randomised Sobol on principal components more than five. In between they race: GRS wins on smooth payoffs and on
 * small regions, and Sobol on most kinks and jumps.
 */
public record FormulaRoute(long seed, WeightTables tables) implements Engine {
    private static final int MOST_FACTORS_FOR_GRS_ALONE = 2;

    /**
     * Evaluations per unit of the race's effort, so that its first round takes some 30 ms on either side. GRS spends its
     * first thousand splits on finding the payoff, and cannot be judged sooner. Its evaluations cost half as much.
     */
    private static final long SOBOL_PACE = 64;

    private static final long GRS_PACE = 128;

    /** Enough for Greeks of two or three digits, which stand in if the price leaves no time for better. */
    private static final long EARLY_GREEK_POINTS = 1 << 16;

    /** The standard deviations within which a kink or a jump decides who starts. */
    private static final double RELEVANT = 6;

    /** What a route that did not run brings to the race; it is dropped for it. */
    private static final Valuation NO_ANSWER = new Valuation(new Estimate(0, Double.MAX_VALUE), "none", 0);

    @Override
    public Valuation value(Market market, Option option, Wanted wanted, Budget budget) {
        if (!(option instanceof FormulaOption formula)) {
            throw new IllegalArgumentException("This route prices formulas");
        }
        var underlyings = Underlyings.of(market, formula);
        Valuation valuation = route(underlyings.market(), underlyings.option(), underlyings.narrow(wanted), budget);
        Sensitivities found = valuation.sensitivities();
        return valuation.withSensitivities(found == null ? null : underlyings.widen(found));
    }

    private Valuation route(Market market, FormulaOption option, Wanted wanted, Budget budget) {
        FactorModel model = market.triangularFactors(option.maturity());
        if (model.factors() <= MOST_FACTORS_FOR_GRS_ALONE) {
            return grs(model, AdaptiveLimits.MAX_SPLITS).value(model, option, wanted, budget);
        }
        if (model.factors() > AdaptiveLimits.MAX_FACTORS) {
            return new SobolEngine(seed).value(market, option, wanted, budget);
        }
        if (wanted.order() == 0 && wanted.stencils().isEmpty()) {
            return race(market, model, option, budget);
        }
        // Greeks in every round would hold the price up, so they are taken before the race, and from its winner.
        Valuation greeks = new SobolEngine(seed, EARLY_GREEK_POINTS).value(market, option, wanted, budget.silent());
        Valuation winner = race(market, model, option, budget).plusEvaluations(greeks.evaluations());
        if (!budget.expired()) {
            Valuation again = winner.details() instanceof Details.Meshed
                    ? grs(model, AdaptiveLimits.MAX_SPLITS).value(model, option, wanted, budget.silent())
                    : new SobolEngine(seed).value(market, option, wanted, budget.silent());
            winner = winner.plusEvaluations(again.evaluations());
            greeks = budget.expired() ? greeks : again;
        }
        return winner.withSensitivities(greeks.sensitivities()).withStencils(greeks.stencils());
    }

    private Valuation race(Market market, FactorModel model, FormulaOption option, Budget budget) {
        Race.Entrant sobol = (effort, round) ->
                new SobolEngine(seed, SOBOL_PACE * effort).value(market, option, Wanted.PRICE, round);
        boolean grsFirst =
                model.factors() == 3 && Reach.within(RELEVANT, market, option).worst() == Bounds.Behaviour.SMOOTH;
        var grs = new GrsEntrant(this, model, option, grsFirst);
        return Race.run(grsFirst ? List.of(grs, sobol) : List.of(sobol, grs), budget);
    }

    private AdaptiveEngine grs(FactorModel model, int splits) {
        int rules = rulesOf(model);
        return new AdaptiveEngine(
                tables,
                new Method.Adaptive(
                        Method.Splitting.GRS,
                        AdaptiveLimits.defaultQ1(rules),
                        AdaptiveLimits.defaultQ2(rules),
                        AdaptiveLimits.DEFAULT_ALPHA,
                        null,
                        splits,
                        1,
                        seed));
    }

    /** The dimension whose default levels are used. Four factors take the lower ones of five, whose tables are quick to build. */
    private static int rulesOf(FactorModel model) {
        return model.factors() == 4 ? 5 : model.factors();
    }

    /** GRS in a race. It retires once it has had all the splits that it may, or if it waits in vain for a table. */
    private static final class GrsEntrant implements Race.Entrant {
        private final FormulaRoute route;
        private final FactorModel model;
        private final FormulaOption option;
        private final boolean first;
        private long splits;

        GrsEntrant(FormulaRoute route, FactorModel model, FormulaOption option, boolean first) {
            this.route = route;
            this.model = model;
            this.option = option;
            this.first = first;
        }

        @Override
        public Valuation run(long effort, Budget budget) {
            if (splits == AdaptiveLimits.MAX_SPLITS) {
                return NO_ANSWER;
            }
            var rule = new RuleSpec(
                    model.factors(), AdaptiveLimits.defaultQ2(rulesOf(model)), AdaptiveLimits.DEFAULT_ALPHA);
            splits = Math.min(AdaptiveLimits.MAX_SPLITS, GRS_PACE * effort / (2L * rule.nodes()));
            try {
                return route.grs(model, (int) splits).value(model, option, Wanted.PRICE, budget);
            } catch (TableNotReadyException e) {
                if (first) {
                    throw e;
                }
                return NO_ANSWER;
            }
        }
    }
}
