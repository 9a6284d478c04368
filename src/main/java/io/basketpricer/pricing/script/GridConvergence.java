package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Estimate;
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

    /** @param extrapolated whether the error has a part that halves at each level, which Richardson's rule takes away */
    GridConvergence(boolean extrapolated) {
        this.extrapolated = extrapolated;
    }

    /** The first level that has an estimate. */
    static int firstLevel(boolean extrapolated) {
        return extrapolated ? LEAST_LEVELS : LEAST_LEVELS - 1;
    }

    /** Takes the next level's numbers, and says whether there are now estimates. */
    boolean add(double[] values) {
        levels.add(values);
        return levels.size() > firstLevel(extrapolated);
    }

    Estimate estimate(int sum) {
        int last = levels.size() - 1;
        double change = change(last, sum);
        double before = change(last - 1, sum);
        double ratio = change == 0 ? MOST_RATIO : Math.max(LEAST_RATIO, Math.min(MOST_RATIO, before / change));
        // One change can be small by chance, so the two before it count too, for a quarter and a 64th.
        double trusted = Math.max(change, Math.max(before / 4, change(last - 2, sum) / 64));
        // Extrapolated values can rest for two levels where terms of two orders cancel. So they keep a share of their
        // correction.
        double nextTerm = NEXT_TERM * Math.abs(value(last, sum) - levels.get(last)[sum]) / Math.sqrt(1 << last);
        return new Estimate(value(last, sum), Math.max(nextTerm, SAFETY * trusted / (ratio - 1)));
    }

    private double value(int level, int sum) {
        return extrapolated ? 2 * levels.get(level)[sum] - levels.get(level - 1)[sum] : levels.get(level)[sum];
    }

    /** 0 for the first level that has a value. */
    private double change(int level, int sum) {
        return level == (extrapolated ? 1 : 0) ? 0 : Math.abs(value(level, sum) - value(level - 1, sum));
    }
}
