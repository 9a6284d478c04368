package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * The same numbers from ever finer grids, and what their changes say about the last one's errors. Changes that fall by a
 * ratio r from level to level leave {@code change/(r - 1)} to come.
 */
final class GridConvergence {
    /** Two changes are needed to see a ratio. */
    private static final int LEAST_LEVELS = 3;

    /** The estimate is this many times what is left to come. */
    private static final double SAFETY = 2;

    /** No error of a {@link GridLevel} falls more slowly, so a smaller ratio is chance. The estimate is then 4 changes. */
    private static final double LEAST_RATIO = 1.5;

    /** Most errors fall faster, but a slow one may hide behind them. The estimate is then 1.5 changes. */
    private static final double MOST_RATIO = 7.0 / 3;

    /**
     * The bias from monitoring an extreme at n times is a series in 1/√n, whose term after the first is usually 0.2/√n of
     * it, and up to 1/√n. This is a little more, at level 0.
     */
    private static final double NEXT_TERM = 1.5 / Math.sqrt(Grid.FIRST_MONITORINGS);

    private final boolean extrapolated;
    private final List<double[]> levels = new ArrayList<>();
    private double[] latest = new double[0];

    /** @param extrapolated whether the error has a part that halves at each level, which Richardson's rule takes away */
    GridConvergence(boolean extrapolated) {
        this.extrapolated = extrapolated;
    }

    /** The first level that has an estimate. */
    static int firstLevel(boolean extrapolated) {
        return extrapolated ? LEAST_LEVELS : LEAST_LEVELS - 1;
    }

    void add(double[] values) {
        if (!extrapolated) {
            levels.add(values);
        } else if (latest.length > 0) {
            levels.add(Vectors.plus(Vectors.times(2, values), -1, latest));
        }
        latest = values;
    }

    boolean isReady() {
        return levels.size() >= LEAST_LEVELS;
    }

    Estimate estimate(int sum) {
        double value = levels.get(levels.size() - 1)[sum];
        double change = change(sum, 0);
        double ratio = change == 0 ? MOST_RATIO : Math.max(LEAST_RATIO, Math.min(MOST_RATIO, change(sum, 1) / change));
        // One change can be small by chance, so the two before it count too, shrunk as fast as errors are seen to fall.
        double trusted = Math.max(change, Math.max(change(sum, 1) / 4, change(sum, 2) / 64));
        // Extrapolated values can rest for two levels where terms of two orders cancel, so they keep a share of their
        // correction.
        double nextTerm = NEXT_TERM * Math.abs(value - latest[sum]) / Math.sqrt(1 << levels.size());
        return new Estimate(value, Math.max(nextTerm, SAFETY * trusted / (ratio - 1)));
    }

    /** So many levels ago; 0 before the first. */
    private double change(int sum, int ago) {
        int level = levels.size() - 1 - ago;
        return level < 1 ? 0 : Math.abs(levels.get(level)[sum] - levels.get(level - 1)[sum]);
    }
}
