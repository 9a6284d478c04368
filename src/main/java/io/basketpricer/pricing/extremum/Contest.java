package io.basketpricer.pricing.extremum;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.SpotDerivatives;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A minimum or maximum option as a contest for the largest score {@code Z_i = ±ln(w_i·S_i)}, with + for a maximum. Of
 * assets that move as one, only the best takes part. Contestants are numbered from 0, and amounts are discounted.
 */
final class Contest {
    private final Market market;
    private final ExtremumOption option;
    private final double[] forwards;
    private final double[] deviations;
    private final int[] assets;

    Contest(Market market, ExtremumOption option) {
        this.market = market;
        this.option = option;
        forwards = option.weights();
        deviations = new double[forwards.length];
        for (int i = 0; i < forwards.length; i++) {
            forwards[i] *= market.forward(i, option.maturity());
            deviations[i] = market.deviation(i, option.maturity());
        }
        assets = IntStream.range(0, forwards.length).filter(i -> !beaten(i)).toArray();
    }

    int size() {
        return assets.length;
    }

    private double maturity() {
        return option.maturity();
    }

    /** +1 for a maximum, -1 for a minimum. */
    int orientation() {
        return option.kind() == ExtremumOption.Kind.MAXIMUM ? 1 : -1;
    }

    /** +1 for a call, -1 for a put. */
    int sign() {
        return option.right().sign();
    }

    /** Whether the payoff rises with the winning score: a call on the maximum, or a put on the minimum. */
    boolean rising() {
        return sign() == orientation();
    }

    double strike() {
        return option.strike() * market.discount(maturity());
    }

    /** The score at which the payoff starts; infinite when the strike is not positive. */
    double strikeScore() {
        return orientation() * Math.log(Math.max(0, option.strike()) / forwards[0]);
    }

    /** The amounts that scores stand for. Scores are measured from the first forward, which keeps their rounding small. */
    void amountsAt(double[] scores, double[] out, int count) {
        double logUnit = Math.log(forwards[0] * market.discount(maturity()));
        int orientation = orientation();
        for (int n = 0; n < count; n++) {
            out[n] = logUnit + orientation * scores[n];
        }
        Kernels.BEST.exp(out, out, count);
    }

    double forward(int contestant) {
        return forwards[assets[contestant]] * market.discount(maturity());
    }

    double deviation(int contestant) {
        return deviations[assets[contestant]];
    }

    /** The correlations of the scores. A constant score, whose correlations mean nothing, is given none. */
    double[][] correlations() {
        double[][] correlations = new double[size()][size()];
        for (int i = 0; i < size(); i++) {
            for (int j = 0; j < size(); j++) {
                boolean idle = i != j && (deviation(i) == 0 || deviation(j) == 0);
                correlations[i][j] = idle ? 0 : market.correlation().get(assets[i], assets[j]);
            }
        }
        return correlations;
    }

    double meanScore(int contestant) {
        double deviation = deviation(contestant);
        return orientation() * (Math.log(forwards[assets[contestant]] / forwards[0]) - 0.5 * deviation * deviation);
    }

    /** The standard deviation of the difference of two scores. */
    double spread(int first, int second) {
        return assetSpread(assets[first], assets[second]);
    }

    /** The sum of all amounts, to which rounding and truncation are proportional. */
    double scale() {
        return Math.abs(strike())
                + IntStream.range(0, size()).mapToDouble(this::forward).sum();
    }

    /** An upper bound on the price, from the options on single assets. */
    double ceiling() {
        var singles = IntStream.range(0, size()).mapToDouble(this::singleOption);
        return rising() ? singles.sum() : singles.min().orElseThrow();
    }

    /** A bound on the mean payoff, given that it is rarely paid: a score then passes the strike by little. */
    double excess() {
        double widest = Arrays.stream(deviations).max().orElseThrow();
        return Math.abs(strike()) * (sign() > 0 ? Math.expm1(widest) : Math.min(1, widest));
    }

    /** A bound on a call's payoff in units of the sum of the amounts, times that sum's mean. A minimum is at most the average. */
    double largestShare() {
        return rising() ? scale() : scale() / size();
    }

    /** Delta and Gamma of all assets, from outputs that are laid out by contestant. */
    @Nullable
    Sensitivities sensitivities(List<Estimate> outputs) {
        int all = market.assets();
        int order = outputs.size() == 1 ? 0 : outputs.size() == SpotDerivatives.count(size(), 1) ? 1 : 2;
        var spread = new Estimate[SpotDerivatives.count(all, order)];
        Arrays.fill(spread, new Estimate(0, 0));
        for (int i = 0; order > 0 && i < size(); i++) {
            spread[1 + assets[i]] = outputs.get(1 + i);
            for (int j = 0; order > 1 && j <= i; j++) {
                spread[SpotDerivatives.second(all, assets[i], assets[j])] =
                        outputs.get(SpotDerivatives.second(size(), i, j));
            }
        }
        for (int i = 0; order > 0 && i < all; i++) {
            if (tied(i)) {
                spread[1 + i] = Sensitivities.UNKNOWN;
                for (int j = 0; order > 1 && j < all; j++) {
                    spread[SpotDerivatives.second(all, i, j)] = Sensitivities.UNKNOWN;
                }
            }
        }
        return SpotDerivatives.read(market, Arrays.asList(spread));
    }

    /** Whether an asset always ends level with another one or with the strike, so that the price may have a kink. */
    private boolean tied(int asset) {
        boolean tied = deviations[asset] == 0 && level(forwards[asset], option.strike());
        for (int other = 0; other < forwards.length; other++) {
            tied |= other != asset && assetSpread(asset, other) == 0 && level(forwards[asset], forwards[other]);
        }
        return tied && (deviations[asset] > 0 || sign() * (forwards[asset] - option.strike()) >= 0) && leads(asset);
    }

    private boolean leads(int asset) {
        return Arrays.stream(assets).anyMatch(i -> assetSpread(asset, i) == 0 && level(forwards[asset], forwards[i]));
    }

    private static boolean level(double first, double second) {
        return Math.abs(first - second) <= 1e-15 * first;
    }

    private double singleOption(int contestant) {
        double forward = forward(contestant);
        double deviation = deviation(contestant);
        if (deviation == 0 || strike() <= 0) {
            return Math.max(0, sign() * (forward - strike()));
        }
        double upper = Math.log(forward / strike()) / deviation + 0.5 * deviation;
        return Math.abs(forward * Normal.cdf(sign() * upper) - strike() * Normal.cdf(sign() * (upper - deviation)));
    }

    private boolean beaten(int asset) {
        for (int other = 0; other < forwards.length; other++) {
            double lead = orientation() * (forwards[other] - forwards[asset]);
            if ((lead > 0 || (lead == 0 && other < asset)) && assetSpread(asset, other) == 0) {
                return true;
            }
        }
        return false;
    }

    private double assetSpread(int i, int j) {
        double gap = deviations[i] - deviations[j];
        return Math.sqrt(gap * gap + 2 * (1 - market.correlation().get(i, j)) * deviations[i] * deviations[j]);
    }
}
