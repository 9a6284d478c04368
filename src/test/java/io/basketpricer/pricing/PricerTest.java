package io.basketpricer.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.basketpricer.ReferenceCase;
import io.basketpricer.market.Correlation;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Progress;
import io.basketpricer.numerics.Supervisor;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.option.Right;
import io.basketpricer.pricing.core.CommonDraws;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Diagnostic;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
import io.basketpricer.pricing.core.UnpriceableException;
import io.basketpricer.pricing.core.Warning;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PricerTest {
    private static final Pricer PRICER = new Pricer(WeightTables.inMemory());
    private static final Method AUTO = new Method.Auto(Method.DEFAULT_SEED);

    private static Task task(String id, Method method, Double tolerance, Diagnostic... diagnostics) {
        var c = ReferenceCase.named(id);
        return new Task(
                c.market(), c.option(), method, tolerance, Set.of(), new DeltaMethod.Auto(), Set.of(diagnostics));
    }

    private static Stream<String> codes(Outcome outcome) {
        return outcome.valuation().warnings().stream().map(Warning::code);
    }

    @ParameterizedTest
    @CsvSource({"table1-call-100, 1e-4", "ex3, 5e-5", "ex20, 1e-2"})
    void theDefaultToleranceIsAShareOfTheNotional(String id, double expected) {
        assertThat(PRICER.price(task(id, AUTO, null)).tolerance()).isCloseTo(expected, withinPercentage(1e-9));
    }

    @Test
    void aNamedMethodIsJudgedByTheCoarseToleranceAndSaysWhatToChange() {
        Outcome outcome = PRICER.price(task("table1-call-100", new Method.MonteCarlo(1000L, 1), null));
        assertThat(outcome.tolerance()).isCloseTo(1e-2, withinPercentage(1e-9));
        assertThat(outcome.converged()).isFalse();
        assertThat(outcome.valuation().warnings())
                .anyMatch(w -> w.code().equals("not-converged") && w.message().contains("raise samples"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ex20", "basket-50"})
    void atTheTimeLimitTheBestResultStillHolds(String id) {
        var looks = new AtomicInteger();
        Outcome outcome = PRICER.price(task(id, AUTO, 1e-12), () -> looks.incrementAndGet() > 3, progress -> {});
        Estimate price = outcome.valuation().price();
        var truth = ReferenceCase.named(id);
        assertThat(codes(outcome)).containsExactly("time-limit", "not-converged");
        assertThat(price.value()).isCloseTo(truth.price(), within(price.error() + truth.accuracy()));
    }

    @Test
    void aCancelEndsTheWork() {
        Supervisor cancelled = () -> {
            throw new CancellationException();
        };
        assertThatThrownBy(() -> PRICER.price(task("ex20", AUTO, 1e-12), cancelled, progress -> {}))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void aToleranceBelowRoundingEndsWithAWarning() {
        Outcome outcome = PRICER.price(task("table1-call-100", AUTO, 1e-300));
        assertThat(codes(outcome)).containsExactly("not-converged");
        assertThat(outcome.valuation().price().error()).isLessThan(1e-10);
    }

    @Test
    void parityComparesTwoIntegrals() {
        Outcome outcome = PRICER.price(task("ex19", AUTO, 1e-4, Diagnostic.PARITY));
        assertThat(Math.abs(outcome.parityGap())).isBetween(1e-13, 2e-4);
    }

    @Test
    void theTraceIsShortAndEndsAtTheResult() {
        Outcome outcome = PRICER.price(
                task("table1-call-100", Method.Adaptive.defaults(Method.Splitting.GRS, 1), null, Diagnostic.TRACE));
        List<Progress> trace = outcome.trace();
        assertThat(trace).hasSizeBetween(10, 200).isSortedAccordingTo(Comparator.comparingLong(Progress::evaluations));
        assertThat(trace.get(trace.size() - 1).estimate())
                .isEqualTo(outcome.valuation().price());
    }

    @Test
    void fiveHundredAssetsConverge() {
        double[] ones = new double[500];
        Arrays.fill(ones, 1);
        var market = new Market(
                ones, Arrays.stream(ones).map(x -> 0.3).toArray(), new double[500], 0, Correlation.uniform(500, 0.4));
        Outcome outcome = PRICER.price(Task.price(market, new BasketOption(Right.CALL, 500, 1, ones), AUTO, null));
        // So many like assets average out their own noise: what is left is nearly a lognormal of this variance.
        double deviation = 0.3 * Math.sqrt(0.4 + 0.6 / 500);
        assertThat(outcome.converged()).isTrue();
        assertThat(outcome.valuation().price().value())
                .isCloseTo(500 * (2 * Normal.cdf(deviation / 2) - 1), within(outcome.tolerance()));
    }

    /** Here Gamma's integrand is unbounded, and vega must not inherit its noise. */
    @Test
    void vegaIsSharpWhereALineCrossesTheStrikeTwice() {
        Task task = task("singular-three", AUTO, null);
        Estimate vega = PRICER.price(task.withGreeks(Set.of(Greek.VEGA), new DeltaMethod.Auto()))
                .greeks()
                .vega()[0];
        double step = 1e-3;
        double slope = (withFirstVolatilityMoved(task, step) - withFirstVolatilityMoved(task, -step)) / (2 * step);
        assertThat(vega.error()).isLessThan(0.05);
        assertThat(vega.value()).isCloseTo(slope, within(vega.error() + 1e-3));
    }

    private static double withFirstVolatilityMoved(Task task, double step) {
        Market market = task.market();
        double[] volatilities = new double[market.assets()];
        Arrays.setAll(volatilities, i -> market.volatility(i) + (i == 0 ? step : 0));
        double[] yields = IntStream.range(0, market.assets())
                .mapToDouble(market::dividendYield)
                .toArray();
        var moved = new Market(market.spots(), volatilities, yields, market.rate(), market.correlation());
        return PRICER.price(Task.price(moved, task.option(), AUTO, 1e-7))
                .valuation()
                .price()
                .value();
    }

    @Test
    void aSampledBasketsChebyshevPricesShareTheirDraws() {
        Task task = task("basket-20", AUTO, null);
        Outcome outcome = PRICER.price(task.withGreeks(Set.of(Greek.DELTA), new DeltaMethod.Chebyshev(2, null)));

        // Each of the 40 moved prices, and the unmoved one, meets every shared point once.
        assertThat(outcome.valuation().evaluations()
                        - PRICER.price(task).valuation().evaluations())
                .isBetween(41 * CommonDraws.POINTS, 42 * CommonDraws.POINTS);
        assertThat(outcome.greeks().delta()).allMatch(delta -> delta.error() < 0.05 * Math.abs(delta.value()));
    }

    /** Cash ties with the calm asset for the minimum in too few draws for the step to notice. */
    @Test
    void theStepForCashIsNarrowEnoughForTheCalmestAsset() {
        double[] ones = {1, 1, 1, 1, 1};
        var market =
                new Market(ones, new double[] {0, 0.001, 1, 0.5, 0.2}, new double[5], 0, Correlation.uniform(5, 0));
        var option = new ExtremumOption(ExtremumOption.Kind.MINIMUM, Right.CALL, 0, 1, ones);
        Task task = Task.price(market, option, new Method.MonteCarlo(50_000L, 1), null);

        Estimate gamma = PRICER.price(task.withGreeks(Set.of(Greek.GAMMA), new DeltaMethod.Auto()))
                .greeks()
                .gamma()[0][0];

        double othersAbove = Normal.cdf(-0.5) * Normal.cdf(-0.25) * Normal.cdf(-0.1);
        assertThat(gamma.value()).isCloseTo(-othersAbove * Normal.PEAK / 0.001, within(gamma.error() + 1));
    }

    /** The right to give the first asset for the second: its Delta comes from draws five deviations out. */
    @Test
    void aSampledDeltaAllowsForAnAssetWhoseMeanNoDrawReaches() {
        var market =
                new Market(new double[] {1, 1}, new double[] {5, 0.2}, new double[2], 0, Correlation.uniform(2, 0));
        var option = new BasketOption(Right.CALL, 0, 4, new double[] {-1, 1});
        for (int seed = 0; seed < 10; seed++) {
            Task task = Task.price(market, option, new Method.MonteCarlo(10_000L, seed), null);
            Estimate delta = PRICER.price(task.withGreeks(Set.of(Greek.DELTA), new DeltaMethod.Auto()))
                    .greeks()
                    .delta()[0];
            assertThat(delta.value()).isCloseTo(-Normal.cdf(-Math.hypot(5, 0.2)), within(delta.error()));
        }
    }

    @Test
    void aPriceThatOverflowsIsRefused() {
        var market = new Market(new double[] {1e300}, new double[] {0.2}, new double[1], 0, Correlation.uniform(1, 0));
        var option = new BasketOption(Right.CALL, 1, 1, new double[] {1e300});
        assertThatThrownBy(() -> PRICER.price(Task.price(market, option, AUTO, 1.0)))
                .isInstanceOf(UnpriceableException.class);
    }
}
