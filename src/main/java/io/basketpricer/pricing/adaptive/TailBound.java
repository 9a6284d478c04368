package io.basketpricer.pricing.adaptive;

import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.Payoff;
import io.basketpricer.pricing.bounds.PayoffRanges;
import io.basketpricer.pricing.bounds.Shells;
import java.util.function.DoubleUnaryOperator;

/** A bound on a payoff's integral outside the cube, from its ranges on {@link Shells}, and the cube that makes it negligible. */
final class TailBound {
    /** The paper's truncation. */
    private static final int NARROWEST_DEFAULT = 12;

    /** The share of the whole bound that the default truncation may leave outside: less than rounding. */
    private static final double NEGLIGIBLE = 1e-15;

    /** What the largest of a few sampled payoffs is multiplied by, where no bound is known. */
    private static final double SAMPLING_MARGIN = 100;

    private final PayoffRanges ranges;
    private final double[][] loadings;
    private final int factors;
    private final Shells shells;
    private boolean guessed;

    /** For the payoff times a {@link DensityWeight} with these forms and this bound. */
    TailBound(PayoffRanges ranges, double[][] loadings, int forms, DoubleUnaryOperator weight) {
        this.ranges = ranges;
        this.loadings = loadings;
        factors = loadings[0].length;
        shells = Shells.of(loadings.length + forms, shell -> {
            double width = Shells.width(shell);
            double largest = largest(width) * weight.applyAsDouble(width);
            return new Payoff.Range(0, Math.min(largest, Double.MAX_VALUE), Payoff.Shape.JUMPING);
        });
    }

    /** The paper's 12, or as much more as the variance and the payoff's growth need. By 39 no probability is left. */
    double defaultTruncation() {
        int truncation = NARROWEST_DEFAULT;
        while (outside(truncation) > NEGLIGIBLE * outside(0)) {
            truncation++;
        }
        return truncation;
    }

    /** Of [-A, A]^d, and not discounted. */
    double outside(double truncation) {
        return shells.excess(Math.min(1, 2 * factors * Normal.cdf(-truncation)), 0, 0);
    }

    /** Whether the payoff had no finite range somewhere, so that the bound rests on sampled values. */
    boolean guessed() {
        return guessed;
    }

    private double largest(double width) {
        double largest = Guard.magnitude(ranges.within(width, 0));
        if (Double.isFinite(largest)) {
            return largest;
        }
        guessed = true;
        return Math.min(Guard.HUGE, SAMPLING_MARGIN * sampled(Math.min(width, NARROWEST_DEFAULT)));
    }

    /** The largest payoff at the points of a sphere where one asset is highest or lowest. */
    private double sampled(double radius) {
        double largest = 0;
        for (int extreme = 0; extreme < Math.min(loadings.length, 2 * factors); extreme++) {
            double[] slopes = Vectors.products(loadings, Vectors.unit(loadings[extreme]));
            for (double distance : new double[] {-radius, radius}) {
                double[] prices = Vectors.of(slopes.length, i -> ranges.price(i, distance * slopes[i]));
                largest = Math.max(largest, Math.abs(ranges.payoff().at(prices)));
            }
        }
        return largest;
    }
}
