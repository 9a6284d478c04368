package io.basketpricer.numerics.roots;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.CrossingKernels;
import io.basketpricer.numerics.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds, at each point n of a block, where {@code Σ ±exp(offsets_j + rows_j[n] + slopes_j·z)} is positive. If the terms
 * of one sign all grow faster than those of the other, there is one root at most (Descartes' rule of signs), and all
 * points seek theirs at once. Otherwise each is left to an {@link ExponentialSum}. An instance serves one thread.
 */
@Internal
public final class Crossings {
    /** How far a root may be off, unless it is asked to be sharp. */
    public static final double ROOT_ERROR = 2e-9;

    /** Bisection alone narrows the widest bracket to rounding in fewer. */
    private static final int MOST_STEPS = 100;

    private final CrossingKernels kernels = CrossingKernels.create();

    /** The caller's numbers of the terms that are there. The arrays below leave the others out. */
    private final int[] present;

    /** Reversed for a sum that falls, so that the search is always for one that rises. */
    private final double[] signs;

    private final double[] offsets;
    private final double[] slopes;
    private final double[][] rows;
    private final int trend;
    private final double horizon;
    private final double scale;
    private final double guess;

    /** The only term that moves with z, or a negative number. */
    private final int mover;

    private final List<double[]> ends = new ArrayList<>();
    private double[] table = new double[0];
    private double[] lower = table;
    private double[] upper = table;

    /** The signs are +1, -1, or 0 for a term that is not there. A root past the {@link #horizon} is only reported as such. */
    public Crossings(double[] allSigns, double[] allOffsets, double[] allSlopes) {
        horizon = horizon(allSlopes);
        present = Vectors.nonzero(allSigns);
        offsets = Vectors.pick(allOffsets, present);
        slopes = Vectors.pick(allSlopes, present);
        trend = trend(allSigns, allSlopes);
        signs = Vectors.times(trend < 0 ? -1 : 1, Vectors.pick(allSigns, present));
        rows = new double[present.length][];
        int[] moving = Vectors.nonzero(slopes);
        mover = moving.length == 1 && trend != 0 ? moving[0] : -1;
        double[] terms = Vectors.of(present.length, j -> signs[j] * Math.exp(offsets[j]));
        // The third derivative of ln P is its slopes' third cumulant, which is under a tenth of their range cubed.
        scale = 0.6 * Math.max(ExponentialSum.range(signs, slopes, 1), ExponentialSum.range(signs, slopes, -1));
        guess = Math.max(-horizon - 1, Math.min(horizon + 1, ExponentialSum.stepToZero(terms, slopes)));
    }

    /** +1 if a sum with these signs can only cross 0 upward, -1 if only downward, and otherwise 0. */
    public static int trend(double[] signs, double[] slopes) {
        double[] positive = ExponentialSum.span(signs, slopes, 1);
        double[] negative = ExponentialSum.span(signs, slopes, -1);
        return positive[0] >= negative[1] ? 1 : negative[0] >= positive[1] ? -1 : 0;
    }

    /** Beyond this, under every term's own measure, a standard normal z has a probability below 1e-18. */
    public static double horizon(double[] slopes) {
        return 9 + Vectors.largestSize(slopes);
    }

    /** The count, rounded up to whole vectors. Rows must be at least this long. */
    public static int padded(int count) {
        return (count + CrossingKernels.PADDING - 1) & -CrossingKernels.PADDING;
    }

    /**
     * Finds the places where the sum turns positive, then negative, and so on, and returns how many rows of them there
     * are: one at least. After an odd number it stays positive. A point that needs fewer has the rest beyond the horizon.
     *
     * @param sharp whether the roots are needed to the last digits, as they are where a payoff jumps
     */
    public int find(double[][] allRows, int points, boolean sharp) {
        int count = padded(points);
        if (lower.length < count) {
            int capacity = allRows[0].length;
            table = new double[rows.length * capacity];
            lower = new double[capacity];
            upper = new double[capacity];
            ends.clear();
        }
        for (int j = 0; j < rows.length; j++) {
            rows[j] = allRows[present[j]];
        }
        if (trend == 0) {
            return findEach(points, count);
        }
        if (trend < 0) {
            Arrays.fill(end(0), 0, count, -2 * horizon);
        }
        double[] roots = end(trend < 0 ? 1 : 0);
        if (mover >= 0) {
            solve(roots, count);
        } else {
            search(roots, points, count, sharp);
        }
        return trend < 0 ? 2 : 1;
    }

    /** One row of the last search. */
    public double[] end(int k) {
        while (ends.size() <= k) {
            ends.add(new double[lower.length]);
        }
        return ends.get(k);
    }

    /**
     * Each weight times φ(r) over the sum's slope at the root r in row k, which is what second derivatives rest on. It is
     * 0 where there is no root.
     *
     * @param terms the sizes of all terms at those roots, as a table of {@link CrossingKernels}
     */
    public void weighByDensity(int k, double[] terms, double[] weights, double[] out, int count) {
        double[] roots = end(k);
        double[] rises = lower;
        Arrays.fill(rises, 0, count, 0);
        Kernels.relativeDensity(roots, 0, out, count);
        for (int j = 0; j < present.length; j++) {
            double slope = ((k % 2 == 0) == (trend >= 0) ? 1 : -1) * signs[j] * slopes[j];
            for (int n = 0, at = present[j] * count; n < count; n++) {
                rises[n] += slope * terms[at + n];
            }
        }
        for (int n = 0; n < count; n++) {
            out[n] = Math.abs(roots[n]) < horizon && rises[n] > 0 ? weights[n] * Normal.PEAK * out[n] / rises[n] : 0;
        }
    }

    /** Halley's method, inside brackets. */
    private void search(double[] roots, int points, int count, boolean sharp) {
        for (int n = 0; n < count; n++) {
            lower[n] = n < points ? -2 * horizon : 2 * horizon;
            roots[n] = n < points ? guess : 2 * horizon;
            upper[n] = 2 * horizon;
        }
        var brackets = new CrossingKernels.Brackets(lower, roots, upper);
        for (int step = 0, needed = sharp ? 2 : 1; step < MOST_STEPS && needed > 0; step++) {
            termsAt(roots, count);
            needed -= kernels.step(table, signs, slopes, scale, horizon, brackets, count) ? 1 : 0;
        }
    }

    /** The one term that moves meets the sum of the others at the logarithm of their ratio, if their signs differ. */
    private void solve(double[] roots, int count) {
        Arrays.fill(roots, 0, count, 0);
        termsAt(roots, count);
        for (int j = 0; j < slopes.length; j++) {
            double sign = j == mover ? 0 : -signs[j] * signs[mover];
            for (int n = 0; n < count; n++) {
                roots[n] += sign * table[j * count + n];
            }
        }
        for (int n = 0; n < count; n++) {
            lower[n] = roots[n] > Double.MIN_NORMAL ? roots[n] : 1;
        }
        Kernels.BEST.log(lower, lower, count);
        double far = 2 * horizon;
        for (int n = 0; n < count; n++) {
            double root = (lower[n] - offsets[mover] - rows[mover][n]) / slopes[mover];
            roots[n] = !(roots[n] > Double.MIN_NORMAL)
                    ? -signs[mover] * far
                    : root < -far ? -far : root > far ? far : root;
        }
    }

    private int findEach(int points, int count) {
        var sum = new ExponentialSum(signs, slopes);
        double[] logs = new double[slopes.length];
        Arrays.fill(end(0), 0, count, 2 * horizon);
        int used = 1;
        for (int n = 0; n < points; n++) {
            for (int j = 0; j < logs.length; j++) {
                logs[j] = offsets[j] + rows[j][n];
            }
            int found = sum.find(logs, -horizon, horizon);
            for (int k = 0; k < found && sum.end(k) < horizon; k++) {
                if (k == used) {
                    Arrays.fill(end(used++), 0, count, 2 * horizon);
                }
                end(k)[n] = sum.end(k) > -horizon ? sum.end(k) : -2 * horizon;
            }
        }
        return used;
    }

    private void termsAt(double[] z, int count) {
        kernels.lines(rows, offsets, slopes, z, table, count);
        Kernels.BEST.exp(table, table, slopes.length * count);
    }
}
