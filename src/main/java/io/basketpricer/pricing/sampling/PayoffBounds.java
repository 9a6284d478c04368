package io.basketpricer.pricing.sampling;

import io.basketpricer.market.FactorModel;
import io.basketpricer.market.Lognormals;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.DigitalBasketOption;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.option.Option;
import io.basketpricer.option.Payoff;
import io.basketpricer.option.Right;
import io.basketpricer.pricing.bounds.PayoffRanges;
import io.basketpricer.pricing.bounds.Shells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * What is known of a payoff without sampling it: above all, how much a region that no sample met can be worth.
 *
 * @param deviations of the log-prices
 * @param boxes the payoff's ranges while every price stays within a shell
 * @param rays a basket's, one for each random asset; found when they are first needed
 */
record PayoffBounds(
        Lognormals model,
        Option option,
        double[] deviations,
        Shells boxes,
        List<Shells> rays,
        boolean jumps,
        boolean finite,
        double rounding)
        implements Sampler.Bounds {
    /** No sample lies more standard deviations out than this. */
    private static final double SAMPLED_WIDTH = 8;

    /** Of the most that a missed region may hold without counting, a share too small to be worth a closer look. */
    private static final double NEGLIGIBLE = 1e-3;

    /** Even a price without volatility is moved, by the differences that give Greeks; this covers their steps. */
    private static final double LEAST_WIDTH = 0.05;

    static PayoffBounds of(Lognormals model, Option option) {
        PayoffRanges ranges = PayoffRanges.of(model, option);
        Shells boxes = Shells.of(model.assets(), shell -> ranges.within(Shells.width(shell), 0));
        boolean jumps = ranges.within(SAMPLED_WIDTH, LEAST_WIDTH).shape() == Payoff.Shape.JUMPING;
        boolean finite = Double.isFinite(ranges.within(SAMPLED_WIDTH, 0).width());
        return new PayoffBounds(
                model, option, ranges.deviations(), boxes, new ArrayList<>(), jumps, finite, ranges.rounding());
    }

    @Override
    public double unseen(double probability, double mean, double allowance) {
        double bound = Math.min(
                boxes.excess(probability, mean, allowance),
                linearBound(probability, allowance) + probability * Math.max(0, Math.abs(mean) - allowance));
        // Neither bound sees that a spread's legs, or many assets, offset each other. That matters only if it is large.
        boolean large = allowance > 0 && bound > NEGLIGIBLE * probability * allowance;
        if (!(large && option instanceof BasketOption basket && model instanceof FactorModel factors)) {
            return bound;
        }
        if (rays.isEmpty()) {
            double[][] loadings = factors.loadings();
            for (int i : Vectors.nonzero(deviations)) {
                double[] unit = Vectors.unit(loadings[i]);
                rays.add(ray(
                        basket, Vectors.of(loadings.length, a -> Kernels.BEST.dot(loadings[a], unit, unit.length))));
            }
        }
        double[] excess = Vectors.of(rays.size(), r -> rays.get(r).excess(probability, mean, allowance));
        return Math.min(bound, Vectors.sum(excess));
    }

    /** The payoffs met as one asset goes far up or down, and each log-price follows by its slope on that asset. */
    private Shells ray(BasketOption basket, double[] slopes) {
        double[] weights = basket.weights();
        double[] amounts = Vectors.of(weights.length, i -> basket.right().sign() * weights[i] * model.median(i));
        DoubleUnaryOperator payoffAt = distance -> {
            double[] growth = Vectors.times(distance, slopes);
            Kernels.BEST.exp(growth, growth, growth.length);
            return Math.max(
                    0,
                    Kernels.BEST.dot(amounts, growth, growth.length)
                            - basket.right().sign() * basket.strike());
        };
        return Shells.of(1, shell -> {
            double up = payoffAt.applyAsDouble(Shells.width(shell));
            double down = payoffAt.applyAsDouble(-Shells.width(shell));
            return new Payoff.Range(Math.min(up, down), Math.max(up, down), Payoff.Shape.KINKED);
        });
    }

    /** A built-in payoff is below {@code c + Σ a_i·S_i}, which gives a far closer bound than boxes at high variance. */
    private double linearBound(double probability, double allowance) {
        Option terms = option instanceof DigitalBasketOption digital ? digital.basket() : option;
        if (terms instanceof BasketOption basket) {
            return Vectors.sum(tailMeans(basket.right(), basket.weights(), probability, allowance))
                    + probability * Math.max(0, -basket.right().sign() * basket.strike() - allowance);
        }
        if (terms instanceof ExtremumOption extremum) {
            var tails = Arrays.stream(tailMeans(extremum.right(), extremum.weights(), probability, allowance));
            return (extremum.kind() == ExtremumOption.Kind.MAXIMUM
                            ? tails.sum()
                            : tails.min().orElseThrow())
                    + probability * Math.max(0, -extremum.right().sign() * extremum.strike() - allowance);
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The part of the mean of each {@code ±w_i·S_i} that lies past both the probability and the allowance. */
    private double[] tailMeans(Right right, double[] weights, double probability, double allowance) {
        double rare = -Normal.quantile(probability);
        return Vectors.of(weights.length, i -> {
            double median = right.sign() * weights[i] * model.median(i);
            double deviation = deviations[i];
            double start = allowance > 0 ? Math.max(rare, Math.log1p(allowance / median) / deviation) : rare;
            return median <= 0 ? 0 : median * Math.exp(0.5 * deviation * deviation) * Normal.cdf(deviation - start);
        });
    }
}
