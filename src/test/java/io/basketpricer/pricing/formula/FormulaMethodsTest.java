package io.basketpricer.pricing.formula;

import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.market.Correlation;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Normal;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Greeks;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every method and every Greek takes formulas. The payoff has a kink, a jump and negative values. It depends on a
 * geometric mean, which is lognormal, so the true Greeks are differences of a closed form.
 */
class FormulaMethodsTest {
    private static final double STEP = 1e-4;

    /** The error of those differences. */
    private static final double SLACK = 2e-6;

    static Stream<Arguments> methods() {
        return Stream.of(
                Arguments.of(Desk.AUTO, 1, 1),
                Arguments.of(Desk.AUTO, 2, 2),
                Arguments.of(Desk.AUTO, 3, 3),
                Arguments.of(Desk.AUTO, 4, 2),
                Arguments.of(Desk.AUTO, 7, 6),
                Arguments.of(Method.Adaptive.defaults(Method.Splitting.GRS, 1), 2, 2),
                Arguments.of(Method.Adaptive.defaults(Method.Splitting.FAS, 1), 2, 2),
                Arguments.of(new Method.ControlVariate(2, 1_000_000L, 1), 3, 3),
                Arguments.of(new Method.MonteCarlo(1_000_000L, 1), 3, 2));
    }

    static Stream<DeltaMethod> deltaMethods() {
        return Stream.of(new DeltaMethod.Chebyshev(5, null), new DeltaMethod.FiniteDifference(400_000));
    }

    @ParameterizedTest(name = "{0}, {1} assets, {2} named")
    @MethodSource("methods")
    void givesThePriceAndEveryGreek(Method method, int assets, int named) {
        var trade = new Trade(assets, named);
        Outcome outcome =
                Desk.PRICER.price(trade.task(method).withGreeks(EnumSet.allOf(Greek.class), new DeltaMethod.Auto()));
        Greeks greeks = outcome.greeks();
        assertFound(outcome.valuation().price(), trade.price(), 0.2);
        assertFound(greeks.theta(), -trade.slope(trade.years, 0), 1);
        assertFound(greeks.rho(), trade.slope(trade.rate, 0), 2);
        for (int i = 0; i < assets; i++) {
            assertFound(greeks.delta()[i], trade.slope(trade.spots, i), 0.02);
            assertFound(greeks.vega()[i], trade.slope(trade.volatilities, i), 5);
            for (int j = 0; j <= i; j++) {
                assertFound(greeks.gamma()[i][j], trade.gamma(i, j), 0.002);
                assertFound(greeks.correlation()[i][j], i == j ? 0 : trade.slope(trade.correlations[i], j), 1);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("deltaMethods")
    void givesDeltaByEitherOfThePapersMethods(DeltaMethod deltaMethod) {
        for (Trade trade : new Trade[] {new Trade(3, 2), new Trade(4, 3)}) {
            Estimate[] delta = Desk.PRICER
                    .price(trade.task(Desk.AUTO).withGreeks(Set.of(Greek.DELTA), deltaMethod))
                    .greeks()
                    .delta();
            for (int i = 0; i < trade.spots.length; i++) {
                assertFound(delta[i], trade.slope(trade.spots, i), 0.05);
            }
        }
    }

    private static void assertFound(Estimate found, double truth, double largestError) {
        Desk.assertCovers(found, truth, SLACK * (1 + Math.abs(truth)));
        assertThat(found.error()).isLessThan(largestError);
    }

    /** The formula names the market's last assets. Every input is in an array, so that one method can move any. */
    private static final class Trade {
        final int first;
        final double[] spots;
        final double[] volatilities;
        final double[] yields;
        final double[] rate = {0.03};
        final double[] years = {1};

        /** Only the entries below the diagonal are read. */
        final double[][] correlations;

        Trade(int assets, int named) {
            first = assets - named;
            spots = IntStream.range(0, assets).mapToDouble(i -> 95 + 3 * i).toArray();
            volatilities =
                    IntStream.range(0, assets).mapToDouble(i -> 0.2 + 0.03 * i).toArray();
            yields = IntStream.range(0, assets).mapToDouble(i -> 0.005 * i).toArray();
            correlations = IntStream.range(0, assets)
                    .mapToObj(i -> Desk.filled(i, 0.4))
                    .toArray(double[][]::new);
        }

        Task task(Method method) {
            int assets = spots.length;
            String mean = IntStream.range(first, assets)
                    .mapToObj(i -> "S" + (i + 1))
                    .collect(Collectors.joining(" * ", "(", ") ^ (1 / " + (assets - first) + ")"));
            return Task.price(
                    new Market(spots, volatilities, yields, rate[0], Correlation.uniform(assets, 0.4)),
                    Desk.option("max(%1$s - 100, 0) - 5 * (%1$s < 90)".formatted(mean), assets),
                    method,
                    null);
        }

        double price() {
            int named = spots.length - first;
            double mean = 0;
            double variance = 0;
            for (int i = first; i < spots.length; i++) {
                double own = volatilities[i] * volatilities[i];
                mean += (Math.log(spots[i]) + (rate[0] - yields[i] - own / 2) * years[0]) / named;
                variance += own;
                for (int j = first; j < i; j++) {
                    variance += 2 * correlations[i][j] * volatilities[i] * volatilities[j];
                }
            }
            double deviation = Math.sqrt(variance * years[0]) / named;
            return Math.exp(-rate[0] * years[0])
                    * (Desk.call(mean, deviation, 100) - 5 * Normal.cdf((Math.log(90) - mean) / deviation));
        }

        double slope(double[] inputs, int k) {
            return difference(inputs, k, this::price);
        }

        double gamma(int i, int j) {
            return difference(spots, i, () -> slope(spots, j));
        }

        private static double difference(double[] inputs, int k, DoubleSupplier value) {
            double kept = inputs[k];
            inputs[k] = kept * (1 + STEP);
            double up = value.getAsDouble();
            inputs[k] = kept * (1 - STEP);
            double down = value.getAsDouble();
            inputs[k] = kept;
            return (up - down) / (2 * STEP * kept);
        }
    }
}
