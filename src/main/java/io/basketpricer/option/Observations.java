package io.basketpricer.option;

import io.basketpricer.Internal;
import java.util.Arrays;

/**
 * The dates on which a product looks at the prices. The arrays are kept, and only read.
 *
 * @param times rising, in years from today
 * @param fixings the prices of the first dates, one row each: all that are past, and today's if it has fixed
 */
@Internal
public record Observations(double[] times, double[][] fixings) {
    public Observations {
        Terms.checkFinite("times", times);
        boolean dated = times.length > 0 && fixings.length <= times.length;
        Terms.require(dated, "A product needs a date, and no more fixings than dates");
        for (int k = 0; k < times.length; k++) {
            Terms.require(k == 0 || times[k] > times[k - 1], "The times must rise");
            boolean fixedIfPast = k < fixings.length ? times[k] <= 0 : times[k] >= 0;
            Terms.require(fixedIfPast, "Each past date needs its fixing, and no future date has one");
        }
    }

    /** One date that has not fixed. */
    public static Observations at(double time) {
        return new Observations(new double[] {time}, new double[0][]);
    }

    public double last() {
        return times[times.length - 1];
    }

    /** The times that have not fixed. */
    public double[] open() {
        return Arrays.copyOfRange(times, fixings.length, times.length);
    }
}
