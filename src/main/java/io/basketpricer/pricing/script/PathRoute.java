package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import io.basketpricer.option.ResolvedScript;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.greeks.ChainRule;
import io.basketpricer.pricing.greeks.TradeEngine;
import io.basketpricer.pricing.sampling.Moments;
import io.basketpricer.pricing.sampling.Points;
import io.basketpricer.pricing.sampling.PriceSample;
import io.basketpricer.pricing.sampling.Sampler;
import java.util.ArrayList;
import java.util.List;

/** Any script, on random paths or on Sobol's. */
final class PathRoute {
    /** Over the trade's life, where several extremes are watched. Each round has four times as many. */
    private static final int FIRST_LOOKS = 16;

    /** Further looks stop at this many variables a path. */
    private static final int MOST_DIMENSIONS = 1 << 14;

    /** The share of the copula's whole effect that it is allowed to be wrong by. */
    private static final double COPULA_SHARE = 0.25;

    /** Of the work for the Greeks, for those that are taken before a price that may use up the time. */
    private static final double EARLY_SHARE = 0.125;

    private final Law law;
    private final Points points;
    private final long most;
    private final Budget budget;
    private ScriptPaths paths;
    private Switches switches;
    private Sampler sampler;
    private double bias;
    private long evaluations;

    /** A price's paths, and whether they were run in {@link Strata}. */
    private record Drawn(PriceSample sample, boolean stratified) {
        double error() {
            return sample.price().error();
        }
    }

    /** At most so many paths. */
    PathRoute(ResolvedScript script, Law law, Payments payments, Points points, long most, Budget budget) {
        this.law = law;
        this.points = points;
        this.most = most;
        this.budget = budget;
        paths = new ScriptPaths(script, law, payments, points.sobol(), FIRST_LOOKS);
        switches = Switches.of(paths);
        sampler = PathSampler.of(paths, points);
        bias = bias();
    }

    TradeEngine.Result value(int order) {
        List<Estimate> greeks = order > 0 && points.sobol() ? earlyGreeks(order) : List.of();
        Drawn drawn = draw();
        Valuation best = valuation(drawn);
        // Each round goes as far as its bias lets it, so that a time limit finds the best that was within reach.
        for (int looks = 4 * FIRST_LOOKS; needsLooks() && !budget.expired(); looks *= 4) {
            var finer = new ScriptPaths(paths.script, law, paths.payments, points.sobol(), looks);
            if (finer.dimensions() > paths.dimensions()) {
                paths = finer;
                switches = Switches.of(paths);
                sampler = PathSampler.of(paths, points);
                bias = bias();
                drawn = draw();
                best = drawn.error() < best.price().error() ? valuation(drawn) : best;
            }
        }
        if (order > 0 && !Steadiness.isReached(greeks, new ChainRule(law, order))) {
            greeks = Steadiness.tighter(greeks, greeks(drawn, order, 1));
        }
        return new TradeEngine.Result(best.plusEvaluations(evaluations), greeks);
    }

    /** Rough ones, in a fraction of a second. */
    List<Estimate> earlyGreeks(int order) {
        return greeks(order, EARLY_SHARE);
    }

    /** Without a price, and with this share of the usual work. */
    List<Estimate> greeks(int order, double share) {
        long count = Math.min(most, RandomisedSobol.FIRST_EVALUATIONS);
        return greeks(new Drawn(draw(sampler, 1, count, budget.silent()), false), order, share);
    }

    long evaluations() {
        return evaluations;
    }

    /** In strata if those paid for the price. */
    private List<Estimate> greeks(Drawn price, int order, double share) {
        Switches used = price.stratified || switches.runs() == 1 ? switches : Switches.NONE;
        var estimators = new PathGreeks(paths, used, sampler, price.sample, bias, order);
        List<Estimate> greeks = estimators.find(share, budget);
        evaluations += estimators.evaluations();
        return greeks;
    }

    private boolean needsLooks() {
        return budget.pursued() && bias > budget.tolerance() / 2 && paths.dimensions() < MOST_DIMENSIONS;
    }

