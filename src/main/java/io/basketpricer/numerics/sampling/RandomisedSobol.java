package io.basketpricer.numerics.sampling;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.kernel.Kernels;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Randomised quasi-Monte Carlo: the mean over 32 independent scramblings of Sobol's sequence, in the first 512
 * dimensions, which should be the most important. The points are doubled until output 0 satisfies the budget, the next doubling would pass
 * {@code maxEvaluations}, or the time is up. Each error is a 99.9% half-width.
 *
 * <p>No sample can tell of a region that it never met. If the integrand jumps, or has its mass far out in a tail, the
 * caller must allow for what a region of probability {@code 7 / evaluations} could hold.
 */
public final class RandomisedSobol {
    /** The first round: 128 points a replicate. With fewer, the replicates of a kinked integrand are too skewed. */
    public static final long FIRST_EVALUATIONS = 128L * Replicates.COUNT;

    private static final long MOST_EVALUATIONS = (long) Replicates.COUNT << ScrambledSobol.LEVELS;

    private RandomisedSobol() {}

    /** The mean over independent standard normal variables. The supplier is asked for one integrand per thread. */
    public static Integral gaussian(Supplier<Integrand> integrands, long seed, long maxEvaluations, Budget budget) {
        return gaussian(integrands, seed, maxEvaluations, budget, Integral::first);
    }

    /** The same, with the budget judged by, and told of, the estimate that the caller makes of each round. */
    public static Integral gaussian(
            Supplier<Integrand> integrands,
            long seed,
            long maxEvaluations,
            Budget budget,
            Function<Integral, Estimate> verdict) {
        var replicates = new Replicates(integrands, seed, RandomisedSobol::normal);
        return integrate(replicates, maxEvaluations, budget, verdict);
    }

    /** The integral over the unit cube. No coordinate is ever 0 or 1. */
    public static Integral uniform(Supplier<Integrand> integrands, long seed, long maxEvaluations, Budget budget) {
        return uniform(integrands, seed, maxEvaluations, budget, Integral::first);
    }

    /** The same, with the caller's verdict on each round. */
    public static Integral uniform(
            Supplier<Integrand> integrands,
            long seed,
            long maxEvaluations,
            Budget budget,
            Function<Integral, Estimate> verdict) {
        return integrate(new Replicates(integrands, seed, ScrambledSobol::new), maxEvaluations, budget, verdict);
    }

    /** Past the end of Sobol's table the coordinates are random. */
    private static PointStream normal(int dimensions, SplittableRandom random) {
        int even = Math.min(dimensions, ScrambledSobol.MAX_DIMENSIONS);
        PointStream uniform = new ScrambledSobol(even, random);
        PointStream rest = even < dimensions ? new NormalDraws(random.split()) : null;
        return (points, count) -> {
            uniform.next(points, count);
            for (int k = 0; k < even; k++) {
                Kernels.BEST.normalQuantile(points[k], points[k], count);
            }
            if (rest != null) {
                rest.next(Arrays.copyOfRange(points, even, dimensions), count);
            }
        };
    }

    private static Integral integrate(
            Replicates replicates, long maxEvaluations, Budget budget, Function<Integral, Estimate> verdict) {
        long most = Long.highestOneBit(Math.max(Replicates.COUNT, Math.min(maxEvaluations, MOST_EVALUATIONS)));
        long total = Math.min(FIRST_EVALUATIONS, most);
        replicates.extendTo(total, budget);
        while (true) {
            Integral integral = replicates.integral();
            Estimate estimate = verdict.apply(integral);
            budget.report(Math.max((double) total / most, budget.progressAt(estimate.error())), total, estimate);
            // A round cut short is dropped: its points are not evenly spread.
            if (budget.satisfiedBy(estimate.error())
                    || !Double.isFinite(estimate.value())
                    || total == most
                    || !replicates.extendTo(2 * total, budget)) {
                return integral;
            }
            total *= 2;
        }
    }
}
