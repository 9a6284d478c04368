package io.basketpricer.pricing;

import io.basketpricer.market.Correlation;
import io.basketpricer.market.Market;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.DigitalBasketOption;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.option.Option;
import io.basketpricer.option.Right;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded random markets and options, leaning toward the hard ones. */
public final class RandomRequests {
    /** The built-in option types. */
    public enum Type {
        BASKET,
        DIGITAL,
        MINIMUM,
        MAXIMUM
    }

    /** What was drawn, with the notional by which its errors are measured. */
    public record Drawn(Market market, Option option, double notional) {}

    private final Random random;

    private RandomRequests(long seed) {
        random = new Random(new java.util.SplittableRandom(seed).nextLong());
    }

    public static Drawn draw(Type type, int assets, long seed) {
        return new RandomRequests(seed).draw(type, assets);
    }

    private Drawn draw(Type type, int assets) {
        double maturity = logUniform(0.5, 10);
        // Half are ordinary trades; the others range over all sizes of σ·√T.
        double typical = random.nextBoolean() ? logUniform(0.1, 0.7) : logUniform(0.001, 3);
        double spread = random.nextInt(4) == 0 ? 4 : 1.5;
        double[] spots = random.doubles(assets, 20, 200).toArray();
        double[] volatilities = new double[assets];
        Arrays.setAll(
                volatilities,
                i -> Math.max(0.001, Math.min(3, typical * logUniform(1 / spread, spread))) / Math.sqrt(maturity));
        var market = new Market(
                spots,
                volatilities,
                random.doubles(assets, -0.01, 0.05).toArray(),
                random.nextDouble(-0.02, 0.08),
                correlation(assets));
        Right right = random.nextBoolean() ? Right.CALL : Right.PUT;
        double moneyness = random.nextInt(3) == 0 ? random.nextDouble(-5, 5) : random.nextDouble(-1, 1);
        double[] weights = new double[assets];
        if (type == Type.MINIMUM || type == Type.MAXIMUM) {
            Arrays.setAll(
                    weights,
                    i -> 100
                            / market.forward(i, maturity)
                            * Math.exp(0.5 * Math.min(typical, 1) * random.nextGaussian()));
            var kind = type == Type.MINIMUM ? ExtremumOption.Kind.MINIMUM : ExtremumOption.Kind.MAXIMUM;
            var option = new ExtremumOption(
                    kind, right, 100 * Math.exp(moneyness * Math.min(typical, 1)), maturity, weights);
            return new Drawn(market, option, gross(weights, spots) / assets);
        }
        boolean mixed = random.nextInt(3) == 0;
        double unevenness = random.nextInt(4) == 0 ? 30 : 2;
        Arrays.setAll(
                weights,
                i -> (mixed && random.nextBoolean() ? -1 : 1)
                        * logUniform(1 / unevenness, 1)
                        * 100
                        / assets
                        / spots[i]);
        var basket = new BasketOption(right, strike(market, weights, maturity, moneyness, mixed), maturity, weights);
        double[] barriers = new double[assets];
        Arrays.setAll(
                barriers,
                i -> market.forward(i, maturity)
                        * Math.exp(market.deviation(i, maturity) * random.nextDouble(-0.3, 2.5)));
        return new Drawn(
                market,
                type == Type.BASKET ? basket : new DigitalBasketOption(basket, barriers),
                gross(weights, spots));
    }

    /** So many of the basket's standard deviations from its forward. */
    private static double strike(Market market, double[] weights, double maturity, double moneyness, boolean mixed) {
        double[][] covariance = market.covariance(maturity);
        double forward = 0;
        double variance = 0;
        for (int i = 0; i < weights.length; i++) {
            double amount = weights[i] * market.forward(i, maturity);
            forward += amount;
            for (int j = 0; j < weights.length; j++) {
                variance += amount * weights[j] * market.forward(j, maturity) * covariance[i][j];
            }
        }
        double deviation = Math.sqrt(Math.max(variance, 0));
        return mixed
                ? forward + moneyness * deviation
                : forward * Math.exp(moneyness * Math.min(deviation / forward, 1));
    }

    private Correlation correlation(int assets) {
        double lowest = -1.0 / Math.max(1, assets - 1);
        return switch (random.nextInt(8)) {
            case 0 -> Correlation.uniform(assets, random.nextDouble(lowest, 0.95));
            case 1 -> Correlation.uniform(assets, 1 - logUniform(1e-7, 0.1));
            case 2 -> Correlation.uniform(assets, lowest * (1 - logUniform(1e-7, 0.5)));
            case 3 ->
                fromFactors(assets, 1 + random.nextInt(assets), 0, random.nextBoolean() ? 0 : logUniform(1e-8, 0.01));
            case 4, 5 -> fromFactors(assets, 1 + random.nextInt(3), 0, logUniform(0.1, 3));
            default -> fromFactors(assets, 2, 1.5, logUniform(0.5, 6));
        };
    }

    private Correlation fromFactors(int assets, int factors, double mean, double ownVariance) {
        double[][] loadings = new double[assets][factors];
        for (double[] row : loadings) {
            Arrays.setAll(row, k -> (k == 0 ? mean : 0) + random.nextGaussian());
        }
        double[][] matrix = new double[assets][assets];
        for (int i = 0; i < assets; i++) {
            for (int j = 0; j < assets; j++) {
                double scale = Math.sqrt(
                        (dot(loadings[i], loadings[i]) + ownVariance) * (dot(loadings[j], loadings[j]) + ownVariance));
                matrix[i][j] = i == j ? 1 : dot(loadings[i], loadings[j]) / scale;
            }
        }
        return Correlation.of(matrix);
    }

    private double logUniform(double lowest, double highest) {
        return lowest * Math.pow(highest / lowest, random.nextDouble());
    }

    private static double gross(double[] weights, double[] spots) {
        return dot(Arrays.stream(weights).map(Math::abs).toArray(), spots);
    }

    private static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
    }
}
