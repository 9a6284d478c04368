package io.basketpricer.service;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.TimeUnit;

/** The first few milliseconds of a request, in which it counts as quick. It serves one thread. */
final class Grace {
    /** A hundred times a usual quote, and a twentieth of the 100 ms that one may take beside long work. */
    private static final long COMPUTING = TimeUnit.MILLISECONDS.toNanos(5);

    /** Ends the grace of a request that only waits, as for a weight table. */
    private static final long LONGEST = TimeUnit.MILLISECONDS.toNanos(250);

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final long start = System.nanoTime();
    private long firstReading = -1;

    /**
     * The wall clock alone would demote a quick quote that lost its core for a moment. The thread's own clock costs a
     * system call, so it is read only once the wall clock has run out.
     */
    boolean lasts(long now) {
        if (now - start < COMPUTING) {
            return true;
        }
        long reading = THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : -1;
        if (firstReading < 0) {
            firstReading = reading;
        }
        return reading >= 0 && reading - firstReading < COMPUTING && now - start < LONGEST;
    }
}
