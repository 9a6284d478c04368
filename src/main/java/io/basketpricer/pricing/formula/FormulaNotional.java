package io.basketpricer.pricing.formula;

import io.basketpricer.market.FactorModel;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.AbstractIntegrand;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.kernel.RuleKernels;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.formula.BlockEvaluator;
import io.basketpricer.pricing.auto.PriceBox;
import io.basketpricer.pricing.auto.Underlyings;
import java.util.Arrays;

/**
 * The size against which a formula's default tolerance is set: the root mean square of its payoff. It is sampled, to a
 * few percent, on points that do not depend on the request's seed.
 */
public final class FormulaNotional {
    /** For a payoff that is 0 wherever the prices can go, so that its tolerance is still positive. */
    private static final double NOTHING = 1e-8;

    private static final long SEED = 0;
    private static final long FIRST_POINTS = 4096;
    private static final long FURTHER_POINTS = 65_536;
    private static final long FEWEST_POINTS = 256;

    /** Additions in one round: about 50 ms. Large formulas and markets get fewer points. */
    private static final long WORK = 1L << 27;

    private FormulaNotional() {}

    /** Positive and finite. */
    public static double of(Market whole, FormulaOption wholeOption) {
        Market market =
                Underlyings.of(whole, wholeOption.formula().assetsUsed()).market();
        FormulaOption option = wholeOption.onAssetsUsed();
        FactorModel model = market.triangularFactors(option.maturity());
        // Squares are taken in units of the payoff's bound, which keeps them from overflowing.
        double bound = PriceBox.within(model.factors() == 0 ? 0 : 4, market, option.maturity())
                .of(option.formula())
                .size();
        double unit = bound >= Double.MIN_NORMAL && bound < Double.POSITIVE_INFINITY ? bound : 1;
        if (model.factors() == 0) {
            return bound > 0 ? unit : NOTHING;
        }
        long affordable = WORK / (option.formula().cost() + (long) model.assets() * (16 + model.factors() / 4));
        Estimate square = meanSquare(model, option, unit, Math.min(FIRST_POINTS, affordable), 1);
        long further = Math.max(FEWEST_POINTS, Math.min(FURTHER_POINTS, affordable / 3));
        if (!(square.error() < 0.5 * square.value())) {
            // Few points paid: look again with more of them, and further out.
            square = meanSquare(model, option, unit, further, 1, 2, 4);
        }
        if (square.value() > 0 && Double.isFinite(square.value())) {
            return Math.max(
                    unit * Math.sqrt(square.value()), square.error() < square.value() ? Double.MIN_NORMAL : NOTHING);
        }
        // None paid: as if one of them had been paid the most.
        return bound > 0 ? unit / Math.sqrt((double) further) : NOTHING;
    }

    private static Estimate meanSquare(
            FactorModel model, FormulaOption option, double unit, long points, double... widths) {
        long count = Math.max(FEWEST_POINTS, points);
        return RandomisedSobol.gaussian(() -> new Square(model, option, unit, widths), SEED, count, Budget.fixedWork())
                .first();
    }

    /**
     * The squared payoff, by importance sampling: each point is used once at each width, and weighted by the standard
     * normal density over the sum of the densities of all widths. A value that is not finite is left for others to report.
     */
    private static final class Square extends AbstractIntegrand {
        private final FactorModel model;
        private final BlockEvaluator formula;
        private final double unit;
        private final double[] widths;
        private final double[][] returns;
        private final double[][] prices;
        private final double[] values = new double[BLOCK];
        private final double[] squaredRadii = new double[BLOCK];

        Square(FactorModel model, FormulaOption option, double unit, double[] widths) {
            super(model.factors(), 1);
            this.model = model;
            this.unit = unit;
            this.widths = widths;
            formula = option.formula().onBlocks();
            returns = new double[model.assets()][BLOCK];
            prices = new double[model.assets()][BLOCK];
        }

        @Override
        public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
            model.newGenerator().draw(points, returns, count);
            Arrays.fill(squaredRadii, 0);
            for (double[] row : points) {
                for (int n = 0; n < count; n++) {
                    squaredRadii[n] += row[n] * row[n];
                }
            }
            for (double width : widths) {
                evaluate(width, count);
                for (int n = 0; n < count; n++) {
                    double value = values[n] / unit;
                    if (value != 0 && Double.isFinite(value)) {
                        sums[0] += weights[n] * share(width * width * squaredRadii[n]) * value * value;
                    }
                }
            }
        }

        private void evaluate(double width, int count) {
            for (int i = 0; i < prices.length; i++) {
                RuleKernels.BEST.scale(width, returns[i], prices[i], count);
                Kernels.BEST.exp(prices[i], prices[i], count);
                RuleKernels.BEST.scale(model.median(i), prices[i], prices[i], count);
            }
            formula.evaluate(prices, count, values);
        }

        private double share(double squaredRadius) {
            double densities = 0;
            for (double width : widths) {
                densities += width == 1
                        ? 1
                        : Math.exp(0.5 * squaredRadius * (1 - 1 / (width * width)) - dimensions() * Math.log(width));
            }
            return 1 / densities;
        }
    }
}
