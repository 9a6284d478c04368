package io.basketpricer.pricing.adaptive;

import io.basketpricer.market.Correlation;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.DigitalBasketOption;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.Option;
import io.basketpricer.option.Right;
import io.basketpricer.pricing.core.Stencil;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A random market and an option whose price has a closed form in any dimension, because it depends on one lognormal
 * variable: a product of powers of the prices.
 *
 * @param exact the price in any market that differs from this one in its spots
 */
public record KnownCase(String name, Market market, Option option, ToDoubleFunction<Market> exact) {
    private static final double MATURITY = 1.5;
    private static final String G = "product((S / fixings) ^ p)";

    /** The law of a lognormal variable, by the mean and deviation of its logarithm. */
    private record Law(double mean, double deviation) {
        double above(double level) {
            return Normal.cdf((mean - Math.log(level)) / deviation);
        }

        double expectation() {
            return Math.exp(mean + deviation * deviation / 2);
        }

        double call(double strike) {
            return expectation() * Normal.cdf((mean - Math.log(strike)) / deviation + deviation)
                    - strike * above(strike);
        }
    }

    public static KnownCase random(int assets, SplittableRandom random) {
        Market market = randomMarket(assets, random);
        return random.nextInt(3) == 0 ? builtIn(market, random) : formula(market, random);
    }

    public double price() {
        return exact.applyAsDouble(market);
    }

    double value(Stencil stencil) {
        double sum = 0;
        for (Stencil.Term term : stencil.terms()) {
            double[] spots = market.spots();
            term.moves().forEach(move -> spots[move.asset()] *= move.factor());
            sum += term.weight() * exact.applyAsDouble(market.withSpots(spots));
        }
        return sum;
    }

    /** Correlations from one or more common factors, and in one case of three singular or nearly so. */
    private static Market randomMarket(int assets, SplittableRandom random) {
        double own = new double[] {0, 1e-6, 1e-3, 0.1, 1, 1, 1, 3, 10}[random.nextInt(9)];
        int common = 1 + random.nextInt(Math.max(1, assets - 1));
        double[][] rows = new double[assets][common + assets];
        for (int i = 0; i < assets; i++) {
            for (int k = 0; k < common; k++) {
                rows[i][k] = 0.5 + random.nextGaussian();
            }
            rows[i][common + i] = Math.sqrt(own);
        }
        double[][] correlations = new double[assets][assets];
        for (int i = 0; i < assets; i++) {
            for (int j = 0; j < assets; j++) {
                double lengths = Vectors.length(rows[i]) * Vectors.length(rows[j]);
                correlations[i][j] = i == j ? 1 : Math.max(-1, Math.min(1, Vectors.dot(rows[i], rows[j]) / lengths));
            }
        }
        double scale = new double[] {0.01, 1, 1, 1, 1, 3}[random.nextInt(6)];
        return new Market(
                random.doubles(assets, 20, 200).toArray(),
                random.doubles(assets, 0.1 * scale, 0.5 * scale).toArray(),
                random.doubles(assets, 0, 0.04).toArray(),
                random.nextDouble(-0.01, 0.06),
                Correlation.of(correlations));
    }

