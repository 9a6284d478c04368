package io.basketpricer.jobs;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Locale;

/** Where a job stands. */
@Schema(enumAsRef = true, description = "Where a job stands. Succeeded, failed and cancelled never change.")
public enum JobStatus {
    @JsonProperty("pending")
    PENDING,
    @JsonProperty("running")
    RUNNING,
    @JsonProperty("succeeded")
    SUCCEEDED,
    @JsonProperty("failed")
    FAILED,
    @JsonProperty("cancelled")
    CANCELLED;

    public boolean finished() {
        return this != PENDING && this != RUNNING;
    }

    /** The word in JSON, in the database and in metrics. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    static JobStatus of(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT));
    }
}
