package io.basketpricer.pricing.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.TradeCase;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Scripts whose value hides from nodes, samples or bumps. Prices have no drift, and a volatility of 0.2. */
class AwkwardScriptTest {
    private static final NormalDistribution NORMAL = new NormalDistribution();
    private static final String ASSET = "{'spot':100,'volatility':0.2}";

    @ParameterizedTest
    @CsvSource({"auto", "monte-carlo"})
    void deltaBesideAWatchedBarrierIsThatOfTheReflectionPrinciple(String method) {
        ObjectNode request = request(ASSET, "{'times':[1],'script':'pay 100 * (lowest[1] > 99.7)'}");
        TradeCase.withMethod(request, method).putArray("greeks").add("delta");

        double delta = 100 * (noTouch(100.001 / 99.7, 1) - noTouch(99.999 / 99.7, 1)) / 0.002;
        assertDelta(TradeCase.price(request), delta, 0.3);
    }

    @ParameterizedTest
    @CsvSource({"auto, 99.99", "monte-carlo, 99.5"})
    void aBarrierThatTodaysSpotClearsLeavesDeltaAlone(String method, double barrier) {
        ObjectNode request = todaysBarrier(barrier);

        assertDelta(TradeCase.price(TradeCase.withMethod(request, method)), NORMAL.cumulativeProbability(0.1), 0.05);
    }

    @Test
    void aSpotOnTodaysBarrierHasNoDelta() {
        JsonNode result = TradeCase.price(todaysBarrier(100));

        assertThat(result.at("/greeks/delta/0").isNull()).isTrue();
        assertThat(result.get("warnings").findValuesAsString("code")).contains("greek-undefined");
    }

    /** Today's call pays for sure, and the next one's watch starts from the spot all the same. */
    @ParameterizedTest
    @CsvSource({"auto", "monte-carlo"})
    void aWatchGoesOnAfterItsEventRanToday(String method) {
        ObjectNode request = request(ASSET, "{'times':[0,1],'script':'pay 100 * (lowest[1] > 80)'}");

        assertPrice(TradeCase.price(TradeCase.withMethod(request, method)), 100 + 100 * noTouch(1.25, 1), 0.5);
    }

    @Test
    void aNarrowRangeInOneComparisonIsFound() {
        JsonNode result =
                TradeCase.price(request(ASSET, "{'times':[0.5,1],'script':'pay 100 * ((S1 - 103)^2 < 0.25)'}"));

        assertPrice(result, 100 * (above(1.025, 0.5) - above(1.035, 0.5) + above(1.025, 1) - above(1.035, 1)), 0.05);
    }

    /** The dividend takes 8% off the price at 0.37, so the barrier of 80 is met from 80/0.92 then. */
    @Test
    void aWatchedBarrierSeesTheDropOfADividend() {
        JsonNode result = TradeCase.price(request(
                        "{'spot':100,'volatility':0.2,'dividends':[{'time':0.37,'amount':8}]}",
                        "{'times':[1],'script':'pay 100 * (lowest[1] > 80)'}")
                .put("tolerance", 0.005));

        double deviation = 0.2 * Math.sqrt(0.37);
        double barrier = Math.log(0.8);
        DoubleUnaryOperator surviving = x -> NORMAL.density(x / deviation + deviation / 2)
                / deviation
                * (1 - Math.exp(2 * barrier * (x - barrier) / (deviation * deviation)))
                * noTouch(Math.exp(x) * 0.92 / 0.8, 0.63);
        double expected = new GaussIntegratorFactory()
                .legendre(100, Math.log(0.8 / 0.92), 1)
                .integrate(surviving::applyAsDouble);
        assertPrice(result, 100 * expected, 0.005);
    }

    /** The ratio of the prices has a volatility of 0.2·√2, and passes 4 about once in two million times. */
    @Test
    void aPaymentThatNoPathMetIsInTheEstimate() {
        ObjectNode request = request(ASSET + "," + ASSET, "{'times':[0.1,1],'script':'pay 1 + 1e6 * (S1 / S2 > 4)'}");
        request.putObject("method").put("type", "monte-carlo").put("samples", 10_000);

        JsonNode result = TradeCase.price(request);

        assertPrice(result, 2 + 1e6 * NORMAL.cumulativeProbability(-Math.log(4) / 0.2 / Math.sqrt(2)), 1e4);
        assertThat(result.get("warnings").findValuesAsString("code")).contains("rare-outcomes");
    }

    @Test
    void aPriceThatCannotMoveNeverPassesItself() {
        assertPrice(
                TradeCase.price(request(
                        "{'spot':100,'volatility':0}", "{'times':[1],'script':'pay 100 * (highest[1] > 100)'}")),
                0,
                1e-9);
    }

    private static ObjectNode todaysBarrier(double barrier) {
        ObjectNode request = request(
                ASSET,
                "{'times':[0],'script':'stop if S1 < %s'},{'times':[1],'script':'pay max(S1 - 100, 0)'}"
                        .formatted(barrier));
        request.putArray("greeks").add("delta");
        return request;
    }

    private static ObjectNode request(String assets, String events) {
        String json =
                "{'tolerance':0.05,'model':{'rate':0,'correlation':0,'assets':[%s]},'option':{'type':'script','events':[%s]}}";
        return (ObjectNode)
                JsonMapper.shared().readTree(json.formatted(assets, events).replace('\'', '"'));
    }

    private static void assertPrice(JsonNode result, double expected, double mostError) {
        double error = result.get("errorEstimate").asDouble();
        assertThat(result.get("price").asDouble()).as("%s", result).isCloseTo(expected, within(error));
        assertThat(error).isLessThanOrEqualTo(mostError);
    }

    private static void assertDelta(JsonNode result, double expected, double share) {
        double error = result.at("/greekErrorEstimates/delta/0").asDouble();
        assertThat(result.at("/greeks/delta/0").asDouble()).as("%s", result).isCloseTo(expected, within(error));
        assertThat(error).isLessThan(share * expected);
    }

    /** That the price ends above this multiple of its spot. */
    private static double above(double multiple, double time) {
        double deviation = 0.2 * Math.sqrt(time);
        return NORMAL.cumulativeProbability(-Math.log(multiple) / deviation - deviation / 2);
    }

    /** That a price which starts at this multiple of a barrier stays above it. */
    private static double noTouch(double multiple, double time) {
        return above(1 / multiple, time) - multiple * above(multiple, time);
    }
}
