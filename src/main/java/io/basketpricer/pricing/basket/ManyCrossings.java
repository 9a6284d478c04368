package io.basketpricer.pricing.basket;

import io.basketpricer.numerics.kernel.Kernels;
import java.util.Arrays;

/**
 * The conditioned value where the legs' sum may cross 0 several times along z. The sum and its slope are scanned on a
 * grid of z; a change of sign brackets a root, and a turn toward 0 may hide two. Where two roots meet, the value has a
 * slope in y but no second derivative.
 */
final class ManyCrossings extends ConditionedBasket {
    /** A pair of roots closer than the grid's step over 2^this is passed over; what it holds is that width cubed. */
    private static final int HALVINGS = 24;

    private final double[] slopes;
    private final Queue upward;
    private final Queue downward;
    private final double[] grid;

    /** By grid point and leg, what the leg's size is multiplied by in the sum; then the same for the sum's slope. */
    private final double[][] valueFactors;

    private final double[][] slopeFactors;
    private final double[][] logSizes;
    private final double[][] sizes;
    private final double[][] values = new double[2][BLOCK];
    private final double[][] rates = new double[2][BLOCK];

    ManyCrossings(Legs legs, Rotation rotation, int order) {
        super(legs, rotation, order);
        slopes = rotation.slopes();
        int assets = legs.assets().length;
        upward = new Queue(new Crossings(signs, slopes, centres, assets, order, BLOCK));
        downward = new Queue(new Crossings(
                Arrays.stream(signs).map(sign -> -sign).toArray(), slopes, centres, assets, order, BLOCK));
        // No leg grows by more than a quarter over a step, so a step holds at most one turn of the sum, near enough.
        double steepest = Arrays.stream(slopes).map(Math::abs).max().orElseThrow();
        double horizon = upward.crossings.horizon();
        int steps = (int) Math.ceil(2 * horizon * Math.max(1, 4 * steepest));
        grid = new double[steps + 1];
        Arrays.setAll(grid, m -> horizon * (2.0 * m / steps - 1));
        valueFactors = new double[grid.length][slopes.length];
        slopeFactors = new double[grid.length][slopes.length];
        for (int m = 0; m < grid.length; m++) {
            for (int i = 0; i < slopes.length; i++) {
                valueFactors[m][i] = factor(i, grid[m]);
                slopeFactors[m][i] = slopes[i] * valueFactors[m][i];
            }
        }
        logSizes = new double[slopes.length][BLOCK];
        sizes = new double[slopes.length][BLOCK];
    }

    @Override
    public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
        logSizes(points, logSizes, count);
        for (int i = 0; i < slopes.length; i++) {
            Kernels.BEST.exp(logSizes[i], sizes[i], count);
        }
        scan(0, count);
        for (int n = 0; n < count; n++) {
            if (values[0][n] > 0) {
                upward.add(n, 2 * grid[0], 2 * grid[0], weights[n], sums);
            }
        }
        for (int m = 1; m < grid.length; m++) {
            scan(m, count);
            double[] left = values[(m - 1) & 1];
            double[] right = values[m & 1];
            double[] leftRate = rates[(m - 1) & 1];
            double[] rightRate = rates[m & 1];
            for (int n = 0; n < count; n++) {
                if ((left[n] > 0) != (right[n] > 0)) {
                    (right[n] > 0 ? upward : downward).add(n, grid[m - 1], grid[m], weights[n], sums);
                } else if (leftRate[n] * rightRate[n] < 0
                        && left[n] * leftRate[n] < 0
                        && Math.abs(left[n]) < 2 * Math.abs(leftRate[n]) * (grid[m] - grid[m - 1])) {
                    searchTurn(n, m, left[n] > 0, weights[n], sums);
                }
            }
        }
        upward.flush(sums);
        downward.flush(sums);
    }

    private void scan(int m, int count) {
        Kernels.BEST.combine(0, valueFactors[m], sizes, slopes.length, values[m & 1], count);
        Kernels.BEST.combine(0, slopeFactors[m], sizes, slopes.length, rates[m & 1], count);
    }

    /** Closes in on the turn before grid point m, until the sum is seen on the other side of 0, if it ever is. */
    private void searchTurn(int point, int m, boolean positiveAtEnds, double weight, double[] sums) {
        double lower = grid[m - 1];
        double upper = grid[m];
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = 0.5 * (lower + upper);
            double value = 0;
            double rate = 0;
            for (int i = 0; i < slopes.length; i++) {
                double leg = sizes[i][point] * factor(i, middle);
                value += leg;
                rate += slopes[i] * leg;
            }
            if ((value > 0) != positiveAtEnds) {
                (positiveAtEnds ? downward : upward).add(point, lower, middle, weight, sums);
                (positiveAtEnds ? upward : downward).add(point, middle, upper, weight, sums);
                return;
            }
            if (Math.abs(value) > 2 * Math.abs(rate) * (upper - lower)) {
                return;
            }
            if ((rate < 0) == positiveAtEnds) {
                lower = middle;
            } else {
                upper = middle;
            }
        }
    }

    private double factor(int leg, double z) {
        return signs[leg] * Math.exp(slopes[leg] * (z - 0.5 * slopes[leg]));
    }

    /** Brackets of one direction, gathered until they fill a block. */
    private final class Queue {
        private final Crossings crossings;
        private int size;

        Queue(Crossings crossings) {
            this.crossings = crossings;
        }

        void add(int point, double lower, double upper, double weight, double[] sums) {
            for (int i = 0; i < slopes.length; i++) {
                crossings.logSizes[i][size] = logSizes[i][point];
            }
            crossings.seek(size++, lower, 0.5 * (lower + upper), upper, weight);
            if (size == BLOCK) {
                flush(sums);
            }
        }

        void flush(double[] sums) {
            if (size > 0) {
                crossings.addTo(sums, size);
            }
            size = 0;
        }
    }
}
