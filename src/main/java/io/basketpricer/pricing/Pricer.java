package io.basketpricer.pricing;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Progress;
import io.basketpricer.numerics.Supervisor;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.option.UndefinedPayoffException;
import io.basketpricer.pricing.core.Diagnostic;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
import io.basketpricer.pricing.core.UnpriceableException;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.greeks.GreekRequest;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Prices a task by its method, and judges the result against the tolerance. It is stateless, so threads may share it. */
public final class Pricer {
    /** Default tolerances are the notional over one of these, which a double holds exactly: they then come out round. */
    private static final double FINE = 1e6;

    private static final double COARSE = 1e4;

    private final Engines engines;

    public Pricer(WeightTables tables) {
        engines = new Engines(tables);
    }

    /** On the calling thread, with no time limit. */
    public Outcome price(Task task) {
        return price(task, Supervisor.NONE, progress -> {});
    }

    /**
     * Under a supervisor's time limit and on its threads.
     *
     * @param listener told of the price so far, on any thread
     * @throws UnpriceableException when the payoff or the price is not a finite number
     */
    public Outcome price(Task task, Supervisor supervisor, Consumer<Progress> listener) {
        return price(Trade.of(task), supervisor, listener);
    }

    /** The same for a trade with curves and dates. */
    public Outcome price(Trade trade, Supervisor supervisor, Consumer<Progress> listener) {
        try {
            return run(trade, supervisor, listener);
        } catch (UndefinedPayoffException e) {
            throw unpriceable(e);
        }
    }

    /**
     * Looks for what would stop the pricing, as far as that can be seen without doing it.
     *
     * @throws UnpriceableException when a formula has no finite value at prices that the model can reach
     */
    public static void check(Task task) {
        check(Trade.of(task));
    }

    /** The same for a trade with curves and dates. */
    public static void check(Trade trade) {
        try {
            Pricing.checked(trade);
        } catch (UndefinedPayoffException e) {
            throw unpriceable(e);
        }
    }

    private static UnpriceableException unpriceable(UndefinedPayoffException e) {
        return new UnpriceableException("payoff-not-finite", String.valueOf(e.getMessage()), "/option/payoff");
    }

    private Outcome run(Trade trade, Supervisor supervisor, Consumer<Progress> listener) {
        Pricing pricing = Pricing.checked(trade);
        Method method = trade.method();
        Set<Diagnostic> diagnostics = trade.diagnostics();
        double tolerance = Objects.requireNonNullElseGet(trade.tolerance(), () -> defaultTolerance(pricing, method));
        boolean pursued = trade.tolerance() != null || method instanceof Method.Auto;
        var ranOut = new AtomicBoolean();
        Supervisor watch = supervisor.expiringWhen(() -> {
            boolean expired = supervisor.expired();
            if (expired) {
                ranOut.set(true);
            }
            return expired;
        });
        Trace trace = diagnostics.contains(Diagnostic.TRACE) ? new Trace() : null;
        var budget = new Budget(tolerance, pursued, watch, trace == null ? listener : listener.andThen(trace::add));
        var request = new GreekRequest(trade.greeks(), trade.deltaMethod(), diagnostics.contains(Diagnostic.MESH));
        GreekRequest.Result result = request.value(
                pricing.engine(engines, method),
                samples -> pricing.engine(engines, new Method.MonteCarlo(samples, method.seed())),
                pricing.law(),
                budget);
        Estimate price = result.valuation().price();
        Valuation gap =
                diagnostics.contains(Diagnostic.PARITY) ? pricing.parityGap(engines, price, budget.silent()) : null;
        Valuation valuation = result.valuation()
                .withPrice(checked(price, pricing))
                .plusEvaluations(gap == null ? 0 : gap.evaluations())
                .plusWarnings(Shortfalls.of(method, price.error(), budget, ranOut.get()));
        return new Outcome(
                valuation,
                Engines.applied(method, pricing.law().observations(), valuation.details()),
                tolerance,
                result.greeks(),
                trace == null ? null : trace.endingWith(valuation),
                gap == null ? null : gap.price().value(),
                diagnostics.contains(Diagnostic.CASH_FLOWS) ? valuation.cashFlows() : null);
    }

    private static double defaultTolerance(Pricing pricing, Method method) {
        double notional = pricing.notional();
        return (notional > 0 ? notional : 1) / (method instanceof Method.Auto && pricing.easy() ? FINE : COARSE);
    }

    /** Finite, and not negative where the payoff never is: raising such a price to 0 only brings it nearer the truth. */
    private static Estimate checked(Estimate price, Pricing pricing) {
        if (!price.finite()) {
            throw new UnpriceableException(
                    "price-not-finite",
                    "The price or its error is too large for a double, or has no bound. Scale the amounts down, or cap the payoff.",
                    "/option");
        }
        return price.value() <= 0 && pricing.neverNegative() ? new Estimate(0, price.error()) : price;
    }
}
