package io.basketpricer.jobs;

import com.github.kagkarlsson.scheduler.exceptions.DbSchedulerException;
import com.github.kagkarlsson.shaded.jdbc.SQLRuntimeException;
import io.basketpricer.contract.ProblemException;
import io.basketpricer.contract.ProblemType;
import java.time.Duration;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;

/** Whether the database answers, as {@link JobWatcher} last found, and what a failure of it means to a caller. */
@Component
class Database {
    private static final Logger LOG = LoggerFactory.getLogger(Database.class);
    private static final ProblemType DOWN = new ProblemType(503, "database-down", "The job store does not answer");

    private volatile boolean up = true;
    private volatile boolean everDown;
    private volatile long backSinceNanos;

    /** Does the work, or throws a 503. In an outage that comes at once, so job calls cannot tie up the threads of quotes. */
    <T> T call(Supplier<T> work) {
        if (!up) {
            throw unavailable();
        }
        try {
            return work.get();
        } catch (DataAccessException | TransactionException | DbSchedulerException | SQLRuntimeException e) {
            LOG.warn("The job store failed a call: {}", cause(e));
            throw unavailable();
        }
    }

    boolean up() {
        return up;
    }

    /** Whether there was no outage in the last stretch of this length. */
    boolean steadyFor(Duration stretch) {
        return up && (!everDown || System.nanoTime() - backSinceNanos >= stretch.toNanos());
    }

    /** Whether this ends an outage. */
    boolean answered() {
        if (up) {
            return false;
        }
        backSinceNanos = System.nanoTime();
        up = true;
        LOG.info("The job store answers again");
        return true;
    }

    void failed(RuntimeException failure) {
        if (up) {
            everDown = true;
            up = false;
            LOG.error("The job store does not answer. Job routes give 503 until it does: {}", cause(failure));
        }
    }

    static String cause(RuntimeException failure) {
        return NestedExceptionUtils.getMostSpecificCause(failure).toString();
    }

    private static ProblemException unavailable() {
        return new ProblemException(
                DOWN.because(
                        "The database that holds the jobs does not answer. Accepted jobs are kept, and /v1/prices works. Try again shortly."));
    }
}
