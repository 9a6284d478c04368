package io.basketpricer.jobs;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One page of a caller's jobs. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(description = "One page of the caller's jobs.", requiredProperties = "jobs")
public record JobPage(
        @Schema(description = "Newest first, without requests and results.")
        List<Job> jobs,

        @Schema(description = "Pass it as cursor to get the next page. Absent on the last page.") @Nullable
        String nextCursor) {}
