package io.basketpricer.option;

import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.formula.BlockEvaluator;
import io.basketpricer.option.formula.Bounds;
import io.basketpricer.option.formula.IntervalEvaluator;
import java.util.Arrays;

/** The payoff of a {@link FormulaOption}. */
final class FormulaPayoff implements Payoff {
    private final FormulaOption option;
    private final BlockEvaluator blocks;
    private final IntervalEvaluator intervals;

    FormulaPayoff(FormulaOption option) {
        this.option = option;
        blocks = option.formula().onBlocks();
        intervals = option.formula().onIntervals();
    }

    @Override
    public void evaluate(double[][] prices, int count, double[] out) {
        blocks.evaluate(prices, count, out);
        // One quick pass clears nearly every block: the sum of squares is finite only if each value is.
        if (Double.isFinite(Kernels.BEST.dot(out, out, count))) {
            return;
        }
        for (int n = 0; n < count; n++) {
            if (!Double.isFinite(out[n])) {
                int column = n;
                double[] point =
                        Arrays.stream(prices).mapToDouble(row -> row[column]).toArray();
                throw new UndefinedPayoffException(option, point, out[n]);
            }
        }
    }

    @Override
    public double at(double[] prices) {
        double value = option.formula().at(prices);
        if (!Double.isFinite(value)) {
            throw new UndefinedPayoffException(option, prices, value);
        }
        return value;
    }

    @Override
    public Range range(double[] lower, double[] upper) {
        return range(intervals.evaluate(lower, upper));
    }

    @Override
    public Range range(PriceRegion region) {
        return range(intervals.evaluate(region.lower(), region.upper(), region.centre(), region.slopes()));
    }

    private static Range range(Bounds bounds) {
        Shape shape = switch (bounds.worst()) {
            case SMOOTH -> Shape.SMOOTH;
            case KINKED -> Shape.KINKED;
            case JUMPING, SINGULAR -> Shape.JUMPING;
        };
        return new Range(bounds.lowest(), bounds.highest(), shape);
    }
}
