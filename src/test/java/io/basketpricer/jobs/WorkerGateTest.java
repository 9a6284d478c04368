package io.basketpricer.jobs;

import static io.basketpricer.JobClient.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class WorkerGateTest {
    private final WorkerGate gate = new WorkerGate();

    @Test
    void aLoneAttemptWaitsForTheOthersAndIsNotOvertaken() throws Exception {
        assertThat(gate.enter(attempt(), false)).isTrue();
        assertThat(gate.enter(attempt(), false)).isTrue();
        FutureTask<Boolean> lone = queue(attempt(), true);
        FutureTask<Boolean> later = queue(attempt(), false);

        gate.leave();
        gate.leave();
        assertThat(lone.get()).isTrue();
        assertThat(later).isNotDone();
        gate.leave();
        assertThat(later.get()).isTrue();
    }

    @Test
    void aStoppedAttemptGivesUpItsPlace() throws Exception {
        assertThat(gate.enter(attempt(), false)).isTrue();
        Attempt cancelled = attempt();
        FutureTask<Boolean> lone = queue(cancelled, true);
        FutureTask<Boolean> later = queue(attempt(), false);

        cancelled.stop();
        assertThat(lone.get()).isFalse();
        assertThat(later.get()).isTrue();
    }

    private static Attempt attempt() {
        return new Attempt(new Claim("job", 1));
    }

    private FutureTask<Boolean> queue(Attempt attempt, boolean alone) {
        var entry = new FutureTask<>(() -> gate.enter(attempt, alone));
        var thread = new Thread(entry);
        thread.start();
        patiently().until(() -> thread.getState() == Thread.State.TIMED_WAITING);
        return entry;
    }
}
