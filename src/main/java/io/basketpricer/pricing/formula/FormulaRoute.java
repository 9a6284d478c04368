package io.basketpricer.pricing.formula;

import io.basketpricer.market.FactorModel;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.adaptive.RuleSpec;
import io.basketpricer.numerics.adaptive.TableNotReadyException;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.numerics.sampling.RandomisedSobol;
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
     * Evaluations per unit of the race's effort, so that its first round takes some 50 ms on either side. GRS spends its
     * first thousand splits on finding the payoff, and cannot be judged sooner. Its evaluations cost a quarter as much.
     */
    private static final long SOBOL_PACE = 64;

    private static final long GRS_PACE = 256;

    /** Enough for Greeks of two or three digits, which stand in if the price leaves no time for better. */
    private static final long EARLY_GREEK_POINTS = 1 << 16;

    /** Points times assets squared, as the work of Gamma and of the stencils grows. */
    private static final long EARLY_GREEK_WORK = 1 << 23;

    /** The tolerance is about the price alone, so the better Greeks stop where they have taken a second or so. */
    private static final long LATE_GREEK_POINTS = 1 << 22;

    private static final int LATE_GREEK_SPLITS = 6000;

    /** The standard deviations within which a kink or a jump decides who starts. */
    private static final double RELEVANT = 6;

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
        if (wanted.order() == 0 && wanted.stencils().isEmpty()) {
            return price(market, model, option, budget);
        }
        // The price may take all the time, so rough Greeks are taken before it, and better ones by its method after it.
        long affordable =
                Math.max(RandomisedSobol.FIRST_EVALUATIONS, EARLY_GREEK_WORK / market.assets() / market.assets());
        Valuation early = new SobolEngine(seed, Math.min(EARLY_GREEK_POINTS, affordable))
                .value(market, option, wanted, budget.silent());
        Valuation price = price(market, model, option, budget).plusEvaluations(early.evaluations());
        if (budget.expired()) {
            return price.withSensitivities(early.sensitivities()).withStencils(early.stencils());
        }
        Valuation late = price.details() instanceof Details.Meshed
                ? grs(model, LATE_GREEK_SPLITS).value(model, option, wanted, budget.silent())
                : new SobolEngine(seed, LATE_GREEK_POINTS).value(market, option, wanted, budget.silent());
        Valuation greeks = budget.expired() ? early : late;
        return price.plusEvaluations(late.evaluations())
                .withSensitivities(greeks.sensitivities())
                .withStencils(greeks.stencils());
    }

    private Valuation price(Market market, FactorModel model, FormulaOption option, Budget budget) {
        if (model.factors() > AdaptiveLimits.MAX_FACTORS) {
            return new SobolEngine(seed).value(market, option, Wanted.PRICE, budget);
        }
        boolean grsFirst =
                model.factors() == 3 && Reach.within(RELEVANT, market, option).worst() == Bounds.Behaviour.SMOOTH;
        Race.Entrant sobol = (effort, round) ->
                new SobolEngine(seed, SOBOL_PACE * effort).value(market, option, Wanted.PRICE, round);
        Race.Entrant grs = (effort, round) -> {
            try {
                return grs(model, splits(model, GRS_PACE * effort)).value(model, option, Wanted.PRICE, round);
            } catch (TableNotReadyException e) {
                if (grsFirst) {
                    throw e;
                }
                return Heats.NO_ANSWER;
            }
        };
        return Heats.run(grsFirst ? List.of(grs, sobol) : List.of(sobol, grs), budget);
    }

    private static int splits(FactorModel model, long evaluations) {
        var rule =
                new RuleSpec(model.factors(), AdaptiveLimits.defaultQ2(rulesOf(model)), AdaptiveLimits.DEFAULT_ALPHA);
        return (int) Math.min(AdaptiveLimits.MAX_SPLITS, evaluations / (2L * rule.nodes()));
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
}
