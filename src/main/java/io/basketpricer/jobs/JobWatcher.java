package io.basketpricer.jobs;

import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.dao.DataAccessException;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/**
 * Starts and stops the background work, and keeps this instance in step with the database: progress goes out; cancels,
 * other instances' results and outages come in. It starts after the web server and stops before it.
 */
@Component
class JobWatcher implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(JobWatcher.class);

    /** A fifth of the second within which a cancel must take hold. */
    private static final Duration TICK = Duration.ofMillis(200);

    private static final Duration EXPIRY_PAUSE = Duration.ofSeconds(1);

    /** Small, since SQLite's one writer is held for the whole statement. */
    private static final int EXPIRY_BATCH = 50;

    private final JobStore jobs;
    private final AttemptStore attempts;
    private final JobRunner runner;
    private final JobScheduler scheduler;
    private final JobWaiters waiters;
    private final JobMetrics metrics;
    private final Database database;
    private final Duration retention;
    private final ScheduledExecutorService timer =
            Executors.newScheduledThreadPool(3, new CustomizableThreadFactory("job-watcher-"));
    private volatile boolean running;

    JobWatcher(
            JobStore jobs,
            AttemptStore attempts,
            JobRunner runner,
            JobScheduler scheduler,
            JobWaiters waiters,
            JobMetrics metrics,
            Database database,
            JobSettings settings) {
        this.jobs = jobs;
        this.attempts = attempts;
        this.runner = runner;
        this.scheduler = scheduler;
        this.waiters = waiters;
        this.metrics = metrics;
        this.database = database;
        this.retention = settings.retention();
    }

    @Override
    public void start() {
        running = true;
        scheduler.start();
        repeat(TICK, this::probe);
        repeat(TICK, () -> runner.attempts().forEach(this::follow));
        repeat(EXPIRY_PAUSE, this::expire);
    }

    @Override
    public void stop() {
        running = false;
        waiters.close();
        timer.shutdown();
        scheduler.stop();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** db-scheduler cannot start a second time. */
    @Override
    public boolean isPauseable() {
        return false;
    }

    private void probe() {
        try {
            metrics.backlog.set(jobs.count(JobStatus.PENDING));
        } catch (DataAccessException e) {
            database.failed(e);
            scheduler.wake();
            return;
        }
        if (database.answered()) {
            scheduler.wake();
        }
        Set<String> awaited = waiters.awaited();
        if (!awaited.isEmpty()) {
            jobs.finishedAmong(awaited).forEach(waiters::finished);
        }
    }

    private void follow(Attempt attempt) {
        if (database.up() && !stillWanted(attempt)) {
            attempt.stop();
        }
    }

    private boolean stillWanted(Attempt attempt) {
        if (!attempt.started()) {
            return attempts.unfinished(attempt.claim().jobId()).isPresent();
        }
        JobProgress progress = attempt.takeProgress();
        return progress == null ? attempts.holds(attempt.claim()) : attempts.report(attempt.claim(), progress);
    }

    private void expire() {
        Instant cutOff = Instant.now().minus(retention);
        boolean more = true;
        while (more && running && database.up()) {
            more = jobs.expire(cutOff, EXPIRY_BATCH) == EXPIRY_BATCH;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The chore ends only with the timer.
    private void repeat(Duration pause, Runnable chore) {
        Runnable guarded = () -> {
            try {
                chore.run();
            } catch (DataAccessException e) {
                LOG.warn("The job store failed a routine call: {}", Database.cause(e));
            } catch (RuntimeException | OutOfMemoryError e) {
                // Anything that escaped would end the repetition for good.
                LOG.error("A routine of the jobs failed, and will be tried again", e);
            }
        };
        timer.scheduleWithFixedDelay(guarded, 0, pause.toMillis(), TimeUnit.MILLISECONDS);
    }
}
