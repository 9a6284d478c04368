package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.greeks.ChainRule;
import io.basketpricer.pricing.script.ForwardInduction.Pass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Refines a {@link Grid} until the price meets the tolerance, and then until the Greeks meet their target. */
final class GridRoute {
    /** Past this, rounding decides. */
    private static final int MOST_LEVELS = 12;

    /**
     * Over all steps: a few seconds. With more in the level that gives the first estimate, paths answer sooner. Nor do the
     * Greeks take a further level whose bumped prices have more.
     */
    private static final double MOST_NODES = 5e7;

    /** Of the present values' sizes, a step. */
    private static final double ROUNDING = 2e-15;

    /** The bumps' own bias is about a millionth of the Greek, and is the same on every grid. */
    private static final double BUMP_BIAS = 1e-5;

    private final GridPlan plan;
    private final int firstLevel;
    private final Law law;
    private final Payments payments;
    private final Budget budget;
    private final StressPaths stress;

    /** About the standard deviation of what a path pays. */
    private final double spread;

    /** By level, and without a bump. Empty for one that could not be made or run. */
    private final Map<Integer, Optional<Grid>> grids = new HashMap<>();

    private final Map<Integer, Optional<Pass>> passes = new HashMap<>();
    private final AtomicLong evaluations = new AtomicLong();

    private GridRoute(GridPlan plan, Grid first, Budget budget) {
        this.plan = plan;
        this.budget = budget;
        law = plan.steps().dates();
        payments = plan.steps().payments();
        firstLevel = first.level().level();
        grids.put(firstLevel, Optional.of(first));
        var paths = new ScriptPaths(plan.steps(), false, 1);
        stress = new StressPaths(paths, 0);
        var paid = Arrays.stream(paths.pilot(64)).summaryStatistics();
        spread = (paid.getMax() - paid.getMin()) / 4;
    }

    /** Null if the script does not fit a grid, or the first estimate would take too many nodes. */
    static @Nullable GridRoute of(TimeSteps steps, Budget budget) {
        GridPlan plan = GridPlan.of(steps);
        Grid first = plan == null ? null : Grid.of(plan, new GridLevel(GridConvergence.firstLevel(plan.isWatched())));
        return plan == null || first == null || first.nodes() > MOST_NODES ? null : new GridRoute(plan, first, budget);
    }

    /** Whether the Greeks' first estimate takes seconds. */
    boolean isLarge() {
        return grid(firstLevel).orElseThrow().nodes() > MOST_NODES / 10;
    }

    /** Null if the time or the memory ran out before an estimate. It may miss the tolerance. */
    @Nullable
    Valuation price() {
        var convergence = new GridConvergence(plan.isWatched());
        Valuation best = null;
        for (int level = 0; level < MOST_LEVELS && pass(level).isPresent(); level++) {
            Pass pass = pass(level).orElseThrow();
            if (convergence.add(pass.sums())) {
                double tails = stress.beyond(new GridLevel(level).truncation());
                double floor = tails + pass.leak() * spread + pass.kinkError() + rounding(pass);
                Estimate price = convergence.estimate(0).widenedBy(floor);
                var flows = payments.cashFlows(law, s -> convergence.estimate(s).widenedBy(floor));
                best = new Valuation(price, "forward induction on a grid", evaluations.get()).withCashFlows(flows);
                budget.report(budget.progressAt(price.error()), evaluations.get(), price);
                if (budget.satisfiedBy(price.error()) || price.error() < 4 * rounding(pass)) {
                    break;
                }
            }
        }
        return best;
    }

    /** From bumped laws on the same grids, on which the price is smooth to rounding. Each Greek goes as far as it needs. */
    void findGreeks(ScriptGreeks greeks) {
        var convergence = new GridConvergence(plan.isWatched());
        List<Estimate> found = new ArrayList<>(Collections.nCopies(greeks.rule.sums(), Sensitivities.UNKNOWN));
        long before = evaluations.get();
        for (int level = 0; level < MOST_LEVELS && grid(level).isPresent(); level++) {
            Grid grid = grid(level).orElseThrow();
            double[] shortfalls = greeks.shortfalls(found);
            var differences = Differences.tiny(grid.times().law(), greeks);
            List<Bump> bumps = List.copyOf(differences.bumps(sum -> shortfalls[sum] > 1));
            boolean tooMany = level > firstLevel && grid.nodes() * (1 + bumps.size()) > MOST_NODES;
            if (bumps.isEmpty() || tooMany || pass(level).isEmpty()) {
                break;
            }
            Pass base = pass(level).orElseThrow();
            Map<Bump, Double> prices = new ConcurrentHashMap<>();
            IntConsumer task = n -> run(grid, bumps.get(n)).ifPresent(pass -> prices.put(bumps.get(n), pass.sums()[0]));
            budget.supervisor().forEach(bumps.size(), task);
            if (prices.size() < bumps.size()) {
                break;
            }
            boolean estimated = convergence.add(differences.greeks(base.sums()[0], prices));
            double[] floors = floors(grid, base, differences, greeks.rule);
            for (int s = 0; estimated && s < floors.length; s++) {
                Estimate greek = convergence.estimate(s);
                if (Double.isFinite(greek.error())) {
                    found.set(s, greek.widenedBy(floors[s] + BUMP_BIAS * Math.abs(greek.value())));
                }
            }
        }
        greeks.offer(found, evaluations.get() - before);
    }

    /** By sum, what no change between grids shows: payments beyond the outermost nodes, kinks, and rounding. */
    private double[] floors(Grid grid, Pass base, Differences differences, ChainRule rule) {
        IntToDoubleFunction unlimited = asset -> Double.POSITIVE_INFINITY;
        double outermost = grid.level().outermost();
        // A tail r deviations out changes by its own size when the law moves by 1/r of one.
        double[] tails = Differences.wide(grid.times().law(), rule, 1 / outermost, 0, unlimited)
                .errors(stress.beyond(outermost));
        int[] kinked = Vectors.places(law.dates(), k -> plan.dates().get(k).kinked());
        double firstKink = kinked.length == 0 ? 0 : law.time(kinked[0]);
        double[] kinks = Differences.wide(law, rule, 1, firstKink, unlimited).errors(base.kinkError());
        double[] rounding = differences.errors(rounding(base) / Math.sqrt(law.dates()));
        return Vectors.of(rule.sums(), s -> tails[s] + kinks[s] + rounding[s]);
    }

    private double rounding(Pass pass) {
        double gross = Vectors.sumOfSizes(Vectors.of(payments.count(), p -> pass.sums()[payments.presentValue(p)]));
        return ROUNDING * (law.dates() + MOST_LEVELS) * gross;
    }

    private Optional<Grid> grid(int level) {
        return grids.computeIfAbsent(level, key -> Optional.ofNullable(Grid.of(plan, new GridLevel(level))));
    }

    private Optional<Pass> pass(int level) {
        return passes.computeIfAbsent(level, key -> grid(level).flatMap(grid -> run(grid, Bump.NONE)));
    }

    private Optional<Pass> run(Grid grid, Bump bump) {
        var allowance = new Allowance(Long.MAX_VALUE, budget);
        Pass pass = new ForwardInduction(grid, plan.before(0), bump).run(allowance);
        evaluations.addAndGet(allowance.used());
        return Optional.ofNullable(pass);
    }
}
