package io.basketpricer.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.ReferenceCase;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Greeks;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** {@code auto} on the built-in options of the reference file. */
class AutoReferenceTest {
    private static final Pricer PRICER = new Pricer(WeightTables.inMemory());

    /** The error of the reference file's Greeks. */
    private static final double GREEKS_ACCURACY = 1e-7;

    static Stream<ReferenceCase> builtIn() {
        return ReferenceCase.all().filter(c -> !c.type().equals("formula"));
    }

    static Stream<ReferenceCase> tight() {
        return builtIn()
                .filter(c -> List.of("paper", "desk").contains(c.group())
                        || List.of("sliver-digital", "far-out-of-the-money").contains(c.id()));
    }

    static Stream<ReferenceCase> withGreeks() {
        return builtIn().filter(c -> !c.greeks().isMissingNode());
    }

    private static Task task(ReferenceCase c, Double tolerance) {
        return Task.price(c.market(), c.option(), new Method.Auto(Method.DEFAULT_SEED), tolerance);
    }

    @ParameterizedTest
    @MethodSource("builtIn")
    void convergesByDefault(ReferenceCase c) {
        assertHolds(c, PRICER.price(task(c, null)));
    }

    @ParameterizedTest
    @MethodSource("tight")
    void convergesToEightDecimals(ReferenceCase c) {
        Outcome outcome = PRICER.price(task(c, 1e-8));
        assertThat(outcome.tolerance()).isEqualTo(1e-8);
        assertHolds(c, outcome);
    }

    private static void assertHolds(ReferenceCase c, Outcome outcome) {
        Estimate price = outcome.valuation().price();
        assertThat(outcome.converged()).isTrue();
        assertThat(outcome.valuation().warnings()).isEmpty();
        assertThat(price.value()).isNotNegative().isCloseTo(c.price(), within(price.error() + c.accuracy()));
    }

    @ParameterizedTest
    @MethodSource("withGreeks")
    void findsEveryGreek(ReferenceCase c) {
        Greeks greeks = PRICER.price(task(c, 1e-8).withGreeks(EnumSet.allOf(Greek.class), new DeltaMethod.Auto()))
                .greeks();
        Map<String, Object> found = Map.of(
                "delta",
                greeks.delta(),
                "gamma",
                greeks.gamma(),
                "vega",
                greeks.vega(),
                "theta",
                greeks.theta(),
                "rho",
                greeks.rho(),
                "correlation",
                greeks.correlation());
        c.greeks().forEachEntry((name, truth) -> assertMatches(name, found.get(name), truth));
    }

    private static void assertMatches(String name, Object found, JsonNode truth) {
        if (found instanceof Object[] entries) {
            assertThat(entries).hasSize(truth.size());
            for (int i = 0; i < entries.length; i++) {
                assertMatches(name + "/" + i, entries[i], truth.get(i));
            }
            return;
        }
        var greek = (Estimate) found;
        assertThat(greek.value())
                .as(name)
                .isCloseTo(truth.asDouble(), within(1e-6 * Math.max(1, Math.abs(truth.asDouble()))))
                .isCloseTo(truth.asDouble(), within(greek.error() + GREEKS_ACCURACY));
    }

    /** The limits are about twice today's counts: they catch a route that has fallen back on a slower one. */
    @ParameterizedTest
    @CsvSource({
        "table1-call-100, 250",
        "table3-call-90, 1800",
        "table4-call-80, 1000",
        "ex17, 1000",
        "ex18, 8000",
        "ex19, 20000"
    })
    void basketsNeedFewNodesAndTheirGreeksNoMore(String id, long most) {
        Task task = task(ReferenceCase.named(id), 1e-8);
        long alone = PRICER.price(task).valuation().evaluations();
        Outcome withGreeks = PRICER.price(task.withGreeks(EnumSet.allOf(Greek.class), new DeltaMethod.Auto()));
        assertThat(alone).isLessThan(most).isEqualTo(withGreeks.valuation().evaluations());
    }
}
