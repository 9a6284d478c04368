package io.basketpricer.pricing.core;

/**
 * Something that the caller should know about a result.
 *
 * @param code stable, in lower case with hyphens
 * @param message what happened, and what to change
 * @param pointer the JSON pointer of the request's field that it is about
 */
public record Warning(String code, String message, String pointer) {}
