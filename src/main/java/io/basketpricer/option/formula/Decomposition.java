package io.basketpricer.option.formula;

import io.basketpricer.option.structure.Cell;
import io.basketpricer.option.structure.Extremum;
import io.basketpricer.option.structure.Piece;
import io.basketpricer.option.structure.Signomial;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Finds the {@link Structure} of a formula. The outermost sum is taken apart, and each term is looked at alone. */
final class Decomposition {
    /** The key of the constant in a {@link #combination}. */
    private static final int CONSTANT = -1;

    private final Step[] steps;
    private final int assets;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<Extremum> extrema = new ArrayList<>();

    private Decomposition(Formula formula) {
        steps = formula.program.steps;
        assets = formula.labels.length;
    }

    static Structure of(Formula formula) {
        var found = new Decomposition(formula);
        var expansion = new Expansion(found.steps);
        var rest = new TreeMap<Integer, Double>();
        TreeMap<Integer, Double> terms = found.combination(formula.program.results[0]);
        double constant = takeConstant(terms);
        found.addConstant(constant);
        terms.forEach((step, weight) -> {
            if (!found.addExtremum(step, weight) && !expansion.addPieces(step, weight, found.pieces)) {
                rest.put(step, weight);
            }
        });
        List<Piece> pieces = Piece.collected(found.pieces);
        if (!Double.isFinite(constant) || (!rest.isEmpty() && rest.size() == terms.size())) {
            return new Structure(List.of(), List.of(), formula, List.of());
        }
        return new Structure(pieces, found.extrema, rest.isEmpty() ? null : formula.sumOf(rest), expansion.switches());
    }

    /** A step as a weighted sum of steps that are no sums or multiples themselves, and a {@link #CONSTANT}. */
    private TreeMap<Integer, Double> combination(int root) {
        var terms = new TreeMap<Integer, Double>();
        var pending = new TreeMap<>(Map.of(root, 1.0));
        while (!pending.isEmpty()) {
            var entry = pending.pollLastEntry();
            Step step = steps[entry.getKey()];
            double weight = entry.getValue();
            Step a = steps[step.a()];
            Step b = steps[step.b()];
            if (step.op() == Op.CONSTANT) {
                terms.merge(CONSTANT, weight * step.number(), Double::sum);
            } else if (step.op() == Op.ADD || step.op() == Op.SUBTRACT) {
                pending.merge(step.a(), weight, Double::sum);
                pending.merge(step.b(), step.op() == Op.ADD ? weight : -weight, Double::sum);
            } else if (step.op() == Op.MULTIPLY && a.op() == Op.CONSTANT) {
                pending.merge(step.b(), weight * a.number(), Double::sum);
            } else if ((step.op() == Op.MULTIPLY || step.op() == Op.DIVIDE) && b.op() == Op.CONSTANT) {
                pending.merge(step.a(), step.op().apply(weight, b.number(), 0), Double::sum);
            } else if (weight != 0) {
                terms.put(entry.getKey(), weight);
            }
        }
        return terms;
    }

    private static double takeConstant(Map<Integer, Double> combination) {
        return Objects.requireNonNullElse(combination.remove(CONSTANT), 0.0);
    }

    /** Takes the term if it is an extremum M of weighted prices, or {@code a·M + b} with a floor or a cap. */
    private boolean addExtremum(int term, double weight) {
        Step step = steps[term];
        if (!step.op().isExtremum() || addOption(term, weight, 1, 0)) {
            return step.op().isExtremum();
        }
        boolean levelFirst = steps[step.a()].op() == Op.CONSTANT;
        Step level = steps[levelFirst ? step.a() : step.b()];
        TreeMap<Integer, Double> inner = combination(levelFirst ? step.b() : step.a());
        double offset = takeConstant(inner);
        if (level.op() != Op.CONSTANT || inner.size() != 1) {
            return false;
        }
        // max(u, c) = c + (u - c)⁺, and min(u, c) = c - (c - u)⁺.
        int side = step.op() == Op.MAX ? 1 : -1;
        double slope = inner.firstEntry().getValue();
        double strike = (level.number() - offset) / slope;
        boolean added = addOption(inner.firstKey(), side * weight * Math.abs(slope), slope > 0 ? side : -side, strike);
        addConstant(added ? weight * level.number() : 0);
        return added;
    }

    /** Takes so many calls or puts on a step, if it is the minimum or maximum of positive multiples of prices. */
    private boolean addOption(int underlying, double amount, int sign, double strike) {
        Op op = steps[underlying].op();
        if (!op.isExtremum() || !Double.isFinite(amount + strike)) {
            return false;
        }
        double[] weights = new double[assets];
        var pending = new ArrayDeque<>(List.of(underlying));
        var seen = new BitSet();
        while (!pending.isEmpty()) {
            int next = pending.pop();
            if (seen.get(next)) {
                return false;
            }
            seen.set(next);
            if (steps[next].op() == op) {
                pending.addAll(List.of(steps[next].a(), steps[next].b()));
                continue;
            }
            TreeMap<Integer, Double> member = combination(next);
            if (takeConstant(member) != 0 || member.size() != 1 || steps[member.firstKey()].op() != Op.PRICE) {
                return false;
            }
            int asset = steps[member.firstKey()].asset();
            double weight = member.firstEntry().getValue();
            if (weights[asset] != 0 || !(weight > 0 && Double.isFinite(weight))) {
                return false;
            }
            weights[asset] = weight;
        }
        extrema.add(new Extremum(amount, op == Op.MAX ? 1 : -1, sign, strike, weights));
        return true;
    }

    private void addConstant(double value) {
        pieces.add(new Piece(Signomial.constant(value), Cell.ALL));
    }
}
