package io.basketpricer.pricing.extremum;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.adaptive.TableNotReadyException;
import io.basketpricer.numerics.normal.Polyhedron;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.core.CommonDraws;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.sampling.SobolEngine;
import java.util.List;

/**
 * Prices an {@link ExtremumOption}: by normal probabilities for a few assets, and by smoothed sampling for many.
 *
 * @param sturdy takes over where few factors drive many assets, and the probabilities prove too slow
 */
public record ExtremumRoute(long seed, Engine sturdy) implements Engine {
    /** Up to here the probabilities take milliseconds. */
    private static final int FEW_ASSETS = 7;

    /** Up to here they take seconds, and are tried once sampling has had about as long without success. */
    private static final int SEVERAL_ASSETS = 10;

    /** The share of one asset's amount that sampling reaches in seconds, at best. Below it, nothing takes over. */
    private static final double SAMPLED_SHARE = 5e-7;

    /** With so few factors the recursion ends after one level, so that it can take more assets. */
    private static final int FEW_FACTORS = 3;

    private static final int ASSETS_ON_FEW_FACTORS = 16;

    /** About three seconds of probabilities. */
    private static final long MOST_EVALUATIONS = 60_000_000;

    /**
     * From six assets up, passes aim at this share of the amounts, then at its square, and so on. Each costs a fraction
     * of the next, and leaves an answer if that is cut off.
     */
    private static final double PASS_RATIO = 1e-3;

    /** Points times assets for each sampler's trial: some tens of milliseconds. */
    private static final long TRIAL_WORK = 1 << 18;

    /** The least for Delta and Gamma, in the same unit. */
    private static final long GREEK_WORK = 1 << 20;

    @Override
    public Valuation value(Market market, Option option, Wanted wanted, Budget budget) {
        return new CommonDraws(this::route, new SobolEngine(seed, CommonDraws.POINTS))
                .value(market, option, wanted, budget);
    }

    private Valuation route(Market market, Option option, Wanted wanted, Budget budget) {
        if (!(option instanceof ExtremumOption extremum)) {
            throw new IllegalArgumentException("This route prices only options on a minimum or a maximum");
        }
        var contest = new Contest(market, extremum);
        boolean tight = budget.tolerance() < SAMPLED_SHARE * contest.scale() / (contest.size() + 1);
        var allowance = new Allowance(tight ? Long.MAX_VALUE : MOST_EVALUATIONS, budget);
        if (contest.size() > FEW_ASSETS) {
            return bySampling(market, option, contest, wanted, allowance, tight, budget);
        }
        Valuation exact = byProbabilities(contest, wanted.order(), allowance, budget);
        // With allowance left, what is missing is rounding, and no other method would do better.
        if (!allowance.spent()) {
            return exact;
        }
        Valuation sampled = bySampling(market, option, contest, wanted, allowance, tight, budget);
        return sampled.price().error() < exact.price().error()
                ? sampled.plusEvaluations(exact.evaluations())
                : exact.plusEvaluations(sampled.evaluations());
    }

    /** The probabilities take over if they are within reach, and the allowance for them is not yet spent. */
    private Valuation bySampling(
            Market market,
            Option option,
            Contest contest,
            Wanted wanted,
            Allowance allowance,
            boolean tight,
            Budget budget) {
        int size = contest.size();
        var split = NoiseSplit.of(contest);
        var direct = new DirectSampler(contest, split, wanted.order(), seed);
        List<Race.Entrant> samplers = split.factors() > 1
                ? List.of(direct, Race.Entrant.lazy(() -> new FittedSampler(contest, seed)))
                : List.of(direct);
        var race = new Race(budget);
        Race.Entrant sampler = race.pick(samplers, Math.max(RandomisedSobol.FIRST_EVALUATIONS, TRIAL_WORK / size));
        boolean fewFactors = !split.anyOwn() && split.factors() <= FEW_FACTORS;
        boolean exact = size <= (fewFactors ? ASSETS_ON_FEW_FACTORS : SEVERAL_ASSETS) && !allowance.spent();
        if ((exact || fewFactors) && !tight) {
            // The probabilities' cost grows about fourfold with each asset, from that of 2^17 points at eight.
            race.then(rest -> sampler.run(2L << (2 * Math.min(size, SEVERAL_ASSETS)), rest));
        }
        if (exact) {
            race.then(rest -> byProbabilities(contest, wanted.order(), allowance, rest));
        }
        if (!exact || allowance.spent()) {
            try {
                race.then(
                        fewFactors
                                ? rest -> sturdy.value(market, option, wanted, rest)
                                : rest -> sampler.run(Long.MAX_VALUE, rest));
            } catch (TableNotReadyException timeIsUp) {
                return race.result();
            }
        }
        Valuation best = race.result();
        if (wanted.order() == 0 || !(best.details() instanceof Details.Sampled sampled)) {
            return best;
        }
        // A point of the direct sampler costs about four of the fitted one's.
        long points = Math.max(GREEK_WORK / size, sampled.samples() / 4);
        if (!split.smooth()) {
            return race.resultWithDerivatives(
                    rest -> new SobolEngine(seed, points).value(market, option, Wanted.derivatives(1), rest));
        }
        return sampler.equals(direct) && sampled.samples() > points / 2
                ? best
                : race.resultWithDerivatives(rest -> direct.run(points, rest));
    }

    private static Valuation byProbabilities(Contest contest, int order, Allowance allowance, Budget budget) {
        var formula = new JohnsonFormula(contest);
        double finest = Polyhedron.FINEST * contest.scale();
        double goal = Math.max(budget.tolerance(), finest);
        double aim = contest.size() > 5 ? Math.max(goal, PASS_RATIO * contest.scale()) : goal;
        List<Estimate> best = formula.outputs(order, aim, allowance);
        while (!allowance.spent() && (aim > goal || (aim > finest && best.get(0).error() > goal))) {
            budget.report(0.1, allowance.used(), best.get(0));
            // A pass that would stop just short of the goal is skipped; one that missed it is done more finely.
            aim = aim <= goal ? aim / 30 : aim * PASS_RATIO < 100 * goal ? goal : aim * PASS_RATIO;
            List<Estimate> next = formula.outputs(order, aim, allowance);
            best = allowance.spent() ? best : next;
        }
        Estimate price = best.get(0);
        // A pass that was cut off may know less than the options on single assets do.
        if (allowance.spent() && contest.ceiling() < 2 * price.error()) {
            price = new Estimate(contest.ceiling() / 2, contest.ceiling() / 2 + finest);
        }
        budget.report(1, allowance.used(), price);
        return new Valuation(price, "normal probabilities by Plackett's identity", allowance.used())
                .withSensitivities(contest.sensitivities(best));
    }
}
