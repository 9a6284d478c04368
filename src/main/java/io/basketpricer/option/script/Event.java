package io.basketpricer.option.script;

import io.basketpricer.Internal;
import java.util.Map;

/**
 * An event as it is written. Events share a date where their times are equal.
 *
 * @param times rising, in years from today; each has its payment time, and its entry in every date parameter
 */
@Internal
public record Event(String text, double[] times, double[] paymentTimes, Map<String, double[]> dateParameters) {}
