package io.basketpricer.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.Requests;
import java.net.http.HttpRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Formulas over HTTP: by every method, in batches and jobs, and refused with a position and a cure. */
class FormulaRoutesTest extends ServiceTestBase {
    /** The example's basket call. */
    private static final String CALL = request("max(sum(w * S) - strike, 0)");

    private static String request(String payoff) {
        return Requests.with("option={'type': 'formula', 'maturity': 3, 'payoff': '" + payoff
                + "', 'parameters': {'strike': 100}, 'assetParameters': {'w': [1, 1]}}");
    }

    private static void assertIsTheCall(JsonNode result) {
        double error = result.get("errorEstimate").asDouble();
        assertThat(error).isLessThan(1);
        assertThat(result.get("price").asDouble()).isCloseTo(Requests.EXAMPLE_PRICE, within(error + 1e-11));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "grs", "fas", "pca-control-variate", "monte-carlo"})
    void everyMethodPricesAFormula(String method) {
        assertIsTheCall(client.price(Requests.change(CALL, "method={'type': '" + method + "'}"))
                .ok());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            max(S1 - strik, 0) | unknown-name      | At character 10: | 'strike'
            S1 + S3            | no-such-asset     | At character 6:  | S1 to S2
            S - strike         | list-for-number   | At character 1:  | sum, mean, min or max
            90 < S1 < 110      | formula-syntax    | At character 9:  | a < b and b < c
            log(S2 - 40)       | payoff-not-finite | (NaN) at S2 =    | if(test, a, b)
            1 / (S1 - 60)      | payoff-not-finite | infinite at S1 = | division by 0
            """)
    void aFaultIsPlacedAndGivenACure(String payoff, String code, String place, String cure) {
        JsonNode error = client.price(request(payoff)).problem(422).at("/errors/0");
        assertThat(error.get("code").asString()).isEqualTo(code);
        assertThat(error.get("pointer").asString()).isEqualTo("/option/payoff");
        assertThat(error.get("detail").asString()).contains(place, cure);
    }

    @Test
    void theLimitsOnLengthAndDepthHold() {
        assertThat(code("S1+".repeat(3333) + "S2")).isEqualTo("formula-too-long");
        assertThat(code("(".repeat(4000) + "S1" + ")".repeat(4000))).isEqualTo("formula-too-deep");
    }

    @Test
    void theBranchThatIsNotTakenDoesNotCount() {
        assertIsTheCall(client.price(request("if(sum(S) > strike, sqrt(sum(S) - strike) ^ 2, 0)"))
                .ok());
    }

    @Test
    void aBatchPricesItsGoodFormulasAndRefusesTheOthers() {
        JsonNode results = client.post("/v1/prices/batch", Requests.batch(request("S3"), CALL, request("log(-S1)")))
                .ok()
                .get("results");
        assertThat(results.at("/0/problem/errors/0/code").asString()).isEqualTo("no-such-asset");
        assertIsTheCall(results.at("/1/result"));
        assertThat(results.at("/2/problem/errors/0/code").asString()).isEqualTo("payoff-not-finite");
    }

    @Test
    void aJobPricesAFormulaOrFailsWithItsProblem() {
        assertIsTheCall(finishedJob(CALL).get("result"));
        // With a matrix to repair, the formula is screened only once the job runs.
        JsonNode failed = finishedJob(Requests.change(
                request("log(S2 - 40)"),
                "model.correlation=; model.correlationMatrix=[[1,1.2],[1.2,1]]; model.repairCorrelation=true"));
        assertThat(failed.get("status").asString()).isEqualTo("failed");
        assertThat(failed.at("/problem/errors/0/code").asString()).isEqualTo("payoff-not-finite");
        client.post("/v1/jobs", request("S3")).problem(422);
    }

    private String code(String payoff) {
        return client.price(request(payoff)).problem(422).at("/errors/0/code").asString();
    }

    private JsonNode finishedJob(String body) {
        return client.send(client.request("/v1/jobs")
                        .header("Content-Type", "application/json")
                        .header("Prefer", "wait=30")
                        .POST(HttpRequest.BodyPublishers.ofString(body)))
                .ok();
    }
}
