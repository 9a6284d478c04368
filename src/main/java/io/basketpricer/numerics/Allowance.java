package io.basketpricer.numerics;

/**
 * Counts the evaluations of a deterministic method against a cap, and looks at the clock on its behalf. Once spent, it
 * stays spent. It serves one thread.
 */
public final class Allowance {
    /** About a millisecond of the cheapest evaluations. Smaller computations finish even when the time is up. */
    private static final long BETWEEN_LOOKS = 16_384;

    private final long cap;
    private final Budget budget;
    private long used;
    private long nextLook = BETWEEN_LOOKS;
    private boolean spent;

    public Allowance(long cap, Budget budget) {
        this.cap = cap;
        this.budget = budget;
    }

    public void use(long evaluations) {
        used += evaluations;
        if (used >= nextLook) {
            nextLook = used + BETWEEN_LOOKS;
            spent = spent || used > cap || budget.expired();
        }
    }

    /** Whether the cap is passed or the time is up. */
    public boolean spent() {
        return spent;
    }

    public long used() {
        return used;
    }
}