    private static KnownCase formula(Market market, SplittableRandom random) {
        double[] powers = random.doubles(market.assets(), -0.4, 1).toArray();
        if (random.nextInt(3) == 0) {
            // On the first asset alone, the break runs along an axis and every cell on it errs the same way.
            Arrays.setAll(powers, i -> i == 0 ? 1 : 0);
        }
        double[] fixings = market.spots();
        Function<Market, Law> law = moved -> law(moved, powers, fixings);
        Law today = law.apply(market);
        double k = Math.exp(today.mean + today.deviation * random.nextDouble(-2, 2.5));
        double w = k * Math.min(0.5, today.deviation * Math.pow(10, random.nextDouble(-3, -0.5)));
        double low = Math.exp(today.mean - today.deviation / 3);
        double thin = w / k;
        record Kind(String text, ToDoubleFunction<Law> mean) {}
        Kind[] kinds = {
            new Kind("max(G - k, 0)", g -> g.call(k)),
            new Kind("if(G > k, 3, -2)", g -> 5 * g.above(k) - 2),
            new Kind("if(G > k and G < k + w, 1, 0)", g -> g.above(k) - g.above(k + w)),
            new Kind("G + if(G > k and G < k + w, 1, 0)", g -> g.expectation() + g.above(k) - g.above(k + w)),
            new Kind("max(G - low, 0) - (G > k) * (G < k + w)", g -> g.call(low) - g.above(k) + g.above(k + w)),
            new Kind("min(max((G - k) / w, 0), 1)", g -> (g.call(k) - g.call(k + w)) / w),
            new Kind(
                    "G + max(1 - abs(G - k) / w, 0)",
                    g -> g.expectation() + (g.call(k - w) - 2 * g.call(k) + g.call(k + w)) / w),
            new Kind("G + exp(-(log(G / k) / thin) ^ 2 / 2)", g -> {
                double spread = Math.hypot(thin, g.deviation);
                return g.expectation() + thin / spread * Math.exp(-Math.pow((g.mean - Math.log(k)) / spread, 2) / 2);
            })
        };
        Kind kind = kinds[random.nextInt(kinds.length)];
        var option = new FormulaOption(
                kind.text.replace("G", powers.length > 1 && powers[1] == 0 ? "(S1 / first)" : G),
                Map.of("k", k, "w", w, "low", low, "thin", thin, "first", fixings[0]),
                Map.of("fixings", fixings, "p", powers),
                market.assets(),
                MATURITY);
        return new KnownCase(
                kind.text,
                market,
                option,
                moved -> moved.discount(MATURITY) * kind.mean.applyAsDouble(law.apply(moved)));
    }

    /** Options on one asset or on the exchange of two, among others that do not count. */
    private static KnownCase builtIn(Market market, SplittableRandom random) {
        int assets = market.assets();
        int a = random.nextInt(assets);
        double[] weights = new double[assets];
        weights[a] = 1;
        double[] unit = weights.clone();
        double[] ones = new double[assets];
        Arrays.fill(ones, 1);
        double discount = market.discount(MATURITY);
        Law today = law(market, unit, ones);
        double k = Math.exp(today.mean + today.deviation * random.nextDouble(-2, 2));
        int kind = random.nextInt(assets > 1 ? 4 : 2);
        if (kind == 0) {
            return new KnownCase("put", market, new BasketOption(Right.PUT, k, MATURITY, weights), moved -> {
                Law s = law(moved, unit, ones);
                return discount * (s.call(k) - s.expectation() + k);
            });
        }
        if (kind == 1) {
            double barrier = k * Math.exp(today.deviation * Math.pow(10, random.nextDouble(-2.5, 0.3)));
            double[] barriers = new double[assets];
            Arrays.setAll(barriers, i -> i == a ? barrier : 1e100);
            var option = new DigitalBasketOption(new BasketOption(Right.CALL, k, MATURITY, weights), barriers);
            return new KnownCase("digital", market, option, moved -> {
                Law s = law(moved, unit, ones);
                return discount * (s.call(k) - s.call(barrier) - (barrier - k) * s.above(barrier));
            });
        }
        int b = (a + 1) % assets;
        double units = k / market.forward(b, MATURITY);
        weights[b] = -units;
        double[] ratio = unit.clone();
        ratio[b] = -1;
        ToDoubleFunction<Market> margrabe = moved -> {
            double deviation = law(moved, ratio, ones).deviation;
            var law = new Law(Math.log(moved.forward(a, MATURITY)) - deviation * deviation / 2, deviation);
            return discount * law.call(units * moved.forward(b, MATURITY));
        };
        if (kind == 2) {
            return new KnownCase("exchange", market, new BasketOption(Right.CALL, 0, MATURITY, weights), margrabe);
        }
        double[] sizes = new double[assets];
        Arrays.setAll(sizes, i -> Math.max(Math.abs(weights[i]), 1e-100));
        return new KnownCase(
                "maximum",
                market,
                new ExtremumOption(ExtremumOption.Kind.MAXIMUM, Right.CALL, 0, MATURITY, sizes),
                moved -> margrabe.applyAsDouble(moved) + discount * units * moved.forward(b, MATURITY));
    }

    /** Of Π (S_i / fixing_i)^power_i at maturity. */
    private static Law law(Market market, double[] powers, double[] fixings) {
        double[][] covariance = market.covariance(MATURITY);
        double mean = 0;
        double variance = 0;
        for (int i = 0; i < powers.length; i++) {
            mean += powers[i] * (Math.log(market.forward(i, MATURITY) / fixings[i]) - covariance[i][i] / 2);
            variance += powers[i] * Vectors.dot(covariance[i], powers);
        }
        return new Law(mean, Math.sqrt(variance));
    }
}
