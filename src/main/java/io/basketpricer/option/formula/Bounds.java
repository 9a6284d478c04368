package io.basketpricer.option.formula;

/**
 * What a formula can do in a box of prices. Every value but NaN lies between the bounds, which may be infinite.
 *
 * @param worst the roughest that it may be there
 */
public record Bounds(double lowest, double highest, Behaviour worst) {
    /** The bound on the absolute value. */
    public double size() {
        return Math.max(-lowest, highest);
    }

    /** Mildest first. */
    public enum Behaviour {
        SMOOTH,
        /** Continuous, but the slope may jump or be infinite. */
        KINKED,
        /** The value may jump. */
        JUMPING,
        /** An operand may leave its function's domain: a divisor reaches 0, or a logarithm or root gets a negative. */
        SINGULAR;

        Behaviour or(Behaviour other) {
            return compareTo(other) >= 0 ? this : other;
        }
    }
}
