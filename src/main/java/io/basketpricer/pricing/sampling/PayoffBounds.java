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
import java.util.stream.IntStream;

/** What is known of a payoff without sampling it: above all, how much a region that no sample met can be worth. */
final class PayoffBounds implements Sampler.Bounds {
    /** No sample lies more standard deviations out than this. */
    private static final double SAMPLED_WIDTH = 8;

    /** Of the most that a missed region may hold without counting, a share too small to be worth a closer look. */
    private static final double NEGLIGIBLE = 1e-3;

    /** Even a price without volatility is moved, by the differences that give Greeks; this covers their steps. */
    private static final double LEAST_WIDTH = 0.05;

    private final Lognormals model;
    private final Option option;
    private final double[] deviations;
    private final Shells boxes;
    private final List<Shells> rays = new ArrayList<>();
    private final boolean finite;
    private final boolean jumps;
    private final double rounding;

    PayoffBounds(Lognormals model, Option option) {
        this.model = model;
        this.option = option;
        PayoffRanges ranges = PayoffRanges.of(model, option);
        deviations = ranges.deviations();
        boxes = Shells.of(deviations.length, shell -> ranges.within(Shells.width(shell), 0));
        jumps = ranges.within(SAMPLED_WIDTH, LEAST_WIDTH).shape() == Payoff.Shape.JUMPING;
        finite = Double.isFinite(ranges.within(SAMPLED_WIDTH, 0).width());
        rounding = ranges.rounding();
    }

    @Override
    public boolean jumps() {
        return jumps;
    }

    @Override
    public double rounding() {
        return rounding;
    }

    @Override
    public boolean finite() {
        return finite;
    }

    /** The standard deviation of an asset's log-price or, for an asset without volatility, the largest. */
    double deviation(int asset) {
        return deviations[asset] > 0 ? deviations[asset] : largestDeviation();
    }

    /** The largest standard deviation of a log-price. */
    double largestDeviation() {
        return Vectors.largest(deviations);
    }

    @Override
    public double unseen(double probability, double mean, double allowance) {
        double bound = Math.min(
                boxes.excess(probability, mean, allowance),
                linearBound(option, probability, allowance) + probability * Math.max(0, Math.abs(mean) - allowance));
        // Neither bound sees that a spread's legs, or many assets, offset each other. That matters only if it is large.
        if (allowance > 0
                && option instanceof BasketOption
                && model instanceof FactorModel factors
                && bound > NEGLIGIBLE * probability * allowance) {
            if (rays.isEmpty()) {
                double[][] loadings = factors.loadings();
                IntStream.range(0, deviations.length)
                        .filter(i -> deviations[i] > 0)
                        .forEach(i -> rays.add(ray(loadings, i)));
            }
            return Math.min(
                    bound,
                    rays.stream()
                            .mapToDouble(ray -> ray.excess(probability, mean, allowance))
                            .sum());
        }
        return bound;
    }

    /** The payoffs met as one asset goes far up or down and the others follow by their correlation with it. */
    private Shells ray(double[][] loadings, int asset) {
        double[][] prices = new double[loadings.length][2 * Shells.COUNT];
        for (int i = 0; i < loadings.length; i++) {
            double slope = Kernels.BEST.dot(loadings[i], loadings[asset], model.factors()) / deviations[asset];
            double[] row = prices[i];
            for (int shell = 0; shell < Shells.COUNT; shell++) {
                row[2 * shell] = slope * Shells.width(shell);
                row[2 * shell + 1] = -row[2 * shell];
            }
            Kernels.BEST.exp(row, row, row.length);
            for (int n = 0; n < row.length; n++) {
                row[n] *= model.median(i);
            }
        }
        double[] paid = new double[2 * Shells.COUNT];
        option.payoff().evaluate(prices, paid.length, paid);
        return Shells.of(
                1,
                shell -> new Payoff.Range(
                        Math.min(paid[2 * shell], paid[2 * shell + 1]),
                        Math.max(paid[2 * shell], paid[2 * shell + 1]),
                        Payoff.Shape.KINKED));
    }

    /** A built-in payoff is below {@code c + Σ a_i·S_i}, which gives a far closer bound than boxes at high variance. */
    private double linearBound(Option terms, double probability, double allowance) {
        double constant;
        double growth = 0;
        if (terms instanceof DigitalBasketOption digital) {
            return linearBound(digital.basket(), probability, allowance);
        } else if (terms instanceof BasketOption basket) {
            int sign = basket.right().sign();
            double[] weights = basket.weights();
            constant = -sign * basket.strike();
            for (int i = 0; i < weights.length; i++) {
                growth += tailMean(i, sign * weights[i], probability, allowance);
            }
        } else if (terms instanceof ExtremumOption extremum) {
            constant = -extremum.right().sign() * extremum.strike();
            double[] tails = extremum.weights();
            Arrays.setAll(tails, i -> tailMean(i, tails[i], probability, allowance));
            if (extremum.right() == Right.CALL) {
                growth = extremum.kind() == ExtremumOption.Kind.MAXIMUM
                        ? Arrays.stream(tails).sum()
                        : Arrays.stream(tails).min().orElseThrow();
            }
        } else {
            return Double.POSITIVE_INFINITY;
        }
        return growth + probability * Math.max(0, constant - allowance);
    }

    /** The part of the mean of a·S that comes from its highest values, past both the probability and the allowance. */
    private double tailMean(int asset, double slope, double probability, double allowance) {
        double median = slope * model.median(asset);
        double deviation = deviations[asset];
        if (median <= 0) {
            return 0;
        }
        double start = -Normal.quantile(probability);
        if (allowance > 0) {
            start = Math.max(start, Math.log1p(allowance / median) / deviation);
        }
        return median * Math.exp(0.5 * deviation * deviation) * Normal.cdf(deviation - start);
    }
}
