package io.basketpricer.pricing.core;

import io.basketpricer.numerics.Budget;
import java.util.function.Function;

/** Methods that take turns at one price until the tolerance is met or the time is up. The best result is kept. */
public final class Relay {
    private final Budget budget;
    private Valuation best;
    private long evaluations;

    /** Starts from the first method's result. */
    public Relay(Valuation first, Budget budget) {
        this.budget = budget;
        best = first;
        evaluations = first.evaluations();
    }

    /** Runs the method unless the work is over. Its progress is reported as part of the whole. */
    public Relay then(Function<Budget, Valuation> method) {
        if (budget.satisfiedBy(best.price().error()) || budget.expired()) {
            return this;
        }
        var before = best.price();
        long done = evaluations;
        Valuation next = method.apply(budget.reportingTo(progress -> budget.report(
                progress.fraction(),
                done + progress.evaluations(),
                progress.estimate().error() < before.error() ? progress.estimate() : before)));
        evaluations += next.evaluations();
        if (next.price().error() < before.error()) {
            best = next;
        }
        return this;
    }

    /** The result with the smallest error, and the evaluations of all. */
    public Valuation result() {
        return best.plusEvaluations(evaluations - best.evaluations());
    }
}
