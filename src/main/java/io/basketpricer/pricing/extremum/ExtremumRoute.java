package io.basketpricer.pricing.extremum;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.normal.Polyhedron;
import io.basketpricer.numerics.normal.RareRegion;
import io.basketpricer.numerics.normal.ShiftedMixture;
import io.basketpricer.numerics.normal.Vectors;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Relay;
import io.basketpricer.pricing.core.SobolValuation;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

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

    /** A common deviation above this gives a call's samples too long a tail for their spread to be trusted. */
    private static final double HEAVY_TAIL = 0.7;

    @Override
    public Valuation value(Market market, Option option, Wanted wanted, Budget budget) {
        if (!(option instanceof ExtremumOption extremum)) {
            throw new IllegalArgumentException("This route prices only options on a minimum or a maximum");
        }
        var contest = new Contest(market, extremum);
        int size = contest.size();
        int order = wanted.order();
        boolean few = size <= FEW_ASSETS
                || (size <= ASSETS_ON_FEW_FACTORS && new JohnsonFormula(contest).factors() <= FEW_FACTORS);
        if (!few && size > SEVERAL_ASSETS) {
            return bySampling(contest, option, wanted, Long.MAX_VALUE, budget);
        }
        boolean tight = budget.tolerance() < SAMPLED_SHARE * contest.scale() / (size + 1);
        var allowance = new Allowance(tight ? Long.MAX_VALUE : MOST_EVALUATIONS, budget);
        // The probabilities' cost grows about fourfold with each asset, from that of 2^18 points at eight.
        long trial = tight ? RandomisedSobol.FIRST_EVALUATIONS : 4L << (2 * size);
        Relay relay = few
                ? new Relay(byProbabilities(contest, order, allowance, budget), budget)
                : new Relay(bySampling(contest, option, wanted, trial, budget), budget)
                        .then(rest -> byProbabilities(contest, order, allowance, rest));
        // With allowance left, what is missing is rounding, and no other method would do better.
        if (allowance.spent()) {
            relay.then(rest -> bySampling(contest, option, wanted, Long.MAX_VALUE, rest));
        }
        return relay.result();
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
        budget.report(1, allowance.used(), best.get(0));
        return new Valuation(best.get(0), "normal probabilities by Plackett's identity", allowance.used())
                .withSensitivities(contest.sensitivities(best));
    }

    private Valuation bySampling(Contest contest, Option option, Wanted wanted, long points, Budget budget) {
        var split = NoiseSplit.of(contest);
        boolean smoothed = Arrays.stream(split.own()).anyMatch(own -> own > 0);
        if (!smoothed && split.factors() <= FEW_FACTORS) {
            return sturdy.value(contest.market(), option, wanted, budget);
        }
        int order = split.smooth() ? wanted.order() : 0;
        double[][] shifts = WinnerIntegrand.numeraireShifts(contest, split);
        double[] forwards =
                IntStream.range(0, contest.size()).mapToDouble(contest::forward).toArray();
        boolean shifted = contest.sign() > 0 && Arrays.stream(shifts).anyMatch(s -> Vectors.length(s) > HEAVY_TAIL);
        Supplier<Integrand> integrands = () -> {
            var plain = new WinnerIntegrand(contest, split, order);
            return shifted ? new ShiftedMixture(plain, shifts, forwards) : plain;
        };
        var rare = new RareRegion(shifted ? contest.scale() : contest.excess(), contest.ceiling());
        var neglected = new Estimate(0, WinnerIntegrand.NEGLECTED * contest.scale());
        Integral integral = RandomisedSobol.gaussian(
                integrands,
                seed,
                points,
                budget.pursuing(Math.max(budget.tolerance(), 2 * neglected.error())),
                round -> rare.judge(round).plus(neglected));
        double sharpest = Arrays.stream(split.own()).min().orElseThrow();
        List<Estimate> outputs = rare.judgeAll(integral, order == 0 ? 0 : Math.pow(1 + 3 / sharpest, order)).stream()
                .map(neglected::plus)
                .toList();
        String algorithm =
                smoothed ? "randomised Sobol, with each asset's own noise integrated out" : "randomised Sobol";
        return SobolValuation.of(outputs.get(0), algorithm, integral).withSensitivities(contest.sensitivities(outputs));
    }
}
