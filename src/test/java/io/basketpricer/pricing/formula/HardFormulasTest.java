package io.basketpricer.pricing.formula;

import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.market.Correlation;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.adaptive.TableNotReadyException;
import io.basketpricer.pricing.Pricer;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
import io.basketpricer.pricing.core.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimate of {@code auto} holds on payoffs that samples and nodes miss, whether or not it meets the tolerance. */
class HardFormulasTest {
    private static final double CORRELATION = 0.4;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8})
    void theEstimateHolds(int assets) {
        check(assets, 200_000);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 12, 50})
    void theEstimateHoldsAfterLongerWork(int assets) {
        check(assets, 40_000_000 / assets);
    }

    /** The first factor overflows 26 deviations out, where the second is 0. The cube must stop short of that. */
    @Test
    void anOverflowFarOutIsNoReasonToRefuse() {
        var market =
                new Market(new double[] {100}, new double[] {0.25}, new double[] {0}, 0, Correlation.uniform(1, 0));
        double sum = 0;
        for (int k = -900; k <= 900; k++) {
            sum += 0.01 * Normal.density(0.01 * k) * Math.exp(Math.exp(0.25 * 0.25 / 2 - 0.25 * 0.01 * k));
        }
        Outcome outcome = Desk.price(market, Desk.option("exp(100 / S1) * (S1 > 10)", 1));
        assertThat(outcome.converged()).isTrue();
        Desk.assertCovers(outcome.valuation().price(), sum, 1e-12);
    }

    @Test
    void aRampThatNoSampleMeetsHasADigitalsDelta() {
        var ramp = Desk.option("1e9 * min(max(S1 - 100, 0), 1e-9)", 2);
        Task task = Task.price(Desk.market(2, CORRELATION), ramp, new Method.MonteCarlo(20_000L, 1), null)
                .withGreeks(Set.of(Greek.DELTA), new DeltaMethod.Auto());
        double d2 = (Desk.CENTRE - Math.log(100)) / Desk.VOLATILITY;
        double delta = Desk.DISCOUNT * Normal.density(d2) / (100 * Desk.VOLATILITY);
        Estimate found = Desk.PRICER.price(task).greeks().delta()[0];
        Desk.assertCovers(found, delta, 0);
        assertThat(found.error()).isLessThan(delta / 4);
    }

    @Test
    void grsTakesOverWhereSamplesAreTooFew() {
        Outcome outcome = Desk.price(Desk.market(3, CORRELATION), Desk.option(opaque(score(3)) + " > 5", 3));
        assertThat(outcome.converged()).isTrue();
        assertThat(outcome.valuation().details()).isInstanceOf(Details.Meshed.class);
        Desk.assertCovers(outcome.valuation().price(), Desk.DISCOUNT * Normal.cdf(-5), 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 8})
    void greeksAreGivenWhenThePriceTakesAllTheTime(int assets) {
        var done = new AtomicLong();
        Task task = Task.price(
                        Desk.market(assets, CORRELATION),
                        Desk.option(opaque(score(assets)) + " > 0", assets),
                        Desk.AUTO,
                        1e-12)
                .withGreeks(Set.of(Greek.DELTA), new DeltaMethod.Auto());
        Outcome outcome =
                Desk.PRICER.price(task, () -> done.get() > 500_000, progress -> done.set(progress.evaluations()));
        double delta = Desk.DISCOUNT * Normal.PEAK / (100 * assets * deviation(assets));
        assertThat(outcome.converged()).isFalse();
        Desk.assertCovers(outcome.greeks().delta()[0], delta, 0);
        assertThat(outcome.greeks().delta()[0].error()).isLessThan(delta / 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void sobolPointsStandInForATableThatIsLate(int assets) {
        var waited = new AtomicBoolean();
        var pricer = new Pricer((spec, supervisor) -> {
            waited.set(true);
            throw new TableNotReadyException(spec);
        });
        Task task =
                Task.price(Desk.market(assets, CORRELATION), Desk.option("sqrt(mean(S^2)^2)", assets), Desk.AUTO, null);

        Outcome outcome = pricer.price(task, waited::get, progress -> {});

        assertThat(waited).isTrue();
        Desk.assertCovers(outcome.valuation().price(), Desk.DISCOUNT * Desk.moment(2), 0);
        assertThat(outcome.valuation().price().error()).isLessThan(0.2 * Desk.moment(2));
    }

    @Test
    void costlyGreeksAreNotBegunAfterTheTimeLimit() {
        Task task = Task.price(
                Desk.market(300, CORRELATION),
                Desk.option("max(mean(S) - 100, 0)", 300),
                new Method.MonteCarlo(null, 1),
                null);

        Outcome alone = Desk.PRICER.price(task, () -> true, progress -> {});
        Outcome outcome = Desk.PRICER.price(
                task.withGreeks(Set.of(Greek.DELTA), new DeltaMethod.Chebyshev(5, null)), () -> true, progress -> {});

        assertThat(outcome.valuation().price()).isEqualTo(alone.valuation().price());
        assertThat(outcome.valuation().evaluations())
                .isEqualTo(alone.valuation().evaluations());
        assertThat(outcome.valuation().warnings()).extracting(Warning::code).contains("greek-not-reached");
    }

    private static void check(int assets, long evaluations) {
        Market market = Desk.market(assets, CORRELATION);
        payoffs(assets).forEach((text, mean) -> {
            for (String z : text.contains("Z") ? List.of(score(assets), opaque(score(assets))) : List.of("")) {
                var found = Desk.priceWithin(evaluations, market, Desk.option(text.replace("Z", z), assets))
                        .valuation()
                        .price();
                assertThat(Math.abs(found.value() - Desk.DISCOUNT * mean))
                        .as(text + " with Z = " + z)
                        .isLessThanOrEqualTo(found.error() + 1e-13 * Math.abs(mean));
            }
        });
    }

    /** Each with its mean. Z is standard normal. */
    private static Map<String, Double> payoffs(int assets) {
        return Map.of(
                "Z > 0.3", Normal.cdf(-0.3),
                "Z > 5", Normal.cdf(-5),
                "abs(Z - 1) < 0.001", Normal.between(0.999, 1.001),
                "1 + 1e6 * (Z > 4.5)", 1 + 1e6 * Normal.cdf(-4.5),
                "max(Z, 0) - 1e4 * (Z < -4.5)", Normal.PEAK - 1e4 * Normal.cdf(-4.5),
                "1 + 1000 * exp(-(1e4 * Z)^2 / 2)", 1 + 1000 / Math.sqrt(1 + 1e8),
                "exp(4 * Z)", Math.exp(8),
                "mean(S^8)", Desk.moment(8),
                "all(S > 70)", allAbove(assets, 70),
                "all(S > 140)", allAbove(assets, 140));
    }

    private static double allAbove(int assets, double barrier) {
        return Desk.overCommonFactor(
                CORRELATION,
                Desk.filled(assets, barrier),
                chances -> Arrays.stream(chances).reduce(1, (a, b) -> a * b));
    }

    private static String score(int assets) {
        return "((mean(log(S)) - " + Desk.CENTRE + ") / " + deviation(assets) + ")";
    }

    /** The same number, written so that it is no sum of pieces. */
    private static String opaque(String score) {
        return "(log(exp(" + score + ") + 1e-100))";
    }

    /** Of mean(log S). */
    private static double deviation(int assets) {
        return Desk.VOLATILITY * Math.sqrt(CORRELATION + (1 - CORRELATION) / assets);
    }
}
