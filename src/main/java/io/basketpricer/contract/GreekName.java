package io.basketpricer.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;

/** The sensitivities that can be asked for. */
@Schema(enumAsRef = true, description = "A sensitivity of the price.")
public enum GreekName {
    @JsonProperty("delta")
    DELTA,
    @JsonProperty("gamma")
    GAMMA,
    @JsonProperty("vega")
    VEGA,
    @JsonProperty("theta")
    THETA,
    @JsonProperty("rho")
    RHO,
    @JsonProperty("correlation")
    CORRELATION
}
