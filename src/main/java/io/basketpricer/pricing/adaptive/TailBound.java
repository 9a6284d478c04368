package io.basketpricer.pricing.adaptive;

import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.pricing.bounds.PayoffRanges;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * A bound on a payoff's integral outside the cube, and the cube that makes it negligible. Within a distance r of the origin,
 * {@code |ln(S_i / median_i)|} is at most r times the asset's deviation, and that bounds the payoff on each spherical shell.
 */
final class TailBound {
    /** The paper's truncation. */
    private static final int NARROWEST_DEFAULT = 12;

    /** Beyond this distance there is no probability that a double can hold. */
    private static final int FARTHEST = 39;

    /** The thickness of a shell. At σ·√T = 10 the payoff grows by e^2.5 across one. */
    private static final double STEP = 0.25;

    /** The share of the whole bound that the default truncation may leave outside: less than rounding. */
    private static final double NEGLIGIBLE = 1e-15;

    /** What the largest of a few sampled payoffs is multiplied by, where no bound is known. */
    private static final double SAMPLING_MARGIN = 100;

    private final PayoffRanges ranges;
    private final double[][] loadings;
    private final int factors;
    private boolean guessed;

    TailBound(PayoffRanges ranges, double[][] loadings) {
        this.ranges = ranges;
        this.loadings = loadings;
        factors = loadings[0].length;
    }

    /** The paper's 12, or as much more as the variance and the payoff's growth need. */
    double defaultTruncation() {
        double[] shells = shells(0, radius -> 1);
        double allowed = NEGLIGIBLE * Vectors.sum(shells);
        int truncation = NARROWEST_DEFAULT;
        while (Arrays.stream(shells, (int) (truncation / STEP), shells.length).sum() > allowed) {
            truncation++;
        }
        return truncation;
    }

    /** Of [-A, A]^d and not discounted, for the payoff times a weight with the given bound at each radius. */
    double outside(double truncation, DoubleUnaryOperator weight) {
        return Vectors.sum(shells(truncation, weight));
    }

    /** Bounds on the integral over the parts of successive shells that lie outside the cube. */
    private double[] shells(double truncation, DoubleUnaryOperator weight) {
        double[] shells = new double[(int) Math.max(0, Math.ceil((FARTHEST - truncation) / STEP))];
        double beyondInner = factors == 0 ? 0 : Math.min(2 * factors * Normal.cdf(-truncation), beyond(truncation));
        for (int j = 0; j < shells.length && beyondInner > 0; j++) {
            double radius = truncation + (j + 1) * STEP;
            double beyondOuter = Math.min(beyondInner, beyond(radius));
            shells[j] = (beyondInner - beyondOuter) * largest(radius) * weight.applyAsDouble(radius);
            beyondInner = beyondOuter;
        }
        return shells;
    }

    /** P(|x| > radius). */
    private double beyond(double radius) {
        return RegularizedGamma.Q.value(factors / 2.0, radius * radius / 2);
    }

    /** Whether the payoff had no finite range somewhere, so that the bound rests on sampled values. */
    boolean guessed() {
        return guessed;
    }

    private double largest(double radius) {
        double largest = Guard.magnitude(ranges.within(radius, 0));
        if (Double.isFinite(largest)) {
            return largest;
        }
        guessed = true;
        return Math.min(Guard.HUGE, SAMPLING_MARGIN * sampled(Math.min(radius, NARROWEST_DEFAULT)));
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
