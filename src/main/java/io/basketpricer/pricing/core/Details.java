package io.basketpricer.pricing.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What only some kinds of engine can tell about a price. */
public sealed interface Details {
    Details NONE = new None();

    /** Nothing to add. */
    record None() implements Details {}

    /**
     * From a method that samples.
     *
     * @param halfWidth95 half the width of the 95% confidence interval around the price
     * @param varianceReduction crude over controlled variance; null without a control, or with nothing left to sample
     * @param explainedVariance the share of the eigenvalues that the control keeps
     */
    record Sampled(
            long samples,
            double standardError,
            double halfWidth95,
            @Nullable Double varianceReduction,
            @Nullable Double explainedVariance)
            implements Details {}

    /**
     * From the adaptive integrator.
     *
     * @param applied the settings, with the defaults filled in
     * @param runs each run's price
     * @param mesh null unless wanted
     */
    record Meshed(
            Method.Adaptive applied,
            double[] runs,
            @Nullable List<Cell> mesh) implements Details {}

    /** One cell of a mesh, in standard normal coordinates, with its share of the price's error estimate. */
    record Cell(double[] lower, double[] upper, double errorEstimate) {}
}
