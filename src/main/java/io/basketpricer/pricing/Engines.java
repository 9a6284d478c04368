package io.basketpricer.pricing;

import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.adaptive.AdaptiveEngine;
import io.basketpricer.pricing.basket.BasketRoute;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Diagnostic;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Task;
import io.basketpricer.pricing.sampling.SamplingLimits;
import java.util.Objects;

/** Lists the engine behind each method, and the route that {@code auto} takes for each kind of option. */
final class Engines {
    private final WeightTables tables;

    Engines(WeightTables tables) {
        this.tables = tables;
    }

    Engine of(Task task) {
        Method method = task.method();
        if (method instanceof Method.Adaptive adaptive) {
            return new AdaptiveEngine(tables, adaptive);
        }
        // NAMED
        return route(task, method.seed());
    }

    /** The task's method with its defaults filled in, as far as the engine's details tell them. */
    static Method applied(Task task, Details details) {
        Method method = task.method();
        if (method instanceof Method.Adaptive && details instanceof Details.Meshed meshed) {
            return meshed.applied();
        }
        Long drawn = details instanceof Details.Sampled sampled ? sampled.samples() : null;
        if (method instanceof Method.MonteCarlo) {
            return new Method.MonteCarlo(drawn, method.seed());
        }
        if (method instanceof Method.ControlVariate control) {
            int components = Objects.requireNonNullElse(
                    control.components(),
                    SamplingLimits.defaultComponents(task.market().assets()));
            return new Method.ControlVariate(components, drawn, method.seed());
        }
        return method;
    }

    private Engine route(Task task, long seed) {
        Option option = task.option();
        if (option instanceof BasketOption) {
            // A price taken from its opposite would show no gap in parity, whatever its error.
            return new BasketRoute(seed, !task.diagnostics().contains(Diagnostic.PARITY));
        }
        return new AdaptiveEngine(tables, Method.Adaptive.defaults(Method.Splitting.GRS, seed));
    }
}
