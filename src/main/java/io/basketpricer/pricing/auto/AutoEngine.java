package io.basketpricer.pricing.auto;

import io.basketpricer.Internal;
import io.basketpricer.market.FactorModel;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.Option;
import io.basketpricer.option.formula.Formula;
import io.basketpricer.option.formula.Structure;
import io.basketpricer.option.structure.Extremum;
import io.basketpricer.option.structure.Piece;
import io.basketpricer.pricing.adaptive.AdaptiveLimits;
import io.basketpricer.pricing.adaptive.AdaptiveMemory;
import io.basketpricer.pricing.core.CommonDraws;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.memory.Workload;
import io.basketpricer.pricing.sampling.SobolEngine;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Prices any option by its {@link Structure}, term by term. A piece goes to {@link PieceRoute}, an option on a minimum or
 * maximum to {@link ExtremumRoute}, and what is left of a formula to an engine that needs only payoff values.
 *
 * @param mayUseParity whether a call may be priced from the put, or a put from the call, where that is easier
 * @param unsmoothed the engine for what cannot be smoothed
 */
@Internal
public record AutoEngine(long seed, boolean mayUseParity, Engine unsmoothed) implements Engine {
    /** Terms this close to cancelling, at prices drawn at random, cancel at all prices that the model can reach. */
    private static final double TIED = 1e-12;

    /** An error above this share of the price is more than rounding: the pieces of a formula have cancelled. */
    private static final double CANCELLED = 1e-9;

    /** Up to so many slow terms have their trial before the whole payoff has its own. */
    private static final int FEW_TERMS = 2;

    /** For each slow term: the points of its own trial, and those that it adds to the trial of the whole payoff. */
    private static final long TERM_TRIAL = 1 << 15;

    private static final long WHOLE_TRIAL = 1 << 14;

    /** How much longer the terms' trial takes than the whole's. */
    private static final double TRIAL_RATIO = 8;

    /** With GRS for what cannot be smoothed. */
    public AutoEngine(long seed, boolean mayUseParity, WeightTables tables) {
        this(seed, mayUseParity, new Unsmoothed(seed, tables));
    }

    /**
     * The most that one thread needs. A sparse grid takes 12 MB for a price alone at its default tolerance, and 32 MB
     * at its limit. A formula may need GRS instead.
     */
    public static long bytes(Workload work) {
        long grid = (work.pursued() || work.greeks() ? 32L : 12L) << 20;
        return work.formula() ? AdaptiveMemory.bytes(work, AdaptiveLimits.MAX_FACTORS) : grid;
    }

    @Override
    public Valuation value(Market market, Option option, Wanted wanted, Budget budget) {
        Structure structure = option.structure();
        boolean nothingExpanded =
                structure.pieces().isEmpty() && structure.extrema().isEmpty();
        if ((nothingExpanded && structure.rest() != null) || sitsOnASwitch(market, option, structure)) {
            return unsmoothed.value(market, option, wanted, budget);
        }
        var terms = new TermSum(market, terms(market, option.maturity(), structure, wanted.order()), wanted.order());
        Valuation whole = option instanceof FormulaOption ? wholeIfSooner(market, option, terms, wanted, budget) : null;
        if (whole != null) {
            return whole;
        }
        Engine byTerms = (sameMarket, sameOption, sameWanted, sameBudget) -> terms.value(budget);
        Valuation sum = new CommonDraws(byTerms, new SobolEngine(seed, CommonDraws.POINTS))
                .value(market, option, wanted, budget);
        Estimate price = sum.price();
        if (!(option instanceof FormulaOption)
                || price.error() <= Math.max(budget.tolerance(), CANCELLED * Math.abs(price.value()))) {
            return sum;
        }
        // High powers give pieces that overflow, or are so large that their rounding hides the price.
        var race = new Race(budget);
        if (Double.isFinite(price.value() + price.error())) {
            race.then(rest -> sum);
        }
        return race.then(rest -> unsmoothed.value(market, option, wanted, rest)).result();
    }

    /**
     * Prices a formula as it stands, if its terms must be sampled and would take longer; otherwise null. On two factors GRS
     * outruns any sampling. On more, each term converges faster than the whole, but there may be too many of them.
     */
    private @Nullable Valuation wholeIfSooner(
            Market market, Option option, TermSum terms, Wanted wanted, Budget budget) {
        if (terms.slow() <= (option.structure().rest() == null ? 0 : 1)) {
            return null;
        }
        Market named = Underlyings.of(market, terms.assets()).market();
        if (named.triangularFactors(option.maturity()).factors() <= Unsmoothed.MOST_FACTORS_FOR_GRS_ALONE) {
            return unsmoothed.value(market, option, wanted, budget);
        }
        if (terms.slow() <= FEW_TERMS && (budget.satisfiedBy(terms.trial(TERM_TRIAL, budget)) || budget.expired())) {
            return null;
        }
        Valuation trial = new SobolEngine(seed, WHOLE_TRIAL * terms.slow()).value(market, option, Wanted.PRICE, budget);
        // The work that is left, in such trials. The whole's error falls about as n^(-2/3), and the terms' as 1/n.
        double work = Math.pow(trial.price().error() / budget.tolerance(), 1.5);
        if (work > TRIAL_RATIO
                && !budget.expired()
                && work > TRIAL_RATIO * terms.trial(TERM_TRIAL, budget) / budget.tolerance()) {
            return null;
        }
        Valuation found = unsmoothed.value(market, option, wanted, budget);
        // If the time ran out, the trial may have got further.
        return trial.price().error() < found.price().error() ? trial.withSensitivities(found.sensitivities()) : found;
    }

    private List<Term> terms(Market market, double maturity, Structure structure, int order) {
        var terms = new ArrayList<Term>();
        for (Piece piece : structure.pieces()) {
            terms.add(new PieceRoute(market, maturity, piece, order, this).term());
        }
        for (Extremum extremum : structure.extrema()) {
            terms.add(new ExtremumRoute(market, maturity, extremum, order, this).term());
        }
        Formula formula = structure.rest();
        if (formula != null) {
            var rest = new FormulaOption(formula, maturity);
            Function<Budget, Valuation> route = turn -> unsmoothed.value(market, rest, Wanted.derivatives(order), turn);
            terms.add(new Term(Underlyings.all(market), 1, false, route));
        }
        return terms;
    }

    /** At expiry, without volatility or with perfect correlation, the prices may end exactly on a strike or barrier. */
    private static boolean sitsOnASwitch(Market market, Option option, Structure structure) {
        if (structure.switches().isEmpty()) {
            return false;
        }
        FactorModel model = market.triangularFactors(option.maturity());
        if (model.factors() == model.assets()) {
            return false;
        }
        double[] draw = new SplittableRandom(0).doubles(model.factors(), -1, 1).toArray();
        double[][] loadings = model.loadings();
        double[] prices = Vectors.of(model.assets(), i -> model.median(i) * Math.exp(Vectors.dot(loadings[i], draw)));
        return structure.switches().stream().anyMatch(margin -> margin.vanishesAt(prices, TIED));
    }
}
