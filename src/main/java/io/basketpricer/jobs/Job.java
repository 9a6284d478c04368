package io.basketpricer.jobs;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonRawValue;
import io.basketpricer.contract.PriceRequest;
import io.basketpricer.contract.PriceResult;
import io.basketpricer.contract.Problem;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A job as callers see it. Its documents stay the JSON text that was stored, and are never parsed on the way out. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(
        description = "A request that is priced in the background. A list leaves out request and result.",
        requiredProperties = {"id", "status", "submittedAt"})
public record Job(
        @Schema(description = "Names the job in the other job routes.")
        String id,

        @Schema(description = "Where the job stands.") JobStatus status,

        @Schema(description = "The request's clientReference.") @Nullable
        String clientReference,

        @Schema(description = "When the job was stored.") Instant submittedAt,

        @Schema(description = "When its latest attempt started. Absent while it is pending.") @Nullable
        Instant startedAt,

        @Schema(description = "When it succeeded, failed or was cancelled.") @Nullable
        Instant finishedAt,

        @Schema(description = "The request, in its clean form.", implementation = PriceRequest.class)
        @JsonRawValue
        @Nullable
        String request,

        @Schema(description = "How far it has come. Absent while it is pending.") @Nullable
        JobProgress progress,

        @Schema(description = "The result, once it has succeeded.", implementation = PriceResult.class)
        @JsonRawValue
        @Nullable
        String result,

        @Schema(description = "Why it failed.", implementation = Problem.class) @JsonRawValue @Nullable
        String problem) {

    Job with(String request, @Nullable String result) {
        return new Job(
                id, status, clientReference, submittedAt, startedAt, finishedAt, request, progress, result, problem);
    }
}
