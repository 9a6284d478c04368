package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.normal.RareRegion;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.sampling.Moments;
import io.basketpricer.pricing.sampling.Pilot;
import io.basketpricer.pricing.sampling.Points;
import io.basketpricer.pricing.sampling.PriceSample;
import io.basketpricer.pricing.sampling.Sampler;
import io.basketpricer.pricing.script.ScriptPaths.Scenario;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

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
    private long evaluations;

    /** A price's paths, and the switches at which they were stratified. */
    private record Drawn(PriceSample sample, Switches switches) {
        double error() {
            return sample.price().error();
        }
    }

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
        Drawn drawn = draw();
        Valuation best = valuation(drawn);
        // Each round goes as far as its bias lets it, so that a time limit finds the best that was within reach.
        for (int steps = 4 * FIRST_STEPS; needsMoreSteps() && !budget.expired(); steps *= 4) {
            var finer = new ScriptPaths(paths.steps, points.sobol(), steps);
            if (finer.dimensions > paths.dimensions) {
                prepare(finer);
                drawn = draw();
                best = drawn.error() < best.price().error() ? valuation(drawn) : best;
            }
        }
        findGreeks(greeks, drawn, PathGreeks.FULL_WORK);
        return best.plusEvaluations(evaluations - best.evaluations());
    }

    /** Before any price, and with so much work. The evaluations so far are counted with the Greeks. */
    void findGreeks(ScriptGreeks greeks, long work) {
        findGreeks(greeks, draw(Switches.NONE, RandomisedSobol.FIRST_EVALUATIONS, budget.silent()), work);
        greeks.offer(List.of(), evaluations);
        evaluations = 0;
    }

    /** In strata if those paid for the price. */
    private void findGreeks(ScriptGreeks greeks, Drawn price, long work) {
        Switches used = switches.runs() == 1 ? switches : price.switches;
        new PathGreeks(paths, used, sampler(used), price.sample, bias, work, budget).improve(greeks);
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

    private Valuation valuation(Drawn drawn) {
        PriceSample sample = drawn.sample;
        // No sample shows a payment that is rarer than a few in all its paths.
        double unseen = bias + RareRegion.missable(sample.count()) * sample.reach();
        IntFunction<Estimate> sums =
                s -> sample.integral().outputs().get(Moments.OUTPUTS + s).widenedBy(unseen);
        String algorithm = points.sobol() ? "randomised Sobol on the script's paths" : "Monte Carlo";
        return sample.valuation(algorithm + (drawn.switches.runs() > 1 ? ", stratified at their jumps" : ""), null)
                .withCashFlows(paths.steps.payments().cashFlows(paths.law, sums));
    }

    /** On plain paths or in strata, whichever a trial shows to be sooner. Their errors fall at different rates. */
    private Drawn draw() {
        boolean biased = needsMoreSteps() || (budget.pursued() && bias >= budget.tolerance());
        Budget goal = biased ? budget.pursuing(2 * bias) : budget;
        int runs = switches.runs();
        long trial = RandomisedSobol.FIRST_EVALUATIONS;
        Drawn plain = draw(Switches.NONE, runs == 1 ? most : runs * trial, goal);
        if (runs == 1 || goal.satisfiedBy(plain.error()) || goal.expired()) {
            return plain;
        }
        Drawn smooth = draw(switches, trial, goal.silent());
        // With jumps the error falls about as n^(-2/3), and without as n^(-5/6).
        boolean sooner = runs * needed(smooth.sample, 1.2, goal) < needed(plain.sample, 1.5, goal);
        Drawn found = draw(sooner ? switches : Switches.NONE, most, goal);
        // If the time ran out, the trial may have got further.
        return found.error() < plain.error() ? found : plain;
    }

    private Drawn draw(Switches used, long count, Budget goal) {
        long before = evaluations;
        Budget counted = goal.reportingTo(
                soFar -> goal.report(soFar.fraction(), before + used.runs() * soFar.evaluations(), soFar.estimate()));
        var sample = PriceSample.draw(sampler(used), new Estimate(0, bias), Math.min(most, count), counted);
        evaluations += used.runs() * sample.count();
        return new Drawn(sample, used);
    }

    /** The paths at which the replicates' spread, or else what they may miss, would meet the tolerance. */
    private double needed(PriceSample trial, double power, Budget goal) {
        double spread = pilot.unit() * trial.integral().first().error() / goal.tolerance();
        double missable = RareRegion.missable(trial.count()) * trial.reach() / goal.tolerance();
        return trial.count() * Math.max(Math.pow(spread, power), missable);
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
