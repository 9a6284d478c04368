package io.basketpricer.option.formula;

import static io.basketpricer.option.formula.Symbolic.require;

import io.basketpricer.option.structure.Cell;
import io.basketpricer.option.structure.Condition;
import io.basketpricer.option.structure.Piece;
import io.basketpricer.option.structure.Signomial;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Expands steps of a formula into pieces. A step is evaluated symbolically on a cell, at first on all prices. When it
 * meets a minimum, maximum, absolute value or comparison that the cell does not decide, the cell is split into the cases
 * of that step, and each is expanded in turn. A branch that is not taken is not looked at.
 */
final class Expansion {
    /** For the whole formula, in terms and conditions handled: some tens of milliseconds. */
    private static final long MOST_WORK = 3_000_000;

    /** For one step. On more pieces, sampling the payoff as it stands is quicker. */
    private static final int MOST_PIECES = 200;

    /** Each curved condition doubles the pieces that a cell may be collected into. */
    private static final int MOST_CURVED = 4;

    /** Of nested steps. It lets a sum over 500 assets through, and takes some 200 kB of stack. */
    private static final int MOST_DEPTH = 700;

    /** A condition with more powers of one price is a polynomial whose terms may cancel to nothing but rounding. */
    private static final int MOST_POWERS = 2;

    private final Step[] steps;

    /** The steps' values on all prices, which the terms of a sum share. */
    private final @Nullable Symbolic[] everywhere;

    private final List<Signomial> curvedForms = new ArrayList<>();
    private final Set<Signomial> switches = new LinkedHashSet<>();
    private long work;

    /** A value, and the conditions under which it is taken within a cell. */
    private record Case(List<Condition> conditions, Symbolic value) {}

    Expansion(Step[] steps) {
        this.steps = steps;
        everywhere = new Symbolic[steps.length];
    }

    /** Adds the pieces of a multiple of a step, and says whether there are such. */
    boolean addPieces(int step, double weight, List<Piece> pieces) {
        try {
            var found = new ArrayList<Piece>();
            for (Case next : new Branch(Cell.ALL, everywhere).expand(step)) {
                Signomial value = next.value.signomial().times(weight);
                require(value.isFinite());
                found.addAll(Piece.where(value, next.conditions));
            }
            require(found.stream().allMatch(piece -> piece.cell().curved().size() <= MOST_CURVED));
            pieces.addAll(found);
            return true;
        } catch (Symbolic.Unexpandable e) {
            return false;
        }
    }

    /** The margins of all conditions that were met. */
    List<Signomial> switches() {
        return List.copyOf(switches);
    }

    /** Where a difference is positive. Curved forms that differ by rounding alone are made the same. */
    private Condition positive(Symbolic difference) {
        Signomial sign = difference.sign();
        require(sign.isFinite());
        Condition condition = Condition.positive(sign);
        if (condition.form().size() > 0) {
            switches.add(sign);
        }
        if (!condition.isCurved()) {
            return condition;
        }
        spend((long) sign.size() * (1 + curvedForms.size()));
        for (Signomial known : curvedForms) {
            if (known.matches(condition.form())) {
                return new Condition(known, condition.lower(), condition.upper());
            }
        }
        require(condition.form().mostPowers() <= MOST_POWERS);
        curvedForms.add(condition.form());
        return condition;
    }

    private void spend(long more) {
        work += more;
        require(work <= MOST_WORK);
    }

    /** The evaluation on one cell. */
    private final class Branch {
        private final Cell cell;
        private final @Nullable Symbolic[] values;

        /** The step that the cell did not decide, and its cases. */
        private int undecided;

        private List<Case> cases = List.of();

        Branch(Cell cell, @Nullable Symbolic[] values) {
            this.cell = cell;
            this.values = values;
        }

        /** The cases in which a step is not 0. One that every part of a split has is kept once, without the split. */
        List<Case> expand(int root) {
            Symbolic value = value(root, 0);
            if (value != null) {
                return value.is(0) ? List.of() : List.of(new Case(List.of(), value));
            }
            var parts = new ArrayList<List<Case>>();
            for (Case next : cases) {
                spend(steps.length / 8 + 1);
                var branch = new Branch(Objects.requireNonNull(cell.and(next.conditions)), values.clone());
                branch.values[undecided] = next.value;
                parts.add(branch.expand(root));
            }
            var common = new LinkedHashSet<>(parts.isEmpty() ? List.of() : parts.get(0));
            parts.forEach(part -> common.retainAll(new HashSet<>(part)));
            var all = new ArrayList<Case>(common);
            for (int k = 0; k < parts.size(); k++) {
                for (Case inner : parts.get(k)) {
                    spend(inner.conditions.size() + inner.value.sum().size());
                    if (!common.contains(inner)) {
                        all.add(new Case(joined(cases.get(k).conditions, inner.conditions), inner.value));
                    }
                }
            }
            require(all.size() <= MOST_PIECES);
            return all;
        }

