package io.basketpricer.numerics.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KernelsTest {
    /** No whole number of vectors, so that the remainder loops run too. */
    private static final int COUNT = 5003;

    private final Random random = new Random(7);

    static Stream<PlainKernels> kernels() {
        return Stream.of(new PlainKernels(), new VectorKernels());
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void expAndLogMatchStrictMath(Kernels kernels) {
        double[] x = random.doubles(COUNT, -1, 1).map(u -> 700 * u * u * u).toArray();
        double[] exp = new double[COUNT];
        double[] log = new double[COUNT];
        kernels.exp(x, exp, COUNT);
        kernels.log(exp, log, COUNT);
        for (int n = 0; n < COUNT; n++) {
            assertEquals(StrictMath.exp(x[n]), exp[n], 3 * Math.ulp(exp[n]));
            assertEquals(StrictMath.log(exp[n]), log[n], 3 * Math.ulp(log[n]));
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void extremeArgumentsSaturate(Kernels kernels) {
        double[] x = new double[16];
        Arrays.setAll(x, n -> (n % 2 == 0 ? -1 : 1) * (n < 8 ? 800 : Double.POSITIVE_INFINITY));
        double[] exp = new double[16];
        double[] cdf = new double[16];
        kernels.exp(x, exp, 16);
        kernels.normalCdf(x, cdf, 16);
        for (int n = 0; n < 16; n++) {
            assertTrue(n % 2 == 0 ? exp[n] <= 1e-307 : exp[n] >= 1e307);
            assertEquals(n % 2, cdf[n], 0);
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void normalCdfMatchesAnotherLibraryInPlace(Kernels kernels) {
        double[] x = random.doubles(COUNT, -1, 1).map(u -> 30 * u * u * u).toArray();
        double[] cdf = x.clone();
        kernels.normalCdf(cdf, cdf, COUNT);
        for (int n = 0; n < COUNT; n++) {
            double expected = 0.5 * Erf.erfc(-x[n] / Math.sqrt(2));
            assertEquals(expected, cdf[n], Math.min(3e-15, 1e-12 * expected), "at " + x[n]);
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void normalQuantileInvertsTheCdfInPlace(Kernels kernels) {
        double[] x = random.doubles(COUNT, -9, 1.5).toArray();
        double[] values = x.clone();
        new PlainKernels().normalCdf(values, values, COUNT);
        kernels.normalQuantile(values, values, COUNT);
        assertArrayEquals(x, values, 2e-14);
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void productsMatchTheirDefinitions(Kernels kernels) {
        for (int count : new int[] {3, 32, 45}) {
            double[][] rows = randomMatrix(6, count);
            double[][] matrix = randomMatrix(7, 6);
            Arrays.fill(matrix[0], 2, 6, 0);
            double[] offsets = randomMatrix(1, 7)[0];
            double[][] out = new double[7][count];
            kernels.transform(offsets, matrix, rows, out, count);
            double[] product = new double[count];
            kernels.multiply(rows[0], rows[1], product, count);
            for (int n = 0; n < count; n++) {
                assertEquals(rows[0][n] * rows[1][n], product[n]);
                for (int i = 0; i < 7; i++) {
                    double expected = offsets[i];
                    for (int k = 0; k < 6; k++) {
                        expected += matrix[i][k] * rows[k][n];
                    }
                    assertEquals(expected, out[i][n], 1e-14);
                }
            }
            assertEquals(Arrays.stream(product).sum(), kernels.dot(rows[0], rows[1], count), 1e-14);
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void filtersWithAStride(SumKernels kernels) {
        double[] taps = {0.5, -2, 3};
        double[] in = randomMatrix(1, 100)[0];
        for (int count : new int[] {3, 7, 32, 45}) {
            double[] expected = new double[50];
            for (int n = 0; n < count; n++) {
                expected[2 + n] = 0.5 * in[1 + n] - 2 * in[6 + n] + 3 * in[11 + n];
            }
            double[] out = new double[50];
            kernels.filter(taps, in, 1, 5, out, 2, count);
            assertArrayEquals(expected, out, 1e-14);
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void sumsWeightedPowersAboutACentre(SumKernels kernels) {
        double[][] rows = randomMatrix(2, 50);
        double[] expected = new double[4];
        for (int n = 2; n < 45; n++) {
            for (int p = 1; p <= 4; p++) {
                expected[p - 1] += rows[1][n] * Math.pow(0.5 * (rows[0][n] - 0.3), p);
            }
        }
        assertArrayEquals(expected, kernels.powers(rows[0], 0.3, 0.5, rows[1], 2, 45), 1e-14);
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void evaluatesAPolynomial(SumKernels kernels) {
        double[] x = randomMatrix(1, 64)[0];
        for (int degree : new int[] {2, 10}) {
            double[] coefficients = randomMatrix(1, degree + 1)[0];
            double[] out = new double[64];
            kernels.polynomial(coefficients, x, out, 40);
            for (int n = 0; n < 40; n++) {
                double expected = 0;
                for (int k = 0; k <= degree; k++) {
                    expected += coefficients[k] * Math.pow(x[n], k);
                }
                assertEquals(expected, out[n], 1e-14);
            }
        }
    }

    private double[][] randomMatrix(int rows, int columns) {
        return Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }
}
