package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.formula.Op;
import io.basketpricer.option.formula.Program;
import io.basketpricer.pricing.script.Branches.Branch;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Runs a script on {@link Branches}, and notes the values of each variable at which it switches. */
final class Breakpoints implements Program.Algebra<Branches> {
    /** A switch is sought between so many points. One that switches back in between is found from the dip that it leaves. */
    private static final int SCAN = 64;

    /** Some tens of milliseconds. */
    private static final long MOST_PAIRS = 100_000;

    private final double[][] ranges;
    private final List<TreeSet<Double>> found;
    private long pairs;
    private boolean allJumps = true;

    /** By variable, the least and the greatest logarithm worth a look. The caller may change them between runs. */
    Breakpoints(double[][] ranges) {
        this.ranges = ranges;
        found = Stream.generate(TreeSet<Double>::new).limit(ranges.length).toList();
    }

    /** Whether every jump so far lies at a breakpoint of one variable. */
    boolean foundAllJumps() {
        return allJumps;
    }

    /** The logarithms of a variable's breakpoints since they were last taken, rising. */
    double[] take(int variable) {
        double[] logs = found.get(variable).stream().mapToDouble(x -> x).toArray();
        found.get(variable).clear();
        return logs;
    }

    @Override
    public Branches constant(double value) {
        return Branches.of(value);
    }

    @Override
    public Branches apply(Op op, Branches a, Branches b, Branches c) {
        if (op == Op.IF) {
            Branches passing = a.equals(constant(0)) ? c : b;
            return passing.or(a.equals(constant(1)) ? b : c, false);
        }
        if (op == Op.ABS) {
            return apply(Op.MAX, a, apply(Op.SUBTRACT, constant(0), a, a), a);
        }
        boolean switches = op == Op.MIN || op == Op.MAX || op == Op.LESS;
        if (!switches || (a.isDiscrete() && b.isDiscrete())) {
            Set<Branch> results = new LinkedHashSet<>();
            boolean known = forEachPair(a, b, (x, y) -> results.add(x.apply(op, y)));
            return a.combined(b, known ? results : Set.of(), false);
        }
        boolean atBreakpoints = forEachPair(a, b, (x, y) -> noteRoots(x.apply(Op.SUBTRACT, y)));
        allJumps &= atBreakpoints || op != Op.LESS;
        return op == Op.LESS ? constant(0).or(constant(1), false) : a.or(b, !atBreakpoints);
    }

    /** Of those pairs of branches that have one variable between them. Says whether those are all there can be. */
    @SuppressWarnings("ReferenceEquality")
    private boolean forEachPair(Branches a, Branches b, BiConsumer<Branch, Branch> action) {
        boolean all = !a.all().isEmpty() && !b.all().isEmpty();
        for (Branch x : a.all()) {
            // An operation on one value gets it twice.
            for (Branch y : a == b ? Set.of(x) : b.all()) {
                allJumps &= ++pairs <= MOST_PAIRS;
                if (allJumps && (x.variable() < 0 || y.variable() < 0 || x.variable() == y.variable())) {
                    action.accept(x, y);
                } else {
                    all = false;
                }
            }
        }
        return all;
    }

    private void noteRoots(Branch difference) {
        if (difference.variable() < 0) {
            return;
        }
        UnivariateFunction gap = log -> difference.at(StrictMath.exp(log));
        double[] range = ranges[difference.variable()];
        double[] logs = Vectors.of(SCAN + 1, n -> range[0] + n * ((range[1] - range[0]) / SCAN));
        double[] gaps = Vectors.of(SCAN + 1, n -> gap.value(logs[n]));
        var solver = new BrentSolver(0, 1e-14, 0);
        TreeSet<Double> roots = found.get(difference.variable());
        for (int n = 1; n <= SCAN; n++) {
            double sign = gaps[n] < 0 ? -1 : 1;
            if (differ(gaps[n - 1], gaps[n])) {
                roots.add(solver.solve(1000, gap, logs[n - 1], logs[n]));
            } else if (n < SCAN && sign * gaps[n] < sign * gaps[n - 1] && sign * gaps[n] <= sign * gaps[n + 1]) {
                double dip = lowestPoint(x -> sign * gap.value(x), logs[n - 1], logs[n + 1]);
                if (differ(gaps[n], gap.value(dip))) {
                    roots.add(solver.solve(1000, gap, logs[n - 1], dip));
                    roots.add(solver.solve(1000, gap, dip, logs[n + 1]));
                }
            }
        }
    }

    /** By ternary search, to 1e-11 of the interval. */
    private static double lowestPoint(UnivariateFunction function, double from, double to) {
        double lower = from;
        double width = to - from;
        for (int step = 0; step < 64; step++, width *= 2.0 / 3) {
            boolean falling = function.value(lower + width / 3) > function.value(lower + 2 * width / 3);
            lower += falling ? width / 3 : 0;
        }
        return lower;
    }

    /** A branch that has no value, as a logarithm of a negative number, is not the one taken there. */
    private static boolean differ(double a, double b) {
        return (a < 0 && b >= 0) || (a >= 0 && b < 0);
    }
}
