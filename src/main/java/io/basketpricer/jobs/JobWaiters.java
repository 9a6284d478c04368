package io.basketpricer.jobs;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** The callers that wait for a job to finish. None of them holds a thread. */
@Component
class JobWaiters {
    private record Waiter(String jobId, CompletableFuture<Boolean> over) {}

    private final Set<Waiter> waiters = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    /** Completes with true when the job finishes, and with false when the time is up or the instance stops. */
    CompletableFuture<Boolean> await(String jobId, Duration patience) {
        var waiter = new Waiter(jobId, new CompletableFuture<>());
        waiters.add(waiter);
        return waiter.over()
                .completeOnTimeout(false, closed ? 0 : patience.toMillis(), TimeUnit.MILLISECONDS)
                .whenComplete((finished, failure) -> waiters.remove(waiter));
    }

    int count() {
        return waiters.size();
    }

    Set<String> awaited() {
        return waiters.stream().map(Waiter::jobId).collect(Collectors.toSet());
    }

    void finished(String jobId) {
        waiters.stream()
                .filter(waiter -> waiter.jobId().equals(jobId))
                .forEach(waiter -> waiter.over().complete(true));
    }

    /** Ends every wait, so that none holds up the shutdown. */
    void close() {
        closed = true;
        waiters.forEach(waiter -> waiter.over().complete(false));
    }
}
