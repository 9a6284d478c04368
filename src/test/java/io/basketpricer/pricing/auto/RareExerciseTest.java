package io.basketpricer.pricing.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.TradeCase;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Normal;
import io.basketpricer.pricing.RandomRequests;
import io.basketpricer.pricing.RouteChecks;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class RareExerciseTest {
    /** A spread far from the money, with its value in corners that neither a grid nor plain sampling reaches soon. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-4, 1e-5})
    void isFound(double tolerance) {
        var drawn = RandomRequests.draw(RandomRequests.Type.BASKET, 8, 1468);
        Estimate price =
                RouteChecks.value(drawn.market(), drawn.option(), tolerance).price();
        // From 2^28 crude Monte Carlo paths, with their 99.9% half-width.
        assertThat(price.value()).isCloseTo(5.66e-4, within(price.error() + 3.2e-5));
    }

    /** Any one of the assets can carry the basket over the strike. With the last of two dates it is priced on paths. */
    @ParameterizedTest
    @ValueSource(strings = {"\"maturity\": 1", "\"averaging\": {\"times\": [0.5, 1], \"weights\": [0, 1]}"})
    void everyAssetsCornerIsSampled(String dates) {
        JsonNode result = call(40, 0.8, 0, 250, dates);
        Estimate expected = independentEquals(40, 0.8, 250);
        assertThat(expected.error()).isLessThan(0.05 * expected.value());
        assertCloseAndSharp(result, expected);
    }

    /** At a correlation of -1/2 the three moves add up to 0, so the basket has no steepest direction. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"maturity\": 1",
                "\"averaging\": {\"times\": [0.1, 0.2, 0.3, 0.4, 0.5, 1], \"weights\": [0, 0, 0, 0, 0, 1]}"
            })
    void theCornersAreFoundWhereTheAssetsOffsetEachOther(String dates) {
        double step = 0.01;
        double sum = 0;
        for (double x = -9; x < 9; x += step) {
            for (double y = -9; y < 9; y += step) {
                double side = Math.sqrt(0.75) * y;
                double growth = Math.exp(0.5 * x) + Math.exp(0.5 * (side - x / 2)) + Math.exp(0.5 * (-side - x / 2));
                sum += Math.max(0, 100 * Math.exp(-0.125) * growth / 3 - 300) * Normal.density(x) * Normal.density(y);
            }
        }
        assertCloseAndSharp(call(3, 0.5, -0.5, 300, dates), new Estimate(sum * step * step, 1e-3 * sum * step * step));
    }

    private static void assertCloseAndSharp(JsonNode result, Estimate expected) {
        double error = result.get("errorEstimate").asDouble();
        assertThat(result.get("price").asDouble()).isCloseTo(expected.value(), within(error + expected.error()));
        assertThat(error).isLessThan(0.25 * expected.value());
    }

    /** On equal assets at 100, with equal weights and no interest. */
    private static JsonNode call(int assets, double volatility, double correlation, double strike, String dates) {
        return TradeCase.price(JsonMapper.shared().readTree("""
                {"model": {"spots": %s, "volatilities": %s, "correlation": %s, "rate": 0},
                 "option": {"type": "basket", "right": "call", "strike": %s, "weights": %s, %s}}
                """.formatted(
                        Collections.nCopies(assets, 100),
                        Collections.nCopies(assets, volatility),
                        correlation,
                        strike,
                        Collections.nCopies(assets, 1.0 / assets),
                        dates)));
    }

    /** Asmussen and Kroese (2006): one asset is taken to be the largest, and is integrated in closed form. */
    private static Estimate independentEquals(int assets, double deviation, double strike) {
        var random = new SplittableRandom(1);
        var values = new DoubleSummaryStatistics();
        var squares = new DoubleSummaryStatistics();
        double mean = 100.0 / assets;
        for (int n = 0; n < 100_000; n++) {
            var others = new DoubleSummaryStatistics();
            for (int i = 1; i < assets; i++) {
                others.accept(mean * Math.exp(deviation * (random.nextGaussian() - deviation / 2)));
            }
            double gap = strike - others.getSum();
            double d2 = Math.log(mean / Math.max(gap, others.getMax())) / deviation - deviation / 2;
            double value = assets * (mean * Normal.cdf(d2 + deviation) - gap * Normal.cdf(d2));
            values.accept(value);
            squares.accept(value * value);
        }
        double variance = squares.getAverage() - values.getAverage() * values.getAverage();
        return new Estimate(values.getAverage(), 4 * Math.sqrt(variance / values.getCount()));
    }
}
