package io.basketpricer.pricing.basket;

import io.basketpricer.numerics.normal.Vectors;
import java.util.Arrays;

/**
 * A direction in the space of the legs' logarithms: that of {@code z ∝ Σ mix_i·ln M_i}.
 *
 * @param gradient of the payoff's sum by the legs' logarithms, where exercise is decided
 * @param slopes by leg, the covariance of its logarithm with the standard normal z; 0 for the strike
 * @param alignment the correlation of z with the sum's first-order move: the nearer to 1, the smoother what is left
 * @param rising whether the sum crosses 0 at most once as z grows, and upward, whatever the other variables are
 */
record Direction(double[] gradient, double[] slopes, double alignment, boolean rising) {
    /** How far each leg is made to move with a monotone z. More costs alignment; less leaves near-kinks in the tails. */
    private static final double LEAST_CORRELATION = 0.15;

    private static final int MOST_SWEEPS = 100;

    /** A first-order move this small beside the legs' own is cancellation, and gives no direction. */
    private static final double CANCELLED = 1e-6;

    /** Damped steps toward the likeliest point on the strike. Going all the way can end on one asset alone. */
    private static final int STEPS_TO_STRIKE = 3;

    private static final double FURTHEST_STRIKE = 3;

    /** The direction in which the sum moves most. It may cross 0 more than once. */
    static Direction steepest(Legs legs) {
        double[] gradient = gradientAtStrike(legs);
        int largest = 0;
        for (int i = 0; i < gradient.length; i++) {
            largest = exposure(legs, gradient, i) > exposure(legs, gradient, largest) ? i : largest;
        }
        if (deviation(legs, gradient) > CANCELLED * exposure(legs, gradient, largest)) {
            return of(legs, gradient, gradient, 1);
        }
        double[] mix = new double[gradient.length];
        mix[largest] = 1;
        return of(legs, gradient, mix, 0);
    }

    /**
     * From the steepest direction, the nearest in which every leg moves the sum up. A singular market may have none,
     * and the answer is then not {@link #rising}.
     */
    Direction madeMonotone(Legs legs) {
        double[][] covariance = legs.covariance();
        double[] mix = gradient.clone();
        double steepest = deviation(legs, mix);
        // Hildreth's method: each leg that moves too little with the mix gets more of itself mixed in.
        boolean moved = alignment > 0;
        int sweeps = 0;
        for (; moved && sweeps < MOST_SWEEPS; sweeps++) {
            moved = false;
            for (int i = 0; i < mix.length; i++) {
                double sign = Math.signum(legs.amounts()[i]);
                double wanted = LEAST_CORRELATION * steepest * Math.sqrt(covariance[i][i]);
                double shortfall = wanted - sign * Vectors.dot(covariance[i], mix);
                if (shortfall > 0.1 * wanted) {
                    mix[i] += sign * shortfall / covariance[i][i];
                    moved = true;
                }
            }
        }
        return sweeps <= 1 ? this : of(legs, gradient, mix, Vectors.dot(gradient, slopes(legs, mix)) / steepest);
    }

    private static Direction of(Legs legs, double[] gradient, double[] mix, double alignment) {
        double[] slopes = slopes(legs, mix);
        double lowestReceived = Double.POSITIVE_INFINITY;
        double highestPaid = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < slopes.length; i++) {
            if (legs.amounts()[i] > 0) {
                lowestReceived = Math.min(lowestReceived, slopes[i]);
            } else {
                highestPaid = Math.max(highestPaid, slopes[i]);
            }
        }
        return new Direction(gradient, slopes, alignment, lowestReceived >= highestPaid);
    }

    /** The assets' legs where the sum is 0, approached along the steepest direction from their medians. */
    private static double[] gradientAtStrike(Legs legs) {
        double[] amounts = legs.amounts();
        int assets = legs.assets().length;
        double gross = legs.gross();
        double[] gradient = new double[assets];
        Arrays.setAll(gradient, i -> amounts[i] / gross);
        double[] sizes = new double[amounts.length];
        double z = 0;
        for (int step = 0; step < STEPS_TO_STRIKE; step++) {
            double[] slopes = slopes(legs, gradient);
            for (int i = 0; i < amounts.length; i++) {
                sizes[i] =
                        amounts[i] / gross * (i < assets ? Math.exp(slopes[i] * z - 0.5 * legs.covariance()[i][i]) : 1);
            }
            double next = Math.max(-FURTHEST_STRIKE, Math.min(FURTHEST_STRIKE, z + stepToZero(sizes, slopes)));
            for (int i = 0; i < assets; i++) {
                gradient[i] =
                        Math.copySign(Math.sqrt(gradient[i] * sizes[i] * Math.exp(slopes[i] * (next - z))), amounts[i]);
            }
            z = next;
        }
        return gradient;
    }

    /** Newton's step in z on the logarithm of received over paid, for signed legs that grow at these rates. */
    static double stepToZero(double[] sizes, double[] slopes) {
        double received = 0;
        double paid = 0;
        double receivedRise = 0;
        double paidRise = 0;
        for (int i = 0; i < sizes.length; i++) {
            if (sizes[i] > 0) {
                received += sizes[i];
                receivedRise += sizes[i] * slopes[i];
            } else {
                paid -= sizes[i];
                paidRise -= sizes[i] * slopes[i];
            }
        }
        double step = Math.log(paid / received) / (receivedRise / received - paidRise / paid);
        return Double.isNaN(step) ? 0 : step;
    }

    private static double[] slopes(Legs legs, double[] mix) {
        double deviation = deviation(legs, mix);
        double[] slopes = new double[legs.amounts().length];
        for (int i = 0; i < mix.length && deviation > 0; i++) {
            slopes[i] = Vectors.dot(legs.covariance()[i], mix) / deviation;
        }
        return slopes;
    }

    private static double exposure(Legs legs, double[] gradient, int leg) {
        return Math.abs(gradient[leg]) * Math.sqrt(legs.covariance()[leg][leg]);
    }

    /** The standard deviation of Σ mix_i·ln M_i. */
    private static double deviation(Legs legs, double[] mix) {
        double variance = 0;
        for (int i = 0; i < mix.length; i++) {
            variance += mix[i] * Vectors.dot(legs.covariance()[i], mix);
        }
        return Math.sqrt(Math.max(variance, 0));
    }
}