        /** Null if the cell must be split first. */
        private @Nullable Symbolic value(int s, int depth) {
            if (values[s] == null) {
                require(depth < MOST_DEPTH);
                Symbolic value = compute(s, depth + 1);
                spend(value == null ? 1 : 4 + value.sum().size());
                require(value == null || value.sum().isFinite());
                values[s] = value;
            }
            return values[s];
        }

        private @Nullable Symbolic compute(int s, int depth) {
            Step step = steps[s];
            Op op = step.op();
            if (op.operands() == 0) {
                return op == Op.PRICE ? Symbolic.of(Signomial.price(step.asset())) : Symbolic.constant(step.number());
            }
            if (op == Op.LESS || step.isSelection()) {
                return select(s, depth);
            }
            // A truth value goes first in a product, since a 0 spares the other factor's conditions.
            boolean swapped = op == Op.MULTIPLY && steps[step.b()].isTruth() && !steps[step.a()].isTruth();
            Symbolic a = value(swapped ? step.b() : step.a(), depth);
            if (a == null || ((op == Op.MULTIPLY || op == Op.MIN) && a.is(0)) || (op == Op.MAX && a.is(1))) {
                return a;
            }
            if (op == Op.IF) {
                return value(a.is(0) ? step.c() : step.b(), depth);
            }
            if (op == Op.ABS) {
                Condition above = positive(a);
                Symbolic negated = Symbolic.constant(0).plus(-1, a);
                return decide(s, List.of(new Case(List.of(above), a), new Case(List.of(above.not()), negated)));
            }
            Symbolic b = op.operands() == 1 ? a : value(swapped ? step.a() : step.b(), depth);
            return b == null ? null : Symbolic.apply(op, a, b);
        }

        /** A minimum, maximum or comparison has a case for each way in which a member of its network can be picked. */
        private @Nullable Symbolic select(int s, int depth) {
            var network = new Network(steps, s);
            var members = new Symbolic[network.size()];
            for (int k = 0; k < members.length; k++) {
                Symbolic member = value(network.member(k), depth);
                if (member == null) {
                    return null;
                }
                members[k] = member;
            }
            var found = new ArrayList<Case>();
            for (int k = 0; k < members.length; k++) {
                Symbolic value = steps[s].op() == Op.LESS ? Symbolic.constant(network.isLess(k) ? 1 : 0) : members[k];
                int[] sides = new int[members.length];
                addPicks(network, members, k, sides, cell, new Case(List.of(), value), found);
            }
            return decide(s, found);
        }

        /** Sets the other members above or below one, each in turn, until the network is sure to pick it or not to. */
        private void addPicks(
                Network network, Symbolic[] members, int picked, int[] sides, Cell part, Case soFar, List<Case> found) {
            spend(network.cost() + part.conditions().size());
            int other = network.undecided(picked, sides);
            if (other == Network.PICKED) {
                found.add(soFar);
                require(found.size() <= MOST_PIECES);
            }
            for (int side = -1; other >= 0 && side <= 1; side += 2) {
                // Of two equal members the earlier counts as the lower.
                int first = Math.min(picked, other);
                Condition firstAbove = positive(members[first].plus(-1, members[Math.max(picked, other)]));
                Condition condition = (side > 0) == (first == other) ? firstAbove : firstAbove.not();
                Cell smaller = part.and(condition);
                if (smaller != null) {
                    sides[other] = side;
                    List<Condition> added = smaller.equals(part) ? List.of() : List.of(condition);
                    Case next = new Case(joined(soFar.conditions, added), soFar.value);
                    addPicks(network, members, picked, sides, smaller, next, found);
                    sides[other] = 0;
                }
            }
        }

        /** The step's value if only one of its cases is possible on this cell. */
        private @Nullable Symbolic decide(int s, List<Case> all) {
            undecided = s;
            cases = all.stream()
                    .filter(next -> cell.and(next.conditions) != null)
                    .toList();
            return cases.size() == 1 ? cases.get(0).value : null;
        }
    }

    private static List<Condition> joined(List<Condition> first, List<Condition> second) {
        var both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
