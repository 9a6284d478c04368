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
        checkRegion(formula, assets, points, random, label);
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

    /** The same for a slanted region of one to three dimensions, from tiny to wide, with its corners. */
    private static void checkRegion(Formula formula, int assets, int points, Random random, String label) {
        int dimensions = 1 + random.nextInt(3);
        double size = Math.exp(2 * random.nextGaussian() - 2.5);
        double[] common = random.doubles(dimensions, -1, 1).toArray();
        double spread = random.nextInt(3) * random.nextDouble();
        double[] centre = new double[assets];
        double[][] slopes = new double[assets][dimensions];
        double[] lower = new double[assets];
        double[] upper = new double[assets];
        for (int i = 0; i < assets; i++) {
            centre[i] = random.nextBoolean()
                    ? ROUND[1 + random.nextInt(ROUND.length - 1)]
                    : Math.exp(random.nextGaussian());
            Arrays.setAll(slopes[i], k -> Math.min(size, 10) * (common[k] + spread * random.nextDouble(-1, 1)));
            double reach = Arrays.stream(slopes[i]).map(Math::abs).reduce(0, Double::sum);
            lower[i] = centre[i] * Math.exp(-reach);
            upper[i] = centre[i] * Math.exp(reach);
        }
        Bounds region = formula.onIntervals().evaluate(lower, upper, centre, slopes);
        for (int n = 0; n < points; n++) {
            double[] u = random.doubles(dimensions, -2, 2)
                    .map(x -> Math.max(-1, Math.min(1, x)))
                    .toArray();
            double[] point = new double[assets];
            for (int i = 0; i < assets; i++) {
                double exponent = 0;
                for (int k = 0; k < dimensions; k++) {
                    exponent += slopes[i][k] * u[k];
                }
                point[i] = centre[i] * Math.exp(exponent);
            }
            if (excludes(region, formula.at(point))) {
                throw new AssertionError("%s is %s at %s, against %s around %s with slopes %s"
                        .formatted(
                                label,
                                formula.at(point),
                                Arrays.toString(point),
                                region,
                                Arrays.toString(centre),
                                Arrays.deepToString(slopes)));
            }
        }
    }

    private static boolean excludes(Bounds bounds, double value) {
        return !(bounds.lowest() <= bounds.highest()) || value < bounds.lowest() || value > bounds.highest();
    }
}
