package io.basketpricer.contract.reading;

import io.basketpricer.contract.PriceRequest;

/**
 * A request as far as it could be read. A value that could not be is null, or NaN in a list, and has its fault.
 *
 * @param faults those found so far; the checks add theirs
 * @param arrived the {@link System#nanoTime} at which reading began, and with it the time limit
 */
public record Submission(PriceRequest request, Faults faults, long arrived) {}
