package io.basketpricer.numerics;

/**
 * How far a computation has come.
 *
 * @param fraction the share of the work that is done, from 0 to 1, as well as the method can tell
 * @param evaluations integrand evaluations so far
 * @param estimate the answer if the work stopped now
 */
public record Progress(double fraction, long evaluations, Estimate estimate) {}
