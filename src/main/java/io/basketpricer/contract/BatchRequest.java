package io.basketpricer.contract;

import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.media.Schema.RequiredMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of a batch. */
@Schema(description = "Several requests, priced side by side.")
public record BatchRequest(
        @ArraySchema(
                maxItems = Limits.BATCH_REQUESTS,
                arraySchema =
                        @Schema(
                                requiredMode = RequiredMode.REQUIRED,
                                description = "The requests. One that is invalid does not fail the others."))
        @Nullable
        List<PriceRequest> requests,

        @Schema(
                description =
                        "In seconds, for the whole batch, waiting included. It cuts the requests' own limits short,"
                                + " and a request that never started gets a 503 problem. Default: 30.",
                minimum = "0",
                exclusiveMinimum = true,
                maximum = "60")
        @Nullable
        Double timeLimitSeconds) {}
