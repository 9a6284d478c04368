package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.roots.Crossings;
import io.basketpricer.numerics.roots.SteepestAscent;
import java.util.Arrays;

/**
 * A line through the factors, along which conditions are to be crossed.
 *
 * @param line a unit vector
 * @param gradient of what decides the conditions, by the legs' logarithms
 * @param emphasis by leg, how much it counts in choosing the other axes
 * @param alignment the correlation of the line with that gradient: the nearer to 1, the smoother what is left
 * @param rising whether a curved condition is crossed at most once, and upward, whatever the other factors are
 */
record Direction(double[] line, double[] gradient, double[] emphasis, double alignment, boolean rising) {
    /** How far each leg is made to move with a monotone line. More costs alignment; less leaves near-kinks in the tails. */
    private static final double LEAST_CORRELATION = 0.15;

    private static final int MOST_SWEEPS = 100;

    /** A first-order move this small beside the legs' own is cancellation, and gives no direction. */
    private static final double CANCELLED = 1e-6;

    /**
     * The direction in which a sum of legs moves most. It may cross 0 more than once. Each leg is weighted by the root of
     * its gradient: with positive weights, the second-order move along the principal components then has no cross terms,
     * which are what a sparse grid is slowest at.
     */
    static Direction steepest(Legs legs, double[] amounts) {
        double[] gradient = gradientAtStrike(legs, amounts);
        double swing = 0;
        double[] emphasis = new double[legs.size()];
        for (int j = 0; j < emphasis.length; j++) {
            swing += Math.abs(gradient[j]) * legs.deviations()[j];
        }
        for (int j = 0; j < emphasis.length; j++) {
            // A leg also counts by the jump at its own bound, and by what it pays if the condition does not name it.
            double paid = amounts[j] == 0 ? Math.abs(legs.values()[j]) / legs.gross() : 0;
            emphasis[j] = Math.sqrt(Math.abs(gradient[j]) + swing * (paid + Math.abs(nearness(legs, j)) / legs.size()));
        }
        return of(legs, amounts, gradient, emphasis);
    }

    /** The direction in which the legs move toward their flat conditions together, the nearer those are the more. */
    static Direction acrossBounds(Legs legs) {
        double[] gradient = new double[legs.size()];
        Arrays.setAll(gradient, j -> nearness(legs, j));
        double[] emphasis = new double[legs.size()];
        double most = Vectors.largestSize(gradient);
        Arrays.setAll(
                emphasis, j -> Math.abs(gradient[j]) + most * legs.size() * Math.abs(legs.values()[j]) / legs.gross());
        return of(legs, gradient, gradient, emphasis);
    }

    /** The nearest direction in which every leg moves the sum up. A singular market may have none that is rising. */
    Direction madeMonotone(Legs legs, double[] amounts) {
        double[] mix = line;
        // Hildreth's method: each leg that moves too little with the mix gets more of itself mixed in.
        boolean moved = alignment > 0;
        int sweeps = 0;
        for (; moved && sweeps < MOST_SWEEPS; sweeps++) {
            moved = false;
            for (int j = 0; j < amounts.length; j++) {
                double sign = Math.signum(amounts[j]);
                double deviation = legs.deviations()[j];
                double wanted = LEAST_CORRELATION * deviation * Math.abs(sign);
                double shortfall = wanted - sign * Vectors.dot(legs.loadings()[j], mix);
                if (shortfall > 0.1 * wanted) {
                    mix = Vectors.plus(mix, sign * shortfall / (deviation * deviation), legs.loadings()[j]);
                    moved = true;
                }
            }
        }
        if (sweeps <= 1) {
            return this;
        }
        double[] unit = Vectors.unit(mix);
        return new Direction(unit, gradient, emphasis, Vectors.dot(unit, line), isRising(legs, amounts, unit));
    }

    /** Along the gradient or, if that cancels, along the leg that moves most. */
    private static Direction of(Legs legs, double[] amounts, double[] gradient, double[] emphasis) {
        int largest = 0;
        for (int j = 0; j < gradient.length; j++) {
            largest = exposure(legs, gradient, j) > exposure(legs, gradient, largest) ? j : largest;
        }
        double[] move = Vectors.combination(gradient, legs.loadings());
        boolean cancelled = !(Vectors.length(move) > CANCELLED * exposure(legs, gradient, largest));
        double[] line = Vectors.unit(cancelled ? legs.loadings()[largest] : move);
        return new Direction(line, gradient, emphasis, cancelled ? 0 : 1, isRising(legs, amounts, line));
    }

    private static boolean isRising(Legs legs, double[] amounts, double[] line) {
        return Crossings.trend(amounts, Vectors.products(legs.loadings(), line)) > 0;
    }

    private static double[] gradientAtStrike(Legs legs, double[] amounts) {
        double[][] loadings = legs.loadings();
        double[] variances = new double[amounts.length];
        Kernels.BEST.multiply(legs.deviations(), legs.deviations(), variances, variances.length);
        return SteepestAscent.toZero(
                        Vectors.times(1 / Vectors.sumOfSizes(amounts), amounts),
                        variances,
                        gradient -> Vectors.products(loadings, Vectors.unit(Vectors.combination(gradient, loadings))))
                .gradient();
    }

    /** The density of y at its nearer bound, or at its mean if that is out of bounds, signed by the side of that bound. */
    private static double nearness(Legs legs, int leg) {
        if (!legs.isBounded(leg)) {
            return 0;
        }
        boolean above = legs.upper()[leg] < -legs.lower()[leg];
        double distance = Math.max(0, above ? legs.upper()[leg] : -legs.lower()[leg]) / legs.deviations()[leg];
        return (above ? 1 : -1) * Math.exp(-0.5 * distance * distance) / legs.deviations()[leg];
    }

    private static double exposure(Legs legs, double[] gradient, int leg) {
        return Math.abs(gradient[leg]) * legs.deviations()[leg];
    }
}
