package io.basketpricer.pricing;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Supervisor;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.sampling.SobolEngine;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Checks {@code auto} at its default tolerance on random requests. Each is priced again with another seed and a far
 * tighter tolerance, and by Sobol points on the raw payoff, which shares none of the smoothing.
 */
final class Sweep {
    private static final Pricer PRICER = new Pricer(WeightTables.inMemory());

    private static final int RAW_LOOKS = 30;

    /**
     * One request's verdict.
     *
     * @param ratio the error that the checks prove, over the error estimate
     * @param sharp whether a check's own error is under a tenth of the estimate, or the estimate is mere rounding
     */
    record Verdict(long seed, RandomRequests.Type type, int assets, boolean converged, double ratio, boolean sharp) {}

    private Sweep() {}

    /**
     * Types and asset counts take turns, so 48 seeds in a row meet every pair of them.
     *
     * @param looks the cap on the work, in looks at the clock, so that a sweep repeats; 20,000 are up to ten seconds
     */
    static Verdict check(long seed, int looks) {
        var type = RandomRequests.Type.values()[(int) (seed % 4)];
        int assets = 1 + (int) (seed / 4 % 12);
        RandomRequests.Drawn drawn = RandomRequests.draw(type, assets, seed);
        Outcome outcome = auto(drawn, Method.DEFAULT_SEED, null, looks);
        Estimate price = outcome.valuation().price();
        double tight = Math.max(price.error() / 100, 1e-14 * drawn.notional());
        Estimate tighter = auto(drawn, 2 + seed, tight, looks / 10).valuation().price();
        Estimate raw = new SobolEngine(3 + seed)
                .value(
                        drawn.market(),
                        drawn.option(),
                        Wanted.PRICE,
                        new Budget(tight, true, after(RAW_LOOKS), progress -> {}))
                .price();
        return new Verdict(
                seed,
                type,
                assets,
                outcome.converged(),
                Math.max(provenError(price, tighter), provenError(price, new Estimate(raw.value(), 2 * raw.error())))
                        / Math.max(price.error(), Double.MIN_NORMAL),
                tighter.error() <= price.error() / 10 || price.error() <= 1e-11 * drawn.notional());
    }

    /** One row of the table in docs/accuracy.md. */
    static String row(String name, List<Verdict> verdicts) {
        return String.format(
                Locale.ROOT,
                "| %s | %d | %d | %d | %d | %.2f |",
                name,
                verdicts.size(),
                verdicts.stream().filter(Verdict::converged).count(),
                verdicts.stream().filter(Verdict::sharp).count(),
                verdicts.stream().filter(v -> v.ratio() <= 1).count(),
                verdicts.stream().mapToDouble(Verdict::ratio).max().orElseThrow());
    }

    private static double provenError(Estimate price, Estimate check) {
        return Math.max(0, Math.abs(price.value() - check.value()) - check.error());
    }

    private static Outcome auto(RandomRequests.Drawn drawn, long seed, Double tolerance, int looks) {
        return PRICER.price(
                Task.price(drawn.market(), drawn.option(), new Method.Auto(seed), tolerance),
                after(looks),
                progress -> {});
    }

    private static Supervisor after(int looks) {
        var count = new AtomicInteger();
        return () -> count.incrementAndGet() > looks;
    }
}
