package io.basketpricer.pricing.digital;

import io.basketpricer.numerics.kernel.Kernels;

/**
 * Finds where {@code Σ terms_j·exp(slopes_j·z) > level} on an interval, however often the two sides cross. With P and N
 * the sums of the positive and the negative parts, h = ln(P/N) is nearly straight: h'' is the variance of the slopes in
 * P less that in N. Each step goes as far as that lets h keep its sign, so none passes two crossings, and they shrink
 * quadratically near one. An instance serves one thread.
 */
final class Crossings {
    /** Added to every step, so that it gets across. One Newton step back then errs by about its square. */
    private static final double OVERSHOOT = 1e-4;

    /** Only where h is all but 0 throughout does it take this many steps; a coarser overshoot then costs nothing. */
    private static final int PATIENCE = 200;

    private final double[] slopes;
    private final double[] grown;
    private final double[] ends;
    private final double positiveRange;
    private final double negativeRange;

    /** +1 or -1 when every term rises, or falls, with z; otherwise 0. */
    private final int trend;

    private double gap;
    private double rate;
    private double opposingVariance;

    /** The terms will have these signs, or be 0. */
    Crossings(double[] signs, double[] slopes) {
        this.slopes = slopes;
        grown = new double[slopes.length];
        ends = new double[slopes.length + 4];
        positiveRange = range(signs, slopes, 1);
        negativeRange = range(signs, slopes, -1);
        boolean rising = true;
        boolean falling = true;
        for (int j = 0; j < slopes.length; j++) {
            rising &= signs[j] * slopes[j] >= 0;
            falling &= signs[j] * slopes[j] <= 0;
        }
        trend = rising ? 1 : falling ? -1 : 0;
    }

    /** One of the ends that the last search found. */
    double end(int k) {
        return ends[k];
    }

    /** Finds the intervals, and returns twice their number. Their ends come in rising order. */
    int find(double[] terms, double level, double lower, double upper) {
        if (slopes.length == 1 && slopes[0] != 0 && level / terms[0] > 0) {
            return beyond(Math.log(level / terms[0]) / slopes[0], lower, upper);
        }
        double z = trend == 0 ? lower : Math.max(lower, Math.min(upper, 0));
        if (!measure(terms, level, z)) {
            return between(lower, gap > 0 ? upper : lower);
        }
        int direction = trend == 0 ? 1 : gap > 0 ? -trend : trend;
        double stop = direction > 0 ? upper : lower;
        int count = 0;
        if (gap > 0) {
            ends[count++] = lower;
        }
        for (int steps = 0; z != stop && count < ends.length - 1; steps++) {
            boolean inside = gap > 0;
            double from = z;
            double step = safeStep(direction) + (steps < PATIENCE ? OVERSHOOT : 100 * OVERSHOOT);
            if (step > Math.abs(stop - z) + 100 * OVERSHOOT) {
                break;
            }
            z = Math.max(lower, Math.min(upper, z + direction * step));
            measure(terms, level, z);
            if (inside != gap > 0) {
                double back = rate == 0 ? z : z - gap / rate;
                double root = Math.max(Math.min(from, z), Math.min(Math.max(from, z), back));
                if (trend != 0) {
                    return beyond(root, lower, upper);
                }
                ends[count++] = root;
            }
        }
        if (count % 2 == 1) {
            ends[count++] = upper;
        }
        return count;
    }

    private int beyond(double root, double lower, double upper) {
        return trend > 0 ? between(Math.max(lower, root), upper) : between(lower, Math.min(upper, root));
    }

    private int between(double lower, double upper) {
        ends[0] = lower;
        ends[1] = upper;
        return lower < upper ? 2 : 0;
    }

    /** Sets h, h' and the variance that bends h toward 0. False if P or N is empty, so that nothing can cross. */
    private boolean measure(double[] terms, double level, double z) {
        for (int j = 0; j < slopes.length; j++) {
            grown[j] = slopes[j] * z;
        }
        Kernels.BEST.exp(grown, grown, slopes.length);
        double positive = Math.max(0, -level);
        double negative = Math.max(0, level);
        double positiveMean = 0;
        double negativeMean = 0;
        double positiveSquare = 0;
        double negativeSquare = 0;
        for (int j = 0; j < slopes.length; j++) {
            double term = terms[j] * grown[j];
            if (term > 0) {
                positive += term;
                positiveMean += term * slopes[j];
                positiveSquare += term * slopes[j] * slopes[j];
            } else {
                negative -= term;
                negativeMean -= term * slopes[j];
                negativeSquare -= term * slopes[j] * slopes[j];
            }
        }
        if (positive == 0 || negative == 0) {
            gap = positive - negative;
            return false;
        }
        positiveMean /= positive;
        negativeMean /= negative;
        gap = Math.max(-700, Math.min(700, Math.log(positive / negative)));
        rate = positiveMean - negativeMean;
        opposingVariance = gap > 0
                ? negativeSquare / negative - negativeMean * negativeMean
                : positiveSquare / positive - positiveMean * positiveMean;
        return true;
    }

    /** A variance is at most a quarter of the squared range, and grows by at most a factor e over 1 / range. */
    private double safeStep(int direction) {
        double range = gap > 0 ? negativeRange : positiveRange;
        double growth = gap > 0 ? direction * rate : -direction * rate;
        double anywhere = firstZero(Math.abs(gap), growth, 0.25 * range * range);
        if (anywhere * range >= 1 || range == 0) {
            return anywhere;
        }
        double nearby = firstZero(Math.abs(gap), growth, Math.E * Math.max(0, opposingVariance));
        return Math.max(anywhere, Math.min(nearby, 1 / range));
    }

    /** The first t ≥ 0 at which {@code height + growth·t - bend·t²/2} turns negative. */
    private static double firstZero(double height, double growth, double bend) {
        double root = Math.sqrt(growth * growth + 2 * bend * height);
        if (growth < 0) {
            return 2 * height / (root - growth);
        }
        return bend == 0 ? Double.POSITIVE_INFINITY : (root + growth) / bend;
    }

    /** Of the slopes on one side, with the level's 0 among them. */
    private static double range(double[] signs, double[] slopes, int side) {
        double lowest = 0;
        double highest = 0;
        for (int j = 0; j < slopes.length; j++) {
            if (side * signs[j] > 0) {
                lowest = Math.min(lowest, slopes[j]);
                highest = Math.max(highest, slopes[j]);
            }
        }
        return highest - lowest;
    }
}
