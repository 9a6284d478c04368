package io.basketpricer.pricing.core;

/** A sensitivity of the price. */
public enum Greek {
    DELTA,
    GAMMA,
    VEGA,
    THETA,
    RHO,
    CORRELATION
}
