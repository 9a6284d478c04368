package io.basketpricer.pricing;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Progress;
import io.basketpricer.numerics.Supervisor;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.Right;
import io.basketpricer.option.UndefinedPayoffException;
import io.basketpricer.pricing.core.Diagnostic;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
import io.basketpricer.pricing.core.UnpriceableException;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.formula.FormulaScreen;
import io.basketpricer.pricing.greeks.GreekCalculator;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Prices a task by its method, and judges the result against the tolerance. It is stateless, so threads may share it. */
public final class Pricer {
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
        try {
            return run(task, new Watch(supervisor, new AtomicBoolean()), listener);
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
        if (task.option() instanceof FormulaOption formula) {
            try {
                FormulaScreen.check(task.market(), formula);
            } catch (UndefinedPayoffException e) {
                throw unpriceable(e);
            }
        }
    }

    private static UnpriceableException unpriceable(UndefinedPayoffException e) {
        return new UnpriceableException("payoff-not-finite", String.valueOf(e.getMessage()), "/option/payoff");
    }

    private Outcome run(Task task, Watch watch, Consumer<Progress> listener) {
        check(task);
        Double given = task.tolerance();
        double tolerance = given != null ? given : DefaultTolerance.of(task);
        Trace trace = task.diagnostics().contains(Diagnostic.TRACE) ? new Trace() : null;
        var budget = new Budget(
                tolerance,
                given != null || task.method() instanceof Method.Auto,
                watch,
                trace == null ? listener : listener.andThen(trace::add));
        Engine engine = engines.of(task);

        GreekCalculator.Result result = GreekCalculator.value(engine, task, budget);
        Valuation valuation = result.valuation();
        Double parityGap = null;
        if (task.option() instanceof BasketOption basket && task.diagnostics().contains(Diagnostic.PARITY)) {
            var opposite = new BasketOption(
                    basket.right() == Right.CALL ? Right.PUT : Right.CALL,
                    basket.strike(),
                    basket.maturity(),
                    basket.weights());
            Valuation other = engine.value(task.market(), opposite, Wanted.PRICE, budget.silent());
            parityGap = basket.right().sign()
                            * (valuation.price().value() - other.price().value())
                    - forward(task.market(), basket);
            valuation = valuation.plusEvaluations(other.evaluations());
        }
        valuation = valuation.withPrice(checked(valuation.price(), task));
        valuation = valuation.plusWarnings(Shortfalls.of(
                task.method(), valuation.price().error(), budget, watch.ranOut().get()));
        return new Outcome(
                valuation,
                Engines.applied(task, valuation.details()),
                tolerance,
                result.greeks(),
                trace == null ? null : trace.endingWith(valuation),
                parityGap);
    }

    /** Call minus put, by put-call parity. */
    private static double forward(Market market, BasketOption basket) {
        double[] weights = basket.weights();
        double forward = -basket.strike();
        for (int i = 0; i < weights.length; i++) {
            forward += weights[i] * market.forward(i, basket.maturity());
        }
        return market.discount(basket.maturity()) * forward;
    }

    /** Finite, and not negative where the payoff never is: raising such a price to 0 only brings it nearer the truth. */
    private static Estimate checked(Estimate price, Task task) {
        if (!Double.isFinite(price.value() + price.error())) {
            throw new UnpriceableException(
                    "price-not-finite",
                    "The price or its error is too large for a double, or has no bound. Scale the amounts down, or cap the payoff.",
                    "/option");
        }
        if (price.value() > 0) {
            return price;
        }
        double[] infinite = new double[task.market().assets()];
        Arrays.fill(infinite, Double.POSITIVE_INFINITY);
        boolean neverNegative = task.option()
                        .payoff()
                        .range(new double[infinite.length], infinite)
                        .lowest()
                >= 0;
        return neverNegative ? new Estimate(0, price.error()) : price;
    }

    /** A supervisor that remembers whether it ever told the work to stop. */
    private record Watch(Supervisor supervisor, AtomicBoolean ranOut) implements Supervisor {
        @Override
        public boolean expired() {
            boolean expired = supervisor.expired();
            if (expired) {
                ranOut.set(true);
            }
            return expired;
        }

        @Override
        public void forEach(int count, IntConsumer task) {
            supervisor.forEach(count, task);
        }
    }
}
