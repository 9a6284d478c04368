package io.basketpricer.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.basketpricer.Requests;
import io.basketpricer.ServiceProcess;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The jar, copied elsewhere and run with no flag but a 512 MB heap. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class PackagedServiceIT {
    private static final int BODY_LIMIT = 16 << 20;
    private static ServiceProcess service;
    private static Client client;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        if (!Boolean.getBoolean("service.classpath")) {
            System.setProperty(
                    "service.jar",
                    Files.copy(Path.of("target/basket-pricer.jar"), folder.resolve("copy.jar"))
                            .toString());
        }
        try {
            service = ServiceProcess.start(folder, List.of("-Xmx512m", "-XX:+ExitOnOutOfMemoryError"));
        } finally {
            System.clearProperty("service.jar");
        }
        client = new Client(service.uri(""));
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    private static JsonNode numbers(String request) {
        return ((ObjectNode) client.price(request).ok()).without("elapsedMillis");
    }

    private static List<Client.Answer> atOnce(int count, IntFunction<Client.Answer> call) {
        List<CompletableFuture<Client.Answer>> calls = IntStream.range(0, count)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> call.apply(i), task -> new Thread(task).start()))
                .toList();
        return calls.stream().map(CompletableFuture::join).toList();
    }

    @Test
    @Order(1)
    void aRequestGivesTheSameBitsColdWarmAndBesideOthers() {
        List<String> requests = Stream.of(
                        "method={'type':'grs','runs':2}", "method={'type':'monte-carlo','samples':300000}", "method={}")
                .map(method -> Requests.with(method + "; greeks=['delta','gamma']; timeLimitSeconds=60"))
                .toList();
        List<JsonNode> cold = requests.stream().map(PackagedServiceIT::numbers).toList();
        atOnce(12, i -> {
            assertThat(numbers(requests.get(i % 3))).isEqualTo(cold.get(i % 3));
            return null;
        });
        assertThat(requests.stream().map(PackagedServiceIT::numbers)).containsExactlyElementsOf(cold);
    }

    @Test
    void pricesTheExampleOnPlainLoopsAndSaysSo() {
        assertThat(client.price(Requests.with("tolerance=1e-9"))
                        .ok()
                        .get("price")
                        .asDouble())
                .isCloseTo(Requests.EXAMPLE_PRICE, within(1e-9));
        assertThat(client.get("/actuator/info").ok().get("kernels").asString()).isEqualTo("plain");
        assertThat(service.log()).contains("Kernels: plain loops");
    }

    @Test
    void theLogHasAProblemsRequestId() {
        assertThat(service.log()).doesNotContain("Answered 405");
        String id = client.get("/v1/prices").problem(405).get("requestId").asString();
        assertThat(service.log().lines().filter(line -> line.contains(id)))
                .singleElement()
                .asString()
                .contains("Answered 405");
    }

    static Stream<Arguments> limits() {
        String grs = "method={'type':'grs','splits':1,'%s':%%s}";
        return Stream.of(
                arguments("model.volatilities=[0.4,%s]", "5", "5.001"),
                arguments("option.maturity=25; model.volatilities=[%s,0.4]", "2", "2.001"),
                arguments("option.maturity=%s", "100", "100.001"),
                arguments("model.rate=%s", "-1", "-1.001"),
                arguments("model.dividendYields=[%s,0]", "1", "1.001"),
                arguments("model.rate=0; model.spots=[%s,1]", "1e50", "1.1e50"),
                arguments("model.spots=[%s,1]", "1e-50", "0.9e-50"),
                arguments("option.weights=[%s,1]", "-1e50", "-1.1e50"),
                arguments("option.strike=%s", "1e50", "1.1e50"),
                arguments("clientReference='%s'", "😀".repeat(200), "x".repeat(201)),
                arguments("option={'type':'formula','maturity':1,'payoff':'S1%s'}", " ".repeat(9998), " ".repeat(9999)),
                arguments(grs.formatted("runs"), "100", "101"),
                arguments(grs.formatted("truncation"), "40", "40.1"),
                arguments(grs.formatted("alpha"), "200", "201"),
                arguments("method={'type':'grs','splits':%s}; timeLimitSeconds=0.3", "400000", "400001"),
                arguments(
                        "method={'type':'monte-carlo','samples':%s}; timeLimitSeconds=0.1",
                        "10000000000", "10000000001"),
                arguments("greeks=['delta']; deltaMethod={'type':'chebyshev','points':%s}", "16", "17"),
                arguments("timeLimitSeconds=%s", "60", "60.001"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("limits")
    void aRequestAtALimitIsPricedAndOnePastItIsRefused(String change, String at, String past) {
        assertThat(client.price(Requests.with(change.formatted(at)))
                        .ok()
                        .get("price")
                        .asDouble())
                .isFinite()
                .isNotNegative();
        assertThat(client.price(Requests.with(change.formatted(past)))
                        .problem(422)
                        .get("errors"))
                .hasSize(1);
    }

    @Test
    void theAssetsAreLimited() {
        assertThat(client.price(Requests.change(Requests.basketOf(500), "timeLimitSeconds=60"))
                        .ok()
                        .get("converged")
                        .asBoolean())
                .isTrue();
        client.price(Requests.basketOf(501)).problem(422);
    }

    @Test
    void aBatchIsLimited() {
        JsonNode results = client.post(
                        "/v1/prices/batch", "{\"requests\":" + Requests.list(1000, Requests.EXAMPLE) + "}")
                .ok()
                .get("results");
        assertThat(results.findValues("price"))
                .hasSize(1000)
                .containsOnly(client.price(Requests.EXAMPLE).ok().get("price"));
        client.post("/v1/prices/batch", "{\"requests\":" + Requests.list(1001, Requests.EXAMPLE) + "}")
                .problem(422);
    }

    @Test
    void aBodyIsLimitedWithOrWithoutItsLength() {
        byte[] past = (Requests.EXAMPLE + " ".repeat(BODY_LIMIT + 1 - Requests.EXAMPLE.length()))
                .getBytes(StandardCharsets.UTF_8);
        byte[] at = Arrays.copyOf(past, BODY_LIMIT);
        client.post("/v1/prices", HttpRequest.BodyPublishers.ofByteArray(at)).ok();
        client.postChunked("/v1/prices", at).ok();
        client.post("/v1/prices", HttpRequest.BodyPublishers.ofByteArray(past)).problem(413);
        client.postChunked("/v1/prices", past).problem(413);
    }

    @Test
    @Tag("slow")
    void manyIntegrationsWithFullCachesAtOnceFitTheHeap() {
        String request = "method={'type':'grs','alpha':200,'splits':%d}; timeLimitSeconds=%d";
        client.price(Requests.with(request.formatted(1, 60))).ok();
        assertThat(atOnce(64, i -> client.price(Requests.with(request.formatted(4000, 15)))))
                .extracting(Client.Answer::status)
                .contains(200)
                .isSubsetOf(200, 503);
        client.price(Requests.EXAMPLE).ok();
    }

    @Test
    void manyOfTheMostWastefulBodiesAtOnceFitTheHeap() {
        String matrix = "{\"model\":{\"correlationMatrix\":" + Requests.list(500, Requests.list(499, "0")) + "}}";
        byte[] matrices = ("{\"requests\":" + Requests.list(33, matrix) + "}").getBytes(StandardCharsets.UTF_8);
        byte[] entries =
                Requests.with("model.spots=" + Requests.list(8_000_000, "1")).getBytes(StandardCharsets.UTF_8);
        List<Client.Answer> answers = atOnce(
                12,
                i -> i < 8
                        ? client.postChunked("/v1/prices/batch", matrices)
                        : client.postChunked("/v1/prices", entries));
        assertThat(answers.subList(0, 8))
                .extracting(Client.Answer::status)
                .contains(200)
                .isSubsetOf(200, 503);
        assertThat(answers.subList(8, 12)).extracting(Client.Answer::status).isSubsetOf(422, 503);
        assertThat(answers)
                .allSatisfy(answer -> assertThat(answer.text().length()).isLessThan(200_000));
        client.price(Requests.EXAMPLE).ok();
    }
}
