package io.basketpricer.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Talks to a running service as any HTTP client would. */
record Client(URI root) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Answer(int status, java.net.http.HttpHeaders headers, String text) {
        JsonNode json() {
            return JsonMapper.shared().readTree(text);
        }

        String header(String name) {
            return headers.firstValue(name).orElse(null);
        }

        /** The body of a 200. */
        JsonNode ok() {
            assertThat(status).as(text).isEqualTo(200);
            return json();
        }

        /** The body of an error, which has all that every problem must have. */
        JsonNode problem(int expected) {
            assertThat(status).as(text).isEqualTo(expected);
            assertThat(header("Content-Type")).startsWith("application/problem+json");
            JsonNode problem = json();
            assertThat(problem.get("status").asInt()).isEqualTo(expected);
            assertThat(problem.get("type").asString()).startsWith("urn:basket-pricer:problem:");
            assertThat(problem.get("requestId").asString()).isEqualTo(header("X-Request-Id"));
            return problem;
        }
    }

    static Client onPort(int port) {
        return new Client(URI.create("http://127.0.0.1:" + port));
    }

    Answer get(String path) {
        return send(request(path));
    }

    Answer price(String body) {
        return post("/v1/prices", body);
    }

    /** For a test that is not about time, and should pass on a slow machine too. */
    JsonNode priceUnhurried(String body) {
        var request = (ObjectNode) JsonMapper.shared().readTree(body);
        return price(request.put("timeLimitSeconds", 60).toString()).ok();
    }

    Answer post(String path, String body) {
        return post(path, HttpRequest.BodyPublishers.ofString(body));
    }

    Answer post(String path, HttpRequest.BodyPublisher body) {
        return send(request(path).header("Content-Type", "application/json").POST(body));
    }

    /** With no Content-Length. */
    Answer postChunked(String path, byte[] body) {
        return post(path, HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)));
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(root + path)).timeout(Duration.ofMinutes(5));
    }

    Answer send(HttpRequest.Builder request) {
        HttpResponse<String> response = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        return new Answer(response.statusCode(), response.headers(), response.body());
    }
}
