package io.basketpricer.pricing.core;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs several routes to one price until one meets the tolerance or the time is up, and keeps the best answer. They take
 * turns in rounds of growing effort ({@link #run}), or in an order of the caller's ({@link #pick}, {@link #then}). Effort
 * is counted in evaluations and never by the clock, so results repeat.
 */
public final class Race {
    /** A millisecond or two: enough for most requests to end in the first route's first round. */
    private static final long FIRST_EFFORT = 1 << 15;

    /** Each round starts afresh, so the earlier rounds cost a seventh of the last. */
    private static final int GROWTH = 8;

    private static final long LAST_EFFORT = 1L << 36;

    /** From the second round on, a route whose error is this many times the leader's does not catch up. */
    private static final double HOPELESS = 10;

    /** This close to the tolerance a few doublings will do, and a better entrant could not win back its trial. */
    public static final double NEARLY_THERE = 2;

    /** One route. If it leaves most of its evaluations unused and misses the tolerance, it can do no better. */
    @FunctionalInterface
    public interface Entrant {
        Valuation run(long maxEvaluations, Budget budget);

        /** An entrant that is costly to prepare, and is prepared at its first turn. */
        static Entrant lazy(Supplier<Entrant> preparation) {
            var prepared = new ArrayList<Entrant>(1);
            return (effort, budget) -> {
                if (prepared.isEmpty()) {
                    prepared.add(preparation.get());
                }
                return prepared.get(0).run(effort, budget);
            };
        }
    }

    private final Budget budget;
    private @Nullable Valuation best;
    private long evaluations;

    /** A race in which nothing has run yet. */
    public Race(Budget budget) {
        this.budget = budget;
    }

    /** The {@link #result} of rounds, after each of which routes far behind are dropped. The likeliest winner is first. */
    public static Valuation run(List<Entrant> entrants, Budget budget) {
        var race = new Race(budget);
        List<Entrant> running = entrants;
        for (long effort = FIRST_EFFORT; !running.isEmpty() && effort <= LAST_EFFORT; effort *= GROWTH) {
            running = race.round(running, effort);
        }
        return race.result();
    }

    /**
     * Gives each entrant one short trial, and returns the one with the smallest error. For routes whose errors fall
     * alike, so that the leader stays in the lead. The likeliest winner comes first.
     */
    public Entrant pick(List<Entrant> entrants, long effort) {
        Entrant leader = entrants.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (Entrant entrant : entrants) {
            if (over() || budget.satisfiedBy(least / NEARLY_THERE)) {
                break;
            }
            double error = turn(rest -> entrant.run(effort, rest)).price().error();
            if (error < least) {
                least = error;
                leader = entrant;
            }
        }
        return leader;
    }

    /** Gives one route a turn, unless the race is over. */
    public Race then(Function<Budget, Valuation> route) {
        if (!over()) {
            turn(route);
        }
        return this;
    }

    /** The valuation with the smallest error, counting the evaluations of all. */
    public Valuation result() {
        Valuation winner = Objects.requireNonNull(best);
        return winner.plusEvaluations(evaluations - winner.evaluations());
    }

    /**
     * The result, with the derivatives of one more run if the time allows it. An easy price is met on too few points for
     * a useful Gamma. The run is held to no tolerance, so it must bound its own effort.
     */
    public Valuation resultWithDerivatives(Function<Budget, Valuation> route) {
        if (budget.expired()) {
            return result();
        }
        Valuation finer = route.apply(budget.pursuing(0).silent());
        Valuation result = result().plusEvaluations(finer.evaluations());
        return budget.expired() && result.sensitivities() != null
                ? result
                : result.withSensitivities(finer.sensitivities());
    }

    private boolean over() {
        return best != null && (budget.satisfiedBy(best.price().error()) || budget.expired());
    }

    private Valuation turn(Function<Budget, Valuation> route) {
        Valuation valuation = route.apply(budget.reportingTo(this::report));
        evaluations += valuation.evaluations();
        report(new Progress(1, 0, keepBetter(valuation).price()));
        return valuation;
    }

    /** Returns the entrants that go on to the next round. */
    private List<Entrant> round(List<Entrant> entrants, long effort) {
        double[] errors = new double[entrants.size()];
        double leader = Double.POSITIVE_INFINITY;
        for (int e = 0; e < errors.length; e++) {
            // At first a rival shows on fewer points whether it could lead, if its error fell as 1/n.
            errors[e] = effort == FIRST_EFFORT && Double.isFinite(leader)
                    ? errorAfter(entrants.get(e), effort / GROWTH) / GROWTH
                    : 0;
            if (errors[e] <= leader && !over()) {
                errors[e] = errorAfter(entrants.get(e), effort);
            }
            if (over()) {
                return List.of();
            }
            leader = Math.min(leader, errors[e]);
        }
        double hopeless = effort == FIRST_EFFORT ? Double.POSITIVE_INFINITY : HOPELESS * leader;
        return IntStream.range(0, errors.length)
                .filter(e -> Double.isFinite(errors[e]) && errors[e] <= hopeless)
                .mapToObj(entrants::get)
                .toList();
    }

    /** Infinite if the entrant can do no better. */
    private double errorAfter(Entrant entrant, long effort) {
        Valuation valuation = turn(rest -> entrant.run(effort, rest));
        return valuation.evaluations() < effort / 2
                ? Double.POSITIVE_INFINITY
                : valuation.price().error();
    }

    /**
     * Two answers that contradict each other show that an estimate failed: the one kept then covers both. A better price
     * without derivatives keeps those of the earlier one.
     */
    private Valuation keepBetter(Valuation candidate) {
        if (best == null) {
            best = candidate;
            return best;
        }
        boolean improves = candidate.price().error() < best.price().error();
        Estimate other = (improves ? best : candidate).price();
        Sensitivities earlier = best.sensitivities();
        best = improves ? candidate : best;
        best = best.sensitivities() == null ? best.withSensitivities(earlier) : best;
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
        double fraction = budget.pursued() ? budget.progressAt(estimate.error()) : progress.fraction();
        budget.report(fraction, evaluations + progress.evaluations(), estimate);
    }
}
