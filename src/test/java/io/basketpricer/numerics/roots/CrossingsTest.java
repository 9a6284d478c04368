package io.basketpricer.numerics.roots;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrossingsTest {
    /** One term in three stands still, so that the closed form, the block search and the walk are all met. */
    @Test
    void theEndsEncloseExactlyWhereASumIsPositive() {
        var random = new SplittableRandom(1);
        int severalPieces = 0;
        for (int trial = 0; trial < 500; trial++) {
            int size = 2 + trial % 5;
            double[] signs = new double[size];
            Arrays.setAll(signs, j -> j < 2 ? 2 * j - 1 : random.nextBoolean() ? 1 : -1);
            double[] slopes = new double[size];
            Arrays.setAll(slopes, j -> random.nextInt(3) == 0 ? 0 : random.nextDouble(-2, 2));
            double[][] rows = new double[size][];
            Arrays.setAll(rows, j -> random.doubles(Crossings.padded(3), -2, 0).toArray());
            var crossings = new Crossings(signs, new double[size], slopes);
            int found = crossings.find(rows, 3, true);
            severalPieces += found > 2 ? 1 : 0;
            for (int n = 0; n < 3; n++) {
                int wrong = 0;
                for (double z = -4.995; z < 5; z += 0.01) {
                    int passed = 0;
                    while (passed < found && crossings.end(passed)[n] < z) {
                        passed++;
                    }
                    wrong += (passed % 2 == 1) == (sum(signs, rows, n, slopes, z) > 0) ? 0 : 1;
                }
                assertThat(wrong).as("trial " + trial).isZero();
                for (int k = 0; k < found; k++) {
                    double root = crossings.end(k)[n];
                    if (Math.abs(root) < 5) {
                        double before = sum(signs, rows, n, slopes, root - 1e-11);
                        assertThat(before * sum(signs, rows, n, slopes, root + 1e-11))
                                .isNegative();
                    }
                }
            }
        }
        assertThat(severalPieces).isGreaterThan(10);
    }

    /** {@code (e^z - 1)²}, multiplied out. */
    @Test
    void aSumThatOnlyTouchesZeroDoesNotCross() {
        var sum = new ExponentialSum(new double[] {1, -1, 1}, new double[] {2, 1, 0});
        assertThat(sum.find(new double[] {0, Math.log(2), 0}, -5, 5)).isEqualTo(2);
    }

    private static double sum(double[] signs, double[][] rows, int point, double[] slopes, double z) {
        return IntStream.range(0, signs.length)
                .mapToDouble(j -> signs[j] * Math.exp(rows[j][point] + slopes[j] * z))
                .sum();
    }
}
