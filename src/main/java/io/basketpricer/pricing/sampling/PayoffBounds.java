package io.basketpricer.pricing.sampling;

import io.basketpricer.market.FactorModel;
import io.basketpricer.numerics.Normal;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.DigitalBasketOption;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.option.Option;
import io.basketpricer.option.Payoff;
import io.basketpricer.option.Right;
import java.util.Arrays;

/** What is known of a payoff without sampling it: above all, how much a region that no sample met can be worth. */
final class PayoffBounds {
    /** Boxes of prices from 3 to 38 standard deviations, where the normal tail leaves the range of a double. */
    private static final int BOXES = 71;

    /** No sample lies beyond this box, which is 8 standard deviations wide. */
    private static final int SAMPLED_BOX = 10;

    /** The relative error of a price at maturity, and of a short sum of such. */
    private static final double ROUNDING = 2e-15;

    /** Even a price without volatility is moved, by the differences that give Greeks; this covers their steps. */
    private static final double LEAST_WIDTH = 0.05;

    private final FactorModel model;
    private final Option option;
    private final double[] deviations;
    private final Payoff.Range[] ranges = new Payoff.Range[BOXES];
    private final double[] outside = new double[BOXES];
    private final boolean jumps;
    private final double rounding;

    PayoffBounds(FactorModel model, Option option) {
        this.model = model;
        this.option = option;
        deviations = Arrays.stream(model.loadings())
                .mapToDouble(row -> Math.sqrt(Arrays.stream(row).map(b -> b * b).sum()))
                .toArray();
        Payoff payoff = option.payoff();
        for (int box = 0; box < BOXES; box++) {
            ranges[box] = range(payoff, width(box), 0);
            outside[box] = 2 * deviations.length * Normal.cdf(-width(box));
        }
        jumps = range(payoff, width(SAMPLED_BOX), LEAST_WIDTH).shape() == Payoff.Shape.JUMPING;
        Payoff.Range rounded = range(payoff, 0, ROUNDING);
        // On a jump, the prices are taken at their word.
        rounding = rounded.shape() == Payoff.Shape.JUMPING ? 0 : rounded.highest() - rounded.lowest();
    }

    /** Whether the payoff may be discontinuous where samples fall. */
    boolean jumps() {
        return jumps;
    }

    /** How far the rounding of the prices moves the payoff. */
    double rounding() {
        return rounding;
    }

    /** Whether {@link #unseen} is a bound. It is not for a payoff with a pole, or one that intervals cannot follow. */
    boolean finite() {
        return Double.isFinite(ranges[SAMPLED_BOX].highest() - ranges[SAMPLED_BOX].lowest());
    }

    /** The standard deviation of an asset's log-price or, for an asset without volatility, the largest. */
    double deviation(int asset) {
        return deviations[asset] > 0 ? deviations[asset] : largestDeviation();
    }

    /** The largest standard deviation of a log-price. */
    double largestDeviation() {
        return Arrays.stream(deviations).max().orElseThrow();
    }

    /**
     * The most that any region of the given probability can add to or take from the mean payoff.
     *
     * @param allowance how far from the mean a payoff may be without counting, because the sample has met its like
     */
    double unseen(double probability, double mean, double allowance) {
        double sum = 0;
        double left = probability;
        for (int box = 0; box < BOXES; box++) {
            double farthest = Math.max(ranges[box].highest() - mean, mean - ranges[box].lowest());
            if (!Double.isFinite(farthest)) {
                break;
            }
            double beyond = Math.min(left, outside[box]);
            sum += (left - beyond) * Math.max(0, farthest - allowance);
            left = beyond;
        }
        return Math.min(sum, linearBound(option, probability, allowance) + probability * Math.abs(mean));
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

    private static double width(int box) {
        return 3 + 0.5 * box;
    }

    private Payoff.Range range(Payoff payoff, double standardDeviations, double margin) {
        double[] lower = new double[deviations.length];
        double[] upper = new double[deviations.length];
        for (int i = 0; i < deviations.length; i++) {
            double factor = Math.exp(standardDeviations * deviations[i] + margin);
            lower[i] = model.median(i) / factor;
            upper[i] = model.median(i) * factor;
        }
        return payoff.range(lower, upper);
    }
}
