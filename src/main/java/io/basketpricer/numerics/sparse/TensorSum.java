package io.basketpricer.numerics.sparse;

import io.basketpricer.numerics.Integrand;
import java.util.Arrays;

/** Sums an integrand over a term's own nodes: those at which none of its raised coordinates is 0. */
final class TensorSum {
    private final Integrand integrand;
    private final double[][] points;
    private final double[] weights = new double[Integrand.BLOCK];
    private final double[] coordinates;
    private final double[] sums;
    private long evaluations;
    private int pending;

    TensorSum(Integrand integrand) {
        this.integrand = integrand;
        points = new double[integrand.dimensions()][];
        Arrays.setAll(points, axis -> new double[Integrand.BLOCK]);
        coordinates = new double[points.length];
        sums = new double[integrand.outputs()];
    }

    long evaluations() {
        return evaluations;
    }

    /** One sum per output, in an array that the next call reuses. */
    double[] over(Increment term) {
        long before = evaluations;
        Arrays.fill(sums, 0);
        if (term.axes.length == 0) {
            weights[pending++] = 1;
        } else {
            addNodes(term, 0, 1);
        }
        flush();
        for (int axis : term.axes) {
            Arrays.fill(points[axis], 0, (int) Math.min(evaluations - before, Integrand.BLOCK), 0);
        }
        return sums;
    }

    /** Queues every node whose first s raised coordinates are those chosen so far. */
    private void addNodes(Increment term, int s, double weight) {
        AxisRule rule = AxisRule.at(term.levels[term.axes[s]]);
        for (int k = 0; k < rule.nodes().length; k++) {
            coordinates[s] = rule.nodes()[k];
            if (s + 1 < term.axes.length) {
                addNodes(term, s + 1, weight * rule.weights()[k]);
                continue;
            }
            for (int t = 0; t <= s; t++) {
                points[term.axes[t]][pending] = coordinates[t];
            }
            weights[pending++] = weight * rule.weights()[k];
            if (pending == Integrand.BLOCK) {
                flush();
            }
        }
    }

    private void flush() {
        if (pending > 0) {
            integrand.accumulate(points, weights, pending, sums);
        }
        evaluations += pending;
        pending = 0;
    }
}
