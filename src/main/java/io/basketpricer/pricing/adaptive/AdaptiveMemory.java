package io.basketpricer.pricing.adaptive;

import static java.util.Objects.requireNonNullElse;

import io.basketpricer.Internal;
import io.basketpricer.numerics.adaptive.RuleSpec;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.memory.Workload;

/** What one adaptive integration holds: its rule, its caches, its cells, and the Greeks' integrals over those cells. */
@Internal
public final class AdaptiveMemory {
    /** A cell and its box, but for the coordinates. */
    private static final long PER_CELL = 104;

    /** A Greek's value on a cell, and its place in several lists. */
    private static final long PER_SIDE_CELL = 132;

    private AdaptiveMemory() {}

    /** On no more than so many factors. A method that only makes use of GRS runs it at its defaults. */
    public static long bytes(Workload work, int mostFactors) {
        int factors = within(work.observations(), mostFactors);
        int usual = work.pursued()
                ? AdaptiveLimits.MAX_SPLITS
                : AdaptiveLimits.defaultSplits(Method.Splitting.GRS, factors);
        long cells = within(requireNonNullElse(settings(work).splits(), usual), AdaptiveLimits.MAX_SPLITS);
        // Nodes, weights and the factors of one box, which are kept however small the caches are.
        long rule = Double.BYTES * (3L * factors + 3) * nodes(work, factors);
        long price = rule + 2 * AdaptiveLimits.CACHE_BYTES + cells * (PER_CELL + (long) Double.BYTES * factors);
        long sideCaches = AdaptiveLimits.SIDE_CACHE_BYTES * (work.chebyshev() ? 2 + (factors + 1) / 2 : 2);
        return price
                + (work.greeks() ? sideCaches + PER_SIDE_CELL * Math.min(10 * cells, AdaptiveLimits.MAX_SPLITS) : 0);
    }

    /** Of the fine rule. One past the limit is refused before it is built, and counts as none. */
    public static long nodes(Workload work, int mostFactors) {
        int factors = within(work.observations(), mostFactors);
        int q = within(
                requireNonNullElse(settings(work).q2(), AdaptiveLimits.defaultQ2(factors)), AdaptiveLimits.MAX_Q);
        int alpha = within(settings(work).alpha(), AdaptiveLimits.MAX_ALPHA);
        return AdaptiveLimits.tableSize(factors, q, alpha) > AdaptiveLimits.MAX_TABLE_SIZE
                ? 0
                : new RuleSpec(factors, q, alpha).nodes();
    }

    private static Method.Adaptive settings(Workload work) {
        return work.method() instanceof Method.Adaptive given
                ? given
                : Method.Adaptive.defaults(Method.Splitting.GRS, Method.DEFAULT_SEED);
    }

    private static int within(int value, int most) {
        return Math.max(1, Math.min(value, most));
    }
}
