package io.basketpricer.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to a batch. */
@Schema(description = "The answer to a batch.", requiredProperties = "results")
public record BatchResult(
        @ArraySchema(arraySchema = @Schema(description = "One item per request, in the same order."))
        List<Item> results) {

    /** Exactly one of the two is there. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    @Schema(
            name = "BatchItem",
            description = "A result, or the problem in its place. Its pointers start at the item's own request.")
    public record Item(
            @Nullable PriceResult result, @Nullable Problem problem) {}
}
