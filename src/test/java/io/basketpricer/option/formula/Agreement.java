package io.basketpricer.option.formula;

import java.util.Arrays;
import java.util.Random;

/** Checks a formula's three evaluators against each other on a random box of prices. */
final class Agreement {
    /** Round prices, which meet the round numbers in formulas exactly. */
    private static final double[] ROUND = {0, 0.5, 1, 2, 3, 100};

    private Agreement() {}

    /**
     * Every value, from a block or a point, lies within the bounds of the box and within those of its own point. The
     * latter are a single number unless exp, log or a power blurs them, so this also makes blocks and points agree.
     */
    static void check(Formula formula, int assets, int points, Random random, String label) {
        double[] lower = new double[assets];
        double[] upper = new double[assets];
        double[][] prices = new double[assets][points];
        for (int i = 0; i < assets; i++) {
            lower[i] = random.nextBoolean() ? ROUND[random.nextInt(ROUND.length)] : Math.exp(random.nextGaussian());
            double width = random.nextInt(3) == 0 ? random.nextInt(3) : Math.exp(2 * random.nextGaussian() - 1);
            upper[i] = random.nextInt(12) == 0 ? Double.POSITIVE_INFINITY : lower[i] + width;
            for (int n = 0; n < points; n++) {
                prices[i][n] = lower[i] + width * (random.nextInt(4) == 0 ? random.nextInt(2) : random.nextDouble());
            }
        }
        double[] out = new double[points];
        formula.onBlocks().evaluate(prices, points, out);
        IntervalEvaluator intervals = formula.onIntervals();
        Bounds box = intervals.evaluate(lower, upper);
        for (int n = 0; n < points; n++) {
            int column = n;
            double[] point =
                    Arrays.stream(prices).mapToDouble(row -> row[column]).toArray();
            Bounds own = intervals.evaluate(point, point);
            for (double value : new double[] {out[n], formula.at(point)}) {
                if (excludes(box, value) || excludes(own, value)) {
                    throw new AssertionError("%s is %s at %s, against %s there and %s from %s to %s"
                            .formatted(
                                    label,
                                    value,
                                    Arrays.toString(point),
                                    own,
                                    box,
                                    Arrays.toString(lower),
                                    Arrays.toString(upper)));
                }
            }
        }
    }

    private static boolean excludes(Bounds bounds, double value) {
        return !(bounds.lowest() <= bounds.highest()) || value < bounds.lowest() || value > bounds.highest();
    }
}
