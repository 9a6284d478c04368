package io.basketpricer.pricing.greeks;

import io.basketpricer.market.Law;
import io.basketpricer.market.Model;
import io.basketpricer.numerics.Budget;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.core.Diagnostic;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Greeks;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Task;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.sampling.MonteCarloEngine;
import org.jspecify.annotations.Nullable;

/**
 * Runs an engine on a task, and finds the Greeks that the task asks for.
 *
 * @deprecated {@link io.basketpricer.pricing.Pricer} does the same for any method, and judges the result too
 */
@Deprecated
public final class GreekCalculator {
    /**
     * A price and its Greeks.
     *
     * @param valuation with the Greeks' evaluations and warnings added
     * @param greeks null when none was asked for
     */
    public record Result(Valuation valuation, @Nullable Greeks greeks) {}

    private GreekCalculator() {}

    public static Result value(Engine engine, Task task, Budget budget) {
        double maturity = task.option().maturity();
        Option option = task.option().withMaturity(1);
        var request = new GreekRequest(
                task.greeks(), task.deltaMethod(), task.diagnostics().contains(Diagnostic.MESH));
        GreekRequest.Result found = request.value(
                new ObservationEngine(engine, option, maturity),
                samples -> new ObservationEngine(
                        new MonteCarloEngine(
                                new Method.MonteCarlo(samples, task.method().seed())),
                        option,
                        maturity),
                Law.of(Model.flat(task.market()), maturity),
                budget);
        return new Result(found.valuation(), found.greeks());
    }
}
