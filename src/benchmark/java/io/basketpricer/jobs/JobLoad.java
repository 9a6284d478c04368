package io.basketpricer.jobs;

import static io.basketpricer.JobClient.ENDLESS;
import static io.basketpricer.JobClient.patiently;
import static io.basketpricer.JobClient.request;

import io.basketpricer.JobClient;
import io.basketpricer.JobClient.Reply;
import io.basketpricer.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.util.FileSystemUtils;

/**
 * Measures jobs on real processes over loopback, with default settings and a 512 MB heap, and fails if a target is
 * missed: {@code ./mvnw -Pbenchmark test -Dprogram=io.basketpricer.jobs.JobLoad}.
 */
public final class JobLoad {
    private static final List<String> JVM =
            List.of("--add-modules=jdk.incubator.vector", "-Xmx512m", "-XX:+ExitOnOutOfMemoryError");
    private static final int FLOOD_THREADS = 50;

    /** Work that does not end by itself, by three different methods. */
    private static final List<String> LONG_JOBS =
            List.of(request(ENDLESS), request("\"method\": {\"type\": \"grs\", \"runs\": 100}"), """
            {"model": {"spots": [50, 50, 50, 50, 50, 50, 50, 50, 50, 50], "correlation": 0.3, "rate": 0.05,
                       "volatilities": [0.4, 0.4, 0.4, 0.4, 0.4, 0.4, 0.4, 0.4, 0.4, 0.4]},
             "option": {"type": "basket", "right": "call", "strike": 0, "maturity": 3,
                        "weights": [1, -1, 1, -1, 1, -1, 1, -1, 1, -1]}, "tolerance": 1e-11}""");

    private boolean missed;

    public static void main(String[] arguments) throws IOException {
        System.setProperty("service.classpath", Boolean.toString(System.getProperty("service.jar") == null));
        // Under target, because the temporary folder is often in memory, where a commit costs nothing.
        Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "job-load");
        var load = new JobLoad();
        try {
            load.onSqlite(folder);
            load.onPostgres(folder);
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
        System.exit(load.missed ? 1 : 0);
    }

    private void onSqlite(Path folder) {
        try (ServiceProcess service = ServiceProcess.start(folder, JVM)) {
            JobClient client = JobClient.of(service.uri("/"));
            System.out.printf(
                    Locale.ROOT,
                    "First job of a new process, from sending to its start: %.0f ms%n",
                    startMillis(client));
            report("Idle service, from sending a job to its start", 100, 100, 1, i -> startMillis(client));
            report(
                    "From sending a cancel to the stop",
                    9,
                    1000,
                    1,
                    i -> stopMillis(List.of(client), LONG_JOBS.get(i % LONG_JOBS.size())));

            int workers = (int) client.metric("pricer_jobs_workers");
            List<String> blockers = IntStream.range(0, workers)
                    .mapToObj(i -> client.submit(request(ENDLESS)))
                    .toList();
            patiently().until(() -> client.metric("pricer_jobs_running") == workers);
            report(
                    "Two-asset quotes with all " + workers + " workers busy",
                    1000,
                    100,
                    0.99,
                    i -> quoteMillis(client, i));
            flood(client, blockers);
        }
    }

    private void onPostgres(Path folder) {
        String[] settings = {
            "--spring.profiles.active=postgres",
            "--spring.datasource.url=" + Postgres.create("load"),
            "--spring.datasource.username=" + Postgres.USER
        };
        try (ServiceProcess first = ServiceProcess.launch(folder, JVM, settings);
                ServiceProcess second = ServiceProcess.launch(folder, JVM, settings)) {
            List<JobClient> both = List.of(JobClient.of(first.uri("/")), JobClient.of(second.uri("/")));
            report(
                    "From sending a cancel to another instance to the stop",
                    8,
                    1000,
                    1,
                    i -> stopMillis(both, request(ENDLESS)));
        }
    }

    private static double startMillis(JobClient client) {
        // So that submissions fall at all points between two polls.
        pause(13);
        Instant sent = Instant.now();
        Reply job = client.with("Prefer", "wait=30").post("/v1/jobs", request()).expect(200);
        return Duration.between(sent, Instant.parse(job.text("/startedAt"))).toNanos() / 1e6;
    }

    /** Cancels through an instance that is not running the job, if there is one. */
    private static double stopMillis(List<JobClient> instances, String request) {
        String id = instances.get(0).submit(request);
        patiently().until(() -> instances.stream().anyMatch(JobLoad::isWorking));
        pause(300);
        JobClient worker =
                instances.stream().filter(JobLoad::isWorking).findFirst().orElseThrow();
        JobClient other = instances.get((instances.indexOf(worker) + 1) % instances.size());
        long start = System.nanoTime();
        other.cancel(id).expect(200);
        while (isWorking(worker)) {
            pause(2);
        }
        return (System.nanoTime() - start) / 1e6;
    }

    private static double quoteMillis(JobClient client, int index) {
        pause(3);
        String quote = request().replace("\"strike\": 100", "\"strike\": " + (80 + index * 0.04));
        long start = System.nanoTime();
        client.post("/v1/prices", quote).expect(200);
        return (System.nanoTime() - start) / 1e6;
    }

    /** The workers stay busy during the flood, so that the backlog fills. */
    private void flood(JobClient client, List<String> blockers) {
        int each = 10 * (int) client.metric("pricer_jobs_backlog_limit") / FLOOD_THREADS;
        long start = System.nanoTime();
        List<Reply> replies = JobClient.together(
                        FLOOD_THREADS,
                        thread -> IntStream.range(0, each)
                                .mapToObj(i -> client.post("/v1/jobs", request()))
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
        long sent = System.nanoTime();
        blockers.forEach(client::cancel);
        patiently()
                .until(() -> client.ids("status=pending&limit=1").isEmpty()
                        && client.ids("status=running").isEmpty());
        long drained = System.nanoTime();

        Map<Integer, Long> answers =
                replies.stream().collect(Collectors.groupingBy(Reply::status, TreeMap::new, Collectors.counting()));
        long succeeded = replies.stream()
                .filter(reply -> reply.status() == 202
                        && client.status(reply.text("/id")).equals("succeeded"))
                .count();
        judge(
                answers.keySet().equals(Set.of(202, 503)) && succeeded == answers.get(202),
                "Flood of %d in %.1f s: answers %s; %d succeeded within a further %.1f s",
                replies.size(),
                (sent - start) / 1e9,
                answers,
                succeeded,
                (drained - sent) / 1e9);
    }

    private void report(String what, int count, int targetMillis, double judgedQuantile, IntToDoubleFunction trial) {
        double[] millis = IntStream.range(0, count).mapToDouble(trial).sorted().toArray();
        judge(
                quantile(millis, judgedQuantile) < targetMillis,
                "%s, %d times: median %.1f ms, 99th percentile %.1f ms, longest %.1f ms (target %d ms)",
                what,
                count,
                quantile(millis, 0.5),
                quantile(millis, 0.99),
                quantile(millis, 1),
                targetMillis);
    }

    private void judge(boolean met, String format, Object... values) {
        missed |= !met;
        System.out.println(String.format(Locale.ROOT, format, values) + (met ? "" : "  MISSED"));
    }

    private static double quantile(double[] sorted, double share) {
        return sorted[(int) Math.ceil(share * sorted.length) - 1];
    }

    private static boolean isWorking(JobClient instance) {
        return instance.get("/actuator/metrics/pricer.jobs.running")
                        .expect(200)
                        .json()
                        .at("/measurements/0/value")
                        .asDouble()
                > 0;
    }

    private static void pause(long millis) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    }
}
