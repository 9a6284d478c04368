package io.basketpricer.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An error, as RFC 9457 has it. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(
        description = "An error (RFC 9457).",
        requiredProperties = {"type", "title", "status", "detail"})
public record Problem(
        @Schema(description = "Stable: `urn:basket-pricer:problem:` and a name, such as `invalid-request` or `busy`.")
        String type,

        @Schema(description = "The type, in words.") String title,
        @Schema(description = "The HTTP status.") int status,

        @Schema(description = "What is wrong, and what would be right.")
        String detail,

        @ArraySchema(
                arraySchema =
                        @Schema(
                                description =
                                        "When the problem is about fields: the faults found, up to 100 (20 in a batch item)."))
        @Nullable
        List<FieldError> errors,

        @Schema(description = "The request's id in the service's log; also the header `X-Request-Id`.") @Nullable
        String requestId) {

    /** A 422 that lists all its faults. */
    public static Problem invalid(List<FieldError> errors) {
        return invalid(errors, errors.size());
    }

    /** A 422 that lists the first of its faults. */
    public static Problem invalid(List<FieldError> listed, int found) {
        FieldError first = listed.get(0);
        String detail = first.pointer().isEmpty() ? first.detail() : first.pointer() + ": " + first.detail();
        if (found > 1) {
            detail += " There are " + found + " faults in all; errors lists "
                    + (found > listed.size() ? "the first " + listed.size() + "." : "them.");
        }
        return ProblemType.INVALID_REQUEST.because(detail, List.copyOf(listed));
    }

    /** A 500: a defect of the service, whose cause is in the log alone. */
    public static Problem internal() {
        return ProblemType.INTERNAL.because(
                "This is a defect in the service. Its log has the cause, under the requestId.");
    }

    public Problem withRequestId(@Nullable String id) {
        return new Problem(type, title, status, detail, errors, id);
    }
}
