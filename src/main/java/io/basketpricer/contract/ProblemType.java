package io.basketpricer.contract;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A kind of {@link Problem}.
 *
 * @param name the stable end of the problem's {@code type}
 */
public record ProblemType(int status, String name, String title) {
    public static final ProblemType MALFORMED_JSON = new ProblemType(400, "malformed-json", "The body is not JSON");
    public static final ProblemType UNAUTHORIZED = new ProblemType(401, "unauthorized", "A valid token is needed");
    public static final ProblemType NOT_FOUND = new ProblemType(404, "not-found", "Not found");
    static final ProblemType INVALID_REQUEST = new ProblemType(422, "invalid-request", "The request is not valid");
    static final ProblemType INTERNAL = new ProblemType(500, "internal-error", "The service failed");
    public static final ProblemType BUSY = new ProblemType(503, "busy", "The service is busy");

    public Problem because(String detail) {
        return because(detail, null);
    }

    Problem because(String detail, @Nullable List<FieldError> errors) {
        return new Problem("urn:basket-pricer:problem:" + name, title, status, detail, errors, null);
    }
}
