package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.pricing.greeks.ChainRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * The Greeks as differences of prices under bumped laws, laid out as the chain rule's sums. Each bump is a share of the
 * shortest scale on which the price can bend: for a spot, the deviation up to the first observation, or less if {@link
 * SpotBumps} says so. A Greek whose bump would leave the valid laws is NaN.
 */
final class Differences {
    /** Pairs take two prices each for Gamma and two for a correlation: a thousand at this size. */
    private static final int MOST_PAIRED_ASSETS = 32;

    /** Of the scale. The bias of a central difference is its square, and rounding's share 1e-15 over its square. */
    private static final double TINY = 1e-3;

    /** A one-sided difference takes one price, and a step this much smaller for as small a bias. */
    private static final double ONE_SIDED = 1e-3;

    private final Law law;
    private final ChainRule rule;
    private final double[] spotBumps;

    /** By sum, the weight of the price's change under each bump. It has none if the Greek cannot be had. */
    private final List<Map<Bump, Double>> stencils = new ArrayList<>();

    /** @param central whether the Greeks other than Delta and Gamma take central differences too */
    private Differences(
            Law law, ChainRule rule, double share, double firstTime, IntToDoubleFunction largestBump, boolean central) {
        this.law = law;
        this.rule = rule;
        IntStream.range(0, rule.sums()).forEach(sum -> stencils.add(new LinkedHashMap<>()));
        int assets = law.assets();
        spotBumps = Vectors.of(assets, i -> share * Math.min(largestBump.applyAsDouble(i), spotScale(i, firstTime)));
        double rateScale = 0.1;
        for (int i = 0; i < assets; i++) {
            int asset = i;
            first(rule.delta(i), spotBumps[i], true);
            // A rate moves the forward by its time, and that counts against the deviation.
            IntToDoubleFunction deviation = k -> Math.max(1e-4, law.deviation(k, asset));
            rateScale = Math.min(rateScale, scale(deviation, k -> law.logForwardByRate(k, asset)));
        }
        first(rule.rho(), share * rateScale, central);
        if (rule.order() < 2) {
            return;
        }
        boolean paired = assets <= MOST_PAIRED_ASSETS;
        // No eigenvalue moves by more than an entry and its mirror do.
        double slack =
                paired ? Factorisations.spectrum(law.correlation().matrix()).values()[assets - 1] : 0;
        double timeScale = Double.POSITIVE_INFINITY;
        for (int i = 0; i < assets; i++) {
            int asset = i;
            IntToDoubleFunction variance = k -> law.covariance(k, asset, asset);
            timeScale = Math.min(timeScale, scale(variance, k -> law.covarianceByToday(k, asset, asset)));
            first(rule.vega(i), share * scale(variance, k -> law.covarianceByVolatility(k, asset, asset)), central);
            second(rule.gamma(i, i), 1 / spotBumps[i] / spotBumps[i], i);
            for (int j = 0; paired && j < i; j++) {
                // Along the diagonal, less along the two axes, whose prices are at hand.
                double weight = 0.5 / spotBumps[i] / spotBumps[j];
                second(rule.gamma(i, j), weight, i, j);
                second(rule.gamma(i, j), -weight, i);
                second(rule.gamma(i, j), -weight, j);
                first(rule.correlation(i, j), slack > 1e-6 ? share * slack : 0, central);
            }
        }
        first(rule.theta(), share * (Double.isFinite(timeScale) ? timeScale : 1.0 / 365), central);
    }

    /** For prices that are smooth in the law to rounding. */
    static Differences tiny(Law law, ScriptGreeks greeks) {
        return new Differences(law, greeks.rule, TINY, 0, i -> greeks.largestBumps[i], false);
    }

    /** Central, with bumps of this share of their scales. A spot's scale is its deviation up to {@code firstTime}, or to the first step that has one. */
    static Differences wide(Law law, ChainRule rule, double share, double firstTime, IntToDoubleFunction largestBump) {
        return new Differences(law, rule, share, firstTime, largestBump, true);
    }

    /** Those on which the chosen sums rest. */
    Set<Bump> bumps(IntPredicate chosen) {
        Set<Bump> bumps = new LinkedHashSet<>();
        for (int sum : Vectors.places(stencils.size(), chosen)) {
            bumps.addAll(stencils.get(sum).keySet());
        }
        return bumps;
    }

    /** From the price without a bump, and those with one. NaN where a price is missing. */
    double[] greeks(double base, Map<Bump, Double> prices) {
        return sums((bump, weight) -> weight * (prices.getOrDefault(bump, Double.NaN) - base));
    }

    /** By sum, the most that an error of this size in every price can change it. The base has the others' weight. */
    double[] errors(double bound) {
        double[] ofBumps = sums((bump, weight) -> Math.abs(weight));
        double[] ofBase = sums((bump, weight) -> weight);
        return Vectors.of(rule.sums(), s -> (ofBumps[s] + Math.abs(ofBase[s])) * bound);
    }

    private double[] sums(ToDoubleBiFunction<Bump, Double> term) {
        return Vectors.of(stencils.size(), s -> {
            double sum = stencils.get(s).isEmpty() ? Double.NaN : 0;
            for (var entry : stencils.get(s).entrySet()) {
                sum += term.applyAsDouble(entry.getKey(), entry.getValue());
            }
            return sum;
        });
    }

    /** By the input that has the sum's number. */
    private void first(int sum, double size, boolean central) {
        for (double move : central ? new double[] {size, -size} : new double[] {ONE_SIDED * size}) {
            add(sum, (central ? 0.5 : 1) / move, new Bump(Map.of(sum, move)));
        }
    }

    /** As the spots of these assets move together. */
    private void second(int sum, double weight, int... assets) {
        for (int sign : new int[] {1, -1}) {
            Map<Integer, Double> sizes = new HashMap<>();
            Arrays.stream(assets).forEach(i -> sizes.put(rule.delta(i), sign * spotBumps[i]));
            add(sum, weight, new Bump(sizes));
        }
    }

    /** A bump of no size or of no limit has no such weight. */
    private void add(int sum, double weight, Bump bump) {
        if (Double.isFinite(weight) && weight != 0) {
            stencils.get(sum).merge(bump, weight, Double::sum);
        }
    }

    /** In the spot's units. An asset without volatility is smoothed only by the others, if at all. */
    private double spotScale(int asset, double firstTime) {
        double deviation = 0;
        for (int k = 0; k < law.dates() && (deviation == 0 || law.time(k) <= firstTime); k++) {
            deviation = law.deviation(k, asset);
        }
        double perSpot = law.logForwardBySpot(law.dates() - 1, asset);
        return Math.min(0.5, Math.max(1e-4, deviation)) / Math.max(perSpot, 1 / law.spot(asset));
    }

    /** The bump that would use up all of some step's amount, given each step's derivative by it. */
    private double scale(IntToDoubleFunction amount, IntToDoubleFunction derivative) {
        double scale = Double.POSITIVE_INFINITY;
        for (int k = 0; k < law.dates(); k++) {
            double slope = Math.abs(derivative.applyAsDouble(k));
            scale = slope > 0 ? Math.min(scale, amount.applyAsDouble(k) / slope) : scale;
        }
        return scale;
    }
}
