package io.basketpricer.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.basketpricer.pricing.greeks.DeltaLimits;
import io.basketpricer.pricing.sampling.SamplingLimits;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The request's {@code deltaMethod}. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(description = "How to compute Delta. Default: `auto`. It needs `delta` in `greeks`.")
public record DeltaMethodSpec(
        @Nullable DeltaMethodType type,

        @Schema(
                description = "`chebyshev`: prices per asset. Default: 5.",
                minimum = "2",
                maximum = "" + DeltaLimits.MAX_POINTS)
        @Nullable
        Integer points,

        @Schema(
                description = "`chebyshev`: how far each spot is moved, in the spots' units; below every spot."
                        + " Default: 1% of S·σ·√T for each asset, with a floor.",
                minimum = "0",
                exclusiveMinimum = true)
        @Nullable
        Double halfWidth,

        @Schema(
                description = "`finite-difference`: how many points are drawn. Default: 1,000,000.",
                minimum = "1",
                maximum = "" + SamplingLimits.MAX_SAMPLES)
        @Nullable
        Long samples) {}
