package io.basketpricer.pricing.auto.extremum;

import io.basketpricer.numerics.AbstractIntegrand;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import java.util.Arrays;

/**
 * What the price gains along a {@link CorrelationPath}. By Plackett's identity a covariance acts on the price only
 * where its two log-prices tie for the lead. With f the payoff as a function of the winning log-price,
 *
 * <pre>gain = -½ ∫₀¹ Σ_j E_t[ gap_ij·σ_i·σ_j · f'(Z_i) · p_j(Z_i) ] dt,</pre>
 *
 * <p>where i is the best of the log-prices other than j, and p_j is the density of log-price j given all the others. The samples
 * are as small as the gaps. With t = 1 - u² they stay bounded even where the true matrix is singular.
 *
 * <p>The variables are u, the choice of a numeraire, and the path's axes. A call is sampled with a random asset as
 * numeraire, which bounds f'.
 */
final class TieIntegrand extends AbstractIntegrand {
    private static final Kernels KERNELS = Kernels.BEST;

    private final LogPrices prices;
    private final CorrelationPath path;
    private final int size;
    private final double[] zeros;
    private final double[] means;

    /** The running sum of the forwards. */
    private final double[] cumulative;

    private final double[][] factors;
    private final double[][] inverseVariances;
    private final double[][] logs;

    /** With Q the inverse of the correlations and z the standardised log-prices: Q·z, and the diagonal of Q. */
    private final double[][] pulls;

    private final double[][] precisions;

    /** Of the leader, then of the runner-up: who it is, its log-price, and its weighted σ·f'. */
    private final int[][] leaders = new int[2][BLOCK];

    private final double[][] levels = new double[2][BLOCK];
    private final double[][] slopes = new double[2][BLOCK];
    private final int[] numeraires = new int[BLOCK];
    private final double[] remaining = new double[BLOCK];
    private final double[] weighted = new double[BLOCK];
    private final double[] sizes = new double[BLOCK];
    private final double[] scratch = new double[BLOCK];

    TieIntegrand(LogPrices prices, CorrelationPath path) {
        super(prices.size() + 2, 1);
        this.prices = prices;
        this.path = path;
        size = prices.size();
        zeros = new double[size];
        means = prices.means();
        cumulative = new double[size];
        Arrays.setAll(cumulative, i -> prices.forwards()[i] + (i == 0 ? 0 : cumulative[i - 1]));
        factors = new double[size][BLOCK];
        inverseVariances = new double[size][BLOCK];
        logs = new double[size][BLOCK];
        pulls = new double[size][BLOCK];
        precisions = new double[size][BLOCK];
    }

    @Override
    public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
        KERNELS.normalCdf(points[0], scratch, count);
        for (int n = 0; n < count; n++) {
            weighted[n] = -scratch[n] * weights[n];
            remaining[n] = scratch[n] * scratch[n];
        }
        drawFactors(points, count);
        KERNELS.transform(zeros, path.loadings(), factors, logs, count);
        for (int k = 0; k < size; k++) {
            KERNELS.multiply(factors[k], inverseVariances[k], factors[k], count);
        }
        KERNELS.transform(zeros, path.duals(), factors, pulls, count);
        KERNELS.transform(zeros, path.squaredDuals(), inverseVariances, precisions, count);
        rank(count);
        if (prices.sign() > 0) {
            weighBack(count);
        }
        findSlopes(count);
        for (int j = 0; j < size; j++) {
            sums[0] += prices.deviations()[j] == 0 ? 0 : ties(j, count);
        }
    }

    private void drawFactors(double[][] points, int count) {
        KERNELS.normalCdf(points[1], scratch, count);
        for (int n = 0; n < count; n++) {
            int found = Arrays.binarySearch(cumulative, scratch[n] * cumulative[size - 1]);
            numeraires[n] = Math.min(size - 1, found < 0 ? -found - 1 : found);
            sizes[n] = prices.sign() > 0 ? prices.orientation() * prices.deviations()[numeraires[n]] : 0;
        }
        double[][] loadings = path.loadings();
        for (int k = 0; k < size; k++) {
            double end = path.ends()[k];
            double[] normal = points[k + 2];
            double[] factor = factors[k];
            double[] inverse = inverseVariances[k];
            for (int n = 0; n < count; n++) {
                scratch[n] = sizes[n] * loadings[numeraires[n]][k];
            }
            for (int n = 0; n < count; n++) {
                double variance = end + remaining[n] * (1 - end);
                factor[n] = Math.sqrt(variance) * normal[n] + variance * scratch[n];
                inverse[n] = 1 / variance;
            }
        }
    }

    /** Turns the standardised log-prices into log-prices, and finds the best two. */
    private void rank(int count) {
        double[] first = levels[0];
        double[] second = levels[1];
        Arrays.fill(first, Double.NEGATIVE_INFINITY);
        Arrays.fill(second, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < size; i++) {
            double[] row = logs[i];
            double deviation = prices.deviations()[i];
            for (int n = 0; n < count; n++) {
                row[n] = means[i] + deviation * row[n];
                if (row[n] > first[n]) {
                    second[n] = first[n];
                    leaders[1][n] = leaders[0][n];
                    first[n] = row[n];
                    leaders[0][n] = i;
                } else if (row[n] > second[n]) {
                    second[n] = row[n];
                    leaders[1][n] = i;
                }
            }
        }
    }

    /** The mixture of numeraires has the density of the model, times the sum of the amounts over its mean. */
    private void weighBack(int count) {
        Arrays.fill(sizes, 0);
        for (double[] row : logs) {
            prices.amountsAt(row, scratch, count);
            Vectors.addTo(sizes, 1, scratch, count);
        }
        for (int n = 0; n < count; n++) {
            weighted[n] *= cumulative[size - 1] / sizes[n];
        }
    }

    private void findSlopes(int count) {
        double strike = prices.strike();
        double peak = prices.rising() ? Normal.PEAK : -Normal.PEAK;
        for (int place = 0; place < 2; place++) {
            prices.amountsAt(levels[place], scratch, count);
            for (int n = 0; n < count; n++) {
                slopes[place][n] = prices.sign() * (scratch[n] - strike) > 0
                        ? peak * weighted[n] * scratch[n] * prices.deviations()[leaders[place][n]]
                        : 0;
            }
        }
    }

    /** Given the others, z_j has the mean {@code z_j - pull / precision} and the variance 1 / precision. */
    private double ties(int j, int count) {
        double inverse = 1 / prices.deviations()[j];
        double[] gaps = path.gaps()[j];
        double[] log = logs[j];
        double[] pull = pulls[j];
        double[] precision = precisions[j];
        for (int n = 0; n < count; n++) {
            int place = leaders[0][n] == j ? 1 : 0;
            scratch[n] = (levels[place][n] - log[n]) * inverse;
            sizes[n] = slopes[place][n] * gaps[leaders[place][n]];
        }
        for (int n = 0; n < count; n++) {
            double distance = scratch[n] * precision[n] + pull[n];
            scratch[n] = -0.5 * distance * distance / precision[n];
            sizes[n] *= Math.sqrt(precision[n]);
        }
        KERNELS.exp(scratch, scratch, count);
        return KERNELS.dot(scratch, sizes, count);
    }
}
