package io.basketpricer.pricing.average;

import io.basketpricer.Internal;
import io.basketpricer.market.Law;
import io.basketpricer.market.Paths;
import io.basketpricer.numerics.Budget;
import io.basketpricer.option.BasketOption;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.greeks.ObservationEngine;
import io.basketpricer.pricing.greeks.TradeEngine;
import io.basketpricer.pricing.memory.Workload;
import io.basketpricer.pricing.sampling.MonteCarloEngine;
import java.util.List;

/**
 * An option on a weighted sum of a law's observations, by any method.
 *
 * @param basket with one weight per observation
 * @param mayUseParity whether a call may be priced from the put, or a put from the call
 * @param asAssets the method's engine for one date, to which the observations are assets
 */
@Internal
public record AverageEngine(
        BasketOption basket, double paymentTime, Method method, boolean mayUseParity, TradeEngine asAssets)
        implements TradeEngine {
    /** Up to this many random observations the route for one date has a sparse grid, which outruns any sampling. */
    private static final int FEW_OBSERVATIONS = 16;

    /**
     * The most that one thread needs: six tables of a block of paths and fifty lists, by the prices on one path; the
     * scramblings of Sobol's table, or the recursion's grids; and the replicates' sums of the numbers in the answer.
     */
    public static long bytes(Workload work) {
        return work.pathPrices() == 0 ? 0 : 930 * work.pathPrices() + (12 << 20) + 64 * work.numbers();
    }

    @Override
    public Result value(Law law, Wanted wanted, Budget budget) {
        if (method instanceof Method.Adaptive) {
            return asAssets.value(law, wanted, budget);
        }
        var terms = AverageTerms.of(law, basket, paymentTime);
        if (method instanceof Method.Auto) {
            Result exact = DensityRecursion.value(terms, wanted.order(), budget);
            if (exact != null) {
                return exact;
            }
            return (law.dates() - (law.time(0) == 0 ? 1 : 0)) * law.assets() <= FEW_OBSERVATIONS
                    ? asAssets.value(law, wanted, budget)
                    : new ConditionedPaths(terms, mayUseParity, method.seed()).bySobol(wanted.order(), budget);
        }
        Valuation price = method instanceof Method.MonteCarlo monteCarlo
                ? new MonteCarloEngine(monteCarlo)
                        .sample(
                                Paths.stepwise(law, paymentTime),
                                basket,
                                new Wanted(0, ObservationEngine.onObservations(wanted.stencils(), law), false),
                                budget)
                : asAssets.value(law, new Wanted(0, wanted.stencils(), false), budget)
                        .valuation();
        if (wanted.order() == 0 || budget.expired()) {
            return new Result(price, List.of());
        }
        long samples = price.details() instanceof Details.Sampled sampled ? sampled.samples() : 0;
        return new ConditionedPaths(terms, true, method.seed())
                .withRandomGreeks(price, samples, wanted.order(), budget);
    }
}
