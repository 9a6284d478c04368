package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.lognormal.LognormalSum;
import io.basketpricer.numerics.roots.Crossings;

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

    /** A monotone direction less aligned than this leaves what is nearly a kink. */
    private static final double LEAST_ALIGNMENT = 0.3;

    private static final int MOST_SWEEPS = 100;

    /**
     * The direction in which a sum of legs moves most. It may cross 0 more than once. Each leg is weighted by the root of
     * its gradient: with positive weights, the second-order move along the principal components then has no cross terms,
     * which are what a sparse grid is slowest at.
     */
    static Direction steepest(Legs legs, double[] amounts) {
        LognormalSum sum = legs.sum(amounts);
        double[] gradient = sum.gradientAtRoot();
        double swing = Vectors.sum(sum.exposures(gradient));
        double[] emphasis = Vectors.of(legs.size(), j -> {
            // A leg also counts by the jump at its own bound, and by what it pays if the condition does not name it.
            double paid = amounts[j] == 0 ? Math.abs(legs.values()[j]) / legs.gross() : 0;
            return Math.sqrt(Math.abs(gradient[j]) + swing * (paid + Math.abs(nearness(legs, j)) / legs.size()));
        });
        return of(legs, sum, gradient, emphasis);
    }

    /** Sobol points need no analytic function, and keep to the steepest direction if that is crossed only once. */
    static Direction forSampling(Legs legs, double[] amounts) {
        Direction steepest = steepest(legs, amounts);
        Direction monotone = steepest.madeMonotone(legs, amounts);
        return steepest.rising || !monotone.isSmooth() ? steepest : monotone;
    }

    /** The direction in which the legs move toward their flat conditions together, the nearer those are the more. */
    static Direction acrossBounds(Legs legs) {
        double[] gradient = Vectors.of(legs.size(), j -> nearness(legs, j));
        double most = Vectors.largestSize(gradient) * legs.size() / legs.gross();
        double[] emphasis = Vectors.of(legs.size(), j -> Math.abs(gradient[j]) + most * Math.abs(legs.values()[j]));
        return of(legs, legs.sum(gradient), gradient, emphasis);
    }

    /** Whether what the line leaves is analytic, and not nearly kinked. */
    boolean isSmooth() {
        return rising && alignment >= LEAST_ALIGNMENT;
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

    private static Direction of(Legs legs, LognormalSum sum, double[] gradient, double[] emphasis) {
        double[] line = Vectors.unit(Vectors.combination(sum.lineAlong(gradient).tilt(), legs.loadings()));
        double alignment = sum.cancels(sum.shift(gradient)) ? 0 : 1;
        return new Direction(line, gradient, emphasis, alignment, isRising(legs, sum.amounts(), line));
    }

    private static boolean isRising(Legs legs, double[] amounts, double[] line) {
        return Crossings.trend(amounts, Vectors.products(legs.loadings(), line)) > 0;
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
}
