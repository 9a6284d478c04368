package io.basketpricer.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Supervisor;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NearestCorrelationTest {
    private static double[][] random(int n, double size, long seed) {
        var random = new SplittableRandom(seed);
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            matrix[i][i] = 1;
            for (int j = 0; j < i; j++) {
                matrix[i][j] = random.nextDouble(-size, size);
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    /** Higham's alternating projections, with Dykstra's correction, which leaves only the diagonal to adjust. */
    private static double[][] byProjections(double[][] matrix) {
        int n = matrix.length;
        double[][] shifted = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        double[][] projected = new double[n][n];
        for (int step = 0; step < 400; step++) {
            double[][] root = Factorisations.principalRoot(shifted);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    projected[i][j] = MathArrays.linearCombination(root[i], root[j]);
                }
                shifted[i][i] += 1 - projected[i][i];
            }
        }
        return projected;
    }

    @Test
    void aTridiagonalMatrixGivesTheMinimumOfItsClosedForm() {
        // By symmetry the answer has entries (a, b, a) and is singular, so b = 2a² - 1; least distance then needs 4a³ -
        // a = 1.
        var nearest = NearestCorrelation.to(new double[][] {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}}, Supervisor.NONE);
        double a = nearest.correlation().get(0, 1);
        assertThat(4 * a * a * a - a).isCloseTo(1, within(1e-9));
        assertThat(nearest.correlation().get(0, 2)).isCloseTo(2 * a * a - 1, within(1e-9));
        assertThat(nearest.largestMove()).isCloseTo(1 - a, within(1e-9));
        assertThat(nearest.distance())
                .isCloseTo(Math.sqrt(4 * Math.pow(1 - a, 2) + 2 * Math.pow(2 * a * a - 1, 2)), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"2,2,3", "5,1,1", "12,0.5,2", "20,1,3", "20,2,4"})
    void agreesWithAlternatingProjections(int n, double size, long seed) {
        double[][] matrix = random(n, size, seed);
        var nearest = NearestCorrelation.to(matrix, Supervisor.NONE);
        double[][] expected = byProjections(matrix);
        assertThat(nearest.complete()).isTrue();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                assertThat(nearest.correlation().get(i, j)).isCloseTo(expected[i][j], within(1e-8));
            }
        }
    }

    @Test
    void withNoTimeItStillGivesACorrelationMatrixAndSaysThatItIsNotTheNearest() {
        double[][] matrix = random(30, 1, 5);
        var early = NearestCorrelation.to(matrix, () -> true);
        assertThat(early.complete()).isFalse();
        assertThat(early.distance())
                .isGreaterThan(NearestCorrelation.to(matrix, Supervisor.NONE).distance());
    }
}
