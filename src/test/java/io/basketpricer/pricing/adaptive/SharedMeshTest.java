package io.basketpricer.pricing.adaptive;

import static io.basketpricer.pricing.adaptive.Grs.PRICER;
import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.ReferenceCase;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Greeks that GRS integrates on the mesh of its price. */
class SharedMeshTest {
    private static final double REFERENCE_ACCURACY = 1e-7;

    static Stream<ReferenceCase> edgeCases() {
        return ReferenceCase.inGroups("edge").filter(c -> c.greeks().has("delta"));
    }

    static Stream<ReferenceCase> withGamma() {
        return ReferenceCase.inGroups("desk")
                .filter(c -> c.assets() <= 3 && c.greeks().has("gamma"));
    }

    @ParameterizedTest
    @CsvSource({
        "ex13, 3, 0.05", "ex13, 5, 0.1", "ex14, 3, 0.05", "ex14, 5, 0.1",
        "ex15, 3, 0.05", "ex15, 5, 0.1", "ex16, 3, 0.05", "ex16, 5, 0.1"
    })
    void findsThePapersDeltas(String id, int points, double halfWidth) {
        var reference = ReferenceCase.named(id);

        Outcome outcome = deltas(reference, new DeltaMethod.Chebyshev(points, halfWidth));

        assertThat(worstCoveredError(outcome.greeks().delta(), deltas(reference)))
                .isLessThan(2e-6);
    }

    @ParameterizedTest
    @MethodSource("edgeCases")
    void holdsItsEstimatesOnSingularAndTinyMarkets(ReferenceCase reference) {
        Outcome outcome = deltas(reference, new DeltaMethod.Chebyshev(5, null));

        assertThat(worstCoveredError(outcome.greeks().delta(), deltas(reference)))
                .isLessThan(1e-5);
    }

    /** A mesh's cells are half of those that were evaluated to find it, and all Deltas share one pass over them. */
    @ParameterizedTest
    @ValueSource(strings = {"basket-2", "ex14"})
    void addsOnePassAndLeavesThePriceAlone(String id) {
        var reference = ReferenceCase.named(id);
        var alone = PRICER.price(Grs.task(reference)).valuation();

        var withDeltas = deltas(reference, new DeltaMethod.Chebyshev(5, 0.1)).valuation();

        assertThat(withDeltas.price()).isEqualTo(alone.price());
        assertThat((double) withDeltas.evaluations() / alone.evaluations()).isBetween(1.3, 2.0);
    }

    @ParameterizedTest
    @MethodSource("withGamma")
    void findsDeltaAndGammaFromTheDensity(ReferenceCase reference) {
        Task task = Grs.task(reference).withGreeks(Set.of(Greek.DELTA, Greek.GAMMA), new DeltaMethod.Auto());
        double[][] gamma = ReferenceCase.matrix(reference.greeks().get("gamma"));

        var greeks = PRICER.price(task).greeks();

        assertThat(worstCoveredError(greeks.delta(), deltas(reference))).isLessThan(1e-5);
        for (int i = 0; i < gamma.length; i++) {
            assertThat(worstCoveredError(greeks.gamma()[i], gamma[i])).isLessThan(1e-5);
        }
    }

    private static Outcome deltas(ReferenceCase reference, DeltaMethod method) {
        return PRICER.price(Grs.task(reference).withGreeks(Set.of(Greek.DELTA), method));
    }

    private static double[] deltas(ReferenceCase reference) {
        return ReferenceCase.numbers(reference.greeks().get("delta"));
    }

    private static double worstCoveredError(Estimate[] found, double[] expected) {
        assertThat(found).hasSize(expected.length);
        double worst = 0;
        for (int i = 0; i < found.length; i++) {
            double error = Math.abs(found[i].value() - expected[i]);
            assertThat(found[i].error()).isFinite().isGreaterThanOrEqualTo(error - REFERENCE_ACCURACY);
            worst = Math.max(worst, error);
        }
        return worst;
    }
}
