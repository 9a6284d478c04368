package io.basketpricer.service;

import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/** A part of the heap, from which work reserves what it expects to need. Small reservations may pass large ones. */
public final class MemoryAllowance {
    private final long total;
    private long reserved;

    public MemoryAllowance(long totalBytes) {
        total = totalBytes;
    }

    /** Waits up to the given time for room. Whatever exceeds the whole allowance gets it, once it is all free. */
    public synchronized boolean reserve(long bytes, long nanos) {
        long deadline = System.nanoTime() + nanos;
        while (reserved > 0 && reserved + bytes > total) {
            long left = deadline - System.nanoTime();
            if (left <= 0) {
                return false;
            }
            try {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("Interrupted while waiting for memory");
            }
        }
        reserved += bytes;
        return true;
    }

    public synchronized void release(long bytes) {
        reserved -= bytes;
        notifyAll();
    }

    synchronized long reserved() {
        return reserved;
    }
}
