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
        double[] gradient = gradient(legs);
        double[] mix = gradient.clone();
        double deviation = deviation(legs, mix);
        int largest = 0;
        for (int i = 0; i < mix.length; i++) {
            largest = exposure(legs, i) > exposure(legs, largest) ? i : largest;
        }
        if (deviation > CANCELLED * exposure(legs, largest)) {
            return along(legs, gradient, mix, 1);
        }
        Arrays.fill(mix, 0);
        mix[largest] = 1;
        return along(legs, gradient, mix, 0);
    }

    /**
     * Along the nearest direction in which every leg moves the payoff up; the steepest itself if that will do. Null
     * where there is none, as in some singular markets.
     */
    static @Nullable Rotation monotone(Legs legs) {
        double[][] covariance = legs.covariance();
        double[] amounts = gradient(legs);
        double[] mix = amounts.clone();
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
        Rotation rotation = along(legs, amounts, mix, alignment);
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

    private static Rotation along(Legs legs, double[] gradient, double[] mix, double alignment) {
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
        return new Rotation(slopes, residualLoadings(legs, gradient, slopes), alignment, lowestReceived >= highestPaid);
    }

    /**
     * Principal components of what z leaves, with each leg weighted by the root of its amount. With positive weights
     * the basket's second-order move then has no cross terms, which is what a sparse grid is slowest at.
     */
    private static double[][] residualLoadings(Legs legs, double[] gradient, double[] slopes) {
        int assets = legs.assets().length;
        double gross = 0;
        for (double g : gradient) {
            gross += Math.abs(g);
        }
        double whole = gross;
        double[] emphasis = new double[assets];
        Arrays.setAll(emphasis, i -> Math.sqrt(Math.max(Math.abs(gradient[i]) / whole, 1e-4)));
        double[] lead = new double[assets];
        double along = dot(gradient, slopes);
        Arrays.setAll(lead, i -> dot(legs.covariance()[i], gradient) - slopes[i] * along);
        double left = dot(gradient, lead);
        int leads = left > LEAD * along * along ? 1 : 0;
        Arrays.setAll(lead, i -> leads == 0 ? 0 : lead[i] / Math.sqrt(left));
        double[][] residual = new double[assets][];
        double total = 0;
        for (int i = 0; i < assets; i++) {
            residual[i] = new double[assets];
            for (int j = 0; j < assets; j++) {
                residual[i][j] = (emphasis[i] * emphasis[j])
                        * (legs.covariance()[i][j] - slopes[i] * slopes[j] - lead[i] * lead[j]);
            }
            total += emphasis[i] * emphasis[i] * legs.covariance()[i][i];
        }
        double[][] root = Factorisations.principalRoot(residual, 4 * total);
        int dimensions = Math.min(leads + root[0].length, assets - 1);
        double[][] loadings = new double[slopes.length][];
        for (int i = 0; i < slopes.length; i++) {
            loadings[i] = new double[dimensions];
            for (int k = 0; i < assets && k < dimensions; k++) {
                loadings[i][k] = k < leads ? lead[i] : root[i][k - leads] / emphasis[i];
            }
        }
        return loadings;
    }

    public static double LEAD = 0.01;
    public static int ITER = 3;
    public static double ZMAX = 3;
    public static double CONV = 1;

    private static double[] gradient(Legs legs) {
        double[] amounts = legs.amounts();
        double[] gradient = Arrays.copyOf(amounts, legs.assets().length);
        double z = 0;
        for (int it = 0; it < ITER; it++) {
            double deviation = deviation(legs, gradient);
            if (!(deviation > 0)) {
                break;
            }
            double[] v = new double[amounts.length];
            double[] s = new double[4];
            for (int i = 0; i < amounts.length; i++) {
                v[i] = i < gradient.length ? dot(legs.covariance()[i], gradient) / deviation : 0;
                double t = Math.abs(amounts[i])
                        * Math.exp(v[i] * z
                                - 0.5 * v[i] * v[i]
                                - (i < gradient.length ? CONV * 0.5 * (legs.covariance()[i][i] - v[i] * v[i]) : 0));
                s[amounts[i] > 0 ? 0 : 1] += t;
                s[amounts[i] > 0 ? 2 : 3] += t * v[i];
            }
            z = Math.max(-ZMAX, Math.min(ZMAX, z - Math.log(s[0] / s[1]) / (s[2] / s[0] - s[3] / s[1])));
            if (Double.isNaN(z)) {
                break;
            }
            for (int i = 0; i < gradient.length; i++) {
                gradient[i] = Math.signum(amounts[i])
                        * Math.sqrt(gradient[i]
                                * amounts[i]
                                * Math.exp(v[i] * z
                                        - 0.5 * v[i] * v[i]
                                        - CONV * 0.5 * (legs.covariance()[i][i] - v[i] * v[i])));
            }
        }
        return gradient;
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
