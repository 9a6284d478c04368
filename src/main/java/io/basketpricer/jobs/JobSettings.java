package io.basketpricer.jobs;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * The settings under {@code pricer.jobs}.
 *
 * @param workers jobs that this instance runs at once; absent, half the processors and at least two
 * @param backlog jobs that may wait, over all instances
 * @param retention how long a finished job is kept
 * @param maxAttempts how many instances may die under a job before it fails
 * @param heartbeat how often a running job shows that its instance lives
 */
@ConfigurationProperties("pricer.jobs")
record JobSettings(
        @Nullable Integer workers,
        @DefaultValue("1000") int backlog,
        @DefaultValue("7d") @DurationUnit(ChronoUnit.DAYS) Duration retention,
        @DefaultValue("3") int maxAttempts,

        @DefaultValue("2s") @DurationUnit(ChronoUnit.SECONDS)
        Duration heartbeat) {
    /** Heartbeats missed before a job is taken over. At the default, 10 s: longer than any pause for garbage. */
    static final int MISSED_HEARTBEATS = 5;

    JobSettings {
        require(workers == null || workers >= 1, "workers must be 1 or more");
        require(backlog >= 1, "backlog must be 1 or more");
        require(retention.toSeconds() >= 1, "retention must be 1s or more");
        require(maxAttempts >= 2, "max-attempts must be 2 or more, since one crash does not tell which job caused it");
        require(heartbeat.toMillis() >= 100, "heartbeat must be 100ms or more");
    }

    /** Two at least by default, so that one long job does not hold up all the others. */
    int workerCount() {
        return workers != null ? workers : Math.max(2, Runtime.getRuntime().availableProcessors() / 2);
    }

    /** The silence after which an instance is taken for dead. */
    Duration lease() {
        return heartbeat.multipliedBy(MISSED_HEARTBEATS);
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException("pricer.jobs." + rule);
        }
    }
}
