package io.basketpricer.numerics.normal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolyhedronTest {
    private static final double TOLERANCE = 1e-11;

    private static Allowance unlimited() {
        return new Allowance(Long.MAX_VALUE, Budget.fixedWork());
    }

    private static Estimate probability(double[][] rows, double... limits) {
        return new Polyhedron(rows, limits).probability(TOLERANCE, unlimited());
    }

    private static void assertHolds(Estimate found, double truth) {
        assertThat(found.value()).isCloseTo(truth, within(found.error() + 1e-14));
        assertThat(found.error()).isLessThan(1e-9);
    }

    /** Unit rows with these loadings on a common first factor. */
    private static double[][] oneFactor(double[] loadings) {
        double[][] rows = new double[loadings.length][loadings.length + 1];
        for (int i = 0; i < rows.length; i++) {
            rows[i][0] = loadings[i];
            rows[i][i + 1] = Math.sqrt((1 - loadings[i]) * (1 + loadings[i]));
        }
        return rows;
    }

    private static double[][] randomRows(int count, int factors, SplittableRandom random) {
        double[][] rows = new double[count][];
        Arrays.setAll(rows, i -> random.doubles(factors, -1, 1).toArray());
        return rows;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 0.01, 1, 1.5707963267948966, 2.5, 3.1415})
    void aWedgeHasItsShareOfTheCircle(double angle) {
        double[][] rows = {{2, 0}, {Math.cos(angle), Math.sin(angle)}};
        assertHolds(probability(rows, 0, 0), (Math.PI - angle) / (2 * Math.PI));
    }

    /** The rows are x_i - x_0, so this is the chance that x_0 is the largest of n + 1. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
    void oneOfSeveralEqualsLeadsAsOftenAsAnother(int n) {
        double[][] rows = new double[n][n + 1];
        for (int i = 0; i < n; i++) {
            rows[i][0] = -1;
            rows[i][i + 1] = 1;
        }
        assertHolds(probability(rows, new double[n]), 1.0 / (n + 1));
    }

    /** Given the factor the rows are independent, and the trapezoid rule on it is exact to rounding. */
    @ParameterizedTest
    @CsvSource({"3, 0.3", "4, 0.9", "5, 0.99", "6, 0.7", "3, 0.99999", "5, 0.9999"})
    void agreesWithIntegrationOverACommonFactor(int n, double loading) {
        var random = new SplittableRandom(n);
        double[] loadings = new double[n];
        Arrays.setAll(loadings, i -> i == 1 ? -loading : loading);
        double[] limits = random.doubles(n, 0.4, 0.6).toArray();
        double own = Math.sqrt((1 - loading) * (1 + loading));
        double step = own / 8;
        double truth = 0;
        for (int k = (int) (-9 / step); k * step < 9; k++) {
            double term = step * Normal.density(k * step);
            for (int i = 0; i < n; i++) {
                term *= Normal.cdf((limits[i] - loadings[i] * k * step) / own);
            }
            truth += term;
        }
        assertHolds(probability(oneFactor(loadings), limits), truth);
    }

    @ParameterizedTest
    @CsvSource({"3, 3", "4, 4", "5, 5", "3, 2", "5, 2", "5, 3", "4, 1"})
    void theCellsOfAnArrangementFillTheSpace(int n, int factors) {
        var random = new SplittableRandom(10L * n + factors);
        double[][] rows = randomRows(n, factors, random);
        double[] limits = random.doubles(n, -1, 1).toArray();
        var sum = new Estimate(0, 0);
        for (int cell = 0; cell < 1 << n; cell++) {
            double[][] signedRows = new double[n][];
            double[] signedLimits = new double[n];
            for (int i = 0; i < n; i++) {
                int sign = (cell >> i & 1) == 0 ? 1 : -1;
                signedRows[i] = Vectors.times(sign, rows[i]);
                signedLimits[i] = sign * limits[i];
            }
            sum = sum.plus(probability(signedRows, signedLimits));
        }
        assertHolds(sum, 1);
    }

    @Test
    void parallelRowsLeaveAnInterval() {
        assertHolds(probability(new double[][] {{1}, {2}}, 1, 1), Normal.cdf(0.5));
        assertHolds(probability(new double[][] {{1}, {-1}}, 1, 0.5), Normal.between(-0.5, 1));
        assertHolds(probability(new double[][] {{1}, {-1}}, 1, -2), 0);
    }

    @Test
    void aZeroRowAlwaysHoldsOrNever() {
        assertHolds(probability(new double[][] {{1}, {0}}, 1, 0), Normal.cdf(1));
        assertHolds(probability(new double[][] {{1}, {0}}, 1, -1e-9), 0);
        assertHolds(probability(new double[][] {{0}}, 1), 1);
    }

    @Test
    void anInfiniteLimitIsNoCondition() {
        double[][] rows = {{1, 0}, {0.6, 0.8}};
        assertHolds(probability(rows, Double.POSITIVE_INFINITY, 1), Normal.cdf(1));
        assertHolds(probability(rows, Double.NEGATIVE_INFINITY, 1), 0);
    }

    @Test
    void aMeanMovesTheLimits() {
        var moved = new Polyhedron(new double[][] {{3, 4}}, new double[] {1}).withMean(new double[] {1, -2});
        assertHolds(moved.probability(TOLERANCE, unlimited()), Normal.cdf(1.2));
    }

    @Test
    void slopesAndCurvaturesAgreeWithDifferences() {
        var random = new SplittableRandom(3);
        double[][] rows = randomRows(4, 4, random);
        double[] limits = random.doubles(4, 0, 1).toArray();
        var event = new Polyhedron(rows, limits);
        Estimate[][] curvatures = event.curvatures(TOLERANCE, unlimited());
        double step = 1e-4;
        for (int i = 0; i < 4; i++) {
            double[] unit = new double[4];
            unit[i] = 1;
            var up = new Polyhedron(rows, Vectors.plus(limits, step, unit));
            var down = new Polyhedron(rows, Vectors.plus(limits, -step, unit));
            double rise = up.probability(1e-14, unlimited()).value()
                    - down.probability(1e-14, unlimited()).value();
            assertThat(event.slope(i, TOLERANCE, unlimited()).value()).isCloseTo(rise / (2 * step), within(1e-8));
            for (int j = 0; j < 4; j++) {
                double bend = up.slope(j, 1e-14, unlimited()).value()
                        - down.slope(j, 1e-14, unlimited()).value();
                assertThat(curvatures[i][j].value()).isCloseTo(bend / (2 * step), within(1e-7));
            }
        }
    }

    @Test
    void aSpentAllowanceLeavesWideBoundsThatHold() {
        double[] loadings = new double[10];
        Arrays.fill(loadings, Math.sqrt(0.5));
        var allowance = new Allowance(1000, Budget.fixedWork());
        Estimate found = new Polyhedron(oneFactor(loadings), new double[10]).probability(TOLERANCE, allowance);
        assertThat(allowance.used()).isLessThan(50_000);
        assertThat(found.error()).isGreaterThan(0.1);
        assertThat(found.value()).isCloseTo(1.0 / 11, within(found.error()));
    }
}
