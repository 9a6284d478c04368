package io.basketpricer.pricing.basket;

import io.basketpricer.numerics.Factorisations;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The legs' logarithms as {@code v_i·z + (U·y)_i}, with z and y standard normal: z is integrated in closed form, and y
 * numerically (Choi 2018; Bayer, Siebenmorgen and Tempone 2018).
 *
 * @param slopes v, by leg; 0 for the strike
 * @param loadings U, by leg, with the most important axis first
 * @param alignment the correlation of z with the basket's first-order move: the nearer to 1, the smoother in y
 * @param rising whether the payoff's sum crosses 0 at most once as z grows, and upward, whatever y is
 */
record Rotation(double[] slopes, double[][] loadings, double alignment, boolean rising) {
    public static double LEAST_CORRELATION = 0.15;

    private static final int MOST_SWEEPS = 100;

    /** A first-order move this small beside the legs' own is cancellation, and gives no direction. */
    private static final double CANCELLED = 1e-6;

    /** Along the direction in which the basket moves most. It may cross the strike more than once. */
    static Rotation steepest(Legs legs) {
        double[] mix = Arrays.copyOf(legs.amounts(), legs.assets().length);
        double deviation = deviation(legs, mix);
        int largest = 0;
        for (int i = 0; i < mix.length; i++) {
            largest = exposure(legs, i) > exposure(legs, largest) ? i : largest;
        }
        if (deviation > CANCELLED * exposure(legs, largest)) {
            return along(legs, mix, 1);
        }
        Arrays.fill(mix, 0);
        mix[largest] = 1;
        return along(legs, mix, 0);
    }

    /**
     * Along the nearest direction in which every leg moves the payoff up; the steepest itself if that will do. Null
     * where there is none, as in some singular markets.
     */
    static @Nullable Rotation monotone(Legs legs) {
        double[][] covariance = legs.covariance();
        double[] amounts = legs.amounts();
        double[] mix = Arrays.copyOf(amounts, covariance.length);
        double steepest = deviation(legs, mix);
        // Hildreth's method: each leg that moves too little with the mix gets more of itself mixed in.
        boolean moved = true;
        for (int sweep = 0; moved && sweep < MOST_SWEEPS; sweep++) {
            moved = false;
            for (int i = 0; i < mix.length; i++) {
                double sign = Math.signum(amounts[i]);
                double wanted = LEAST_CORRELATION * steepest * Math.sqrt(covariance[i][i]);
                double shortfall = wanted - sign * dot(covariance[i], mix);
                if (shortfall > 0.1 * wanted) {
                    mix[i] += sign * shortfall / covariance[i][i];
                    moved = true;
                }
            }
        }
        double covariation = 0;
        for (int i = 0; i < mix.length; i++) {
            covariation += amounts[i] * dot(covariance[i], mix);
        }
        double alignment = covariation / (steepest * deviation(legs, mix));
        if (!(alignment > 0) || !(steepest > CANCELLED * exposure(legs, 0))) {
            return null;
        }
        Rotation rotation = along(legs, mix, alignment);
        return rotation.rising ? rotation : null;
    }

    int dimensions() {
        return loadings[0].length;
    }

    /** The largest standard deviation that y leaves to a leg's logarithm. */
    double residualDeviation() {
        double variance = 0;
        for (double[] row : loadings) {
            variance = Math.max(variance, dot(row, row));
        }
        return Math.sqrt(variance);
    }

    private static Rotation along(Legs legs, double[] mix, double alignment) {
        double deviation = deviation(legs, mix);
        double[] slopes = new double[legs.amounts().length];
        double lowestReceived = Double.POSITIVE_INFINITY;
        double highestPaid = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = i < mix.length && deviation > 0 ? dot(legs.covariance()[i], mix) / deviation : 0;
            if (legs.amounts()[i] > 0) {
                lowestReceived = Math.min(lowestReceived, slopes[i]);
            } else {
                highestPaid = Math.max(highestPaid, slopes[i]);
            }
        }
        return new Rotation(slopes, residualLoadings(legs, slopes), alignment, lowestReceived >= highestPaid);
    }

    /**
     * Principal components of what z leaves, with each leg weighted by the root of its amount. With positive weights
     * the basket's second-order move then has no cross terms, which is what a sparse grid is slowest at.
     */
    private static double[][] residualLoadings(Legs legs, double[] slopes) {
        int assets = legs.assets().length;
        double gross = legs.gross();
        double[] emphasis = new double[assets];
        Arrays.setAll(emphasis, i -> Math.sqrt(Math.max(Math.abs(legs.amounts()[i]) / gross, 1e-4)));
        double[][] residual = new double[assets][];
        double total = 0;
        for (int i = 0; i < assets; i++) {
            residual[i] = new double[assets];
            for (int j = 0; j < assets; j++) {
                residual[i][j] = (emphasis[i] * emphasis[j]) * (legs.covariance()[i][j] - slopes[i] * slopes[j]);
            }
            total += emphasis[i] * emphasis[i] * legs.covariance()[i][i];
        }
        double[][] root = Factorisations.principalRoot(residual, 4 * total);
        int dimensions = Math.min(root[0].length, assets - 1);
        double[][] loadings = new double[slopes.length][];
        for (int i = 0; i < slopes.length; i++) {
            loadings[i] = new double[dimensions];
            for (int k = 0; i < assets && k < dimensions; k++) {
                loadings[i][k] = root[i][k] / emphasis[i];
            }
        }
        return loadings;
    }

    private static double exposure(Legs legs, int leg) {
        return Math.abs(legs.amounts()[leg]) * Math.sqrt(legs.covariance()[leg][leg]);
    }

    /** The standard deviation of Σ mix_i·ln M_i. */
    private static double deviation(Legs legs, double[] mix) {
        double variance = 0;
        for (int i = 0; i < mix.length; i++) {
            variance += mix[i] * dot(legs.covariance()[i], mix);
        }
        return Math.sqrt(Math.max(variance, 0));
    }

    static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }
}
