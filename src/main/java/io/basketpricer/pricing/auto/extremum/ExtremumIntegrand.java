package io.basketpricer.pricing.auto.extremum;

import io.basketpricer.numerics.AbstractIntegrand;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.pricing.core.SpotDerivatives;
import java.util.Arrays;

/**
 * The payoff with every log-price's own noise integrated out. Given the common factors the log-prices are independent, so the
 * winning log-price has the distribution {@code G(z) = Π Φ((z - m_i) / own_i)}, and the mean of a payoff f that rises is
 * {@code f(lower) + ∫ f'·(1 - G) dz}; of one that falls, {@code f(upper) - ∫ f'·G dz}. That integral is taken on evenly
 * spaced levels. Their offset is one more random variable, so there is no bias.
 */
final class ExtremumIntegrand extends AbstractIntegrand {
    /** Enough to resolve G, which rises over about a tenth of the window or more. */
    private static final int LEVELS = 16;

    /** In own deviations. The window leaves out {@link #NEGLECTED} of each amount. */
    private static final double REACH = 7;

    static final double NEGLECTED = 2 * Normal.cdf(-REACH);

    private static final Kernels KERNELS = Kernels.BEST;

    private final LogPrices prices;
    private final FactorSplit split;
    private final int order;
    private final int size;
    private final int offsetVariable;
    private final double[] means;
    private final double[][] factors;
    private final double[][] logs;
    private final double[][] standard;
    private final double[][] below;
    private final double[] lower = new double[BLOCK];
    private final double[] upper = new double[BLOCK];
    private final double[] offset = new double[BLOCK];
    private final double[] level = new double[BLOCK];
    private final double[] step = new double[BLOCK];
    private final double[] distribution = new double[BLOCK];
    private final double[] complement = new double[BLOCK];
    private final double[] scratch = new double[BLOCK];

    /** An order above 0 needs a smooth split. */
    ExtremumIntegrand(LogPrices prices, FactorSplit split, int order) {
        super(split.factors() + 1, SpotDerivatives.count(prices.size(), order));
        this.prices = prices;
        this.split = split;
        this.order = order;
        size = prices.size();
        offsetVariable = offsetVariable(split);
        means = prices.means();
        factors = new double[split.factors()][];
        logs = new double[size][BLOCK];
        standard = new double[size][BLOCK];
        below = new double[size][BLOCK];
    }

    /** The offset comes right after the first factor. */
    private static int offsetVariable(FactorSplit split) {
        return Math.min(1, split.factors());
    }

    /** For each asset, the mean of this integrand's variables when that asset is the numeraire. */
    static double[][] numeraireShifts(LogPrices prices, FactorSplit split) {
        double[][] shifts = new double[prices.size()][split.factors() + 1];
        for (int i = 0; i < shifts.length; i++) {
            for (int k = 0; k < split.factors(); k++) {
                shifts[i][k < offsetVariable(split) ? k : k + 1] = prices.orientation() * split.common()[i][k];
            }
        }
        return shifts;
    }

    @Override
    public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
        Arrays.setAll(factors, k -> points[k < offsetVariable ? k : k + 1]);
        KERNELS.transform(means, split.common(), factors, logs, count);
        KERNELS.normalCdf(points[offsetVariable], offset, count);
        findWindow(count);
        prices.amountsAt(prices.rising() ? lower : upper, scratch, count);
        double strike = prices.strike();
        for (int n = 0; n < count; n++) {
            scratch[n] = Math.max(0, prices.sign() * (scratch[n] - strike));
        }
        sums[0] += KERNELS.dot(scratch, weights, count);
        if (Arrays.equals(lower, 0, count, upper, 0, count)) {
            return;
        }
        for (int k = 0; k < LEVELS; k++) {
            for (int n = 0; n < count; n++) {
                level[n] = lower[n] + (upper[n] - lower[n]) * (k + offset[n]) / LEVELS;
            }
            prices.amountsAt(level, step, count);
            for (int n = 0; n < count; n++) {
                step[n] *= weights[n] * (upper[n] - lower[n]) / LEVELS;
            }
            findDistribution(count);
            sums[0] += KERNELS.dot(step, prices.rising() ? complement : distribution, count);
            if (order > 0) {
                addDerivatives(count, sums);
            }
        }
    }

    /** Where the winning log-price lies, also with the winner as numeraire, and where the payoff moves with it. */
    private void findWindow(int count) {
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < size; i++) {
            double own = split.own()[i];
            double tilt = prices.sign() > 0 ? own * own : 0;
            double down = REACH * own + (prices.rising() ? 0 : tilt);
            double up = REACH * own + (prices.rising() ? tilt : 0);
            double[] row = logs[i];
            for (int n = 0; n < count; n++) {
                lower[n] = Math.max(lower[n], row[n] - down);
                upper[n] = Math.max(upper[n], row[n] + up);
            }
        }
        double strike = prices.logStrike();
        double[] end = prices.rising() ? lower : upper;
        for (int n = 0; n < count; n++) {
            end[n] = Math.max(lower[n], Math.min(upper[n], strike));
        }
    }

    /** G and 1 - G. The one that the price needs keeps its digits however small it is. */
    private void findDistribution(int count) {
        Arrays.fill(distribution, 1);
        Arrays.fill(complement, 0);
        boolean rising = prices.rising();
        for (int i = 0; i < size; i++) {
            if (split.own()[i] == 0) {
                continue;
            }
            double scale = (rising ? -1 : 1) / split.own()[i];
            double[] row = standard[i];
            double[] log = logs[i];
            double[] chance = below[i];
            for (int n = 0; n < count; n++) {
                row[n] = (level[n] - log[n]) * scale;
            }
            KERNELS.normalCdf(row, chance, count);
            for (int n = 0; rising && n < count; n++) {
                complement[n] += distribution[n] * chance[n];
                chance[n] = 1 - chance[n];
            }
            KERNELS.multiply(distribution, chance, distribution, count);
        }
    }

    /** With h_i = φ / (Φ·own_i), moving m_i changes G by -h_i·G. */
    private void addDerivatives(int count, double[] sums) {
        KERNELS.multiply(step, distribution, step, count);
        int bend = prices.rising() ? -1 : 1;
        for (int i = 0; i < size; i++) {
            double[] row = standard[i];
            double[] hazard = below[i];
            double peak = Normal.PEAK / split.own()[i];
            Kernels.relativeDensity(row, 0, scratch, count);
            for (int n = 0; n < count; n++) {
                hazard[n] = peak * scratch[n] / Math.max(hazard[n], 1e-100);
                scratch[n] = hazard[n] * step[n];
            }
            double first = prices.sign() * KERNELS.dot(hazard, step, count);
            sums[1 + i] += first;
            if (order > 1) {
                int start = SpotDerivatives.second(size, i, 0);
                for (int j = 0; j < i; j++) {
                    sums[start + j] += bend * KERNELS.dot(scratch, below[j], count);
                }
                sums[start + i] -= KERNELS.dot(scratch, row, count) / split.own()[i] + first;
            }
        }
    }
}
