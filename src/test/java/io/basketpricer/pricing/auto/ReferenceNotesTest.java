package io.basketpricer.pricing.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.ReferenceCase;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.pricing.Pricer;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Greeks;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** The notes of reference-formulas.json, at a tolerance of 1e-6. */
class ReferenceNotesTest {
    private static final Pricer PRICER = new Pricer(WeightTables.inMemory());

    static List<ReferenceCase> notes() {
        return ReferenceCase.notes();
    }

    @ParameterizedTest
    @MethodSource("notes")
    void thePriceAndEveryGreekAreSharpAndWithinTheirEstimates(ReferenceCase note) {
        Outcome outcome = PRICER.price(Task.price(note.market(), note.option(), new Method.Auto(1), 1e-6)
                .withGreeks(EnumSet.allOf(Greek.class), new DeltaMethod.Auto()));
        Estimate price = outcome.valuation().price();
        assertThat(outcome.converged()).isTrue();
        assertThat(outcome.valuation().warnings()).isEmpty();
        assertThat(price.value()).isCloseTo(note.price(), within(price.error() + note.accuracy()));
        // Sampling would need thousands of times as many.
        assertThat(outcome.valuation().evaluations()).isLessThan(200_000);

        Greeks greeks = outcome.greeks();
        Map.<String, Object>of(
                        "delta", greeks.delta(),
                        "gamma", greeks.gamma(),
                        "vega", greeks.vega(),
                        "theta", greeks.theta(),
                        "rho", greeks.rho(),
                        "correlation", greeks.correlation())
                .forEach((name, found) -> assertSharp(name, entries(found).toList(), note));
    }

    private static void assertSharp(String name, List<Estimate> found, ReferenceCase note) {
        double[] truth = numbers(note.greeks().get(name)).toArray();
        double accuracy = note.json().get("greekAccuracy").get(name).asDouble();
        assertThat(found).hasSize(truth.length);
        for (int k = 0; k < truth.length; k++) {
            assertThat(found.get(k).value())
                    .as(name)
                    .isCloseTo(truth[k], within(found.get(k).error() + accuracy));
            assertThat(found.get(k).error()).as(name).isLessThan(1e-4 * Vectors.largestSize(truth) + 1e-6);
        }
    }

    private static Stream<Estimate> entries(Object greek) {
        return greek instanceof Object[] array
                ? Stream.of(array).flatMap(ReferenceNotesTest::entries)
                : Stream.of((Estimate) greek);
    }

    private static DoubleStream numbers(JsonNode node) {
        return node.isArray()
                ? node.valueStream().flatMapToDouble(ReferenceNotesTest::numbers)
                : DoubleStream.of(node.asDouble());
    }
}
