package io.basketpricer.numerics;

/** A computed number, and a bound on its absolute error. */
public record Estimate(double value, double error) {
    public Estimate times(double factor) {
        return new Estimate(value * factor, error * Math.abs(factor));
    }

    /** The sum, with the errors added: nothing is assumed about their signs. */
    public Estimate plus(Estimate other) {
        return new Estimate(value + other.value, error + other.error);
    }
}
