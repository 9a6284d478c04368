package io.basketpricer.pricing.digital;

import io.basketpricer.market.FactorModel;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.normal.Vectors;
import io.basketpricer.option.DigitalBasketOption;
import java.util.Arrays;

/**
 * A digital basket in the one form that covers calls, puts and weights of any sign. With y = loadings·x, and x standard
 * normal, it pays {@code (Σ amounts_i·exp(y_i) - strike)⁺} where every {@code y_i ≤ barriers_i}, already discounted.
 * The last factor is the <em>line</em>, along which the payoff is integrated in closed form.
 */
record Region(double[] amounts, double strike, double[] barriers, double[][] loadings) {
    /** In standard deviations: beyond it lies a share of 1e-19, which is below rounding. */
    static final double FAR = 9;

    static Region of(Market market, DigitalBasketOption option) {
        FactorModel model = market.triangularFactors(option.maturity());
        double scale = option.basket().right().sign() * model.discount();
        double[] amounts = option.basket().weights();
        double[] barriers = option.upperBarriers();
        double[][] loadings = model.factors() == 0 ? new double[amounts.length][1] : model.loadings();
        for (int i = 0; i < amounts.length; i++) {
            double deviation = Vectors.length(loadings[i]);
            amounts[i] *= scale * model.median(i);
            barriers[i] = Math.min(Math.log(barriers[i] / model.median(i)), deviation * (FAR + 1 + deviation));
        }
        return new Region(amounts, scale * option.basket().strike(), barriers, loadings);
    }

    int assets() {
        return amounts.length;
    }

    int factors() {
        return loadings[0].length;
    }

    double deviation(int asset) {
        return Vectors.length(loadings[asset]);
    }

    /** The mean of an asset's amount, barriers aside. */
    double forward(int asset) {
        return amounts[asset] * Math.exp(0.5 * Vectors.dot(loadings[asset], loadings[asset]));
    }

    /** The same in rotated factors. */
    Region withLoadings(double[][] rotated) {
        return new Region(amounts, strike, barriers, rotated);
    }

    /** The put of a call, or the call of a put. */
    Region opposite() {
        return new Region(Vectors.times(-1, amounts), -strike, barriers, loadings);
    }

    /** The loadings on all factors but the line. */
    double[][] acrossLine() {
        return Arrays.stream(loadings)
                .map(row -> Arrays.copyOf(row, row.length - 1))
                .toArray(double[][]::new);
    }

    /** The sum of all amounts, to which rounding and truncation are proportional. */
    double scale() {
        double scale = Math.abs(strike);
        for (int i = 0; i < assets(); i++) {
            scale += Math.abs(forward(i));
        }
        return scale;
    }

    /** What rounding alone may do to the price. That of a barrier counts for more, the smaller the deviation. */
    double rounding() {
        double share = 2e-14;
        for (int i = 0; i < assets(); i++) {
            double deviation = deviation(i);
            share += deviation == 0 ? 0 : 4e-16 * Normal.density(barriers[i] / deviation) / deviation;
        }
        return share * scale();
    }

    /** The most that one asset can add to the payoff. */
    double most(int asset) {
        return Math.max(0, amounts[asset]) * Math.exp(barriers[asset]);
    }

    /** A bound on the mean payoff over a region that is rare because some asset is a few deviations out. */
    double height() {
        double excess = 0;
        double sum = -strike;
        for (int i = 0; i < assets(); i++) {
            sum += forward(i);
            excess += Math.abs(forward(i)) * Math.min(3, 3 * deviation(i));
        }
        return Math.min(largestPayoff(), Math.max(0, sum) + excess);
    }

    /** An upper bound on the price. */
    double ceiling() {
        double alive = 1;
        double gains = Math.max(0, -strike);
        for (int i = 0; i < assets(); i++) {
            double deviation = deviation(i);
            alive = Math.min(alive, deviation > 0 ? Normal.cdf(barriers[i] / deviation) : barriers[i] < 0 ? 0 : 1);
            gains += Math.max(0, forward(i));
        }
        double ceiling = Math.min(gains, alive * largestPayoff());
        // If nothing is paid with every asset z deviations to the good, only what they gain beyond that can be.
        for (double z = 0.5; z <= FAR; z += 0.5) {
            double payoff = -strike;
            double beyond = 0;
            for (int i = 0; i < assets(); i++) {
                double deviation = deviation(i);
                payoff += amounts[i] * Math.exp(Math.min(barriers[i], Math.signum(amounts[i]) * deviation * z));
                beyond += Math.abs(forward(i)) * Normal.cdf(deviation - z);
                if (amounts[i] < 0 && barriers[i] < -deviation * z) {
                    beyond = Double.POSITIVE_INFINITY;
                }
            }
            ceiling = payoff <= 0 ? Math.min(ceiling, beyond) : ceiling;
        }
        return ceiling;
    }

    private double largestPayoff() {
        double sum = -strike;
        for (int i = 0; i < assets(); i++) {
            sum += most(i);
        }
        return Math.max(0, sum);
    }
}
