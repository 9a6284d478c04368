package io.basketpricer.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.basketpricer.pricing.adaptive.AdaptiveLimits;
import io.basketpricer.pricing.sampling.SamplingLimits;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The request's {@code method}, and the result's. Defaults are given in words alone: a generated client would send a
 * schema's default with every method, and be refused.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(
        description =
                "How to price. Default: `auto`. A setting that the type does not use is refused. In a result: as applied, with the defaults filled in.")
public record MethodSpec(
        @Nullable MethodType type,

        @Schema(
                description = "`grs`, `fas`: the level of the coarse rule, below `q2`. Default: 18; for 5 assets, 8.",
                minimum = "1",
                maximum = "" + (AdaptiveLimits.MAX_Q - 1))
        @Nullable
        Integer q1,

        @Schema(
                description =
                        "`grs`, `fas`: the level of the fine rule. Its weight table, of L polynomials at M nodes, may"
                                + " have L·M up to 2e8. Default: 24; for 5 assets, 12.",
                minimum = "2",
                maximum = "" + AdaptiveLimits.MAX_Q)
        @Nullable
        Integer q2,

        @Schema(
                description = "`grs`, `fas`: nodes per basis polynomial. Default: 3.",
                minimum = "1",
                maximum = "" + AdaptiveLimits.MAX_ALPHA)
        @Nullable
        Integer alpha,

        @Schema(
                description = "`grs`, `fas`: the half-width of the cube that is integrated, in standard deviations."
                        + " Default: 12, and wider when the variance needs it.",
                minimum = "0",
                exclusiveMinimum = true,
                maximum = "" + AdaptiveLimits.MAX_TRUNCATION)
        @Nullable
        Double truncation,

        @Schema(
                description = "`grs`, `fas`: how many cells are halved; a cap when `tolerance` is given. Default: 2,000"
                        + " per asset for `grs`, 2,000 for `fas`.",
                minimum = "0",
                maximum = "" + AdaptiveLimits.MAX_SPLITS)
        @Nullable
        Integer splits,

        @Schema(
                description = "`grs`, `fas`: how many times to integrate; the price is the median. Default: 1.",
                minimum = "1",
                maximum = "" + AdaptiveLimits.MAX_RUNS)
        @Nullable
        Integer runs,

        @Schema(
                description = "`pca-control-variate`: the principal components in the control, at most one per asset."
                        + " Default: 3, or one fewer than the assets if that is less, and at least 1.",
                minimum = "1",
                maximum = "" + SamplingLimits.MAX_COMPONENTS)
        @Nullable
        Integer components,

        @Schema(
                description = "`pca-control-variate`, `monte-carlo`: how many points are drawn; a cap when `tolerance`"
                        + " is given. Default: 100,000.",
                minimum = "1",
                maximum = "" + SamplingLimits.MAX_SAMPLES)
        @Nullable
        Long samples,

        @Schema(
                description =
                        "Fixes the random streams: a request that ends in time always gives the same numbers. Default: 1.")
        @Nullable
        Long seed) {}
