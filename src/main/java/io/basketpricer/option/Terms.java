package io.basketpricer.option;

import io.basketpricer.numerics.Vectors;
import java.util.Arrays;

/** The checks that the options' constructors share. */
final class Terms {
    private Terms() {}

    static void require(boolean met, String message) {
        if (!met) {
            throw new IllegalArgumentException(message);
        }
    }

    static void checkMaturity(double maturity) {
        require(maturity >= 0 && Double.isFinite(maturity), "The maturity must be finite, and 0 or more");
    }

    static void checkFinite(String name, double... values) {
        if (!Double.isFinite(Vectors.largestSize(values))) {
            throw new IllegalArgumentException("The " + name + " must be finite");
        }
    }

    static void checkPositive(String name, double[] values) {
        boolean positive = Arrays.stream(values).allMatch(value -> value > 0 && Double.isFinite(value));
        require(positive, "The " + name + " must be positive and finite");
    }
}
