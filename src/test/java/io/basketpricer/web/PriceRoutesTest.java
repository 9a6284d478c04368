package io.basketpricer.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.basketpricer.ReferenceCase;
import io.basketpricer.Requests;
import io.basketpricer.numerics.Normal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class PriceRoutesTest extends ServiceTestBase {
    private static final String ENDLESS = "method={'type':'monte-carlo','samples':1e10}; ";

    private static void assertTruePrice(JsonNode result) {
        assertThat(result.get("price").asDouble())
                .isCloseTo(
                        Requests.EXAMPLE_PRICE,
                        within(result.get("errorEstimate").asDouble() + 1e-11));
    }

    private static List<String> warnings(JsonNode result) {
        return result.get("warnings").findValuesAsString("code");
    }

    @Test
    void pricesTheExample() {
        JsonNode result =
                client.price(Requests.with("clientReference='<b>é\\ud800'")).ok();
        assertTruePrice(result);
        assertThat(result.propertyNames())
                .containsExactly(
                        "price",
                        "errorEstimate",
                        "converged",
                        "tolerance",
                        "method",
                        "algorithm",
                        "evaluations",
                        "elapsedMillis",
                        "warnings",
                        "clientReference");
        assertThat(result.get("converged").asBoolean()).isTrue();
        assertThat(result.get("method").toString()).isEqualTo("{\"type\":\"auto\",\"seed\":1}");
        assertThat(result.get("clientReference").asString()).isEqualTo("<b>é\ud800");
    }

    @Test
    void aQuoteIsSentInOnePiece() {
        Client.Answer answer = client.price(Requests.EXAMPLE);
        assertThat(answer.header("Content-Type")).isEqualTo("application/json");
        assertThat(answer.header("Content-Length")).isEqualTo("" + answer.text().length());
    }

    @Test
    void grsGivesItsSettingsItsRunsAndItsDiagnostics() {
        JsonNode result = client.priceUnhurried(
                Requests.with("method={'type':'GRS','splits':300,'runs':3}; diagnostics=['mesh','trace','parity']"));
        assertTruePrice(result);
        assertThat(result.get("method").propertyNames())
                .containsExactly("type", "q1", "q2", "alpha", "truncation", "splits", "runs", "seed");
        double[] runs = ReferenceCase.numbers(result.at("/runs/values"));
        assertThat(runs).hasSize(3);
        Arrays.sort(runs);
        assertThat(result.get("price").asDouble())
                .isEqualTo(runs[1])
                .isEqualTo(result.at("/runs/median").asDouble());
        double area = result.get("mesh")
                .valueStream()
                .mapToDouble(cell -> width(cell, 0) * width(cell, 1))
                .sum();
        assertThat(area).isCloseTo(Math.pow(2 * result.at("/method/truncation").asDouble(), 2), within(1e-9));
        assertThat(result.get("trace").size()).isBetween(1, 200);
        assertThat(result.get("parityGap").asDouble()).isCloseTo(0, within(1e-4));
    }

    @Test
    void theSpreadOfRunsScalesWithThePayoff() {
        String request =
                "method={'type':'grs','splits':20,'runs':3}; option={'type':'formula','maturity':1,'payoff':'%s*min(S)'}";
        double[] spreads = Stream.of("1", "1e160")
                .map(scale -> client.priceUnhurried(Requests.with(request.formatted(scale))))
                .mapToDouble(result -> result.at("/runs/standardDeviation").doubleValue())
                .toArray();
        assertThat(spreads[0]).isPositive();
        assertThat(spreads[1] / 1e160).isCloseTo(spreads[0], within(1e-6 * spreads[0]));
    }

    private static double width(JsonNode cell, int axis) {
        return cell.get("upper").get(axis).asDouble()
                - cell.get("lower").get(axis).asDouble();
    }

    @Test
    void theControlVariateGivesItsStatistics() {
        JsonNode result = client.priceUnhurried(Requests.with("method={'type':'pca-control-variate'}"));
        assertTruePrice(result);
        assertThat(result.at("/method/components").asInt()).isEqualTo(1);
        assertThat(result.at("/method/samples").asLong()).isEqualTo(100_000);
        // The eigenvalues are in the ratio 1 + ρ to 1 - ρ.
        assertThat(result.get("explainedVariance").asDouble()).isCloseTo(0.65, within(1e-12));
        assertThat(result.get("varianceReduction").asDouble()).isGreaterThan(1);
        double[] interval = ReferenceCase.numbers(result.get("confidenceInterval95"));
        assertThat((interval[0] + interval[1]) / 2)
                .isCloseTo(result.get("price").asDouble(), within(1e-12));
        assertThat((interval[1] - interval[0]) / 2)
                .isBetween(
                        1.95 * result.get("standardError").asDouble(),
                        result.get("errorEstimate").asDouble());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{'type':'chebyshev','points':3,'halfWidth':0.05}",
                "{'type':'finite-difference','samples':50000}"
            })
    void eachDeltaMethodGivesBlackScholesOnOneAsset(String method) {
        JsonNode result =
                client.priceUnhurried(Requests.change(Requests.basketOf(1), "greeks=['delta']; deltaMethod=" + method));
        assertThat(result.get("greeks").propertyNames()).containsExactly("delta");
        double error = result.at("/greekErrorEstimates/delta/0").asDouble();
        assertThat(error).isLessThan(0.02);
        assertThat(result.at("/greeks/delta/0").asDouble())
                .isCloseTo(Normal.cdf((0.05 + 0.02) / 0.2), within(error + 1e-14));
    }

    @Test
    void aGreekThatDoesNotExistIsNull() {
        JsonNode result = client.price(Requests.with("option.maturity=0; greeks=['delta']"))
                .ok();
        assertThat(result.get("greeks").toString()).isEqualTo("{\"delta\":[null,null]}");
        assertThat(warnings(result)).contains("greek-undefined");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/v1/prices", "/v1/jobs"})
    void aPayoffThatIsNotFiniteGets422(String route) {
        JsonNode problem = client.post(
                        route, Requests.with("option={'type':'formula','maturity':1,'payoff':'log(S1 - S2)'}"))
                .problem(422);
        assertThat(problem.at("/errors/0/pointer").asString()).isEqualTo("/option/payoff");
    }

    @Test
    void aBatchKeepsItsOrderAndOneBadItemFailsAlone() {
        String put = Requests.with("option.right='put'");
        JsonNode results = client.post(
                        "/v1/prices/batch", Requests.batch(put, Requests.with("model.rate=5"), "7", Requests.EXAMPLE))
                .ok()
                .get("results");
        assertThat(results).hasSize(4);
        assertThat(results.at("/0/result/price"))
                .isEqualTo(client.price(put).ok().get("price"));
        assertThat(results.at("/1/problem/errors/0/pointer").asString()).isEqualTo("/model/rate");
        assertThat(results.at("/2/problem/status").asInt()).isEqualTo(422);
        assertTruePrice(results.at("/3/result"));
    }

    @Test
    void aBatchsLimitCutsItsItemsShortAndTheRestGet503() {
        String endless = Requests.with(ENDLESS);
        JsonNode results = client.post(
                        "/v1/prices/batch", "{\"timeLimitSeconds\":1,\"requests\":" + Requests.list(3, endless) + "}")
                .ok()
                .get("results");
        assertThat(warnings(results.at("/0/result"))).contains("time-limit");
        assertThat(results.at("/2/problem/status").asInt()).isEqualTo(503);
    }

    @Test
    void aBatchThatWouldAnswerWithTooManyNumbersIsRefused() {
        String large = Requests.change(Requests.basketOf(500), "greeks=['gamma','correlation']");
        assertThat(client.post("/v1/prices/batch", Requests.batch(large, large))
                        .problem(422)
                        .at("/errors/0/code")
                        .asString())
                .isEqualTo("response-too-large");
    }

    @Test
    void aFullPoolRefusesLongWorkAndStillQuotes() {
        // One asset, so that it is quick even before its code is compiled.
        JsonNode price = client.price(Requests.basketOf(1)).ok().get("price");
        String endless = Requests.with(ENDLESS + "timeLimitSeconds=2");
        List<CompletableFuture<Client.Answer>> running = Stream.generate(() ->
                        CompletableFuture.supplyAsync(() -> client.price(endless), task -> new Thread(task).start()))
                .limit(2)
                .toList();
        await().pollInterval(Duration.ofMillis(10))
                .until(() -> client.get("/actuator/metrics/pricer.pool.requests")
                                .ok()
                                .at("/measurements/0/value")
                                .asDouble()
                        == 2);
        Client.Answer refused = client.price(endless);
        refused.problem(503);
        assertThat(refused.header("Retry-After")).isEqualTo("1");
        assertThat(client.price(Requests.basketOf(1)).ok().get("price")).isEqualTo(price);
        running.forEach(answer -> assertThat(warnings(answer.join().ok())).contains("time-limit"));
    }

    @Test
    void metricsCountResultsByMethod() {
        String evaluations = "/actuator/metrics/pricer.evaluations?tag=method:fas";
        String unconverged = "/actuator/metrics/pricer.unconverged?tag=method:fas";
        double evaluated = measurement(evaluations);
        double missed = measurement(unconverged);
        JsonNode result =
                client.price(Requests.with("method={'type':'fas','splits':2}")).ok();
        assertThat(measurement(evaluations) - evaluated)
                .isEqualTo(result.get("evaluations").asDouble());
        assertThat(measurement(unconverged) - missed).isEqualTo(1);
        assertThat(client.get("/actuator/prometheus").text())
                .contains(
                        "pricer_latency_seconds_bucket{method=\"fas\"",
                        "pricer_pool_active",
                        "pricer_pool_reserved_bytes");
        assertThat(client.get("/actuator/info").ok().get("kernels").asString()).isEqualTo("vector");
    }

    private double measurement(String path) {
        return client.get(path).ok().at("/measurements/0/value").asDouble();
    }
}
