package io.basketpricer.option;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.formula.BlockEvaluator;
import io.basketpricer.option.formula.Bounds;
import io.basketpricer.option.formula.Formula;
import io.basketpricer.option.formula.IntervalEvaluator;
import io.basketpricer.option.formula.Structure;
import java.util.Map;
import java.util.OptionalDouble;

/** Pays what a formula in the prices at maturity says, which may be negative. */
public record FormulaOption(Formula formula, double maturity) implements Option {
    public FormulaOption {
        Terms.checkMaturity(maturity);
    }

    /**
     * Checks and compiles the text.
     *
     * @throws io.basketpricer.option.formula.FormulaException with every fault found
     */
    public FormulaOption(
            String text,
            Map<String, Double> parameters,
            Map<String, double[]> assetParameters,
            int assets,
            double maturity) {
        this(Formula.compile(text, parameters, assetParameters, assets), maturity);
    }

    /** Where its value is not finite, this payoff throws {@link UndefinedPayoffException}. */
    @Override
    public Payoff payoff() {
        return new FormulaPayoff();
    }

    @Override
    public FormulaOption withMaturity(double newMaturity) {
        return new FormulaOption(formula, newMaturity);
    }

    @Override
    public OptionalDouble notional(double[] spots) {
        return OptionalDouble.empty();
    }

    @Override
    public Structure structure() {
        return formula.structure();
    }

    /** The same option in a market of the assets that its formula names. */
    public FormulaOption onAssetsUsed() {
        return new FormulaOption(formula.onAssetsUsed(), maturity);
    }

    private final class FormulaPayoff implements Payoff {
        private final BlockEvaluator blocks = formula.onBlocks();
        private final IntervalEvaluator intervals = formula.onIntervals();

        @Override
        public void evaluate(double[][] prices, int count, double[] out) {
            blocks.evaluate(prices, count, out);
            // One quick pass clears nearly every block: the sum of squares is finite only if each value is.
            if (Double.isFinite(Kernels.BEST.dot(out, out, count))) {
                return;
            }
            for (int n = 0; n < count; n++) {
                if (!Double.isFinite(out[n])) {
                    throw new UndefinedPayoffException(FormulaOption.this, Vectors.column(prices, n), out[n]);
                }
            }
        }

        @Override
        public double at(double[] prices) {
            double value = formula.at(prices);
            if (!Double.isFinite(value)) {
                throw new UndefinedPayoffException(FormulaOption.this, prices, value);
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
}
