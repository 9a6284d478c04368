package io.basketpricer.jobs;

import com.github.kagkarlsson.scheduler.task.Execution;

/**
 * One execution's right to work on a job.
 *
 * @param version db-scheduler's version of the execution, which rises each time that the job is picked
 */
record Claim(String jobId, long version) {
    static Claim of(Execution execution) {
        return new Claim(execution.getId(), execution.version);
    }
}
