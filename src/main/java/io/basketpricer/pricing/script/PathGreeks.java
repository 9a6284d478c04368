package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.normal.RareRegion;
import io.basketpricer.numerics.normal.Scores;
import io.basketpricer.pricing.greeks.ChainRule;
import io.basketpricer.pricing.sampling.PriceSample;
import io.basketpricer.pricing.sampling.Sampler;
import io.basketpricer.pricing.script.ScriptPaths.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A script's Greeks on paths, each from whichever of two estimators gives the smaller error. Likelihood ratios have no
 * bias and cost one run, but their noise grows as the steps shorten. Differences on common paths need no density, and
 * are quiet where the payments seldom jump.
 *
 * @param price a sample of it, which tells what paths may miss
 * @param bias the price's, from its extremes
 * @param work for each estimator, in additions
 */
record PathGreeks(
        ScriptPaths paths,
        Switches switches,
        Sampler sampler,
        PriceSample price,
        double bias,
        long work,
        Budget budget) {
    /** About three seconds. */
    static final long FULL_WORK = 1L << 34;

    /** A fraction of a second. */
    static final long ROUGH_WORK = FULL_WORK / 8;

    /** Sixteen a replicate. A script for which even these are too much work gets no Greeks from differences. */
    private static final long FEWEST_PATHS = 512;

    /** The wider of two bumps, as a share of the scale on which the price bends. */
    private static final double BUMP = 0.5;

    void improve(ScriptGreeks greeks) {
        Scores scores = greeks.needWork() ? LikelihoodRatios.scores(paths) : null;
        if (scores != null) {
            var rule = new ChainRule(paths.law, greeks.rule.order());
            double[] sizes = LikelihoodRatios.sizes(paths, rule);
            double centre = sampler.pilot().centre();
            sample(greeks, 2, sizes, strata -> new LikelihoodRatios(strata, scores, rule, centre));
        }
        // Each asset takes eight scenarios, and each pair eight more.
        if (greeks.needWork() && isAffordable(8 * paths.law.assets())) {
            byDifferences(greeks);
        }
    }

    /** Richardson's extrapolation of two bumps. The gap between them bounds what is left of their bias. */
    private void byDifferences(ScriptGreeks greeks) {
        Law dates = paths.steps.dates();
        double firstTime = dates.time(dates.time(0) == 0 && dates.dates() > 1 ? 1 : 0);
        var wide = Differences.wide(paths.law, greeks.rule, BUMP, firstTime, i -> greeks.largestBumps[i]);
        var narrow = Differences.wide(paths.law, greeks.rule, BUMP / 2, firstTime, i -> greeks.largestBumps[i]);
        Set<Bump> bumps = wide.bumps(sum -> true);
        bumps.addAll(narrow.bumps(sum -> true));
        if (!isAffordable(1 + bumps.size())) {
            return;
        }
        Map<Bump, Scenario> scenarios = new HashMap<>();
        bumps.forEach(bump -> scenarios.put(bump, paths.scenario(bump)));
        sample(greeks, 1 + bumps.size(), narrow.errors(1), strata -> (weights, count, sums) -> {
            double base = strata.value(paths.base);
            Map<Bump, Double> prices = new HashMap<>();
            scenarios.forEach((bump, scenario) -> prices.put(bump, strata.value(scenario)));
            double[] coarse = wide.greeks(base, prices);
            double[] fine = narrow.greeks(base, prices);
            for (int s = 0; s < fine.length; s++) {
                sums[s] += (4 * fine[s] - coarse[s]) / 3;
                sums[fine.length + s] += fine[s] - coarse[s];
            }
        });
    }

    private boolean isAffordable(int scenarios) {
        return paths.cost * scenarios * switches.runs() * FEWEST_PATHS < 4 * work;
    }

    /**
     * Sobol's paths go on until the Greeks meet their target. Random ones are as many as the price's.
     *
     * @param values of a path, that the outputs cost
     * @param sizes by Greek, how much a change of 1 in what a path pays can change it
     * @param outputs the Greeks, and after them a measure of each one's bias
     */
    private void sample(
            ScriptGreeks greeks, int values, double[] sizes, Function<Strata, PathIntegrand.Outputs> outputs) {
        if (budget.expired()) {
            return;
        }
        boolean sobol = sampler.points().sobol();
        int runs = values * switches.runs();
        long affordable = work / (runs * paths.cost);
        Supplier<Integrand> integrands = () -> {
            var strata = new Strata(paths, switches, paths.block(runs));
            return new PathIntegrand(strata, 2 * sizes.length, true, outputs.apply(strata));
        };
        Function<Integral, Estimate> verdict = round -> new Estimate(0, greeks.shortfallWith(read(round, sizes)));
        long most = Math.max(FEWEST_PATHS, sobol ? affordable : Math.min(affordable, price.count()));
        Budget goal = sobol ? budget.pursuing(1) : budget.fixed();
        Integral integral = sampler.points().mean(integrands, most, goal.silent(), verdict);
        greeks.offer(read(integral, sizes), runs * integral.evaluations());
    }

    /**
     * The spread knows nothing of paths so rare that none was seen, such as those that a bump takes over a barrier,
     * unless every switch is common.
     */
    private List<Estimate> read(Integral integral, double[] sizes) {
        double missed = (switches.common() ? 0 : RareRegion.missable(integral.evaluations()) * price.reach())
                + price.unseen()
                + sampler.bounds().rounding()
                + bias * BUMP * BUMP / 4;
        List<Estimate> found = new ArrayList<>(integral.outputs().subList(0, sizes.length));
        for (int s = 0; s < sizes.length; s++) {
            Estimate gap = integral.outputs().get(sizes.length + s);
            found.set(s, found.get(s).widenedBy(Math.abs(gap.value()) + missed * sizes[s]));
        }
        return found;
    }
}
