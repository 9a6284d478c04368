package io.basketpricer.option.formula;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/**
 * What a part of a formula stands for: one number, or a list with one per asset.
 *
 * @param steps of the {@link Graph}, one per member
 */
record Value(Kind kind, int[] steps) {
    /** Stands in for a part whose fault is already noted. It passes for either kind, so that no second fault follows. */
    static final Value FAULTY = new Value(Kind.FAULTY, new int[1]);

    /** Combining two values gives the later kind. */
    enum Kind {
        NUMBER,
        LIST,
        FAULTY
    }

    static Value number(int step) {
        return new Value(Kind.NUMBER, new int[] {step});
    }

    static Value list(int length, IntUnaryOperator member) {
        int[] steps = new int[length];
        Arrays.setAll(steps, member);
        return new Value(Kind.LIST, steps);
    }

    /** Builds a value member by member from others, of which a number serves for every member. */
    static Value across(IntUnaryOperator member, Value... operands) {
        Value widest = operands[0];
        for (Value operand : operands) {
            widest = operand.kind.compareTo(widest.kind) > 0 ? operand : widest;
        }
        return switch (widest.kind) {
            case NUMBER -> number(member.applyAsInt(0));
            case LIST -> list(widest.steps.length, member);
            case FAULTY -> FAULTY;
        };
    }

    int member(int i) {
        return steps[kind == Kind.LIST ? i : 0];
    }

    Value map(IntUnaryOperator operation) {
        return across(i -> operation.applyAsInt(member(i)), this);
    }

    Value with(Value other, IntBinaryOperator operation) {
        return across(i -> operation.applyAsInt(member(i), other.member(i)), this, other);
    }
}
