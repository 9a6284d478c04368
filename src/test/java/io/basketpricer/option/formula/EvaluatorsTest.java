package io.basketpricer.option.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.basketpricer.option.formula.Bounds.Behaviour;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Block, point and interval evaluation agree, on seeded random formulas. */
class EvaluatorsTest {
    private static final int ASSETS = RandomFormula.ASSETS;

    @Test
    void blocksAndPointsGiveWhatPlainJavaGivesToTheLastBit() {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            RandomFormula drawn = RandomFormula.draw(random, 1 + trial % 5, false, true);
            Formula formula = drawn.compile();
            // Now and then the block is longer than a row of the evaluator's.
            int count = trial % 50 == 0 ? 600 : 1 + random.nextInt(20);
            double[][] block = new double[ASSETS][count];
            for (double[] row : block) {
                Arrays.setAll(row, n -> random.nextBoolean() ? random.nextInt(4) : 3 * random.nextDouble());
            }
            double[] out = new double[count];
            formula.onBlocks().evaluate(block, count, out);
            for (int n = 0; n < count; n++) {
                double expected = drawn.at(block, n) + 0.0;
                assertEquals(expected, out[n] + 0.0, drawn.text());
                assertEquals(
                        expected, formula.at(new double[] {block[0][n], block[1][n], block[2][n]}) + 0.0, drawn.text());
            }
        }
    }

    @Test
    void boundsHoldEveryValueInTheBox() {
        var random = new Random(2);
        for (int trial = 0; trial < 4000; trial++) {
            RandomFormula drawn = RandomFormula.draw(random, 1 + trial % 5, false, false);
            Formula formula = drawn.compile();
            for (int box = 0; box < 4; box++) {
                Agreement.check(formula, ASSETS, 12, random, drawn.text());
            }
        }
    }

    /**
     * Closes in on the roughest spot of a diagonal of the box by halving. Over a step h, a jump leaves a second difference
     * that does not shrink, and a kink one that shrinks like h; a smooth function's shrinks like h².
     */
    @Test
    void noKinkOrJumpHidesInABoxThatIsCalledMilder() {
        var random = new Random(3);
        int[] seen = new int[Behaviour.values().length];
        for (int trial = 0; trial < 6000; trial++) {
            RandomFormula drawn = RandomFormula.draw(random, 1 + trial % 3, false, false);
            double[] lower = random.doubles(ASSETS, 0.2, 2).toArray();
            double[] upper =
                    Arrays.stream(lower).map(x -> x + random.nextDouble()).toArray();
            Formula formula = drawn.compile();
            Bounds bounds = formula.onIntervals().evaluate(lower, upper);
            double size = 1 + Math.max(-bounds.lowest(), bounds.highest());
            seen[bounds.worst().ordinal()]++;
            double middle = 0.5;
            double step = 0.5;
            while (step > 1e-8) {
                step /= 2;
                double best = middle;
                for (double t : new double[] {middle - step, middle + step}) {
                    best = bend(formula, lower, upper, t, step) > bend(formula, lower, upper, best, step) ? t : best;
                }
                middle = best;
            }
            if (bounds.worst().compareTo(Behaviour.KINKED) <= 0 && size < 1e6) {
                assertThat(bend(formula, lower, upper, middle, step))
                        .as(drawn.text())
                        .isLessThan(size * (bounds.worst() == Behaviour.SMOOTH ? 1e-11 : 1e-2));
            }
        }
        assertThat(Arrays.stream(seen).min().orElseThrow()).isGreaterThan(100);
    }

    /** S1 is in [80, 120], S2 in [130, 140], and S3 anywhere. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            S2 - S1                         | 10        | 60       | SMOOTH
            (S1 - K)^2                      | 0         | 400      | SMOOTH
            max(S1 - K, 0)                  | 0         | 20       | KINKED
            max(S1 - 120, 0)                | 0         | 0        | SMOOTH
            min(S1, S2)                     | 80        | 120      | SMOOTH
            smallest(S, 2)                  | 80        | 140      | KINKED
            abs(S1 - 90)                    | 0         | 30       | KINKED
            if(S1 > K, 8, 0)                | 0         | 8        | JUMPING
            if(S2 > K, 8, log(-S1))         | 8         | 8        | SMOOTH
            (S1 > K) * max(K - S2, 0)       | 0         | 0        | SMOOTH
            all(S < 125)                    | 0         | 0        | SMOOTH
            S1 > K and S1 < K + 1e-9        | 0         | 1        | JUMPING
            S2 == max(S1, S2)               | 1         | 1        | SMOOTH
            (S2 < K) * S3                   | 0         | 0        | SMOOTH
            max(K - S3, 0)                  | 0         | 100      | KINKED
            S1 / S3                         | 0         | Infinity | SINGULAR
            1 / (S1 - K)                    | -Infinity | Infinity | SINGULAR
            max(sqrt(S1 - 111), 5)          | 5         | 5        | SINGULAR
            """)
    void boundsAreTightOnPlainCases(String text, double lowest, double highest, Behaviour worst) {
        Bounds bounds = LanguageTest.option(text)
                .formula()
                .onIntervals()
                .evaluate(new double[] {80, 130, 0}, new double[] {120, 140, Double.POSITIVE_INFINITY});
        assertThat(bounds).isEqualTo(new Bounds(lowest, highest, worst));
    }

    /** Two prices 2% apart that move together by 10%: their intervals overlap, and yet they never cross. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"S2 > S1 | 1", "max(S1 - S2, 0) | 0", "log(S2 / S1) > 0 | 1", "min(S1, S2) == S1 | 1"})
    void aRegionKnowsThatPricesMoveTogether(String text, double value) {
        double[] centre = {100, 102, 1};
        double[] lower =
                Arrays.stream(centre).map(price -> price * Math.exp(-0.05)).toArray();
        double[] upper =
                Arrays.stream(centre).map(price -> price * Math.exp(0.05)).toArray();
        IntervalEvaluator intervals = LanguageTest.option(text).formula().onIntervals();
        assertThat(intervals.evaluate(lower, upper).worst()).isNotEqualTo(Behaviour.SMOOTH);
        assertThat(intervals.evaluate(lower, upper, centre, new double[][] {{0.05}, {0.05}, {0.05}}))
                .isEqualTo(new Bounds(value, value, Behaviour.SMOOTH));
    }

    /** A range around 0 is rounded on the scale of its width, not of its middle. */
    @Test
    void boundsReachBothEndsOfARangeThatIsNearlyEven() {
        var random = new Random(4);
        double[] centre = {100, 100, 100};
        double[] lower = {100 * Math.exp(-0.1), 100, 100};
        double[] upper = {100 * Math.exp(0.1), 100, 100};
        for (int trial = 0; trial < 200; trial++) {
            double below = -random.nextDouble(0.99, 1.01);
            double above = random.nextDouble(0.99, 1.01);
            Bounds bounds = LanguageTest.option("if(S1 > K, " + above + ", " + below + ")")
                    .formula()
                    .onIntervals()
                    .evaluate(lower, upper, centre, new double[][] {{0.1}, {0}, {0}});
            assertThat(bounds).isEqualTo(new Bounds(below, above, Behaviour.JUMPING));
        }
    }

    private static double bend(Formula formula, double[] lower, double[] upper, double t, double step) {
        double sum = 0;
        for (int side = -1; side <= 1; side++) {
            double share = t + side * step;
            double[] point = new double[ASSETS];
            Arrays.setAll(point, i -> lower[i] + share * (upper[i] - lower[i]));
            sum += (side == 0 ? -2 : 1) * formula.at(point);
        }
        return Math.abs(sum);
    }
}
