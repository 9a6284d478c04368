package io.basketpricer.pricing.script;

import io.basketpricer.Internal;
import io.basketpricer.market.Law;
import io.basketpricer.numerics.Budget;
import io.basketpricer.option.ResolvedScript;
import io.basketpricer.option.UndefinedPayoffException;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.greeks.TradeEngine;
import io.basketpricer.pricing.memory.Workload;
import io.basketpricer.pricing.sampling.Points;
import io.basketpricer.pricing.sampling.SamplingLimits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Prices a script by {@code auto} or by {@code monte-carlo}.
 *
 * @param formulas the method's engine for a formula of one date
 * @param cashFlows whether they are wanted
 */
@Internal
public record ScriptEngine(ResolvedScript script, Method method, Engine formulas, boolean cashFlows)
        implements TradeEngine {
    /** Up to this many observations, the engine for one date finds the structure of the unrolled formula quickly. */
    private static final int FEW_OBSERVATIONS = 24;

    /** Up to this many, GRS is ahead of sampling on a formula that cannot be smoothed. */
    private static final int MOST_FOR_GRS = 3;

    /** In additions: about 50 ms. */
    private static final long NOTIONAL_WORK = 1L << 27;

    @Override
    public Result value(Law law, Wanted wanted, Budget budget) {
        var steps = TimeSteps.of(script, law);
        var greeks = new ScriptGreeks(steps, wanted.order());
        Valuation price = law.dates() == 1 ? asFormula(UnrolledRoute.of(steps), wanted, greeks, budget) : null;
        if (price == null && method instanceof Method.MonteCarlo monteCarlo) {
            long most = SamplingLimits.mostSamples(monteCarlo.samples(), budget);
            price = new PathRoute(steps, new Points(false, method.seed()), most, budget).value(greeks);
        }
        return greeks.with(price == null ? gridFirst(steps, wanted, greeks, budget) : price, budget);
    }

    /** A grid that misses the tolerance is kept only if the other routes do worse. */
    private Valuation gridFirst(TimeSteps steps, Wanted wanted, ScriptGreeks greeks, Budget budget) {
        GridRoute grid = GridRoute.of(steps, budget);
        Valuation onGrid = grid == null ? null : grid.price();
        if (grid == null || onGrid == null) {
            return offGrid(steps, wanted, greeks, budget);
        }
        if (!budget.satisfiedBy(onGrid.price().error()) && !budget.expired()) {
            Valuation other = offGrid(steps, wanted, greeks, budget);
            if (other.price().error() < onGrid.price().error()) {
                return other;
            }
        }
        // The time may end before a large grid has an estimate of its Greeks.
        if (greeks.needWork() && grid.isLarge() && !budget.expired()) {
            onSobolPaths(steps, budget).findGreeks(greeks, PathGreeks.ROUGH_WORK);
        }
        if (wanted.order() > 0) {
            grid.findGreeks(greeks);
        }
        return onGrid;
    }

    /** As a formula if that has terms for the rules, and otherwise on paths, which also sharpen a formula's sampled Greeks. */
    private Valuation offGrid(TimeSteps steps, Wanted wanted, ScriptGreeks greeks, Budget budget) {
        int observations = steps.law().observations();
        UnrolledRoute route = observations <= FEW_OBSERVATIONS ? UnrolledRoute.of(steps) : null;
        boolean forPaths = route == null || (observations > MOST_FOR_GRS && route.needsSampling());
        Valuation price = forPaths ? null : asFormula(route, wanted, greeks, budget);
        if (price == null) {
            return onSobolPaths(steps, budget).value(greeks);
        }
        if (greeks.needWork() && price.details() instanceof Details.Sampled && !budget.expired()) {
            onSobolPaths(steps, budget).findGreeks(greeks, PathGreeks.FULL_WORK);
        }
        return price;
    }

    private PathRoute onSobolPaths(TimeSteps steps, Budget budget) {
        return new PathRoute(steps, new Points(true, method.seed()), SamplingLimits.MAX_SAMPLES, budget);
    }

    /** A payment that is not finite is left to the paths, which can name its event. */
    private @Nullable Valuation asFormula(
            @Nullable UnrolledRoute route, Wanted wanted, ScriptGreeks greeks, Budget budget) {
        try {
            return route == null ? null : route.value(formulas, wanted, cashFlows, greeks, budget);
        } catch (UndefinedPayoffException e) {
            return null;
        }
    }

    /**
     * A grid holds the masses before and after a date, its payments, and two scratch arrays. Paths hold a block's points,
     * their increments and the registers, and the sums of the Greeks for each replicate.
     */
    public static long bytes(Workload work) {
        boolean gridded = work.method() instanceof Method.Auto && work.assets() <= GridPlan.MOST_ASSETS;
        long grid = gridded ? 5L * Grid.MOST_NUMBERS : 0;
        long paths = 3 * Math.max(ScriptPaths.BLOCK_NUMBERS, 3 * ScriptPaths.LEAST_BLOCK * work.pathPrices());
        return Double.BYTES * Math.max(grid, paths + 128 * work.numbers());
    }

    /** Throws if a payment is not finite on one of a few paths. */
    public static void check(ResolvedScript script) {
        new ScriptPaths(TimeSteps.of(script, script.law()), false, 1).pilot(8);
    }

    /** Whether bounds on intervals show that the payments never add up to less than 0, whatever the prices. */
    public static boolean neverNegative(ResolvedScript script) {
        var steps = TimeSteps.of(script, script.law()).refinedTo(script.law().cutAtAllPillars());
        return PaymentBounds.range(steps, Double.MAX_VALUE).lowest() >= 0;
    }

    /** The root mean square of the sum of the discounted payments, to a few percent. */
    public static double notional(ResolvedScript script) {
        var paths = new ScriptPaths(TimeSteps.of(script, script.law()), false, 1);
        long count = Math.max(32, Math.min(4096, Long.highestOneBit(NOTIONAL_WORK / paths.cost)));
        return Arrays.stream(paths.pilot((int) count)).reduce(0, Math::hypot) / Math.sqrt((double) count);
    }
}
