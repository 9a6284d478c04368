package io.basketpricer.numerics.adaptive;

/** The time ran out while a weight table was being built, or waiting to be. Asking again later will do. */
public final class TableNotReadyException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TableNotReadyException(RuleSpec spec) {
        super("The weight table for d = " + spec.dimensions() + ", q = " + spec.q() + " and alpha = " + spec.alpha()
                + " is not built yet. Try again shortly, or allow more time.");
    }
}
