package io.basketpricer.pricing.auto;

import io.basketpricer.market.FactorModel;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.pricing.RandomRequests;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A seeded random formula with its market: sums, products and nested choices of options on baskets, ranks, ratios,
 * geometric means and quadratic forms. Levels are quantiles of what they are set on, and some lie far in its tails.
 */
public record RandomNote(Market market, FormulaOption option, String text) {
    private static final int[] ASSETS = {1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 4, 5, 6, 8, 12, 20};

    public static RandomNote draw(long seed) {
        int assets = ASSETS[Math.floorMod(seed, ASSETS.length)];
        // These markets include singular correlations, and every size of σ·√T from 0.001 to 3.
        RandomRequests.Drawn drawn = RandomRequests.draw(RandomRequests.Type.BASKET, assets, seed);
        var writer = new Writer(drawn.market(), drawn.option().maturity(), new SplittableRandom(seed));
        String text = writer.payoff(assets > 5 ? 1 : 2);
        return new RandomNote(drawn.market(), writer.option(text), text);
    }

    private record Writer(Market market, double maturity, SplittableRandom random) {
        FormulaOption option(String text) {
            double[] forwards = IntStream.range(0, market.assets())
                    .mapToDouble(i -> market.forward(i, maturity))
                    .toArray();
            return new FormulaOption(text, Map.of(), Map.of("F", forwards), market.assets(), maturity);
        }

        String payoff(int depth) {
            String underlying = underlying();
            return switch (random.nextInt(depth == 0 ? 5 : 11)) {
                case 0 -> "max(%s - %s, 0)".formatted(underlying, level(underlying));
                case 1 -> "max(%s - %s, 0)".formatted(level(underlying), underlying);
                case 2 -> "min(max(%s, %s), %s)".formatted(underlying, level(underlying), level(underlying));
                case 3 -> random.nextBoolean() ? underlying : "abs(%s - %s)".formatted(underlying, level(underlying));
                case 4 -> condition(0);
                case 5, 6 -> "if(%s, %s, %s)".formatted(condition(depth - 1), payoff(depth - 1), payoff(0));
                case 7, 8 -> "%s * %s".formatted(condition(depth - 1), payoff(depth - 1));
                case 9 -> "(%s + %s * %s)".formatted(payoff(depth - 1), number(-2, 2), payoff(depth - 1));
                default -> "max(%s, %s)".formatted(payoff(depth - 1), payoff(0));
            };
        }

        private String condition(int depth) {
            if (depth > 0 && random.nextInt(3) == 0) {
                return "(%s %s %s)".formatted(condition(depth - 1), random.nextBoolean() ? "and" : "or", condition(0));
            }
            String underlying = underlying();
            String comparison = random.nextBoolean() ? "<" : ">=";
            return switch (random.nextInt(8)) {
                case 0 ->
                    "all(S / F %s %s)"
                            .formatted(comparison, level(comparison.equals("<") ? "max(S / F)" : "min(S / F)"));
                case 1 ->
                    "(sum(S / F < %s) >= %d)"
                            .formatted(level(price()), 1 + random.nextInt(Math.min(3, market.assets())));
                default -> "(%s %s %s)".formatted(underlying, comparison, level(underlying));
            };
        }

        private String underlying() {
            return switch (random.nextInt(12)) {
                case 0, 1 -> price();
                case 2, 3 -> "mean(S / F)";
                case 4 -> "(%s * %s + %s * %s + mean(S / F))".formatted(number(-2, 1), price(), number(-2, 1), price());
                case 5 -> "min(S / F)";
                case 6 -> "max(S / F)";
                case 7 -> "smallest(S / F, %d)".formatted(1 + random.nextInt(market.assets()));
                case 8 ->
                    random.nextBoolean() ? "exp(mean(log(S / F)))" : "(%s / %s ^ 0.5)".formatted(price(), price());
                // No level may equal the cap: rounding would decide that tie.
                case 9 -> "mean(min(S / F, %s * 1.0000001))".formatted(level(price()));
                case 10 -> "(%s + %s / %s)".formatted(price(), number(0.2, 2), price());
                default -> "((%s - %s) * (%s - %s))".formatted(price(), level(price()), price(), level(price()));
            };
        }

        private String price() {
            int asset = random.nextInt(market.assets());
            return "(S%d / %s)".formatted(asset + 1, market.forward(asset, maturity));
        }

        /** Three levels in four are met in ordinary draws, and the others in draws twice as wide. */
        private String level(String underlying) {
            FactorModel model = market.triangularFactors(maturity);
            double width = random.nextInt(4) == 0 ? 2 : 0.7;
            double[] draw = DoubleStream.generate(() -> width * random.nextGaussian())
                    .limit(model.factors())
                    .toArray();
            double[][] loadings = model.loadings();
            double[] prices = new double[model.assets()];
            Arrays.setAll(prices, i -> model.median(i) * Math.exp(Vectors.dot(loadings[i], draw)));
            return String.format(
                    Locale.ROOT, "(%.6g)", option(underlying).formula().at(prices));
        }

        private String number(double lowest, double highest) {
            return String.format(Locale.ROOT, "(%.2f)", random.nextDouble(lowest, highest));
        }
    }
}
