package io.basketpricer.jobs;

import static io.basketpricer.JobClient.ENDLESS;
import static io.basketpricer.JobClient.patiently;
import static io.basketpricer.JobClient.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.JobClient;
import io.basketpricer.JobClient.Reply;
import io.basketpricer.ServiceProcess;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** One real process on SQLite, killed or stopped and started again. */
class RestartIT {
    /** About a second of work, with a price that does not depend on the clock. */
    static String sampled(int seed) {
        return request(
                "\"method\": {\"type\": \"monte-carlo\", \"samples\": 8000000, \"seed\": " + seed + "}",
                "\"timeLimitSeconds\": 60");
    }

    @TempDir
    Path folder;

    @Test
    void acceptedJobsOutliveSigkillAndSigterm() {
        var ids = new ArrayList<String>();
        try (ServiceProcess service = start()) {
            JobClient client = JobClient.of(service.uri("/"));
            for (int seed = 0; seed < 6; seed++) {
                ids.add(client.submit(sampled(seed % 2)));
            }
            patiently().until(() -> !client.ids("status=running").isEmpty());
            service.kill();
        }
        assertThat(stored("select status from job")).contains("running", "pending");

        try (ServiceProcess service = start()) {
            JobClient client = JobClient.of(service.uri("/"));
            patiently()
                    .atMost(Duration.ofMinutes(1))
                    .pollInterval(Duration.ofMillis(250))
                    .until(() -> client.ids("status=succeeded").size() == ids.size());
            List<String> quotes = JobClient.together(
                    2,
                    seed -> client.post("/v1/prices", sampled(seed)).expect(200).text("/price"));
            for (int i = 0; i < ids.size(); i++) {
                assertThat(client.job(ids.get(i)).text("/result/price")).isEqualTo(quotes.get(i % 2));
            }
            // On this process, since starting one costs more than the check.
            onSigtermQuotesFinishAndJobsGoBackAtNoCost(service, client);
        }
    }

    @Test
    void aJobThatKeepsKillingItsInstanceFailsAndItsNeighbourDoesNot() {
        String[] settings = {"--pricer.jobs.max-attempts=2", "--pricer.jobs.heartbeat=200ms"};
        String killer;
        String innocent;
        try (ServiceProcess service = start(settings)) {
            JobClient client = JobClient.of(service.uri("/"));
            killer = client.awaitStatus(client.submit(request(ENDLESS)), "running")
                    .text("/id");
            innocent = client.submit(request(ENDLESS, "\"timeLimitSeconds\": 3"));
            client.awaitStatus(innocent, "running");
        }
        assertThat(stored("select status from job")).containsExactly("running", "running");

        try (ServiceProcess service = start(settings)) {
            JobClient client = JobClient.of(service.uri("/"));
            patiently().until(() -> client.metric("pricer_jobs_lost_attempts_total") == 2);
            patiently()
                    .during(Duration.ofMillis(500))
                    .until(() -> client.ids("status=running").equals(List.of(killer)));
        }
        try (ServiceProcess service = start(settings)) {
            JobClient client = JobClient.of(service.uri("/"));
            assertThat(client.awaitStatus(killer, "failed").text("/problem/type"))
                    .endsWith(":job-abandoned");
            client.awaitStatus(innocent, "succeeded");
        }
    }

    private void onSigtermQuotesFinishAndJobsGoBackAtNoCost(ServiceProcess service, JobClient client) {
        CompletableFuture<Reply> waiting = CompletableFuture.supplyAsync(
                () -> client.with("Prefer", "wait=30").post("/v1/jobs", request(ENDLESS)),
                task -> new Thread(task).start());
        patiently().until(() -> client.metric("pricer_jobs_running") == 1);
        CompletableFuture<Reply> quote = CompletableFuture.supplyAsync(
                () -> client.post("/v1/prices", request(ENDLESS, "\"timeLimitSeconds\": 3")),
                task -> new Thread(task).start());
        patiently().until(() -> client.metric("pricer_pool_requests") == 1 || quote.isDone());
        service.terminate();

        quote.join().expect(200);
        waiting.join().expect(202);
        assertThat(service.log()).doesNotContain("ERROR");
        assertThat(stored("select status || ' ' || lost_attempts from job where finished_at is null"))
                .containsExactly("pending 0");
        assertThat(stored("select picked from scheduled_tasks")).containsExactly("0");
    }

    private ServiceProcess start(String... settings) {
        var arguments = new ArrayList<>(List.of(settings));
        arguments.addAll(List.of("--pricer.jobs.workers=2", "--pricer.tables.warm-up=false"));
        return ServiceProcess.start(folder, ServiceProcess.QUICK_START, arguments.toArray(String[]::new));
    }

    private List<String> stored(String query) {
        var file = new DriverManagerDataSource("jdbc:sqlite:" + folder.resolve("data/jobs.db"));
        return JdbcClient.create(file).sql(query).query(String.class).list();
    }
}
