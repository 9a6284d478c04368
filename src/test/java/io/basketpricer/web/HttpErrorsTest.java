package io.basketpricer.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.Requests;
import java.net.http.HttpRequest;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class HttpErrorsTest extends ServiceTestBase {
    private HttpRequest.Builder example() {
        return client.request("/v1/prices").POST(HttpRequest.BodyPublishers.ofString(Requests.EXAMPLE));
    }

    @ParameterizedTest
    @CsvSource({
        "/nowhere,404",
        "/error,404",
        "/actuator/env,404",
        "/actuator/metrics/none,404",
        "/v1/prices,405",
        "/v1//prices,400",
        "/v1/a%2Fb,400"
    })
    void errorsOfTheFrameworkAndTheServerAreProblemsToo(String path, int status) {
        client.send(client.request(path).header("Accept", "text/html, */*;q=0.1"))
                .problem(status);
    }

    @Test
    void theWrongMethodNamesTheRightOne() {
        assertThat(client.get("/v1/prices/batch").header("Allow")).isEqualTo("POST");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "application/x-www-form-urlencoded",
                "text/plain",
                "multipart/form-data",
                "json",
                "application/json;charset=none"
            })
    void theWrongMediaTypeNamesTheHeader(String type) {
        assertThat(client.send(example().header("Content-Type", type))
                        .problem(415)
                        .get("detail")
                        .asString())
                .contains("Content-Type: application/json");
    }

    @Test
    void aMissingMediaTypeAndAnUnacceptableOneAreRefused() {
        client.send(example()).problem(415);
        client.send(example().header("Content-Type", "application/json").header("Accept", "application/xml"))
                .problem(406);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void aNamedCharsetIsRead(String charset) {
        var body = HttpRequest.BodyPublishers.ofString(Requests.with("clientReference='€'"), Charset.forName(charset));
        JsonNode result = client.send(client.request("/v1/prices")
                        .header("Content-Type", "Application/JSON; charset=" + charset)
                        .POST(body))
                .ok();
        assertThat(result.get("clientReference").asString()).isEqualTo("€");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/v1/jobs", "/actuator/health"})
    void aCharsetInAcceptChangesNothing(String path) {
        client.send(client.request(path).header("Accept", "application/json; Charset=ISO-8859-1"))
                .ok();
    }

    @Test
    void aByteThatIsNoCharacterHasALine() {
        byte[] utf32 = {0, 0, 0, '{', -1, -1, -1, -1};
        assertThat(client.postChunked("/v1/prices", utf32)
                        .problem(400)
                        .get("detail")
                        .asString())
                .startsWith("At line 1,");
    }

    @Test
    void aCallersRequestIdIsKeptOnlyIfHarmless() {
        assertThat(client.send(example().header("X-Request-Id", "desk-7"))
                        .problem(415)
                        .get("requestId")
                        .asString())
                .isEqualTo("desk-7");
        assertThat(client.send(example().header("X-Request-Id", "<b> x"))
                        .problem(415)
                        .get("requestId")
                        .asString())
                .matches("[0-9a-f]{16}");
    }
}
