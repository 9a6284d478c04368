package io.basketpricer.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;

/** The ways to compute Delta. */
@Schema(
        enumAsRef = true,
        description =
                "`auto` (the default) does what suits the pricing method. `chebyshev`"
                        + " differentiates an interpolant of that method's prices. `finite-difference` takes central differences by Monte Carlo.")
public enum DeltaMethodType {
    @JsonProperty("auto")
    AUTO,
    @JsonProperty("chebyshev")
    CHEBYSHEV,
    @JsonProperty("finite-difference")
    FINITE_DIFFERENCE
}
