package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.greeks.ChainRule;
import io.basketpricer.pricing.sampling.PriceSample;
import io.basketpricer.pricing.sampling.Sampler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A script's Greeks on paths, each from whichever of two estimators gives the smaller error. Likelihood ratios have no
 * bias and cost one run, but their noise grows as the steps shorten. Differences on common paths need no density, and
 * are quiet where the payments seldom jump.
 */
final class PathGreeks {
    /** In additions, for each estimator: about three seconds. */
    private static final long WORK = 1L << 34;

    /** Sixteen a replicate. A script for which even these are too much work gets no Greeks from that estimator. */
    private static final long FEWEST_PATHS = 512;

    /** The wider of two bumps, as a share of the scale on which the price bends. */
    private static final double BUMP = 0.5;

    private final ScriptPaths paths;
    private final Switches switches;
    private final Sampler sampler;
    private final PriceSample price;
    private final double bias;
    private final ChainRule rule;
    private final List<Estimate> greeks;
    private long work;
    private long evaluations;

    /** The bias is the price's, from its extremes. */
    PathGreeks(ScriptPaths paths, Switches switches, Sampler sampler, PriceSample price, double bias, int order) {
        this.paths = paths;
        this.switches = switches;
        this.sampler = sampler;
        this.price = price;
        this.bias = bias;
        rule = new ChainRule(paths.law, order);
        greeks = new ArrayList<>(Collections.nCopies(rule.sums(), Sensitivities.UNKNOWN));
    }

    /** With this share of the usual work. */
    List<Estimate> find(double share, Budget budget) {
        work = (long) (share * WORK);
        byLikelihoodRatios(budget);
        if (!Steadiness.isReached(greeks, rule)) {
            byDifferences(budget);
        }
        return greeks;
    }

    long evaluations() {
        return evaluations;
    }

    private void byLikelihoodRatios(Budget budget) {
        if (LikelihoodRatios.apply(paths)) {
            double[] sizes = LikelihoodRatios.sizes(paths, rule);
            sample(
                    () -> new LikelihoodRatios(
                            paths, switches, rule, sampler.pilot().centre()),
                    2,
                    sums -> withMissed(sums, sizes, 0),
                    budget);
        }
    }

    private void byDifferences(Budget budget) {
        // Each asset takes eight scenarios, and each pair eight more.
        if (!isAffordable(8 * paths.law.assets())) {
            return;
        }
        double[] room = SpotRoom.of(paths.script, paths.dates);
        var wide = Differences.wide(paths.law, paths.firstTime, rule, BUMP, room);
        var narrow = Differences.wide(paths.law, paths.firstTime, rule, BUMP / 2, room);
        int count = 2 * wide.scenarios().size();
        if (isAffordable(count)) {
            var scenarios = List.of(scenarios(wide), scenarios(narrow));
            double[] sizes = narrow.errors(1);
            sample(
                    () -> new Extrapolated(List.of(wide, narrow), scenarios),
                    count,
                    sums -> withMissed(sums, sizes, bias * BUMP * BUMP / 4),
                    budget);
        }
    }

    private boolean isAffordable(int scenarios) {
        return paths.cost() * scenarios * switches.runs() * FEWEST_PATHS < 4 * work;
    }

    private List<ScriptPaths.Scenario> scenarios(Differences differences) {
        return differences.scenarios().stream().map(paths::scenario).toList();
    }

    /** Sobol's paths go on until the Greeks are steady. Random ones are as many as the price's. */
    private void sample(
            Supplier<Integrand> integrands, int valuations, Function<Integral, List<Estimate>> read, Budget budget) {
        if (budget.expired()) {
            return;
        }
        boolean sobol = sampler.points().sobol();
        long runs = (long) valuations * switches.runs();
        long affordable = work / (runs * paths.cost());
        long most = Math.max(FEWEST_PATHS, sobol ? affordable : Math.min(affordable, price.count()));
        Integral integral = sampler.points()
                .mean(
                        integrands,
                        most,
                        sobol ? budget.pursuing(1).silent() : budget.fixed().silent(),
                        round -> new Estimate(
                                0, Steadiness.shortfall(Steadiness.tighter(greeks, read.apply(round)), rule)));
        evaluations += runs * integral.evaluations();
        Collections.copy(greeks, Steadiness.tighter(greeks, read.apply(integral)));
    }

    /**
     * The spread knows nothing of paths so rare that none was seen, such as those that a bump takes over a barrier,
     * unless every switch is common. An integrand may follow its Greeks with a measure of their bias.
     *
     * @param sizes by sum, how much a change of 1 in what a path pays can change it
     */
    private List<Estimate> withMissed(Integral integral, double[] sizes, double priceBias) {
        double missed = (switches.common() ? 0 : PriceSample.missable(integral.evaluations()) * price.reach())
                + price.unseen()
                + sampler.bounds().rounding()
                + priceBias;
        List<Estimate> outputs = integral.outputs();
        List<Estimate> found = new ArrayList<>();
        for (int s = 0; s < rule.sums(); s++) {
            double gap = outputs.size() > rule.sums()
                    ? Math.abs(outputs.get(rule.sums() + s).value())
                    : 0;
            found.add(outputs.get(s).plus(new Estimate(0, gap + missed * sizes[s])));
        }
        return found;
    }

    /** Richardson's extrapolation of the two bumps, and then the gap between them, which bounds what is left. */
    private final class Extrapolated extends PathIntegrand {
        private final List<Differences> differences;
        private final List<List<ScriptPaths.Scenario>> scenarios;

        Extrapolated(List<Differences> differences, List<List<ScriptPaths.Scenario>> scenarios) {
            super(PathGreeks.this.paths, switches, 2 * scenarios.get(0).size(), 2 * rule.sums());
            this.differences = differences;
            this.scenarios = scenarios;
        }

        @Override
        public boolean costly() {
            return true;
        }

        @Override
        public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
            strata.load(points, count);
            double[] wide = greeks(0, weights);
            double[] narrow = greeks(1, weights);
            for (int s = 0; s < wide.length; s++) {
                sums[s] += (4 * narrow[s] - wide[s]) / 3;
                sums[wide.length + s] += narrow[s] - wide[s];
            }
        }

        private double[] greeks(int bump, double[] weights) {
            return differences
                    .get(bump)
                    .greeks(scenarios.get(bump).stream()
                            .mapToDouble(scenario -> strata.value(scenario, weights, PathRunner.Listener.NONE))
                            .toArray());
        }
    }
}
