package io.basketpricer.web.access;

import static io.basketpricer.JobClient.ENDLESS;
import static io.basketpricer.JobClient.request;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jwt.PlainJWT;
import io.basketpricer.JobClient;
import io.basketpricer.JobClient.Reply;
import io.basketpricer.TokenIssuer;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"pricer.cors.allowed-origins=https://desk.example.com", "pricer.tables.warm-up=false"})
@DirtiesContext
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TokenAccessTest {
    private static final TokenIssuer ISSUER = new TokenIssuer();

    private JobClient anonymous;

    @DynamicPropertySource
    static void issuer(DynamicPropertyRegistry properties) {
        properties.add(TokenIssuer.PROPERTY, ISSUER::uri);
    }

    @AfterAll
    static void stopIssuer() {
        ISSUER.close();
    }

    @BeforeEach
    void connect(@LocalServerPort int port) {
        anonymous = JobClient.of(port);
    }

    @Test
    @Order(1) // Before the keys are fetched and kept.
    void anIssuerThatIsDownGives503UntilItIsBack() {
        JobClient caller = bearing(ISSUER.token("early"));
        ISSUER.setDown(true);
        try {
            caller.get("/v1/jobs").expectProblem(503, "issuer-down");
        } finally {
            ISSUER.setDown(false);
        }
        caller.get("/v1/jobs").expect(200);
    }

    @Test
    void withoutAValidTokenNothingIsGivenOrDone() {
        JobClient owner = bearing(ISSUER.token("owner"));
        String id = owner.submit(request(ENDLESS));
        Date past = Date.from(Instant.now().minus(Duration.ofMinutes(5)));
        try (var stranger = new TokenIssuer()) {
            for (JobClient caller : List.of(
                    anonymous,
                    bearing(ISSUER.sign(ISSUER.claims("owner").expirationTime(past))),
                    bearing(stranger.sign(ISSUER.claims("owner"))),
                    bearing(ISSUER.sign(stranger.claims("owner"))),
                    bearing(new PlainJWT(ISSUER.claims("owner").build()).serialize()),
                    bearing("not a token"))) {
                assertThat(everyGuardedRoute(caller, id)).allSatisfy(reply -> {
                    reply.expectProblem(401, "unauthorized");
                    assertThat(reply.header("WWW-Authenticate")).startsWith("Bearer");
                });
            }
        }
        assertThat(owner.ids("")).containsExactly(id);
        assertThat(owner.status(id)).isIn("pending", "running");
        assertThat(everyGuardedRoute(owner, id))
                .allSatisfy(reply -> assertThat(reply.status()).isIn(200, 202));
    }

    @Test
    void aCallerSeesCancelsAndReplaysOnlyItsOwnJobs() {
        JobClient first = bearing(ISSUER.token("first")).with("Idempotency-Key", "same");
        JobClient second = bearing(ISSUER.token("second\0")).with("Idempotency-Key", "same");
        String id = first.submit(request(ENDLESS));

        String unknown = second.job(UUID.randomUUID().toString()).text("/detail");
        assertThat(second.job(id).expectProblem(404, "not-found").text("/detail"))
                .isEqualTo(unknown);
        second.cancel(id).expectProblem(404, "not-found");
        assertThat(second.ids("")).isEmpty();
        String own = second.with("Prefer", "wait=30")
                .post("/v1/jobs", request())
                .expect(200)
                .text("/id");

        assertThat(second.ids("")).containsExactly(own);
        assertThat(first.ids("")).containsExactly(id);
        assertThat(first.status(id)).isIn("pending", "running");
        first.cancel(id).expect(200);
    }

    @Test
    void aTokenWithoutASubjectOwnsNoJobs() {
        bearing(ISSUER.token(null)).get("/v1/jobs").expectProblem(401, "unauthorized");
    }

    @Test
    void thePageTheDescriptionAndHealthNeedNoToken() {
        Stream.of(
                        "/",
                        "/index.html",
                        "/v3/api-docs",
                        "/swagger-ui/index.html",
                        "/actuator/health",
                        "/actuator/health/readiness",
                        "/actuator/info")
                .forEach(path -> anonymous.get(path).expect(200));
    }

    @Test
    void onlyListedOriginsMayCall() {
        Reply listed = preflight("https://desk.example.com").expect(200);
        assertThat(listed.header("Access-Control-Allow-Origin")).isEqualTo("https://desk.example.com");
        assertThat(preflight("https://other.example.com").header("Access-Control-Allow-Origin"))
                .isNull();
    }

    @Test
    void theServicesOwnPageWorksBehindAProxy() {
        Reply quote = bearing(ISSUER.token("page"))
                .with("Origin", "https://pricer.example.com")
                .post("/v1/prices", request());
        assertThat(quote.expect(200).header("Access-Control-Allow-Origin")).isNull();
    }

    @Test
    void aListedOriginCanReadARefusal() {
        Reply refusal = anonymous
                .with("Origin", "https://desk.example.com")
                .get("/v1/jobs")
                .expect(401);
        assertThat(refusal.header("Access-Control-Allow-Origin")).isEqualTo("https://desk.example.com");
    }

    private Reply preflight(String origin) {
        return anonymous
                .with("Origin", origin)
                .with("Access-Control-Request-Method", "POST")
                .with("Access-Control-Request-Headers", "authorization, content-type, idempotency-key")
                .send("OPTIONS", "/v1/jobs", null);
    }

    private JobClient bearing(String token) {
        return anonymous.with("Authorization", "Bearer " + token);
    }

    private static List<Reply> everyGuardedRoute(JobClient caller, String id) {
        return List.of(
                caller.post("/v1/prices", request()),
                caller.post("/v1/prices/batch", "{\"requests\": [" + request() + "]}"),
                caller.post("/v1/jobs", request()),
                caller.get("/v1/jobs"),
                caller.job(id),
                caller.cancel(id),
                caller.get("/actuator/metrics"),
                caller.get("/actuator/metrics/pricer.jobs.backlog"),
                caller.get("/actuator/prometheus"));
    }
}
