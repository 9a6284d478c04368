package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.normal.RareRegion;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.sampling.Moments;
import io.basketpricer.pricing.sampling.Pilot;
import io.basketpricer.pricing.sampling.Points;
import io.basketpricer.pricing.sampling.PriceSample;
import io.basketpricer.pricing.sampling.Sampler;
import io.basketpricer.pricing.script.ScriptPaths.Scenario;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Any script, on random paths or on Sobol's. */
final class PathRoute {
    /** Over the trade's life, where several extremes are watched. Each round has four times as many. */
    private static final int FIRST_STEPS = 16;

    /** Further steps stop at this many variables a path. */
    private static final int MOST_DIMENSIONS = 1 << 14;

    /** The share of the copula's whole effect that it is allowed to be wrong by. */
    private static final double COPULA_SHARE = 0.25;

    /** Enough for the payments' order of magnitude. */
    private static final int PILOT_PATHS = 32;

    private final Points points;
    private final long most;
    private final Budget budget;
    private ScriptPaths paths;
    private Switches switches;
    private Pilot pilot;
    private StressPaths stress;
    private double bias;

    /** Outside the race for the price. */
    private long evaluations;

    /** The latest paths for a price, and the switches at which they were stratified. */
    private @Nullable PriceSample sample;

    private Switches stratified = Switches.NONE;

    /** At most so many paths. */
    PathRoute(TimeSteps steps, Points points, long most, Budget budget) {
        this.points = points;
        this.most = most;
        this.budget = budget;
        prepare(new ScriptPaths(steps, points.sobol(), FIRST_STEPS));
    }

    /** The price may use up the time, so rough Greeks are taken before it. */
    Valuation value(ScriptGreeks greeks) {
        if (points.sobol() && greeks.needWork()) {
            findGreeks(greeks, PathGreeks.ROUGH_WORK);
        }
        Race race = new Race(budget).then(this::round);
        // Each round goes as far as its bias lets it, so that a time limit finds the best that was within reach.
        for (int steps = 4 * FIRST_STEPS; needsMoreSteps() && !budget.expired(); steps *= 4) {
            var finer = new ScriptPaths(paths.steps, points.sobol(), steps);
            if (finer.dimensions > paths.dimensions) {
                prepare(finer);
                race.then(this::round);
            }
        }
        improve(greeks, PathGreeks.FULL_WORK);
        return race.result().plusEvaluations(evaluations);
    }

    /** Before any price, and with so much work. The evaluations so far are counted with the Greeks. */
    void findGreeks(ScriptGreeks greeks, long work) {
        Valuation first = draw(Switches.NONE, RandomisedSobol.FIRST_EVALUATIONS, budget.silent());
        improve(greeks, work);
        greeks.offer(List.of(), evaluations + first.evaluations());
        evaluations = 0;
    }

    /** In strata if those paid for the price. */
    private void improve(ScriptGreeks greeks, long work) {
        Switches used = switches.runs() == 1 ? switches : stratified;
        new PathGreeks(paths, used, sampler(used), Objects.requireNonNull(sample), bias, work, budget).improve(greeks);
    }

    private void prepare(ScriptPaths newPaths) {
        paths = newPaths;
        switches = Switches.of(paths);
        pilot = Pilot.of(paths.pilot(PILOT_PATHS), 1);
        stress = new StressPaths(paths, pilot.unit());
        bias = paths.steps.extremes().count() < 2 ? 0 : copulaBias();
    }

    private boolean needsMoreSteps() {
        return budget.pursued() && bias > budget.tolerance() / 2 && paths.dimensions < MOST_DIMENSIONS;
    }

