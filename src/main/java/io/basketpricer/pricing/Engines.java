package io.basketpricer.pricing;

import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.pricing.adaptive.AdaptiveEngine;
import io.basketpricer.pricing.auto.AutoEngine;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.sampling.ControlVariateEngine;
import io.basketpricer.pricing.sampling.MonteCarloEngine;
import io.basketpricer.pricing.sampling.SamplingLimits;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lists the engine behind each method. */
record Engines(WeightTables tables) {
    /** For one date. A price that may come from its opposite would show no gap in parity, whatever its error. */
    Engine of(Method method, boolean mayUseParity) {
        if (method instanceof Method.Adaptive adaptive) {
            return new AdaptiveEngine(tables, adaptive);
        }
        if (method instanceof Method.MonteCarlo monteCarlo) {
            return new MonteCarloEngine(monteCarlo);
        }
        if (method instanceof Method.ControlVariate control) {
            return new ControlVariateEngine(control, tables);
        }
        return new AutoEngine(method.seed(), mayUseParity, tables);
    }

    /** A method with its defaults filled in, as far as the engine's details tell them. */
    static Method applied(Method method, int observations, Details details) {
        if (method instanceof Method.Adaptive && details instanceof Details.Meshed meshed) {
            return meshed.applied();
        }
        long drawn = details instanceof Details.Sampled sampled ? sampled.samples() : 0;
        if (method instanceof Method.MonteCarlo monteCarlo) {
            return new Method.MonteCarlo(samples(monteCarlo.samples(), drawn), method.seed());
        }
        if (method instanceof Method.ControlVariate control) {
            int components =
                    Objects.requireNonNullElse(control.components(), SamplingLimits.defaultComponents(observations));
            return new Method.ControlVariate(components, samples(control.samples(), drawn), method.seed());
        }
        return method;
    }

    /** The count drawn; where there was nothing to sample, the count that would have been. */
    private static long samples(@Nullable Long given, long drawn) {
        return drawn > 0 ? drawn : Objects.requireNonNullElse(given, SamplingLimits.DEFAULT_SAMPLES);
    }
}
