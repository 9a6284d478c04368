package io.basketpricer.jobs;

import java.util.ArrayDeque;
import java.util.Queue;

/**
 * Lets jobs compute side by side, or one alone, in the order in which they came. When an instance dies, nothing tells
 * which of its jobs killed it. A last attempt therefore runs alone, and only a job that dies alone is failed.
 */
final class WorkerGate {
    /** How soon a waiting attempt notices that it was stopped. */
    private static final long RECHECK_MILLIS = 100;

    private final Queue<Attempt> waiting = new ArrayDeque<>();
    private int inside;
    private boolean reserved;

    /** Waits for the attempt's turn. False if it was stopped first; otherwise {@link #leave} must follow. */
    synchronized boolean enter(Attempt attempt, boolean alone) throws InterruptedException {
        waiting.add(attempt);
        try {
            while (!attempt.stopped()) {
                if (attempt.equals(waiting.peek()) && (inside == 0 || !(alone || reserved))) {
                    inside++;
                    reserved = alone;
                    return true;
                }
                wait(RECHECK_MILLIS);
            }
            return false;
        } finally {
            waiting.remove(attempt);
            notifyAll();
        }
    }

    synchronized void leave() {
        inside--;
        notifyAll();
    }
}
