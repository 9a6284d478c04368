package io.basketpricer.option;

/** The checks that the options' constructors share. */
final class Terms {
    private Terms() {}

    static void checkMaturity(double maturity) {
        if (!(maturity >= 0 && Double.isFinite(maturity))) {
            throw new IllegalArgumentException("The maturity must be finite, and 0 or more");
        }
    }

    static void checkFinite(String name, double... values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("The " + name + " must be finite");
            }
        }
    }

    static void checkPositive(String name, double[] values) {
        for (double value : values) {
            if (!(value > 0 && Double.isFinite(value))) {
                throw new IllegalArgumentException("The " + name + " must be positive and finite");
            }
        }
    }
}
