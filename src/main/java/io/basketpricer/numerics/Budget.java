package io.basketpricer.numerics;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * When a computation should stop, and whom it tells of its progress. Every method consults this one object for its
 * tolerance, deadline and cancellation.
 *
 * @param tolerance the absolute error that is good enough
 * @param pursued whether to work until the tolerance is met; otherwise a method does its fixed amount of work
 */
public record Budget(double tolerance, boolean pursued, Supervisor supervisor, Consumer<Progress> listener) {
    /** Work until the tolerance is met, however long it takes. */
    public static Budget until(double tolerance) {
        return new Budget(tolerance, true, Supervisor.NONE, progress -> {});
    }

    /** Do the method's fixed amount of work, however long it takes. */
    public static Budget fixedWork() {
        return new Budget(0, false, Supervisor.NONE, progress -> {});
    }

    /** Whether work may stop at this error. */
    public boolean satisfiedBy(double error) {
        return pursued && error <= tolerance;
    }

    /** The share of the way to the tolerance, for an error that falls as 1 / work; 0 unless the tolerance is pursued. */
    public double progressAt(double error) {
        return pursued && error > 0 ? Math.min(1, tolerance / error) : 0;
    }

    /** Whether the time is up; throws when cancelled. Methods ask every millisecond or so. */
    public boolean expired() {
        return supervisor.expired();
    }

    public void report(double fraction, long evaluations, Estimate estimate) {
        listener.accept(new Progress(fraction, evaluations, estimate));
    }

    /** The same deadline, working until another tolerance is met. */
    public Budget pursuing(double newTolerance) {
        return new Budget(newTolerance, true, supervisor, listener);
    }

    /** The same deadline, for a method's fixed amount of work. */
    public Budget fixed() {
        return new Budget(tolerance, false, supervisor, listener);
    }

    public Budget reportingTo(Consumer<Progress> newListener) {
        return new Budget(tolerance, pursued, supervisor, newListener);
    }

    /** The same, with the time also up once so many evaluations have been reported. Unlike the clock, that repeats. */
    public Budget endingAfter(long evaluations) {
        var reported = new AtomicLong();
        Supervisor counting = supervisor.expiringWhen(() -> supervisor.expired() || reported.get() >= evaluations);
        return new Budget(
                tolerance, pursued, counting, listener.andThen(progress -> reported.set(progress.evaluations())));
    }

    /** For a side computation, whose values are not the answer so far. */
    public Budget silent() {
        return reportingTo(progress -> {});
    }

    /** The results of tasks 0 to count - 1, in that order, whichever threads ran them. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        var results = new AtomicReferenceArray<T>(count);
        supervisor.forEach(count, i -> results.set(i, task.apply(i)));
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }
}
