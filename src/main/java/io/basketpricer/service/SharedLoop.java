package io.basketpricer.service;

import java.util.concurrent.Executor;
import java.util.concurrent.Phaser;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Tasks 0 to count - 1, which the caller and its helpers take in order. */
final class SharedLoop {
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();

    /** Its parties are the caller and each helper still at work. */
    private final Phaser workers = new Phaser(1);

    private int failedTask = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    SharedLoop(int count, IntConsumer task) {
        this.count = count;
        this.task = task;
    }

    /** Takes tasks until none is left, or one has failed. */
    void work(Runnable beforeEach) {
        for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
                beforeEach.run();
                task.accept(i);
            } catch (RuntimeException | Error e) {
                fail(i, e);
            }
        }
    }

    /** Whether a task is left for one more helper, and there are fewer than the given number. */
    boolean hasWorkFor(int mostHelpers) {
        return next.get() < count && workers.getRegisteredParties() <= mostHelpers;
    }

    boolean hasHelpers() {
        return workers.getRegisteredParties() > 1;
    }

    /** Whether it started a helper, which runs {@code first} and {@code last} around its tasks. */
    boolean addHelper(Executor executor, Runnable first, Runnable last) {
        workers.register();
        Runnable leave = () -> {
            last.run();
            workers.arriveAndDeregister();
        };
        try {
            executor.execute(() -> {
                first.run();
                work(() -> {});
                leave.run();
            });
            return true;
        } catch (RejectedExecutionException e) {
            // The service is stopping: the caller does the rest alone.
            leave.run();
            return false;
        }
    }

    /** Waits for the helpers. Of several failures it throws the earliest task's, as one thread would have. */
    void finish() {
        workers.arriveAndAwaitAdvance();
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private synchronized void fail(int index, Throwable cause) {
        next.set(count);
        if (index < failedTask) {
            failedTask = index;
            failure = cause;
        }
    }
}
