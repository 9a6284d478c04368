package io.basketpricer.pricing.script;

import io.basketpricer.option.formula.Op;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/**
 * What a value of a script can be: at any prices it equals one of its branches, each a constant or a smooth function of
 * one variable. The least of several prices has one branch for each, so its comparison with a barrier switches only
 * where one price is at a breakpoint.
 *
 * @param all empty if the value is not of this kind, as a sum of two prices is not
 * @param kinked whether it bends where two variables meet, and so not at a breakpoint of one
 * @param watched whether it moves with a {@code lowest} or a {@code highest}, and not only switches with it
 */
record Branches(Set<Branch> all, boolean kinked, boolean watched) {
    static final Branches UNKNOWN = new Branches(Set.of(), false, false);

    /** Each pair of two values' branches is looked at, so a counter of more values than this is given up. */
    private static final int MOST = 64;

    private static final DoubleUnaryOperator SAME = DoubleUnaryOperator.identity();

    /** A function of one register, or with a variable of -1 a constant. */
    record Branch(int variable, double constant, DoubleUnaryOperator function) {
        double at(double x) {
            return variable < 0 ? constant : function.applyAsDouble(x);
        }

        /** The other must be a constant, or a function of the same variable. */
        Branch apply(Op op, Branch other) {
            int common = Math.max(variable, other.variable);
            return common < 0
                    ? new Branch(-1, op.apply(constant, other.constant, 0), SAME)
                    : new Branch(common, 0, x -> op.apply(at(x), other.at(x), 0));
        }
    }

    static Branches of(double constant) {
        return new Branches(Set.of(new Branch(-1, constant, SAME)), false, false);
    }

    static Branches ofVariable(int register, boolean watched) {
        return new Branches(Set.of(new Branch(register, 0, SAME)), false, watched);
    }

    /** Whether it takes only finitely many values. */
    boolean isDiscrete() {
        return !all.isEmpty() && all.stream().allMatch(branch -> branch.variable < 0);
    }

    /** A value that is always this or the other. */
    Branches or(Branches other, boolean kinkBetween) {
        Set<Branch> both = new LinkedHashSet<>(all);
        both.addAll(other.all);
        return combined(other, all.isEmpty() || other.all.isEmpty() ? Set.of() : both, kinkBetween);
    }

    /** A value with these branches, which is made from this and the other. */
    Branches combined(Branches other, Set<Branch> branches, boolean newKink) {
        return new Branches(
                branches.size() > MOST ? Set.of() : branches,
                newKink || kinked || other.kinked,
                watched || other.watched);
    }
}
