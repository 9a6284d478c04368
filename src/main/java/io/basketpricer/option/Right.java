package io.basketpricer.option;

/** Whether an option pays the excess over its strike, or the shortfall. */
public enum Right {
    CALL,
    PUT;

    /** +1 for a call, -1 for a put. */
    public int sign() {
        return this == CALL ? 1 : -1;
    }
}
