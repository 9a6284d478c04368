package io.basketpricer.numerics.sparse;

import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import java.util.Arrays;

/**
 * Sums an integrand over each term's own nodes: those at which none of its raised coordinates is 0. The nodes wait in a
 * block, and the sums are complete after {@link #flush}.
 */
final class TensorSum {
    /** So few points keep a basket's tables in the first-level cache. */
    private static final int SHARED_BLOCK = 128;

    /** A grid of few axes is small, and would spend its time on clearing a whole block's arrays. */
    private static final int POINTS_PER_AXIS = 32;

    private final Integrand integrand;
    private final double[][] points;
    private final double[] weights;

    private final int[] ends;
    private final double[][] sums;
    private int segments;
    private int pending;
    private long evaluations;

    TensorSum(Integrand integrand) {
        this.integrand = integrand;
        int shared = Math.min(SHARED_BLOCK, POINTS_PER_AXIS * integrand.dimensions());
        weights = new double[integrand instanceof SegmentedIntegrand ? shared : Integrand.BLOCK];
        points = Vectors.zeros(integrand.dimensions(), weights.length);
        ends = new int[shared];
        sums = new double[shared][];
    }

    /** With the nodes that wait. */
    long evaluations() {
        return evaluations + pending;
    }

    /** The sums go to the term's first stage. */
    void add(Increment term) {
        for (long done = 0; done < term.nodes; ) {
            int count = (int) Math.min(weights.length - pending, term.nodes - done);
            write(term, done, pending + count);
            done += count;
            pending += count;
            ends[segments] = pending;
            sums[segments++] = term.stages;
            if (pending == weights.length || !(integrand instanceof SegmentedIntegrand)) {
                flush();
            }
        }
    }

    void flush() {
        if (pending > 0 && integrand instanceof SegmentedIntegrand segmented) {
            segmented.accumulate(points, weights, ends, sums, segments);
        } else if (pending > 0) {
            integrand.accumulate(points, weights, pending, sums[0]);
        }
        for (double[] row : points) {
            Arrays.fill(row, 0, pending, 0);
        }
        evaluations += pending;
        pending = 0;
        segments = 0;
    }

    /** Fills the block up to its end with a term's nodes from one on. They are numbered with the first axis fastest. */
    private void write(Increment term, long first, int end) {
        Arrays.fill(weights, pending, end, 1);
        long stride = 1;
        for (int axis : term.axes) {
            AxisRule rule = AxisRule.at(term.levels[axis]);
            double[] nodes = rule.nodes();
            double[] row = points[axis];
            int k = first == 0 ? 0 : (int) (first / stride % nodes.length);
            long left = first == 0 ? stride : stride - first % stride;
            for (int n = pending; n < end; n++) {
                row[n] = nodes[k];
                weights[n] *= rule.weights()[k];
                if (--left == 0) {
                    left = stride;
                    k = k + 1 < nodes.length ? k + 1 : 0;
                }
            }
            stride *= nodes.length;
        }
    }
}
