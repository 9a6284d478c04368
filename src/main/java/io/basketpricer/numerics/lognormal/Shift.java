package io.basketpricer.numerics.lognormal;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Vectors;

/**
 * A move of the mean of normal variables y with a covariance C, by {@code C·tilt}. One of length 1 is also a <em>line</em>:
 * {@code z = tilt·y} is standard normal, and the moves are the slopes of the y along it.
 */
@Internal
public record Shift(double[] tilt, double[] moves) {
    static Shift none(int size) {
        return new Shift(new double[size], new double[size]);
    }

    /** In standard deviations. */
    public double length() {
        return Math.sqrt(Math.max(0, Vectors.dot(tilt, moves)));
    }

    Shift times(double factor) {
        return new Shift(Vectors.times(factor, tilt), Vectors.times(factor, moves));
    }

    /** This plus {@code factor·other}. */
    Shift plus(double factor, Shift other) {
        return new Shift(Vectors.plus(tilt, factor, other.tilt), Vectors.plus(moves, factor, other.moves));
    }

    /** The same tilt of what is left of the y once a line with these slopes is taken out. */
    public Shift across(double[] slopes) {
        return new Shift(tilt, Vectors.plus(moves, -Vectors.dot(tilt, slopes), slopes));
    }
}
