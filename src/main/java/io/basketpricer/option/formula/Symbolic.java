package io.basketpricer.option.formula;

import io.basketpricer.option.structure.Monomial;
import io.basketpricer.option.structure.Signomial;

/**
 * The value of a step on a cell, as {@code sum + ln(logOf)}. The logarithm lets geometric means be written with it. An
 * operation whose result is not of this form throws {@link Unexpandable}.
 */
record Symbolic(Signomial sum, Monomial logOf) {
    /** Products of sums stop here: a basket of 500 assets and a strike fits. */
    private static final int MOST_TERMS = 512;

    /** A step is no sum of pieces, or of too many. */
    static final class Unexpandable extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unexpandable() {
            super(null, null, false, false);
        }
    }

    static void require(boolean met) {
        if (!met) {
            throw new Unexpandable();
        }
    }

    static Symbolic of(Signomial sum) {
        return new Symbolic(sum, Monomial.ONE);
    }

    static Symbolic constant(double value) {
        return of(Signomial.constant(value));
    }

    boolean isSignomial() {
        return logOf.size() == 0;
    }

    boolean isConstant() {
        return isSignomial() && sum.isConstant();
    }

    boolean is(double value) {
        return isConstant() && sum.constantTerm() == value;
    }

    Symbolic plus(double factor, Symbolic other) {
        return new Symbolic(
                sum.plus(factor, other.sum), other.isSignomial() ? logOf : logOf.times(other.logOf, factor));
    }

    /** The result of an operation that has no condition in it. */
    static Symbolic apply(Op op, Symbolic a, Symbolic b) {
        if (a.isConstant() && b.isConstant()) {
            return constant(op.apply(a.sum.constantTerm(), b.sum.constantTerm(), 0));
        }
        return switch (op) {
            case ADD -> a.plus(1, b);
            case SUBTRACT -> a.plus(-1, b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.times(b.raisedTo(-1));
            case SQRT -> a.raisedTo(0.5);
            case POWER -> a.raisedTo(constantOf(b.signomial()));
            case EXP -> single(Math.exp(constantOf(a.sum)), a.logOf);
            case LOG -> new Symbolic(Signomial.constant(Math.log(a.term().coefficient(0))), a.sum.monomial(0));
            default -> throw new Unexpandable();
        };
    }

    Signomial signomial() {
        require(isSignomial());
        return sum;
    }

    /** A signomial that has this value's sign. */
    Signomial sign() {
        if (isSignomial()) {
            return sum;
        }
        // The root keeps the level within the range of the prices, whatever multiple of a logarithm was written.
        double degree = logOf.degree();
        double level = Math.exp(-constantOf(sum) / degree);
        return Signomial.of(1, logOf.raisedTo(1 / degree)).plus(-level);
    }

    private Symbolic times(Symbolic other) {
        require(sum.size() * other.sum.size() <= MOST_TERMS);
        if (isSignomial() && other.isSignomial()) {
            return of(sum.times(other.sum));
        }
        return isSignomial() ? other.times(this) : constant(0).plus(constantOf(other.signomial()), this);
    }

    private Symbolic raisedTo(double power) {
        return single(Math.pow(term().coefficient(0), power), sum.monomial(0).raisedTo(power));
    }

    private Signomial term() {
        require(sum.size() == 1);
        return signomial();
    }

    private static double constantOf(Signomial sum) {
        require(sum.isConstant());
        return sum.constantTerm();
    }

    private static Symbolic single(double coefficient, Monomial monomial) {
        require(Math.abs(coefficient) >= Double.MIN_NORMAL);
        return of(Signomial.of(coefficient, monomial));
    }
}
