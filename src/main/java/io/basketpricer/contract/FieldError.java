package io.basketpricer.contract;

import io.swagger.v3.oas.annotations.media.Schema;

/** One fault in a request. */
@Schema(
        description = "One fault in a request.",
        requiredProperties = {"code", "pointer", "detail"})
public record FieldError(
        @Schema(description = "Stable, such as `required` or `out-of-range`.")
        String code,

        @Schema(description = "The field's JSON pointer, such as `/model/volatilities/1`.")
        String pointer,

        @Schema(description = "What is wrong, and what would be right.")
        String detail) {}
