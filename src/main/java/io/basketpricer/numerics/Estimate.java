package io.basketpricer.numerics;

/** A computed number, and a bound on its absolute error. */
public record Estimate(double value, double error) {
    /** Exactly 0. */
    public static final Estimate ZERO = new Estimate(0, 0);

    /** A number of which nothing is known yet. */
    public static final Estimate ANY = new Estimate(0, Double.POSITIVE_INFINITY);

    /** The same value, with one more source of error. */
    public Estimate widenedBy(double moreError) {
        return new Estimate(value, error + moreError);
    }

    public Estimate times(double factor) {
        return new Estimate(value * factor, error * Math.abs(factor));
    }

    /** The sum, with the errors added: nothing is assumed about their signs. */
    public Estimate plus(Estimate other) {
        return new Estimate(value + other.value, error + other.error);
    }

    /** Whether the value and its error are both finite numbers. */
    public boolean finite() {
        return Double.isFinite(value + error);
    }

    public Estimate minus(Estimate other) {
        return plus(other.times(-1));
    }
}
