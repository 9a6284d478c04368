package io.basketpricer.numerics.sampling;

import io.basketpricer.numerics.Supervisor;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs tasks on the common pool, last first. */
public final class ManyThreads implements Supervisor {
    @Override
    public boolean expired() {
        return false;
    }

    @Override
    public void forEach(int count, IntConsumer task) {
        IntStream.range(0, count).parallel().forEach(i -> task.accept(count - 1 - i));
    }
}
