package io.basketpricer.numerics;

import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/** What a computation sees of whoever runs it: the clock, the cancel button and the spare threads. */
public interface Supervisor {
    /** No limit, and the calling thread alone. */
    Supervisor NONE = () -> false;

    /**
     * Whether the time is up. Any thread may ask, and a busy host may make it wait its turn here.
     *
     * @throws java.util.concurrent.CancellationException when the answer is no longer wanted
     */
    boolean expired();

    /** Runs tasks 0 to count - 1, in any order and on any threads, and waits for them. Calls may nest. */
    default void forEach(int count, IntConsumer task) {
        for (int i = 0; i < count; i++) {
            task.accept(i);
        }
    }

    /** The same threads, with another test of whether the time is up. */
    default Supervisor expiringWhen(BooleanSupplier expired) {
        Supervisor threads = this;
        return new Supervisor() {
            @Override
            public boolean expired() {
                return expired.getAsBoolean();
            }

            @Override
            public void forEach(int count, IntConsumer task) {
                threads.forEach(count, task);
            }
        };
    }
}