    private Valuation valuation(Drawn drawn) {
        PriceSample sample = drawn.sample;
        double[] owed = paths.payments.owed(new BumpedLaw(law, List.of()));
        List<Estimate> sums = new ArrayList<>();
        for (int s = 0; s < owed.length; s++) {
            Estimate mean = sample.integral().outputs().get(Moments.OUTPUTS + s);
            // No sample shows a payment that is rarer than a few in all its paths.
            sums.add(mean.plus(new Estimate(owed[s], bias + PriceSample.missable(sample.count()) * sample.reach())));
        }
        String algorithm = points.sobol() ? "randomised Sobol on the script's paths" : "Monte Carlo";
        return new Valuation(sample.price(), algorithm + (drawn.stratified ? ", stratified at their jumps" : ""), 0)
                .withDetails(sample.details(null))
                .withCashFlows(paths.payments.cashFlows(law, sums))
                .plusWarnings(sample.warnings());
    }

    /** On plain paths or in strata, whichever a trial shows to be sooner. */
    private Drawn draw() {
        boolean biased = needsLooks() || (budget.pursued() && bias >= budget.tolerance());
        Budget goal = biased ? budget.pursuing(2 * bias) : budget;
        int runs = switches.runs();
        long trial = RandomisedSobol.FIRST_EVALUATIONS;
        var plain = new Drawn(draw(sampler, 1, runs == 1 ? most : Math.min(most, runs * trial), goal), false);
        if (runs == 1 || goal.satisfiedBy(plain.error()) || goal.expired()) {
            return plain;
        }
        var smoothed = PathSampler.smoothed(sampler, paths, switches);
        PriceSample smooth = draw(smoothed, runs, trial, goal.silent());
        // With jumps the error falls about as n^(-2/3), and without as n^(-5/6).
        boolean sooner = runs * needed(smooth, 1.2, goal) < needed(plain.sample, 1.5, goal);
        var found = new Drawn(sooner ? draw(smoothed, runs, most, goal) : draw(sampler, 1, most, goal), sooner);
        // If the time ran out, the trial may have got further.
        return found.error() < plain.error() ? found : plain;
    }

    private PriceSample draw(Sampler from, int runs, long count, Budget goal) {
        long before = evaluations;
        Budget counted = goal.reportingTo(
                soFar -> goal.report(soFar.fraction(), before + runs * soFar.evaluations(), soFar.estimate()));
        var sample = PriceSample.draw(from, new Estimate(0, bias), count, counted);
        evaluations += runs * sample.count();
        return sample;
    }

    /** The paths at which the replicates' spread, or else what they may miss, would meet the tolerance. */
    private double needed(PriceSample trial, double power, Budget goal) {
        double spread = sampler.pilot().unit() * trial.integral().first().error() / goal.tolerance();
        double missable = PriceSample.missable(trial.count()) * trial.reach() / goal.tolerance();
        return trial.count() * Math.max(Math.pow(spread, power), missable);
    }

    /**
     * Of tying the extremes by a copula. Leaving them independent is wrong by about the copula's whole effect, which is
     * measured on common paths.
     */
    private double bias() {
        if (paths.extremes.count() < 2) {
            return 0;
        }
        ScriptPaths current = paths;
        var independent = current.base.withExtremesRoot(current.extremes.independent());
        Integral effect = points.mean(
                () -> new PathIntegrand(current, Switches.NONE, 2, 1) {
                    @Override
                    public void accumulate(double[][] normals, double[] weights, int count, double[] sums) {
                        runner.load(normals, count);
                        sums[0] += COPULA_SHARE
                                * (runner.value(current.base, weights, PathRunner.Listener.NONE)
                                        - runner.value(independent, weights, PathRunner.Listener.NONE));
                    }
                },
                Math.min(most, Math.max(4096, (1L << 30) / current.cost())),
                budget.pursuing(budget.tolerance() / 8).silent(),
                // A bias that is known to half its size needs no more paths.
                round -> new Estimate(
                        0, round.first().error() - Math.abs(round.first().value()) / 2));
        evaluations += 2 * effect.evaluations();
        return Math.abs(effect.first().value()) + effect.first().error();
    }
}
