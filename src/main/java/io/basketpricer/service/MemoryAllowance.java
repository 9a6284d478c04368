package io.basketpricer.service;

import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A part of the heap, from which work reserves what it expects to need. Small reservations may pass large ones. */
public final class MemoryAllowance {
    private final long total;
    private final @Nullable MemoryAllowance whole;
    private long reserved;

    public MemoryAllowance(long totalBytes) {
        this(totalBytes, null);
    }

    private MemoryAllowance(long totalBytes, @Nullable MemoryAllowance whole) {
        total = totalBytes;
        this.whole = whole;
    }

    /** A share of this allowance: what is reserved from it is reserved from this one too. */
    MemoryAllowance part(double share) {
        return new MemoryAllowance((long) (share * total), this);
    }

    /** Waits up to the given time for room. Whatever exceeds the whole allowance gets it, once it is all free. */
    public boolean reserve(long bytes, long nanos) {
        long deadline = System.nanoTime() + nanos;
        if (!take(bytes, deadline)) {
            return false;
        }
        boolean taken = false;
        try {
            taken = whole == null || whole.take(bytes, deadline);
            return taken;
        } finally {
            if (!taken) {
                giveBack(bytes);
            }
        }
    }

    public void release(long bytes) {
        if (whole != null) {
            whole.giveBack(bytes);
        }
        giveBack(bytes);
    }

    private synchronized boolean take(long bytes, long deadline) {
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

    private synchronized void giveBack(long bytes) {
        reserved -= bytes;
        notifyAll();
    }

    synchronized long reserved() {
        return reserved;
    }
}
