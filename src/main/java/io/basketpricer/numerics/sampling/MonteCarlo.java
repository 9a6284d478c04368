package io.basketpricer.numerics.sampling;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import java.util.function.Function;
import java.util.function.Supplier;

/** The mean of an integrand over independent standard normal draws, in 32 streams and in constant memory. */
public final class MonteCarlo {
    /** One block a stream: enough for a first standard error. */
    private static final long FIRST_ROUND = (long) Replicates.COUNT * Integrand.BLOCK;

    /** A round ends with a report, and rounds of this size keep those coming every second or so. */
    private static final long LARGEST_ROUND = 1L << 22;

    private MonteCarlo() {}

    /**
     * Draws until the verdict satisfies the budget, there are {@code maxEvaluations} points, or the time is up.
     *
     * @param verdict the caller's estimate after each round, by which the budget is judged and told of progress
     */
    public static Integral gaussian(
            Supplier<Integrand> integrands,
            long seed,
            long maxEvaluations,
            Budget budget,
            Function<Integral, Estimate> verdict) {
        var replicates = new Replicates(integrands, seed, (dimensions, random) -> new NormalDraws(random));
        long total = Math.min(FIRST_ROUND, maxEvaluations);
        while (true) {
            boolean inTime = replicates.extendTo(total, budget);
            Integral integral = replicates.integral();
            Estimate estimate = verdict.apply(integral);
            boolean done = budget.satisfiedBy(estimate.error()) || total == maxEvaluations;
            double needed = maxEvaluations;
            if (budget.pursued() && estimate.error() > budget.tolerance()) {
                needed = Math.min(needed, total * Math.pow(estimate.error() / budget.tolerance(), 2));
            }
            budget.report(done ? 1 : total / needed, integral.evaluations(), estimate);
            if (done || !inTime || !Double.isFinite(estimate.value())) {
                return integral;
            }
            // A little more than predicted, so that the last round seldom just misses.
            double more = Math.min(1.02 * needed - total, (double) Math.min(3 * total, LARGEST_ROUND));
            total = Math.min(maxEvaluations, total + FIRST_ROUND * (long) Math.ceil(more / FIRST_ROUND));
        }
    }
}