    /**
     * On plain paths or in strata, whichever a trial shows to be sooner. With jumps the error falls about as n^(-2/3), and
     * without as n^(-5/6), so the one that leads in the trial may not be.
     */
    private Valuation round(Budget allowed) {
        boolean biased = needsMoreSteps() || (budget.pursued() && bias >= budget.tolerance());
        Budget goal = biased ? allowed.pursuing(2 * bias) : allowed;
        int runs = switches.runs();
        if (runs == 1) {
            return draw(Switches.NONE, most, goal);
        }
        long trial = RandomisedSobol.FIRST_EVALUATIONS;
        Race race = new Race(goal).then(rest -> draw(Switches.NONE, runs * trial, rest));
        double plain = needed(1.5, goal);
        race.then(rest -> draw(switches, trial, rest));
        Switches sooner = runs * needed(1.2, goal) < plain ? switches : Switches.NONE;
        return race.then(rest -> draw(sooner, most, rest)).result();
    }

    /** By the latest sample, the paths at which the replicates' spread, or else what they may miss, would meet the tolerance. */
    private double needed(double power, Budget goal) {
        PriceSample trial = Objects.requireNonNull(sample);
        double spread = pilot.unit() * trial.integral().first().error() / goal.tolerance();
        double missable = RareRegion.missable(trial.count()) * trial.reach() / goal.tolerance();
        return trial.count() * Math.max(Math.pow(spread, power), missable);
    }

    private Valuation draw(Switches used, long count, Budget goal) {
        var drawn = PriceSample.draw(sampler(used), new Estimate(0, bias), Math.min(most, count), goal);
        sample = drawn;
        stratified = used;
        // No sample shows a payment that is rarer than a few in all its paths.
        double unseen = bias + RareRegion.missable(drawn.count()) * drawn.reach();
        IntFunction<Estimate> sums =
                s -> drawn.integral().outputs().get(Moments.OUTPUTS + s).widenedBy(unseen);
        String algorithm = points.sobol() ? "randomised Sobol on the script's paths" : "Monte Carlo";
        return drawn.valuation(algorithm + (used.runs() > 1 ? ", stratified at their jumps" : ""), null)
                .plusEvaluations((used.runs() - 1) * drawn.count())
                .withCashFlows(paths.steps.payments().cashFlows(paths.law, sums));
    }

    private Sampler sampler(Switches used) {
        return new Sampler(points, () -> payoffs(used), pilot, 1, false, stress);
    }

    /** The moments of the sum of the discounted payments, and after them the sums of {@link Payments}. */
    private Integrand payoffs(Switches used) {
        var strata = new Strata(paths, used, paths.block(used.runs()));
        double[] booked = strata.runner.events.sums;
        return new PathIntegrand(strata, Moments.OUTPUTS + booked.length, false, (weights, count, sums) -> {
            strata.value(paths.base, true, () -> {});
            pilot.addPowers(strata.paid, pilot.centre(), weights, count, sums, 0);
            for (int s = 0; s < booked.length; s++) {
                sums[Moments.OUTPUTS + s] += booked[s];
            }
        });
    }

    /** Leaving the extremes independent is wrong by about the copula's whole effect, which is measured on common paths. */
    private double copulaBias() {
        double[][] untied = paths.steps.extremes().copulaRoot(Vectors.zeros(paths.law.assets(), paths.law.assets()));
        var independent = new Scenario(paths.base.law(), paths.base.root(), untied);
        Supplier<Integrand> integrands = () -> {
            var strata = new Strata(paths, Switches.NONE, paths.block(2));
            return new PathIntegrand(strata, 1, false, (weights, count, sums) -> {
                sums[0] += COPULA_SHARE * (strata.value(paths.base) - strata.value(independent));
            });
        };
        long affordable = Math.min(most, Math.max(4096, (1L << 30) / paths.cost));
        // A bias that is known to half its size needs no more paths.
        UnaryOperator<Estimate> verdict = mean -> mean.widenedBy(-Math.abs(mean.value()) / 2);
        Budget goal = budget.pursuing(budget.tolerance() / 8).silent();
        Integral effect = points.mean(integrands, affordable, goal, verdict.compose(Integral::first));
        evaluations += 2 * effect.evaluations();
        return Math.abs(effect.first().value()) + effect.first().error();
    }
}
