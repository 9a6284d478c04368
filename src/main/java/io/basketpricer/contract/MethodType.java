package io.basketpricer.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;

/** The pricing methods. */
@Schema(
        enumAsRef = true,
        description = "`auto` (the default) takes the fastest safe route to the tolerance. `grs` and"
                + " `fas` integrate adaptively, on up to 5 assets, with random or fully adaptive splitting."
                + " `pca-control-variate` and `monte-carlo` sample.")
public enum MethodType {
    @JsonProperty("auto")
    AUTO,
    @JsonProperty("grs")
    GRS,
    @JsonProperty("fas")
    FAS,
    @JsonProperty("pca-control-variate")
    PCA_CONTROL_VARIATE,
    @JsonProperty("monte-carlo")
    MONTE_CARLO
}
