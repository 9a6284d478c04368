package io.basketpricer.numerics.roots;

import io.basketpricer.Internal;
import io.basketpricer.numerics.kernel.Kernels;

/**
 * Finds where {@code Σ signs_j·exp(logs_j + slopes_j·z)} is positive on an interval, however often it crosses 0. With P
 * and N the sums of the positive and the negative terms, h = ln(P/N) is nearly straight: h'' is the variance of the
 * slopes in P less that in N. Each step goes as far as that lets h keep its sign, so none passes two crossings, and they
 * shrink quadratically near one. A sum that can cross only once first gets Newton's method on h, which is quicker. An
 * instance serves one thread.
 */
@Internal
public final class ExponentialSum {
    /** Added to every step, so that it gets across. One Newton step back then errs by about its square. */
    private static final double OVERSHOOT = 1e-7;

    /** Only where h is all but 0 throughout does it take this many steps; a coarser overshoot then costs nothing. */
    private static final int PATIENCE = 200;

    private static final double COARSE_OVERSHOOT = 0.01;

    /** h is past 0 only beyond its rounding, so that a sum which just touches 0 does not cross. */
    private static final double NOISE = 4e-15;

    /** Newton's method takes two or three from a near root. If it takes more than this, it may be in a cycle. */
    private static final int NEWTON_STEPS = 8;

    private final double[] signs;
    private final double[] slopes;
    private final double[] terms;
    private final double[] ends;

    /** These have an entry for N, and then one for P: the range of the slopes, and their variance at the last z. */
    private final double[] ranges = new double[2];

    private final double[] variances = new double[2];

    private final int trend;
    private double lastRoot;

    private double gap;
    private double rate;

    /** There must be terms of both signs. The arrays are kept, and must not change. */
    public ExponentialSum(double[] signs, double[] slopes) {
        this.signs = signs;
        this.slopes = slopes;
        terms = new double[slopes.length];
        ends = new double[slopes.length + 4];
        trend = Crossings.trend(signs, slopes);
        ranges[0] = range(signs, slopes, -1);
        ranges[1] = range(signs, slopes, 1);
    }

    /** Of the slopes of the terms with one sign; 0 if there is none. */
    static double range(double[] signs, double[] slopes, int sign) {
        double[] span = span(signs, slopes, sign);
        return Math.max(0, span[1] - span[0]);
    }

    /** The least and the greatest of those slopes. */
    static double[] span(double[] signs, double[] slopes, int sign) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < slopes.length; j++) {
            if (signs[j] * sign > 0) {
                lowest = Math.min(lowest, slopes[j]);
                highest = Math.max(highest, slopes[j]);
            }
        }
        return new double[] {lowest, highest};
    }

    /** Newton's step from z = 0 toward a root of h, for signed terms of these sizes. */
    public static double stepToZero(double[] terms, double[] slopes) {
        double[] sums = new double[2];
        double[] rises = new double[2];
        for (int j = 0; j < terms.length; j++) {
            sums[terms[j] > 0 ? 1 : 0] += Math.abs(terms[j]);
            rises[terms[j] > 0 ? 1 : 0] += Math.abs(terms[j]) * slopes[j];
        }
        double step = Math.log(sums[0] / sums[1]) / (rises[1] / sums[1] - rises[0] / sums[0]);
        return Double.isNaN(step) ? 0 : step;
    }

    /** One of the ends that the last search found. */
    public double end(int k) {
        return ends[k];
    }

    /** Finds the intervals, and returns twice their number. Their ends come in rising order. One may be empty. */
    public int find(double[] logs, double lower, double upper) {
        // A sum with one root at most has it near the last search's.
        double z = Math.max(lower, Math.min(upper, lastRoot));
        for (int steps = 0; trend != 0 && steps < NEWTON_STEPS; steps++) {
            double from = z;
            measure(logs, z);
            z = Math.max(lower, Math.min(upper, z - gap / rate));
            if (Math.abs(z - from) < OVERSHOOT) {
                lastRoot = z;
                ends[0] = trend > 0 ? z : lower;
                ends[1] = trend > 0 ? upper : z;
                return 2;
            }
        }
        return walk(logs, lower, upper);
    }

    private int walk(double[] logs, double lower, double upper) {
        double z = lower;
        measure(logs, z);
        boolean inside = gap > 0;
        int count = 0;
        if (inside) {
            ends[count++] = lower;
        }
        for (int steps = 0; z < upper && count < ends.length - 1; steps++) {
            double from = z;
            double step = safeStep(inside) + (steps < PATIENCE ? OVERSHOOT : COARSE_OVERSHOOT);
            if (!(z + step < upper + COARSE_OVERSHOOT)) {
                break;
            }
            z = Math.min(upper, z + step);
            measure(logs, z);
            if (inside ? gap < -NOISE : gap > NOISE) {
                ends[count++] = rate == 0 ? z : Math.max(from, Math.min(z, z - gap / rate));
                inside = !inside;
            }
        }
        if (inside) {
            ends[count++] = upper;
        }
        return count;
    }

    /** Sets h, h' and the variances. Each side is scaled by its largest term, so that neither overflows. */
    private void measure(double[] logs, double z) {
        double largestPositive = Double.NEGATIVE_INFINITY;
        double largestNegative = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < terms.length; j++) {
            terms[j] = logs[j] + slopes[j] * z;
            largestPositive = signs[j] > 0 && terms[j] > largestPositive ? terms[j] : largestPositive;
            largestNegative = signs[j] < 0 && terms[j] > largestNegative ? terms[j] : largestNegative;
        }
        for (int j = 0; j < terms.length; j++) {
            terms[j] -= signs[j] > 0 ? largestPositive : largestNegative;
        }
        Kernels.BEST.exp(terms, terms, terms.length);
        double ratio = 1;
        rate = 0;
        for (int side = 0; side < 2; side++) {
            double sum = 0;
            double mean = 0;
            double square = 0;
            for (int j = 0; j < terms.length; j++) {
                double term = (signs[j] > 0) == (side == 1) ? terms[j] : 0;
                sum += term;
                mean += term * slopes[j];
                square += term * slopes[j] * slopes[j];
            }
            mean /= sum;
            variances[side] = Math.max(0, square / sum - mean * mean);
            ratio = sum / ratio;
            rate = mean - rate;
        }
        gap = largestPositive - largestNegative + Math.log(ratio);
    }

    /** A variance is at most a quarter of the squared range, and grows by at most a factor e over 1 / range. */
    private double safeStep(boolean inside) {
        int opposing = inside ? 0 : 1;
        double range = ranges[opposing];
        double height = Math.max(0, inside ? gap : -gap);
        double growth = inside ? rate : -rate;
        double anywhere = firstZero(height, growth, 0.25 * range * range);
        if (anywhere * range >= 1 || range == 0) {
            return anywhere;
        }
        return Math.max(anywhere, Math.min(firstZero(height, growth, Math.E * variances[opposing]), 1 / range));
    }

    /** The first t ≥ 0 at which {@code height + growth·t - bend·t²/2} turns negative. */
    private static double firstZero(double height, double growth, double bend) {
        double root = Math.sqrt(growth * growth + 2 * bend * height);
        if (growth < 0) {
            return 2 * height / (root - growth);
        }
        return bend == 0 ? Double.POSITIVE_INFINITY : (root + growth) / bend;
    }
}
