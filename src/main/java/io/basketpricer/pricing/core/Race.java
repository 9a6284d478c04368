package io.basketpricer.pricing.core;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs several routes to one price, in rounds of growing effort, until one meets the tolerance. Routes that fall far
 * behind are dropped. Effort is counted in evaluations and never by the clock, so results repeat.
 */
public final class Race {
    /** A millisecond or two: enough for most requests to end in the first route's first round. */
    private static final long FIRST_EFFORT = 1 << 15;

    /** Each round starts afresh, so the earlier rounds cost a seventh of the last. */
    private static final int GROWTH = 8;

    private static final long LAST_EFFORT = 1L << 36;

    /** From the second round on, a route whose error is this many times the leader's does not catch up. */
    private static final double HOPELESS = 10;

    /** One route. If it leaves most of its evaluations unused and misses the tolerance, it can do no better. */
    @FunctionalInterface
    public interface Entrant {
        Valuation run(long maxEvaluations, Budget budget);
    }

    private final Budget budget;
    private @Nullable Valuation best;
    private long evaluations;

    private Race(Budget budget) {
        this.budget = budget;
    }

    /** The valuation with the smallest error, counting the evaluations of all. The likeliest winner comes first. */
    public static Valuation run(List<Entrant> entrants, Budget budget) {
        var race = new Race(budget);
        List<Entrant> running = entrants;
        for (long effort = FIRST_EFFORT; !running.isEmpty() && effort <= LAST_EFFORT; effort *= GROWTH) {
            running = race.round(running, effort);
        }
        Valuation winner = Objects.requireNonNull(race.best);
        return winner.plusEvaluations(race.evaluations - winner.evaluations());
    }

    /** Returns the entrants that go on to the next round. */
    private List<Entrant> round(List<Entrant> entrants, long effort) {
        double[] errors = new double[entrants.size()];
        for (int e = 0; e < errors.length; e++) {
            Valuation valuation = entrants.get(e).run(effort, budget.reportingTo(this::report));
            evaluations += valuation.evaluations();
            errors[e] = valuation.evaluations() < effort / 2
                    ? Double.POSITIVE_INFINITY
                    : valuation.price().error();
            Estimate price = keepBetter(valuation).price();
            report(new Progress(0, 0, price));
            if (budget.satisfiedBy(price.error()) || budget.expired()) {
                return List.of();
            }
        }
        double leader = Arrays.stream(errors).min().orElseThrow();
        return IntStream.range(0, errors.length)
                .filter(e -> Double.isFinite(errors[e]) && (effort == FIRST_EFFORT || errors[e] <= HOPELESS * leader))
                .mapToObj(entrants::get)
                .toList();
    }

    /** Two answers that contradict each other show that an estimate failed: the one kept then covers both. */
    private Valuation keepBetter(Valuation candidate) {
        if (best == null) {
            best = candidate;
            return best;
        }
        boolean improves = candidate.price().error() < best.price().error();
        Estimate other = (improves ? best : candidate).price();
        best = improves ? candidate : best;
        double gap = Math.abs(best.price().value() - other.value());
        if (gap > best.price().error() + other.error()) {
            best = best.withPrice(new Estimate(best.price().value(), gap + other.error()));
        }
        return best;
    }

    /** A new round starts coarse, so the best answer so far is reported until the round passes it. */
    private void report(Progress progress) {
        Estimate estimate =
                best != null && best.price().error() < progress.estimate().error() ? best.price() : progress.estimate();
        budget.report(
                Math.min(1, budget.tolerance() / Math.max(estimate.error(), Double.MIN_NORMAL)),
                evaluations + progress.evaluations(),
                estimate);
    }
}
