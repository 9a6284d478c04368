package io.basketpricer.pricing.core;

/** A fault in the request that shows only once the work has begun, such as a payoff that is NaN somewhere. */
public final class UnpriceableException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final String code;
    private final String pointer;

    /** The code, message and pointer are as in a {@link Warning}. */
    public UnpriceableException(String code, String message, String pointer) {
        super(message);
        this.code = code;
        this.pointer = pointer;
    }

    public String code() {
        return code;
    }

    public String pointer() {
        return pointer;
    }
}
