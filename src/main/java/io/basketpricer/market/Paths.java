package io.basketpricer.market;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.sampling.BrownianBridge;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A law's observations, built step by step, in time and memory that grow in line with the dates. Step k adds
 * {@code deviation_ki·(L·ξ_k)_i} to asset i's log-price, where L is a root of the correlation matrix and the ξ_k are
 * independent standard normal vectors.
 */
@Internal
public final class Paths implements Lognormals {
    /** A block holds about this many prices, and so stays in the second-level cache. */
    private static final int BLOCK_PRICES = 1 << 15;

    /** The widest vector. */
    private static final int LEAST_BLOCK = 8;

    private final Law law;
    private final int assets;
    private final double discount;
    private final double[][] correlations;
    private final double[][] root;
    /** By step and asset. The steps are the law's, cut where a volatility changes. */
    private final double[][] deviations;
    /** By step, the date on which it ends; -1 at a cut. */
    private final int[] dates;

    private final double[] medians;
    private final @Nullable BrownianBridge bridge;

    private Paths(Law law, double paymentTime, boolean bridged) {
        this.law = law;
        assets = law.assets();
        discount = law.discount(paymentTime);
        correlations = law.correlation().matrix();
        root = bridged ? Factorisations.principalRoot(correlations) : Factorisations.triangularRoot(correlations);
        Law steps = law.cutAtVolatilityPillars();
        deviations = new double[steps.dates()][assets];
        dates = new int[steps.dates()];
        double[] variances = new double[steps.dates()];
        int date = 0;
        for (int k = 0; k < dates.length; k++) {
            dates[k] = steps.time(k) == law.time(date) ? date++ : -1;
            for (int i = 0; i < assets; i++) {
                deviations[k][i] = Math.sqrt(steps.covariance(k, i, i));
                variances[k] += deviations[k][i] * deviations[k][i];
            }
        }
        bridge = bridged ? new BrownianBridge(variances) : null;
        medians = new double[law.observations()];
        Arrays.setAll(medians, a -> law.forward(a / assets, a % assets) * Math.exp(-0.5 * deviation(a) * deviation(a)));
    }

    /** For random points: each gives the steps in order. */
    public static Paths stepwise(Law law, double paymentTime) {
        return new Paths(law, paymentTime, false);
    }

    /** For Sobol points, whose first coordinates are the best: they go to the last date, then the middle, and so on. */
    public static Paths bridged(Law law, double paymentTime) {
        return new Paths(law, paymentTime, true);
    }

    @Override
    public int assets() {
        return medians.length;
    }

    @Override
    public int factors() {
        return dates.length * root[0].length;
    }

    @Override
    public double median(int observation) {
        return medians[observation];
    }

    @Override
    public double deviation(int observation) {
        return law.deviation(observation / assets, observation % assets);
    }

    @Override
    public double discount() {
        return discount;
    }

    @Override
    public int block() {
        int fitting = Integer.highestOneBit(BLOCK_PRICES / (dates.length * assets));
        return Math.max(LEAST_BLOCK, Math.min(Integrand.BLOCK, fitting));
    }

    /** C·x, for the covariance C of the observations' logarithms. Entries of x past the last observation are ignored. */
    public double[] covarianceTimes(double[] x) {
        // The product below is several times quicker on pairs of whole vectors.
        int padded = (dates.length / (2 * LEAST_BLOCK) + 1) * 2 * LEAST_BLOCK;
        // By asset and step: the step's deviation times the sum of x over the dates from it on.
        double[][] later = Vectors.zeros(assets, padded);
        double[] sums = new double[assets];
        for (int k = dates.length - 1; k >= 0; k--) {
            for (int i = 0; i < assets; i++) {
                sums[i] += dates[k] < 0 ? 0 : x[dates[k] * assets + i];
                later[i][k] = deviations[k][i] * sums[i];
            }
        }
        Arrays.fill(sums, 0);
        double[][] correlated = Vectors.zeros(assets, padded);
        Kernels.BEST.transform(sums, correlations, later, correlated, padded);
        double[] product = new double[x.length];
        for (int k = 0; k < dates.length; k++) {
            for (int i = 0; i < assets; i++) {
                sums[i] += deviations[k][i] * correlated[i][k];
            }
            if (dates[k] >= 0) {
                System.arraycopy(sums, 0, product, dates[k] * assets, assets);
            }
        }
        return product;
    }

    @Override
    public Generator newGenerator() {
        return new Stepper();
    }

    private final class Stepper implements Generator {
        private final double[] zeros = new double[assets];
        private final double[][] origin = new double[assets][block()];
        private final double[][] atCut = new double[assets][block()];
        private final double[][] correlated = new double[assets][block()];
        private final double[][] factors = new double[root[0].length][];
        private final double[][] increments = new double[bridge == null ? 0 : factors()][block()];

        @Override
        public void draw(double[][] points, double[][] logs, int count) {
            if (bridge != null) {
                bridge.increments(points, factors.length, increments, count);
            }
            double[][] before = origin.clone();
            for (int k = 0; k < dates.length; k++) {
                System.arraycopy(bridge == null ? points : increments, k * factors.length, factors, 0, factors.length);
                Kernels.BEST.transform(zeros, root, factors, correlated, count);
                for (int i = 0; i < assets; i++) {
                    double[] after = dates[k] < 0 ? atCut[i] : logs[dates[k] * assets + i];
                    step(before[i], deviations[k][i], correlated[i], after, count);
                    before[i] = after;
                }
            }
        }

        private static void step(double[] before, double deviation, double[] normals, double[] after, int count) {
            for (int n = 0; n < count; n++) {
                after[n] = before[n] + deviation * normals[n];
            }
        }
    }
}
