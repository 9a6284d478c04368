package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.ResolvedScript;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.greeks.ChainRule;
import io.basketpricer.pricing.greeks.TradeEngine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Refines a {@link Grid} until the price meets the tolerance, and then until the Greeks are steady. */
final class GridRoute {
    /** Past this, rounding decides. */
    private static final int MOST_LEVELS = 12;

    /** The nodes of the level that gives the first estimate, over all dates. With more, paths answer sooner. */
    private static final double MOST_FIRST_NODES = 5e7;

    /** The nodes of all the bumped prices of one level past those needed for an estimate: a few seconds. */
    private static final double MOST_GREEK_NODES = 5e7;

    /** Of the present values' sizes, a step. */
    private static final double ROUNDING = 2e-15;

    /** The bumps' own bias is about a millionth of the Greek, and is the same on every grid. */
    private static final double BUMP_BIAS = 1e-5;

    private final GridPlan plan;
    private final double firstNodes;
    private final Law law;
    private final Payments payments;
    private final Budget budget;
    private final FarPaths far;
    /** About the standard deviation of what a path pays. */
    private final double spread;

    private final List<Grid> grids = new ArrayList<>();
    /** By level, without bumps. Null for one that could not be run. */
    private final List<ForwardInduction.@Nullable Result> passes = new ArrayList<>();

    private final AtomicLong evaluations = new AtomicLong();

    private GridRoute(GridPlan plan, double firstNodes, Law law, Payments payments, Budget budget) {
        this.plan = plan;
        this.firstNodes = firstNodes;
        this.law = law;
        this.payments = payments;
        this.budget = budget;
        var paths = new ScriptPaths(plan.script(), law, payments, false, 1);
        far = new FarPaths(paths, 0);
        var paid = Arrays.stream(PathSampler.pilot(paths, 64)).summaryStatistics();
        spread = (paid.getMax() - paid.getMin()) / 4;
    }

    /** Null if the script does not fit a grid, or the first estimate would take too many nodes. */
    static @Nullable GridRoute of(ResolvedScript script, Law law, Payments payments, Budget budget) {
        GridPlan plan = GridPlan.of(script, law);
        Grid first = plan == null ? null : Grid.of(plan, law, new Refinement(plan.isWatched()).levelsNeeded() - 1);
        return plan == null || first == null || first.nodes() > MOST_FIRST_NODES
                ? null
                : new GridRoute(plan, first.nodes(), law, payments, budget);
    }

    /** Whether the Greeks' first estimate takes seconds. */
    boolean isLarge() {
        return firstNodes > MOST_FIRST_NODES / 10;
    }

    /** Null if the time or the memory ran out before an estimate. It may miss the tolerance. */
    @Nullable
    Valuation price() {
        var refinement = new Refinement(plan.isWatched());
        Valuation best = null;
        for (int level = 0; level < MOST_LEVELS; level++) {
            ForwardInduction.Result pass = pass(level);
            if (pass == null) {
                break;
            }
            refinement.add(pass.sums());
            if (refinement.isReady()) {
                var rest = new Estimate(0, unseen(level) + pass.leak() * spread + pass.kinkError() + rounding(pass));
                List<Estimate> found = IntStream.range(0, payments.sums())
                        .mapToObj(s -> refinement.estimate(s).plus(rest))
                        .toList();
                Estimate price = found.get(0);
                best = new Valuation(price, "forward induction on a grid", evaluations.get())
                        .withCashFlows(payments.cashFlows(law, found));
                budget.report(Math.min(1, budget.tolerance() / price.error()), evaluations.get(), price);
                if (budget.satisfiedBy(price.error()) || price.error() < 4 * rounding(pass)) {
                    break;
                }
            }
        }
        return best;
    }

