package io.basketpricer.jobs;

import static io.basketpricer.JobClient.ENDLESS;
import static io.basketpricer.JobClient.patiently;
import static io.basketpricer.JobClient.request;
import static io.basketpricer.JobClient.together;
import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.JobClient;
import io.basketpricer.ServiceProcess;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two real processes, with one worker each, on one PostgreSQL database. */
class TwoInstancesIT {
    private static final int BACKLOG = 6;

    @Test
    void instancesShareTheWorkAndOneFinishesTheOthers(@TempDir Path folder) {
        String[] settings = {
            "--spring.profiles.active=postgres",
            "--spring.datasource.url=" + Postgres.url("shared"),
            "--spring.datasource.username=" + Postgres.USER,
            "--pricer.tables.warm-up=false",
            "--pricer.jobs.workers=1",
            "--pricer.jobs.backlog=" + BACKLOG,
            "--pricer.jobs.heartbeat=1s"
        };
        try (var first = ServiceProcess.launch(folder.resolve("first"), ServiceProcess.QUICK_START, settings);
                var second = ServiceProcess.launch(folder.resolve("second"), ServiceProcess.QUICK_START, settings)) {
            // The database arrives after the instances, as it may when all are started together.
            patiently()
                    .atMost(Duration.ofMinutes(5))
                    .until(() -> !first.isAlive() || first.log().contains("Retrying"));
            Postgres.create("shared");
            JobClient doomed = JobClient.of(first.uri("/"));
            JobClient survivor = JobClient.of(second.uri("/"));
            List<JobClient> both = List.of(doomed, survivor);

            List<String> blockers = List.of(doomed.submit(request(ENDLESS)), doomed.submit(request(ENDLESS)));
            patiently().until(() -> both.stream().allMatch(TwoInstancesIT::isWorking));

            List<String> twins = together(
                    8, i -> both.get(i % 2).with("Idempotency-Key", "one").submit(RestartIT.sampled(1)));
            assertThat(twins).containsOnly(twins.get(0));
            List<Integer> answers = together(
                    4 * BACKLOG,
                    i -> both.get(i % 2).post("/v1/jobs", RestartIT.sampled(1)).status());
            assertThat(answers)
                    .containsOnly(202, 503)
                    .filteredOn(status -> status == 202)
                    .hasSize(BACKLOG - 1);
            List<String> accepted = survivor.ids("status=pending");
            assertThat(accepted).hasSize(BACKLOG);

            // One of the two runs on the instance that does not get the cancel.
            blockers.forEach(id -> survivor.cancel(id).expect(200));
            patiently().until(() -> survivor.ids("status=running").size() == 2);
            first.kill();

            String price = survivor.post("/v1/prices", RestartIT.sampled(1))
                    .expect(200)
                    .text("/price");
            assertThat(accepted)
                    .allSatisfy(id -> assertThat(
                                    survivor.awaitStatus(id, "succeeded").text("/result/price"))
                            .isEqualTo(price));
            assertThat(survivor.metric("pricer_jobs_lost_attempts_total")).isEqualTo(1);
        }
    }

    private static boolean isWorking(JobClient instance) {
        return instance.metric("pricer_jobs_running") == 1;
    }
}
