package io.basketpricer.jobs;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * The SQL of a job's life on a worker. A job can run twice, and a write can succeed without its answer arriving, so
 * every write is conditional and may be repeated.
 */
@Component
class AttemptStore {
    /** A job that has not finished. */
    record Unfinished(int lostAttempts, @Nullable String requestId) {}

    private static final String HELD = " where id = :id and status = 'running' and claim = :claim";

    private final JdbcClient sql;
    private final TransactionTemplate transaction;

    AttemptStore(JdbcClient sql, TransactionTemplate transaction) {
        this.sql = sql;
        this.transaction = transaction;
    }

    Optional<Unfinished> unfinished(String id) {
        return sql.sql("select lost_attempts, request_id from job where id = ? and finished_at is null")
                .param(id)
                .query((row, n) -> new Unfinished(row.getInt("lost_attempts"), row.getString("request_id")))
                .optional();
    }

    /** Marks the job as running and gives its request, unless it has finished or a later execution has it. */
    Optional<String> start(Claim claim) {
        int started = statement("""
                        update job set status = 'running', claim = :claim, started_at = :now,
                                       fraction = 0, price = null, error_estimate = null
                        where id = :id and finished_at is null and claim <= :claim""", claim).param("now", JobStore.now()).update();
        if (started == 0) {
            return Optional.empty();
        }
        return sql.sql("select request from job_document where job_id = ?")
                .param(claim.jobId())
                .query(String.class)
                .optional();
    }

    /** False once the job is cancelled or taken over. */
    boolean holds(Claim claim) {
        return statement("select count(*) from job" + HELD, claim)
                        .query(Integer.class)
                        .single()
                > 0;
    }

    /** Stores progress, and answers as {@link #holds}. */
    boolean report(Claim claim, JobProgress progress) {
        String update = "update job set fraction = :fraction, price = :price, error_estimate = :error" + HELD;
        return with(progress, statement(update, claim)).update() > 0;
    }

    /** Makes the job pending again, if this claim still holds it. */
    boolean release(Claim claim, boolean lost) {
        String update = """
                update job set status = 'pending', lost_attempts = lost_attempts + :lost, started_at = null,
                               fraction = null, price = null, error_estimate = null""" + HELD;
        return statement(update, claim).param("lost", lost ? 1 : 0).update() > 0;
    }

    /** Whether this call ended the job. The claim is not asked for: the first result is as good as any other. */
    boolean succeed(String id, String result, JobProgress progress) {
        return Boolean.TRUE.equals(transaction.execute(status -> {
            JdbcClient.StatementSpec update = sql.sql("""
                    update job set status = 'succeeded', finished_at = :now, started_at = coalesce(started_at, :now),
                                   fraction = :fraction, price = :price, error_estimate = :error
                    where id = :id and finished_at is null""");
            if (with(progress, update)
                            .param("id", id)
                            .param("now", JobStore.now())
                            .update()
                    == 0) {
                return false;
            }
            sql.sql("update job_document set result = ? where job_id = ?")
                    .params(result, id)
                    .update();
            return true;
        }));
    }

    /** Whether this call ended the job. */
    boolean fail(String id, String problem) {
        String update =
                "update job set status = 'failed', finished_at = ?, problem = ? where id = ? and finished_at is null";
        return sql.sql(update).params(JobStore.now(), problem, id).update() > 0;
    }

    private JdbcClient.StatementSpec statement(String text, Claim claim) {
        return sql.sql(text).param("id", claim.jobId()).param("claim", claim.version());
    }

    private static JdbcClient.StatementSpec with(JobProgress progress, JdbcClient.StatementSpec statement) {
        return statement
                .param("fraction", progress.fraction())
                .param("price", progress.price())
                .param("error", progress.errorEstimate());
    }
}
