package io.basketpricer.web;

import static java.util.Objects.requireNonNullElse;

import io.basketpricer.contract.Problem;
import io.basketpricer.contract.ProblemType;
import io.basketpricer.contract.reading.Words;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import tools.jackson.databind.json.JsonMapper;

/** Sends a problem as {@code application/problem+json}, whatever the caller said it accepts. */
public final class ProblemWriter {
    private static final Logger LOG = LoggerFactory.getLogger(ProblemWriter.class);
    private static final String RETRY_SECONDS = "1";

    private ProblemWriter() {}

    /** Adds the request's id, and to a 503 a Retry-After. Headers that are already set stay. */
    public static void write(HttpServletResponse response, Problem problem) throws IOException {
        if (response.isCommitted()) {
            return;
        }
        // The detail may quote the caller's text, which has no place in the log.
        LOG.info("Answered {} {}", problem.status(), problem.type());
        byte[] body = body(response, problem);
        response.resetBuffer();
        response.setStatus(problem.status());
        if (problem.status() == HttpStatus.SERVICE_UNAVAILABLE.value()
                && !response.containsHeader(HttpHeaders.RETRY_AFTER)) {
            response.setHeader(HttpHeaders.RETRY_AFTER, RETRY_SECONDS);
        }
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }

    /** The problem for an error that the framework or the web server found, named after its status. */
    static Problem standard(int status, @Nullable String detail) {
        HttpStatus known = requireNonNullElse(HttpStatus.resolve(status), HttpStatus.BAD_REQUEST);
        return switch (known) {
            case INTERNAL_SERVER_ERROR -> Problem.internal();
            case NOT_FOUND -> ProblemType.NOT_FOUND.because("No route has this path. /swagger-ui.html lists them all.");
            default ->
                new ProblemType(status, Words.name(known), known.getReasonPhrase())
                        .because(
                                requireNonNullElse(
                                        detail,
                                        "The request's line or headers are not acceptable HTTP: check the method, the path and the headers' size."));
        };
    }

    static byte[] body(HttpServletResponse response, Problem problem) {
        return JsonMapper.shared().writeValueAsBytes(problem.withRequestId(RequestIds.of(response)));
    }
}
