package io.basketpricer.pricing.sampling;

/** What a pass over the draws found, and how many payoff evaluations it took. */
record Drawn<T>(T values, long evaluations) {}