    /** From bumped laws on the same grids, on which the price is smooth to rounding. Each Greek goes as far as it needs. */
    TradeEngine.Result withGreeks(Valuation price, int order) {
        var rule = new ChainRule(law, order);
        var refinement = new Refinement(plan.isWatched());
        List<Estimate> greeks = new ArrayList<>(Collections.nCopies(rule.sums(), Sensitivities.UNKNOWN));
        double[] room = SpotRoom.of(plan.script(), law);
        long before = evaluations.get();
        for (int level = 0; level < MOST_LEVELS; level++) {
            double[] shortfalls = Steadiness.shortfalls(greeks, rule);
            Grid grid = grid(level);
            if (grid == null) {
                break;
            }
            var differences = Differences.tiny(grid.law(), rule, room);
            int[] needed = differences.scenariosOf(sum -> shortfalls[sum] > 1);
            boolean tooMany = refinement.isReady() && grid.nodes() * needed.length > MOST_GREEK_NODES;
            double[] prices = needed.length == 0 || tooMany ? null : prices(level, differences.scenarios(), needed);
            if (prices == null) {
                break;
            }
            refinement.add(differences.greeks(prices));
            double[] floors = floors(level, differences, rule);
            for (int s = 0; refinement.isReady() && s < rule.sums(); s++) {
                Estimate greek = refinement.estimate(s);
                if (Double.isFinite(greek.error())) {
                    greeks.set(s, greek.plus(new Estimate(0, floors[s] + BUMP_BIAS * Math.abs(greek.value()))));
                }
            }
        }
        return new TradeEngine.Result(price.plusEvaluations(evaluations.get() - before), greeks);
    }

    /** By scenario, and NaN for those that are not needed. Null if the time or the memory ran out. */
    private double @Nullable [] prices(int level, List<List<Bump>> scenarios, int[] needed) {
        ForwardInduction.Result base = pass(level);
        if (base == null) {
            return null;
        }
        List<Optional<ForwardInduction.Result>> found = budget.map(
                needed.length,
                n -> Optional.ofNullable(needed[n] == 0 ? base : run(grids.get(level), scenarios.get(needed[n]))));
        if (found.stream().anyMatch(Optional::isEmpty)) {
            return null;
        }
        double[] prices = new double[scenarios.size()];
        Arrays.fill(prices, Double.NaN);
        prices[0] = base.sums()[0];
        for (int n = 0; n < needed.length; n++) {
            prices[needed[n]] = found.get(n).orElseThrow().sums()[0];
        }
        return prices;
    }

    /** By sum, what no change between grids shows: rounding, kinks, and payments beyond the outermost nodes. */
    private double[] floors(int level, Differences differences, ChainRule rule) {
        ForwardInduction.Result base = Objects.requireNonNull(passes.get(level));
        double outermost = new Fineness(level).reach() + Fineness.FURTHER;
        // A tail r deviations out changes by its own size when the law moves by 1/r of one.
        double[] tails = Differences.wide(grids.get(level).law(), 0, rule, 1 / outermost, SpotRoom.unlimited(law))
                .errors(far.beyond(outermost));
        int firstKink = IntStream.range(0, law.dates())
                .filter(k -> plan.dates().get(k).kinked())
                .findFirst()
                .orElse(0);
        double[] kinks = Differences.wide(law, law.time(firstKink), rule, 1, SpotRoom.unlimited(law))
                .errors(base.kinkError());
        return Vectors.plus(
                Vectors.plus(tails, 1, kinks), 1, differences.errors(rounding(base) / Math.sqrt(law.dates())));
    }

    private double unseen(int level) {
        return far.beyond(new Fineness(level).reach());
    }

    private double rounding(ForwardInduction.Result pass) {
        double gross = IntStream.range(0, payments.count())
                .mapToDouble(p -> Math.abs(pass.sums()[payments.presentValue(p)]))
                .sum();
        return ROUNDING * (law.dates() + MOST_LEVELS) * gross;
    }

    /** Levels are asked for in turn. */
    private @Nullable Grid grid(int level) {
        if (level < grids.size()) {
            return grids.get(level);
        }
        Grid grid = Grid.of(plan, law, level);
        if (grid != null) {
            grids.add(grid);
        }
        return grid;
    }

    /** Each level is tried once. */
    private ForwardInduction.@Nullable Result pass(int level) {
        if (level == passes.size()) {
            Grid grid = grid(level);
            passes.add(grid == null ? null : run(grid, List.of()));
        }
        return passes.get(level);
    }

    private ForwardInduction.@Nullable Result run(Grid grid, List<Bump> bumps) {
        var allowance = new Allowance(Long.MAX_VALUE, budget);
        ForwardInduction.Result pass = ForwardInduction.run(grid, payments, bumps, allowance);
        evaluations.addAndGet(allowance.used());
        return pass;
    }
}
