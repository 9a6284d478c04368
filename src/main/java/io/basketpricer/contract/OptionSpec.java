package io.basketpricer.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.basketpricer.option.formula.Formula;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.media.Schema.RequiredMode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The request's {@code option}. One flat record serves every type, so that generated clients are plain. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(description = "A European option. A field that its type does not use is refused.")
public record OptionSpec(
        @Schema(requiredMode = RequiredMode.REQUIRED) @Nullable
        OptionType type,

        @Nullable OptionRight right,

        @Schema(
                description =
                        "In the units of the weighted prices; of either sign, up to 1e50 in size. Every type but `formula` needs it.")
        @Nullable
        Double strike,

        @Schema(
                description = "In years.",
                requiredMode = RequiredMode.REQUIRED,
                minimum = "0",
                maximum = "" + Limits.MATURITY)
        @Nullable
        Double maturity,

        @ArraySchema(
                maxItems = Limits.ASSETS,
                arraySchema =
                        @Schema(
                                description = "Units of each asset, not shares of the value: for 50% of an"
                                        + " asset fixed at F, give 0.5/F. Baskets need them, of any sign. For `minimum` and `maximum` they are"
                                        + " positive (default: 1 for each). Unless 0, from 1e-50 to 1e50 in size."))
        double @Nullable [] weights,

        @ArraySchema(
                maxItems = Limits.ASSETS,
                arraySchema =
                        @Schema(
                                description = "For `digital-basket`, which needs them: the positive price"
                                        + " that each asset must end at or below, in the spots' units."))
        double @Nullable [] upperBarriers,

        @Schema(
                description =
                        "For `formula`, which needs it: the payment at maturity, such as `max(mean(S) - strike, 0)`."
                                + " `S` is the list of prices at maturity, and `S1`, `S2`, … are its members.",
                maxLength = Formula.MAX_LENGTH)
        @Nullable
        String payoff,

        @Schema(description = "For `formula`: named numbers. Default: none.", maxProperties = Limits.PARAMETERS)
        @Nullable
        Map<String, Double> parameters,

        @Schema(
                description = "For `formula`: named lists, each with one number per asset. Default: none.",
                maxProperties = Limits.ASSET_PARAMETERS)
        @Nullable
        Map<String, double[]> assetParameters) {}
