package io.basketpricer.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.media.Schema.RequiredMode;
import org.jspecify.annotations.Nullable;

/** The request's {@code model}. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(description = "The assets, in the Black-Scholes model.")
public record ModelSpec(
        @ArraySchema(
                minItems = 1,
                maxItems = Limits.ASSETS,
                arraySchema =
                        @Schema(
                                requiredMode = RequiredMode.REQUIRED,
                                description =
                                        "Today's price of each asset, in currency units: from 1e-50 to 1e50, as each forward must be."))
        double @Nullable [] spots,

        @ArraySchema(
                minItems = 1,
                maxItems = Limits.ASSETS,
                arraySchema =
                        @Schema(
                                requiredMode = RequiredMode.REQUIRED,
                                description =
                                        "One per asset, as a fraction per √year (20% is 0.2): from 0 to 5, and σ·√T at most 10."))
        double @Nullable [] volatilities,

        @Schema(
                description = "The correlation of every pair, as a fraction. From two assets up, give either this or"
                        + " `correlationMatrix`; there is no default.",
                minimum = "-1",
                maximum = "1")
        @Nullable
        Double correlation,

        @ArraySchema(
                maxItems = Limits.ASSETS,
                arraySchema =
                        @Schema(
                                description = "One row per asset: symmetric, with a unit diagonal and no"
                                        + " negative eigenvalue, each to 1e-8. It may be singular."))
        double @Nullable [][] correlationMatrix,

        @Schema(
                description = "The interest rate, a continuously compounded fraction per year (5% is 0.05).",
                requiredMode = RequiredMode.REQUIRED,
                minimum = "-" + Limits.RATE,
                maximum = "" + Limits.RATE)
        @Nullable
        Double rate,

        @ArraySchema(
                maxItems = Limits.ASSETS,
                arraySchema =
                        @Schema(
                                description = "One per asset, a continuously compounded fraction per year"
                                        + " from -1 to 1. Default: 0 for each."))
        double @Nullable [] dividendYields,

        @Schema(
                description = "Whether a matrix with a negative eigenvalue is replaced by the nearest correlation"
                        + " matrix, with a warning that says how far it moved. Default: false.")
        @Nullable
        Boolean repairCorrelation) {}
