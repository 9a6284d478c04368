package io.basketpricer.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;

/** Call or put. */
@Schema(
        enumAsRef = true,
        description =
                "Whether the option pays the excess over the strike, or the shortfall. Every type but `formula` needs it.")
public enum OptionRight {
    @JsonProperty("call")
    CALL,
    @JsonProperty("put")
    PUT
}
