package io.basketpricer.service;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** One thread's right to compute. Threads that want one take turns, first come first served. */
final class Turn {
    /** A switch costs some 20 µs and a cold cache: under 1% of this. A round of twenty threads on two cores is 40 ms. */
    private static final long LENGTH = TimeUnit.MILLISECONDS.toNanos(4);

    private final Semaphore turns;
    private boolean held;
    private long since;

    Turn(Semaphore turns) {
        this.turns = turns;
    }

    /** Whether the thread may just go on: its turn is not over, or nobody wants it. */
    boolean continues(long now) {
        return held && (now - since < LENGTH || !turns.hasQueuedThreads());
    }

    /** Goes to the back of the queue, and waits up to the given time for the next turn. */
    boolean await(long nanos) {
        release();
        try {
            held = turns.tryAcquire(nanos, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while waiting for a turn");
        }
        since = System.nanoTime();
        return held;
    }

    void release() {
        if (held) {
            held = false;
            turns.release();
        }
    }
}
