package io.basketpricer.pricing.greeks;

import io.basketpricer.market.FactorModel;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.Option;
import io.basketpricer.option.Payoff;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * How smooth the price is in each spot, judged from a fixed set of scenarios. Randomness smooths a kink or jump of the
 * payoff, unless the prices end exactly on it with positive probability: at expiry, without volatility, or when assets
 * move as one. A random scenario that lands on a kink reveals such a case.
 */
final class Smoothness {
    /** As many again are drawn three times as wide, to reach ties that matter only far out. */
    private static final int SCENARIOS = 128;

    /** Prices this close to a kink, relative to their size, are on it: rounding cannot tell them apart. */
    private static final double TOUCHING = 0x1p-42;

    /** A relative move that leaves a kink behind, while curvature and rounding are both 1e-7 of its effect or less. */
    private static final double NUDGE = 1e-8;

    /** At this share of σ·√T, extrapolated central differences of a Black-Scholes Delta are within about 2e-8. */
    private static final double STEP_PER_DEVIATION = 0.05;

    /** That step takes 4% of an at-the-money option's scenarios over its strike; many more show a shorter scale. */
    private static final double MOST_CROSSING = 0.1;

    private final double[] deviations;
    private final Payoff payoff;
    private final List<double[]> clear = new ArrayList<>();
    private final List<double[]> onKinks = new ArrayList<>();

    Smoothness(Market market, Option option) {
        deviations = Vectors.of(market.assets(), i -> market.deviation(i, option.maturity()));
        payoff = option.payoff();
        FactorModel model = market.triangularFactors(option.maturity());
        double[][] loadings = model.loadings();
        var random = new SplittableRandom(0);
        for (int n = 0; n < (model.factors() == 0 ? 1 : 2 * SCENARIOS); n++) {
            double width = n < SCENARIOS ? 1 : 3;
            double[] x = Vectors.of(model.factors(), k -> width * random.nextGaussian());
            double[] prices = Vectors.of(
                    model.assets(), i -> model.median(i) * Math.exp(Kernels.BEST.dot(loadings[i], x, x.length)));
            if (kinkWithin(prices, TOUCHING, 0, TOUCHING)) {
                onKinks.add(prices);
            } else if (n < SCENARIOS) {
                clear.add(prices);
            }
        }
    }

    /** The assets by whose spots the price has no derivative. */
    BitSet kinkedAssets() {
        var kinked = new BitSet();
        // Each scenario costs the square of the number of assets, so large baskets get fewer.
        for (double[] prices : onKinks.subList(0, Math.min(onKinks.size(), 1 + 4096 / deviations.length))) {
            int[] found =
                    Vectors.places(prices.length, i -> differ(change(prices, i, NUDGE), -change(prices, i, -NUDGE)));
            Arrays.stream(found.length > 0 ? found : kinkedTogether(prices)).forEach(kinked::set);
        }
        return kinked;
    }

    /** For each asset, a relative step over which the price is close to a parabola. Powers of two move spots exactly. */
    double[] steps(Budget budget) {
        double[] steps = Vectors.of(deviations.length, i -> {
            double step = Math.max(STEP_PER_DEVIATION * Math.min(1, scale(deviations, i)), 1e-5);
            return Math.scalb(1.0, Math.getExponent(Math.sqrt(2) * step));
        });
        double widest = Vectors.largest(steps);
        List<double[]> nearKinks = clear.stream()
                .filter(prices -> kinkWithin(prices, widest, 0, widest))
                .toList();
        for (int i = 0; i < steps.length && !budget.expired(); i++) {
            while (steps[i] > TOUCHING && crossings(nearKinks, i, steps[i]) > MOST_CROSSING * clear.size()) {
                steps[i] /= 2;
            }
        }
        return steps;
    }

    /** σ·√T. An asset without volatility is smoothed by the others, so it gets their smallest; failing that, 2%. */
    static double scale(double[] deviations, int asset) {
        DoubleStream positive = Arrays.stream(deviations).filter(deviation -> deviation > 0);
        return deviations[asset] > 0 ? deviations[asset] : positive.min().orElse(0.02);
    }

    /** How many scenarios a step of one asset takes over a kink. */
    private long crossings(List<double[]> scenarios, int asset, double step) {
        return scenarios.stream()
                .filter(prices -> kinkWithin(prices, TOUCHING, asset, step))
                .count();
    }

    /** A kink that no asset can leave alone, like that of a minimum whose assets are all on the strike. */
    private int[] kinkedTogether(double[] prices) {
        double[] above = Vectors.times(1 + 4 * NUDGE, prices);
        double[] below = Vectors.times(1 - 4 * NUDGE, prices);
        return Vectors.places(prices.length, i -> differ(slope(above, i), slope(below, i)));
    }

    /** The payoff's change across a nudge on either side. */
    private double slope(double[] prices, int asset) {
        return change(prices, asset, NUDGE) - change(prices, asset, -NUDGE);
    }

    private double change(double[] prices, int asset, double move) {
        double[] moved = prices.clone();
        moved[asset] *= 1 + move;
        return payoff.at(moved) - payoff.at(prices);
    }

    private static boolean differ(double one, double other) {
        return Math.abs(one - other) > 1e-4 * (Math.abs(one) + Math.abs(other));
    }

    /** Whether a kink may lie within a relative distance of the prices, which for one asset is its step. */
    private boolean kinkWithin(double[] prices, double distance, int asset, double step) {
        double[] lower = Vectors.times(1 - distance, prices);
        double[] upper = Vectors.times(1 + distance, prices);
        lower[asset] = prices[asset] * (1 - step);
        upper[asset] = prices[asset] * (1 + step);
        return payoff.range(lower, upper).shape() != Payoff.Shape.SMOOTH;
    }
}
