package io.basketpricer.pricing.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.ReferenceCase;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.pricing.Pricer;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;

/** What the tests of this package share. */
final class Grs {
    static final Pricer PRICER = new Pricer(WeightTables.inMemory());

    private Grs() {}

    /** GRS at its defaults. */
    static Task task(ReferenceCase reference) {
        return task(reference, Method.Splitting.GRS);
    }

    static Task task(ReferenceCase reference, Method.Splitting splitting) {
        return Task.price(
                reference.market(), reference.option(), Method.Adaptive.defaults(splitting, Method.DEFAULT_SEED), null);
    }

    /** Checks that the estimate covers the error, and returns that error beyond the reference's own. */
    static double coveredError(Outcome outcome, ReferenceCase reference) {
        Estimate price = outcome.valuation().price();
        double error = Math.abs(price.value() - reference.price()) - reference.accuracy();
        assertThat(price.error())
                .as("the estimate for %s", reference)
                .isFinite()
                .isGreaterThanOrEqualTo(error);
        return error;
    }
}
