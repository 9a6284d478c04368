package io.basketpricer.numerics.lognormal;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.normal.Tails;
import io.basketpricer.numerics.roots.ExponentialSum;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * {@code Σ amounts_j·exp(y_j - variances_j/2)}, with y normal and centred, so that each amount is its term's mean.
 *
 * @param covarianceTimes multiplies by the covariance of y, which is too large to form for a path of many dates
 */
@Internal
public record LognormalSum(double[] amounts, double[] variances, UnaryOperator<double[]> covarianceTimes) {
    /** A first-order move this small beside the terms' own is cancellation, and gives no direction. */
    private static final double CANCELLED = 1e-6;

    /** The steps of the steepest ascent are few and damped, since going all the way can end on one term alone. */
    private static final int ASCENT_STEPS = 3;

    public int size() {
        return amounts.length;
    }

    public LognormalSum negated() {
        return new LognormalSum(Vectors.times(-1, amounts), variances, covarianceTimes);
    }

    public double mean() {
        return Vectors.sum(amounts);
    }

    /** The sum of the amounts' sizes, and never 0. */
    public double gross() {
        return Math.max(Double.MIN_NORMAL, Vectors.sumOfSizes(amounts));
    }

    /** By term, the logarithm of its size at y = 0, in units of the gross amount. It is 0 for an amount of 0. */
    public double[] logMedians() {
        double gross = gross();
        double[] logs = new double[size()];
        for (int j : Vectors.nonzero(amounts)) {
            logs[j] = Math.log(Math.max(Double.MIN_NORMAL, Math.abs(amounts[j]) / gross)) - 0.5 * variances[j];
        }
        return logs;
    }

    /** The largest deviation among the positive terms: the upper tail is no heavier than that lognormal's. */
    public double tailDeviation() {
        return Math.sqrt(Vectors.largest(Vectors.of(size(), j -> amounts[j] > 0 ? variances[j] : 0)));
    }

    /**
     * Whether the negative part is easier to integrate than the positive, from which it differs by the mean. The part
     * that is the smaller is easier, unless a tail is heavy: then the lighter-tailed is.
     */
    public boolean favoursNegativePart() {
        double upper = tailDeviation();
        double lower = negated().tailDeviation();
        return Math.max(upper, lower) > Tails.HEAVY ? lower < upper : mean() > 0;
    }

    /** The sum's gradient by y, about where the steepest way from y = 0 takes the sum to 0. */
    public double[] gradientAtRoot() {
        double[] shares = Vectors.times(1 / gross(), amounts);
        double[] gradient = shares.clone();
        double[] sizes = new double[size()];
        double z = 0;
        for (int step = 0; step < ASCENT_STEPS; step++) {
            double[] slopes = lineAlong(gradient).moves();
            for (int j = 0; j < sizes.length; j++) {
                sizes[j] = shares[j] * Math.exp(slopes[j] * z - 0.5 * variances[j]);
            }
            double next = Math.max(-Tails.REMOTE, Math.min(Tails.REMOTE, z + ExponentialSum.stepToZero(sizes, slopes)));
            for (int j = 0; j < sizes.length; j++) {
                double mean = Math.sqrt(gradient[j] * sizes[j] * Math.exp(slopes[j] * (next - z)));
                gradient[j] = variances[j] == 0 ? 0 : Math.copySign(mean, shares[j]);
            }
            z = next;
        }
        return gradient;
    }

    /** If the gradient {@link #cancels}, along the term that moves most. If no term moves, neither does the line. */
    public Shift lineAlong(double[] gradient) {
        Shift shift = shift(gradient);
        if (cancels(shift)) {
            int largest = Vectors.descending(exposures(gradient))[0];
            shift = shift(Vectors.of(size(), j -> j == largest ? 1 : 0));
        }
        return shift.times(shift.length() > 0 ? 1 / shift.length() : 0);
    }

    public Shift shift(double[] tilt) {
        return new Shift(tilt, covarianceTimes.apply(tilt));
    }

    /** Whether the terms that a shift tilts offset each other to first order. */
    public boolean cancels(Shift shift) {
        return !(shift.length() > CANCELLED * Vectors.largest(exposures(shift.tilt())));
    }

    /** By term, the deviation of its first-order move. */
    public double[] exposures(double[] gradient) {
        return Vectors.of(size(), j -> Math.abs(gradient[j]) * Math.sqrt(variances[j]));
    }

    /** The groups that have positive terms. Those that move the sum most come first. */
    int[] leadingGroups(IntUnaryOperator groupOf) {
        double[] byTerm = exposures(amounts);
        double[] byGroup = new double[size()];
        for (int j : Vectors.places(size(), j -> amounts[j] > 0)) {
            byGroup[groupOf.applyAsInt(j)] += Math.max(Double.MIN_NORMAL, byTerm[j]);
        }
        return Arrays.copyOf(Vectors.descending(byGroup), Vectors.nonzero(byGroup).length);
    }

    /** The positive amounts of one group, and zeros. */
    double[] alone(IntUnaryOperator groupOf, int group) {
        return Vectors.of(size(), j -> groupOf.applyAsInt(j) == group ? Math.max(0, amounts[j]) : 0);
    }
}
