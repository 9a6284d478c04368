package io.basketpricer.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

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

    @Test
    void everyCommitReachesTheDisk() {
        int full = 2;
        assertThat(sql.sql("pragma journal_mode").query(String.class).single()).isEqualTo("wal");
        assertThat(sql.sql("pragma synchronous").query(Integer.class).single()).isEqualTo(full);
    }
}
