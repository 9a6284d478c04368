package io.basketpricer.numerics.sparse;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.PriorityQueue;

/**
 * The mean of a smooth function of standard normal variables, on a sparse grid that grows where its surpluses are
 * largest (Gerstner and Griebel, 2003). The error is read from the surpluses at the grid's edge, so it says nothing of
 * a kink or a jump.
 */
public final class SparseGrid {
    public static double MARGIN = 4;
    public static double INHERITED = 0.02;
    public static double COST = 1;
    public static int FIRST_LEVELS = 4;

    /** Numbers and references kept for all terms together: about 30 MB. */
    private static final long MOST_CELLS = 4_000_000;

    private static final int EVALUATIONS_PER_CHECK = 8192;

    private final Integrand integrand;
    private final int outputs;
    private final double[][] points;
    private final double[] weights = new double[Integrand.BLOCK];
    private final double[] ownSum;
    private final double[] totals;
    private final List<Increment> terms = new ArrayList<>();
    private final PriorityQueue<Increment> edge = new PriorityQueue<>((a, b) -> Double.compare(b.priority, a.priority));
    private double edgeSum;
    private double stuckSum;
    private long evaluations;
    private long cells;
    private int pending;

    private SparseGrid(Integrand integrand) {
        this.integrand = integrand;
        outputs = integrand.outputs();
        points = new double[integrand.dimensions()][];
        Arrays.setAll(points, axis -> new double[Integrand.BLOCK]);
        ownSum = new double[outputs];
        totals = new double[outputs];
    }

    /** Refines until output 0 satisfies the budget, the evaluations or the time are spent, or the rules run out. */
    public static Integral integrate(Integrand integrand, long maxEvaluations, Budget budget) {
        return new SparseGrid(integrand).run(maxEvaluations, budget);
    }

    private Integral run(long maxEvaluations, Budget budget) {
        var root = new Increment(new byte[points.length], new int[0], new Increment[0], outputs);
        evaluate(root);
        refine(root);
        for (int axis = 0; axis < points.length; axis++) {
            Increment term = Objects.requireNonNull(root.above[axis]);
            for (int level = 1; level < FIRST_LEVELS; level++) {
                edge.remove(term);
                refine(term);
                term = Objects.requireNonNull(term.above[axis]);
            }
        }
        long nextCheck = 2 * evaluations;
        while (!budget.satisfiedBy(MARGIN * edgeSum)
                && !edge.isEmpty()
                && edgeSum > 1.1 * stuckSum
                && evaluations < maxEvaluations
                && cells < MOST_CELLS) {
            if (evaluations >= nextCheck) {
                if (budget.expired()) {
                    break;
                }
                budget.report(
                        (double) evaluations / maxEvaluations, evaluations, new Estimate(totals[0], MARGIN * edgeSum));
                nextCheck = evaluations + Math.min(evaluations, EVALUATIONS_PER_CHECK);
            }
            Increment worst = edge.remove();
            if (atLastLevel(worst)) {
                stuckSum += worst.indicator;
            } else {
                refine(worst);
            }
        }
        return result();
    }

    private static boolean atLastLevel(Increment term) {
        for (int axis : term.axes) {
            if (term.levels[axis] == AxisRule.LEVELS - 1) {
                return true;
            }
        }
        return false;
    }

    private void refine(Increment term) {
        term.refined = true;
        edgeSum -= term.indicator;
        for (int axis = 0; axis < points.length; axis++) {
            Increment next = term.raise(axis);
            if (next != null) {
                long before = evaluations;
                evaluate(next);
                next.indicator = indicator(next, 0);
                next.priority = next.indicator / Math.pow((double) (evaluations - before), COST);
                edgeSum += next.indicator;
                edge.add(next);
            }
        }
    }

    private static double indicator(Increment term, int output) {
        double smallestBelow = Double.POSITIVE_INFINITY;
        for (Increment lower : term.below) {
            smallestBelow = Math.min(smallestBelow, Math.abs(lower.surplus(output)));
        }
        return Math.max(Math.abs(term.surplus(output)), INHERITED * smallestBelow);
    }

    private void evaluate(Increment term) {
        Arrays.fill(ownSum, 0);
        addNodes(term, 0, 1, new double[term.axes.length]);
        flush();
        for (int axis : term.axes) {
            Arrays.fill(points[axis], 0, used, 0);
        }
        used = 0;
        term.settle(ownSum);
        for (int output = 0; output < outputs; output++) {
            totals[output] += term.surplus(output);
        }
        terms.add(term);
        cells += term.stages.length + points.length + 16;
    }

    private int used;

    /** Queues every node whose first {@code s} raised coordinates are as given. */
    private void addNodes(Increment term, int s, double weight, double[] coordinates) {
        if (s == term.axes.length) {
            for (int t = 0; t < s; t++) {
                points[term.axes[t]][pending] = coordinates[t];
            }
            weights[pending++] = weight;
            if (pending == Integrand.BLOCK) {
                flush();
            }
            return;
        }
        AxisRule rule = AxisRule.at(term.levels[term.axes[s]]);
        for (int k = 0; k < rule.nodes().length; k++) {
            coordinates[s] = rule.nodes()[k];
            addNodes(term, s + 1, weight * rule.weights()[k], coordinates);
        }
    }

    private void flush() {
        if (pending > 0) {
            integrand.accumulate(points, weights, pending, ownSum);
        }
        evaluations += pending;
        used = Math.max(used, pending);
        pending = 0;
    }

    private Integral result() {
        var estimates = new ArrayList<Estimate>(outputs);
        for (int output = 0; output < outputs; output++) {
            double sum = 0;
            for (Increment term : terms) {
                sum += term.refined ? 0 : indicator(term, output);
            }
            estimates.add(new Estimate(totals[output], MARGIN * sum));
        }
        return new Integral(estimates, evaluations, OptionalDouble.empty());
    }
}
