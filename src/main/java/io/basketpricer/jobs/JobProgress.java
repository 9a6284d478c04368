package io.basketpricer.jobs;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** How far a job has come. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(description = "How far a job has come, renewed several times a second.", requiredProperties = "fraction")
public record JobProgress(
        @Schema(description = "The share of the work that is done, from 0 to 1, as well as the method can tell.")
        double fraction,

        @Schema(description = "The price so far. Absent until the method has one.") @Nullable
        Double price,

        @Schema(description = "The estimate of that price's absolute error. Absent until the method has one.") @Nullable
        Double errorEstimate) {

    /** Leaves out what JSON cannot hold: a method's first error estimate may be infinite. */
    static JobProgress of(double fraction, double price, double errorEstimate) {
        return new JobProgress(
                fraction > 0 ? Math.min(fraction, 1) : 0,
                Double.isFinite(price) ? price : null,
                Double.isFinite(errorEstimate) ? errorEstimate : null);
    }
}
