package io.basketpricer.option.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A random formula on three assets, as text and, independently of the compiler, as plain Java. */
record RandomFormula(String text, Meaning meaning) {
    static final int ASSETS = 3;
    private static final double[] W = {0.5, -1, 2};
    private static final double[] NUMBERS = {0, 0.5, 1, 2, 3, 0.3, 100};

    private static final List<Map.Entry<String, DoubleBinaryOperator>> BINARY = List.of(
            Map.entry("(%s + %s)", (a, b) -> a + b),
            Map.entry("(%s - %s)", (a, b) -> a - b),
            Map.entry("(%s * %s)", (a, b) -> a * b),
            Map.entry("(%s / %s)", (a, b) -> a / (b + 0.0)),
            Map.entry("min(%s, %s)", Math::min),
            Map.entry("max(%s, %s)", Math::max),
            Map.entry("(%s < %s)", (a, b) -> truth(a < b, a - b)),
            Map.entry("(%s >= %s)", (a, b) -> truth(a >= b, a - b)),
            Map.entry("(%s == %s)", (a, b) -> truth(a == b, a - b)),
            Map.entry("(%s and %s)", (a, b) -> pick(a, truth(b != 0, b), 0)),
            Map.entry("(%s or %s)", (a, b) -> pick(a, 1, truth(b != 0, b))));

    private static final List<Map.Entry<String, DoubleUnaryOperator>> UNARY = List.of(
            Map.entry("(-%s)", a -> -a),
            Map.entry("abs(%s)", Math::abs),
            Map.entry("sqrt(%s)", Math::sqrt),
            Map.entry("(%s^2)", a -> a * a),
            Map.entry("(%s^-3)", a -> 1 / (a * a * a + 0.0)),
            Map.entry("(not %s)", a -> truth(a == 0, a)),
            Map.entry("exp(%s)", Math::exp),
            Map.entry("log(%s)", Math::log),
            Map.entry("(%s^1.5)", a -> Math.pow(a, 1.5)),
            Map.entry("(0.7^%s)", a -> Math.pow(0.7, a)));

    private static final List<Map.Entry<String, ToDoubleFunction<DoubleStream>>> REDUCING = List.of(
            Map.entry("sum(%s)", list -> list.reduce(0, Double::sum)),
            Map.entry("mean(%s)", list -> list.reduce(0, Double::sum) / ASSETS),
            Map.entry("product(%s)", list -> list.reduce(1, (a, b) -> a * b)),
            Map.entry("min(%s)", list -> list.min().orElseThrow()),
            Map.entry("max(%s)", list -> list.max().orElseThrow()),
            Map.entry("all(%s)", list -> list.map(a -> truth(a != 0, a)).min().orElseThrow()),
            Map.entry("any(%s)", list -> list.map(a -> truth(a != 0, a)).max().orElseThrow()),
            Map.entry(
                    "largest(%s, 2)",
                    list -> {
                        double[] sorted = list.sorted().toArray();
                        return Double.isNaN(sorted[2]) ? Double.NaN : sorted[1];
                    }));

    /** The value, or that of one member of a list. */
    interface Meaning {
        double at(double[] prices, int member);
    }

    /** With {@code exact}, it leaves out exp, log and fractional powers, whose last bits are not fixed. */
    static RandomFormula draw(Random random, int depth, boolean list, boolean exact) {
        if (depth == 0) {
            return leaf(random, list);
        }
        int kind = random.nextInt(list ? 8 : 10);
        RandomFormula a = draw(random, depth - 1, list || kind >= 8, exact);
        if (kind >= 8) {
            var f = REDUCING.get(random.nextInt(REDUCING.size()));
            return new RandomFormula(
                    f.getKey().formatted(a.text),
                    (s, i) -> f.getValue()
                            .applyAsDouble(IntStream.range(0, ASSETS).mapToDouble(j -> a.meaning.at(s, j))));
        }
        if (kind < 2) {
            var f = UNARY.get(random.nextInt(UNARY.size() - (exact ? 4 : 0)));
            return new RandomFormula(
                    f.getKey().formatted(a.text), (s, i) -> f.getValue().applyAsDouble(a.meaning.at(s, i)));
        }
        RandomFormula b = draw(random, random.nextInt(depth), list && random.nextBoolean(), exact);
        if (kind == 2) {
            RandomFormula c = draw(random, random.nextInt(depth), false, exact);
            return new RandomFormula("if(%s > %s, %s, %s)".formatted(b.text, c.text, a.text, b.text), (s, i) -> {
                double left = b.meaning.at(s, i);
                double right = c.meaning.at(s, i);
                return pick(truth(left > right, left - right), a.meaning.at(s, i), left);
            });
        }
        var f = BINARY.get(random.nextInt(BINARY.size()));
        return new RandomFormula(
                f.getKey().formatted(a.text, b.text),
                (s, i) -> f.getValue().applyAsDouble(a.meaning.at(s, i), b.meaning.at(s, i)));
    }

    Formula compile() {
        return Formula.compile(text, Map.of(), Map.of("w", W), ASSETS);
    }

    double at(double[][] block, int n) {
        return meaning.at(Arrays.stream(block).mapToDouble(row -> row[n]).toArray(), 0);
    }

    private static RandomFormula leaf(Random random, boolean list) {
        if (list) {
            return random.nextInt(4) == 0
                    ? new RandomFormula("w", (s, i) -> W[i])
                    : new RandomFormula("S", (s, i) -> s[i]);
        }
        int asset = random.nextInt(ASSETS);
        double number = NUMBERS[random.nextInt(NUMBERS.length)];
        return random.nextInt(3) == 0
                ? new RandomFormula(Double.toString(number), (s, i) -> number)
                : new RandomFormula("S" + (asset + 1), (s, i) -> s[asset]);
    }

    private static double truth(boolean holds, double operand) {
        return Double.isNaN(operand) ? operand : holds ? 1 : 0;
    }

    private static double pick(double test, double then, double otherwise) {
        return Double.isNaN(test) ? test : test != 0 ? then : otherwise;
    }
}
