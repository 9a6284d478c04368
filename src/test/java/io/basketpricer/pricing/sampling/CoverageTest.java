package io.basketpricer.pricing.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.ReferenceCase;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.pricing.Pricer;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Task;
import io.basketpricer.pricing.core.Valuation;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Over seeds 1 to 400, how often the true price is in the 95% interval, and how often within the error estimate. */
class CoverageTest {
    private static final int SEEDS = 400;

    private static void assertCovers(String id, LongFunction<Method> method) {
        var reference = ReferenceCase.named(id);
        var pricer = new Pricer(WeightTables.inMemory());
        int inInterval = 0;
        int inEstimate = 0;
        for (long seed = 1; seed <= SEEDS; seed++) {
            Valuation found = pricer.price(Task.price(reference.market(), reference.option(), method.apply(seed), null))
                    .valuation();
            double error = Math.abs(found.price().value() - reference.price());
            inInterval += error <= ((Details.Sampled) found.details()).halfWidth95() ? 1 : 0;
            inEstimate += error <= found.price().error() ? 1 : 0;
        }
        System.out.printf(
                "%s, %s: %d in the interval, %d in the estimate%n", id, method.apply(1), inInterval, inEstimate);
        assertThat((double) inInterval / SEEDS).isBetween(0.92, 0.98);
        assertThat(inEstimate).isGreaterThanOrEqualTo(SEEDS - 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ex18", "ex5", "ex11"})
    void monteCarloAtItsDefaults(String id) {
        assertCovers(id, seed -> new Method.MonteCarlo(null, seed));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ex18", "ex5", "ex11"})
    void theControlVariateOnTwoComponents(String id) {
        assertCovers(id, seed -> new Method.ControlVariate(2, 20_000L, seed));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"ex18", "ex5", "ex11"})
    void theControlVariateAtItsDefaults(String id) {
        assertCovers(id, seed -> new Method.ControlVariate(null, null, seed));
    }
}
