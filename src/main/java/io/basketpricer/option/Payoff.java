package io.basketpricer.option;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.RuleKernels;

/** What an option pays. An instance may keep scratch arrays, so it serves one thread. */
public interface Payoff {
    /**
     * The payoff at the first {@code count} points of a block.
     *
     * @param prices one row per asset; left unchanged
     */
    void evaluate(double[][] prices, int count, double[] out);

    /**
     * {@link #evaluate} at the prices {@code scales[i]·factors[i][n]}. A payoff that starts by weighing the prices can
     * scale its weights instead, and save a pass over each row.
     *
     * @param scratch as large as the factors
     */
    default void evaluateScaled(double[] scales, double[][] factors, double[][] scratch, int count, double[] out) {
        for (int i = 0; i < scales.length; i++) {
            RuleKernels.BEST.scale(scales[i], factors[i], scratch[i], count);
        }
        evaluate(scratch, count, out);
    }

    /** What the payoff can do while each price stays between its two bounds, which may be 0 and infinity. */
    Range range(double[] lower, double[] upper);

    /** What the payoff can do in a region. A payoff that can use the region's slant gives tighter bounds. */
    default Range range(PriceRegion region) {
        return range(region.lower(), region.upper());
    }

    /** The payoff at one point. */
    default double at(double[] prices) {
        double[] out = new double[1];
        evaluate(Vectors.rows(prices.length, i -> new double[] {prices[i]}), 1, out);
        return out[0];
    }

    /** The worst that a payoff may do in a box of prices, mildest first. */
    enum Shape {
        /** No condition switches in the box. */
        SMOOTH,
        /** Continuous, but the slope may jump. */
        KINKED,
        /** The value may jump. */
        JUMPING
    }

    /** Bounds that hold all over a box of prices, and need not be reached. They may be infinite. */
    record Range(double lowest, double highest, Shape shape) {
        public double width() {
            return highest - lowest;
        }
    }
}
