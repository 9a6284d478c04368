package io.basketpricer.pricing.auto.extremum;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.ExtremumOption;
import java.util.stream.IntStream;

/**
 * A minimum or maximum option as one on the largest signed log-price {@code Z_i = ±ln(w_i·S_i)}. These are measured from
 * the first forward, which keeps their rounding small.
 *
 * @param orientation +1 for a maximum, -1 for a minimum
 * @param sign +1 for a call, -1 for a put
 * @param strike discounted
 * @param forwards weighted and discounted
 */
record LogPrices(Market market, int orientation, int sign, double strike, double[] forwards, double[] deviations) {
    static LogPrices of(Market market, ExtremumOption option) {
        double discount = market.discount(option.maturity());
        double[] weights = option.weights();
        return new LogPrices(
                market,
                option.kind() == ExtremumOption.Kind.MAXIMUM ? 1 : -1,
                option.right().sign(),
                option.strike() * discount,
                Vectors.of(weights.length, i -> weights[i] * market.forward(i, option.maturity()) * discount),
                Vectors.of(weights.length, i -> market.deviation(i, option.maturity())));
    }

    int size() {
        return forwards.length;
    }

    /** Whether the payoff rises with the largest Z: a call on the maximum, or a put on the minimum. */
    boolean rising() {
        return sign == orientation;
    }

    /** The Z at which the payoff starts; infinite when the strike is not positive. */
    double logStrike() {
        return orientation * Math.log(Math.max(0, strike) / forwards[0]);
    }

    /** The amounts that some Z stand for. */
    void amountsAt(double[] logs, double[] out, int count) {
        double logUnit = Math.log(forwards[0]);
        for (int n = 0; n < count; n++) {
            out[n] = logUnit + orientation * logs[n];
        }
        Kernels.BEST.exp(out, out, count);
    }

    double[] means() {
        return Vectors.of(
                size(), i -> orientation * (Math.log(forwards[i] / forwards[0]) - 0.5 * deviations[i] * deviations[i]));
    }

    /** A constant Z, whose correlations mean nothing, is given none. */
    double[][] correlations() {
        return Vectors.rows(size(), i -> Vectors.of(size(), j -> correlation(i, j)));
    }

    /** The sum of all amounts, to which rounding and truncation are proportional. */
    double gross() {
        return Math.abs(strike) + Vectors.sum(forwards);
    }

    /** An upper bound on the price, from the options on single assets. */
    double ceiling() {
        var singles = IntStream.range(0, size()).mapToDouble(i -> black(forwards[i], deviations[i]));
        return rising() ? singles.sum() : singles.min().orElseThrow();
    }

    /** A bound on the mean payoff, given that it is rarely paid: a price then passes the strike by little. */
    double excess() {
        double widest = Vectors.largest(deviations);
        return Math.abs(strike) * (sign > 0 ? Math.expm1(widest) : Math.min(1, widest));
    }

    /** A bound on a call's payoff in units of the sum of the amounts, times that sum's mean. A minimum is at most the average. */
    double largestShare() {
        return rising() ? gross() : gross() / size();
    }

    private double correlation(int i, int j) {
        boolean idle = i != j && (deviations[i] == 0 || deviations[j] == 0);
        return idle ? 0 : market.correlation().get(i, j);
    }

    private double black(double forward, double deviation) {
        if (deviation == 0 || strike <= 0) {
            return Math.max(0, sign * (forward - strike));
        }
        double upper = Math.log(forward / strike) / deviation + 0.5 * deviation;
        return Math.abs(forward * Normal.cdf(sign * upper) - strike * Normal.cdf(sign * (upper - deviation)));
    }
}
