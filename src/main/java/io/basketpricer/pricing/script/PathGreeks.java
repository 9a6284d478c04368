package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.pricing.greeks.ChainRule;
import io.basketpricer.pricing.sampling.PriceSample;
import io.basketpricer.pricing.sampling.Sampler;
import io.basketpricer.pricing.script.ScriptPaths.Scenario;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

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
        var rule = new ChainRule(paths.law, greeks.rule.order());
        if (greeks.needWork() && LikelihoodRatios.apply(paths)) {
            double centre = sampler.pilot().centre();
            sample(
                    greeks,
                    2,
                    strata -> new LikelihoodRatios(strata, rule, centre),
                    LikelihoodRatios.sizes(paths, rule),
                    0);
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
        if (!isAffordable(bumps.size())) {
            return;
        }
        Map<Bump, Scenario> scenarios = new LinkedHashMap<>();
        bumps.forEach(bump -> scenarios.put(bump, paths.scenario(bump)));
        Function<Strata, PathIntegrand.Outputs> outputs = strata -> (weights, count, sums) -> {
            Map<Bump, Double> prices = new HashMap<>();
            scenarios.forEach((bump, scenario) -> prices.put(bump, strata.value(scenario)));
            double[] coarse = wide.greeks(prices);
            double[] fine = narrow.greeks(prices);
            for (int s = 0; s < fine.length; s++) {
                sums[s] += (4 * fine[s] - coarse[s]) / 3;
                sums[fine.length + s] += fine[s] - coarse[s];
            }
        };
        sample(greeks, bumps.size(), outputs, narrow.errors(1), bias * BUMP * BUMP / 4);
    }

    private boolean isAffordable(int scenarios) {
        return paths.cost * scenarios * switches.runs() * FEWEST_PATHS < 4 * work;
    }

    /**
     * Sobol's paths go on until the Greeks meet their target. Random ones are as many as the price's.
     *
     * @param valuations of a path, that the outputs cost
     * @param outputs the Greeks, and after them a measure of each one's bias
     * @param sizes by Greek, how much a change of 1 in what a path pays can change it
     */
    private void sample(
            ScriptGreeks greeks,
            int valuations,
            Function<Strata, PathIntegrand.Outputs> outputs,
            double[] sizes,
            double priceBias) {
        if (budget.expired()) {
            return;
        }
        boolean sobol = sampler.points().sobol();
        int runs = valuations * switches.runs();
        long affordable = work / (runs * paths.cost);
        Supplier<Integrand> integrands = () -> {
            var strata = new Strata(paths, switches, paths.block(runs));
            return new PathIntegrand(strata, 2 * sizes.length, true, outputs.apply(strata));
        };
        Function<Integral, Estimate> verdict = round ->
                new Estimate(0, Vectors.largest(greeks.shortfalls(greeks.improvedBy(read(round, sizes, priceBias)))));
        long most = Math.max(FEWEST_PATHS, sobol ? affordable : Math.min(affordable, price.count()));
        Budget goal = sobol ? budget.pursuing(1) : budget.fixed();
        Integral integral = sampler.points().mean(integrands, most, goal.silent(), verdict);
        greeks.offer(read(integral, sizes, priceBias), runs * integral.evaluations());
    }

    /**
     * The spread knows nothing of paths so rare that none was seen, such as those that a bump takes over a barrier,
     * unless every switch is common.
     */
    private List<Estimate> read(Integral integral, double[] sizes, double priceBias) {
        double missed = (switches.common() ? 0 : PriceSample.missable(integral.evaluations()) * price.reach())
                + price.unseen()
                + sampler.bounds().rounding()
                + priceBias;
        List<Estimate> outputs = integral.outputs();
        return IntStream.range(0, sizes.length)
                .mapToObj(s -> outputs.get(s)
                        .widenedBy(Math.abs(outputs.get(sizes.length + s).value()) + missed * sizes[s]))
                .toList();
    }
}
