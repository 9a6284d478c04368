package io.basketpricer.pricing.adaptive;

import static io.basketpricer.pricing.adaptive.Grs.PRICER;
import static io.basketpricer.pricing.adaptive.Grs.coveredError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.ReferenceCase;
import io.basketpricer.market.Correlation;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Progress;
import io.basketpricer.numerics.Supervisor;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.Right;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Diagnostic;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Method.Splitting;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
import io.basketpricer.pricing.core.UnpriceableException;
import io.basketpricer.pricing.core.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The settings, limits and diagnostics of GRS and FAS. */
class SettingsTest {
    private static final ReferenceCase CALL = ReferenceCase.named("table1-call-100");

    @Test
    void reportsTheDefaultsThatItApplied() {
        assertThat(PRICER.price(Grs.task(CALL)).method())
                .isEqualTo(new Method.Adaptive(Splitting.GRS, 18, 24, 3, 12.0, 4000, 1, 1));
        assertThat(PRICER.price(Grs.task(CALL, Splitting.FAS)).method())
                .isEqualTo(new Method.Adaptive(Splitting.FAS, 18, 24, 3, 12.0, 2000, 1, 1));
    }

    @Test
    void widensTheCubeForAHighVariance() {
        // At σ·√T = 10 nearly all of the forward comes from around x = 10.
        var market = new Market(
                new double[] {50, 50}, new double[] {2, 2}, new double[2], 0.05, Correlation.uniform(2, 0.3));
        var forward = new BasketOption(Right.CALL, 0, 25, new double[] {1, 1});

        Outcome outcome = PRICER.price(Task.price(market, forward, Method.Adaptive.defaults(Splitting.GRS, 1), null));

        Estimate price = outcome.valuation().price();
        assertThat(((Method.Adaptive) outcome.method()).truncation()).isGreaterThan(16);
        assertThat(price.value()).isCloseTo(100, within(price.error()));
        assertThat(outcome.converged()).isTrue();
    }

    @Test
    void countsWhatANarrowCubeLeavesOut() {
        Outcome outcome = PRICER.price(task(new Method.Adaptive(Splitting.GRS, null, null, 3, 3.0, 500, 1, 1), 1e-6));

        assertThat(coveredError(outcome, CALL)).isGreaterThan(0.1);
        assertThat(codes(outcome)).containsExactly("not-converged");
    }

    @Test
    void givesTheMedianOfRunsThatEachHaveTheirOwnMesh() {
        Outcome one = PRICER.price(task(grs(300, 1, 7), null));
        Outcome seven = PRICER.price(task(grs(300, 7, 7), null));

        double[] runs = meshed(seven).runs();
        assertThat(runs)
                .hasSize(7)
                .doesNotHaveDuplicates()
                .startsWith(one.valuation().price().value());
        assertThat(seven.valuation().price().value())
                .isEqualTo(Arrays.stream(runs).sorted().toArray()[3]);
        assertThat(seven.valuation().evaluations())
                .isGreaterThan(6 * one.valuation().evaluations());
        coveredError(seven, CALL);
    }

    @Test
    void sharesNoRunBetweenNeighbouringSeeds() {
        assertThat(meshed(PRICER.price(task(grs(300, 3, 7), null))).runs())
                .doesNotContain(meshed(PRICER.price(task(grs(300, 3, 8), null))).runs());
    }

    @Test
    void repeatsTheOneRunOfFas() {
        Outcome outcome = PRICER.price(task(new Method.Adaptive(Splitting.FAS, null, null, 3, null, 100, 3, 1), null));

        assertThat(meshed(outcome).runs())
                .hasSize(3)
                .containsOnly(outcome.valuation().price().value());
    }

    @Test
    void givesTheSameBitsOnAnyThreads() {
        Task task = task(grs(300, 6, 1), null).withGreeks(Set.of(Greek.DELTA), new DeltaMethod.Chebyshev(5, 30.0));
        var scattered = new Supervisor() {
            @Override
            public boolean expired() {
                return false;
            }

            @Override
            public void forEach(int count, IntConsumer part) {
                IntStream.range(0, count).parallel().forEach(i -> part.accept(count - 1 - i));
            }
        };

        Outcome alone = PRICER.price(task);
        Outcome spread = PRICER.price(task, scattered, progress -> {});

        assertThat(meshed(spread).runs()).isEqualTo(meshed(alone).runs());
        assertThat(spread.greeks().delta()).isEqualTo(alone.greeks().delta());
    }

    @ParameterizedTest
    @EnumSource(Splitting.class)
    void drawsAMeshThatTilesTheSquareAndSharesOutTheError(Splitting splitting) {
        Outcome outcome = PRICER.price(
                diagnosing(new Method.Adaptive(splitting, null, null, 3, null, 200, 1, 1), Diagnostic.MESH));

        List<Details.Cell> mesh = meshed(outcome).mesh();
        assertThat(mesh).hasSize(201);
        assertThat(mesh.stream().mapToDouble(cell -> overlap(cell, cell)).sum()).isEqualTo(24.0 * 24);
        assertThat(mesh)
                .allSatisfy(cell -> assertThat(mesh)
                        .filteredOn(other -> overlap(cell, other) > 0)
                        .containsExactly(cell));
        double error = outcome.valuation().price().error();
        assertThat(mesh.stream().mapToDouble(Details.Cell::errorEstimate).sum())
                .isCloseTo(error, within(1e-12 * error));
    }

