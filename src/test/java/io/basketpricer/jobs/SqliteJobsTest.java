package io.basketpricer.jobs;

import static io.basketpricer.JobClient.patiently;
import static io.basketpricer.JobClient.request;
import static io.basketpricer.JobClient.together;
import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.JobClient;
import io.basketpricer.JobClient.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class SqliteJobsTest extends JobsOnDatabase {
    /** A file has no server to stop; without its table, reads and writes fail alike. */
    @Override
    void breakDatabase() {
        sql.sql("alter table job rename to job_away").update();
    }

    @Override
    void mendDatabase() {
        sql.sql("alter table job_away rename to job").update();
    }

    @Override
    int releasedChecksum() {
        return 1468815820;
    }

    @Test
    void everyCommitReachesTheDisk() {
        int full = 2;
        assertThat(sql.sql("pragma journal_mode").query(String.class).single()).isEqualTo("wal");
        assertThat(sql.sql("pragma synchronous").query(Integer.class).single()).isEqualTo(full);
    }

    @Test
    void largeResultsAreReadOnlyWhileThereIsRoom(@Autowired JobDocuments documents) {
        JobClient replaying = client.with("Idempotency-Key", "large").with("Prefer", "wait=30");
        String large = replaying.post("/v1/jobs", request()).expect(200).text("/id");
        String small = client.submit(request());
        String padding = "x".repeat(100_000);
        sql.sql("update job_document set result = ? where job_id = ?")
                .params("{\"algorithm\": \"" + padding + "\"}", large)
                .update();
        assertThat(client.job(large).text("/result/algorithm")).isEqualTo(padding);
        assertThat(replaying.post("/v1/jobs", request()).text("/result/algorithm"))
                .isEqualTo(padding);

        // All of it can be had only once those two answers have given theirs back.
        long all = Runtime.getRuntime().maxMemory();
        patiently().until(() -> documents.memory.reserve(all, 0));
        try {
            client.job(small).expect(200);
            List<Reply> replies = together(2, i -> i == 0 ? client.job(large) : replaying.post("/v1/jobs", request()));
            replies.get(0).expectProblem(503, "busy");
            assertThat(replies.get(1).expect(202).header("Location")).endsWith(large);
            assertThat(replies.get(1).header("Retry-After")).isEqualTo("1");
        } finally {
            documents.memory.release(all);
        }
    }
}
