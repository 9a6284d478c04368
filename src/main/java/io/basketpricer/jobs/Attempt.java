package io.basketpricer.jobs;

import io.basketpricer.numerics.Progress;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One go at a job on this instance: what the pricing threads and the watcher tell each other, without the database. */
final class Attempt {
    private final Claim claim;
    private final AtomicReference<@Nullable Progress> unreported = new AtomicReference<>();
    private volatile boolean started;
    private volatile boolean stopped;

    Attempt(Claim claim) {
        this.claim = claim;
    }

    Claim claim() {
        return claim;
    }

    /** The database now shows the job as running under this claim. */
    void markStarted() {
        started = true;
    }

    boolean started() {
        return started;
    }

    void stop() {
        stopped = true;
    }

    boolean stopped() {
        return stopped;
    }

    void note(Progress progress) {
        unreported.set(progress);
    }

    /** The latest progress, once. */
    @Nullable
    JobProgress takeProgress() {
        Progress latest = unreported.getAndSet(null);
        return latest == null
                ? null
                : JobProgress.of(
                        latest.fraction(),
                        latest.estimate().value(),
                        latest.estimate().error());
    }
}
