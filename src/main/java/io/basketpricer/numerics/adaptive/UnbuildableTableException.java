package io.basketpricer.numerics.adaptive;

/** A rule that is too ill-conditioned to solve for, or too large for this heap. Asking again will not help. */
public final class UnbuildableTableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnbuildableTableException(RuleSpec spec, String reason) {
        super("The weight table for d = " + spec.dimensions() + ", q = " + spec.q() + " and alpha = " + spec.alpha()
                + " " + reason);
    }
}
