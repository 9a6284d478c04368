package io.basketpricer.pricing;

import io.basketpricer.numerics.Budget;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The warnings for a missed tolerance and for a time limit that cut the work short. */
final class Shortfalls {
    private Shortfalls() {}

    static List<Warning> of(Method method, double error, Budget budget, boolean timeRanOut) {
        var warnings = new ArrayList<Warning>();
        if (timeRanOut) {
            warnings.add(new Warning(
                    "time-limit",
                    "The time limit was reached, and this is the best result so far. Raise timeLimitSeconds, or submit the request as a job.",
                    "/timeLimitSeconds"));
        }
        if (error > budget.tolerance()) {
            String message = String.format(
                    Locale.ROOT, "The error estimate, %.3g, is above the tolerance, %.3g. ", error, budget.tolerance());
            warnings.add(new Warning("not-converged", message + advice(method, budget, timeRanOut), "/tolerance"));
        }
        return warnings;
    }

    private static String advice(Method method, Budget budget, boolean timeRanOut) {
        if (timeRanOut) {
            return "The time ran out: allow more, or loosen the tolerance.";
        }
        if (method instanceof Method.Auto) {
            return "Rounding or the method's own limits allow no better for this request: loosen the tolerance.";
        }
        String effort = method instanceof Method.Adaptive ? "splits" : "samples";
        return budget.pursued()
                ? "The method reached its cap on " + effort + ", or can do no better with these settings: raise "
                        + effort + ", loosen the tolerance, or use auto."
                : "The method did its fixed amount of work: raise " + effort
                        + ", give a tolerance to make it go on, or use auto.";
    }
}