    @Test
    void tracesPricesThatEachHoldTheirEstimate() {
        Outcome outcome = PRICER.price(diagnosing(grs(4000, 1, 1), Diagnostic.TRACE));

        List<Progress> trace = outcome.trace();
        assertThat(trace).hasSizeBetween(50, 200);
        assertThat(trace).extracting(Progress::evaluations).isSorted();
        assertThat(trace)
                .allSatisfy(point -> assertThat(point.estimate().value())
                        .isCloseTo(CALL.price(), within(point.estimate().error())));
        assertThat(trace.get(trace.size() - 1).estimate())
                .isEqualTo(outcome.valuation().price());
    }

    @Test
    void showsTheGapInParity() {
        double coarse =
                PRICER.price(diagnosing(grs(100, 1, 1), Diagnostic.PARITY)).parityGap();
        double fine =
                PRICER.price(diagnosing(grs(4000, 1, 1), Diagnostic.PARITY)).parityGap();

        assertThat(Math.abs(fine)).isLessThan(4e-8).isLessThan(Math.abs(coarse));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-5, 1e-8})
    void worksUntilAToleranceIsMetAndNoLonger(double tolerance) {
        Outcome outcome = PRICER.price(task(Method.Adaptive.defaults(Splitting.GRS, 1), tolerance));

        coveredError(outcome, CALL);
        assertThat(outcome.valuation().price().error()).isBetween(tolerance / 3, tolerance);
        assertThat(codes(outcome)).isEmpty();
    }

    @Test
    void takesGivenSplitsAsACapOnATolerance() {
        Outcome capped = PRICER.price(task(grs(50, 1, 1), 1e-9));

        assertThat(capped.valuation().price())
                .isEqualTo(PRICER.price(task(grs(50, 1, 1), null)).valuation().price());
        assertThat(codes(capped)).containsExactly("not-converged");
    }

    @Test
    void givesUpOnAToleranceBelowRounding() {
        var reference = ReferenceCase.named("one-asset");

        Outcome outcome = PRICER.price(
                Task.price(reference.market(), reference.option(), Method.Adaptive.defaults(Splitting.GRS, 1), 1e-18));

        coveredError(outcome, reference);
        assertThat(outcome.valuation().evaluations()).isLessThan(100_000);
        assertThat(codes(outcome)).containsExactly("not-converged");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 30, 300})
    void givesTheBestSoFarWhenTheTimeIsUp(int looks) {
        Outcome outcome = PRICER.price(task(grs(4000, 1, 1), 1e-9), expiringAfter(looks), progress -> {});

        coveredError(outcome, CALL);
        assertThat(outcome.valuation().evaluations()).isLessThanOrEqualTo((2L * looks + 1) * 403);
        assertThat(codes(outcome)).containsExactly("time-limit", "not-converged");
    }

    @Test
    void leavesOutTheRunsThatTheTimeCutShort() {
        Outcome outcome = PRICER.price(task(grs(100, 10, 1), null), expiringAfter(350), progress -> {});

        assertThat(meshed(outcome).runs())
                .isEqualTo(meshed(PRICER.price(task(grs(100, 3, 1), null))).runs());
        assertThat(codes(outcome)).contains("runs-cut-short", "time-limit");
    }

    @Test
    void keepsThePriceWhenTheTimeRunsOutOnItsDeltas() {
        Task price = task(grs(100, 1, 1), null);

        Outcome outcome = PRICER.price(
                price.withGreeks(Set.of(Greek.DELTA), new DeltaMethod.Auto()), expiringAfter(150), progress -> {});

        assertThat(outcome.valuation().price())
                .isEqualTo(PRICER.price(price).valuation().price());
        assertThat(codes(outcome)).contains("greek-not-reached", "time-limit");
    }

    @Test
    void refusesMoreThanFiveFactors() {
        assertThatThrownBy(() -> PRICER.price(Grs.task(ReferenceCase.named("ex20"))))
                .isInstanceOf(UnpriceableException.class)
                .hasMessageContaining("at most 5 factors");
    }

    private static Method.Adaptive grs(int splits, int runs, long seed) {
        return new Method.Adaptive(Splitting.GRS, null, null, 3, null, splits, runs, seed);
    }

    private static Task task(Method method, Double tolerance) {
        return Task.price(CALL.market(), CALL.option(), method, tolerance);
    }

    private static Task diagnosing(Method method, Diagnostic diagnostic) {
        return new Task(
                CALL.market(), CALL.option(), method, null, Set.of(), new DeltaMethod.Auto(), Set.of(diagnostic));
    }

    /** A clock that ticks each time it is looked at, which is once a split. */
    private static Supervisor expiringAfter(int looks) {
        var left = new AtomicInteger(looks);
        return () -> left.getAndDecrement() <= 0;
    }

    private static Details.Meshed meshed(Outcome outcome) {
        return (Details.Meshed) outcome.valuation().details();
    }

    private static List<String> codes(Outcome outcome) {
        return outcome.valuation().warnings().stream().map(Warning::code).toList();
    }

    private static double overlap(Details.Cell a, Details.Cell b) {
        return IntStream.range(0, 2)
                .mapToDouble(
                        k -> Math.max(0, Math.min(a.upper()[k], b.upper()[k]) - Math.max(a.lower()[k], b.lower()[k])))
                .reduce(1, (x, y) -> x * y);
    }
}
