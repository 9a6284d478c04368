package io.basketpricer.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RuleKernelsTest {
    private static final int LENGTH = 64;
    private static final int COUNT = 40;

    private final SplittableRandom random = new SplittableRandom(5);
    private final double[] partials = new double[RuleKernels.SUMS * RuleKernels.LANES];

    static Stream<RuleKernels> kernels() {
        return Stream.of(new PlainRuleKernels(), new VectorRuleKernels());
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void scalesNoMoreThanTheCount(RuleKernels kernels) {
        double[] x = row();
        double[] out = new double[LENGTH];

        kernels.scale(3, x, out, COUNT);

        assertThat(out)
                .containsExactly(IntStream.range(0, LENGTH)
                        .mapToDouble(n -> n < COUNT ? 3 * x[n] : 0)
                        .toArray());
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void addsToTheSumsWithAndWithoutFactors(RuleKernels kernels) {
        double[] values = row();
        double[][] factors = rows(RuleKernels.FACTORS);
        double[][] weights = rows(RuleKernels.SUMS);
        double[] weighed = values.clone();
        for (double[] factor : factors) {
            Arrays.setAll(weighed, n -> n < COUNT ? weighed[n] * factor[n] : weighed[n]);
        }

        kernels.accumulate(values, factors, weights, COUNT, partials);
        kernels.accumulate(values, weights, COUNT, partials);

        assertThat(values).containsExactly(weighed, within(1e-15));
        for (int s = 0; s < RuleKernels.SUMS; s++) {
            assertThat(RuleKernels.sum(partials, s)).isCloseTo(2 * dot(weights[s], weighed), within(1e-14));
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void addsThreeMoreSumsThanThereAreFactors(RuleKernels kernels) {
        for (int d = RuleKernels.FEW_FACTORS; d <= RuleKernels.FACTORS; d++) {
            double[] values = row();
            double[][] factors = rows(d);
            double[][] weights = rows(RuleKernels.SUMS);
            double[] weighed = values.clone();
            for (double[] factor : factors) {
                Arrays.setAll(weighed, n -> n < COUNT ? weighed[n] * factor[n] : weighed[n]);
            }
            Arrays.fill(partials, 0);

            kernels.accumulate(values, factors, weights, COUNT, partials);

            assertThat(values).containsExactly(weighed, within(1e-15));
            for (int s = 0; s < d + 3; s++) {
                assertThat(RuleKernels.sum(partials, s)).isCloseTo(dot(weights[s], weighed), within(1e-14));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void replacesTheSumsByEightDots(RuleKernels kernels) {
        double[][] rows = rows(4);
        double[] x = row();
        double[] y = row();

        kernels.eightDots(rows, y, x, COUNT, partials);
        kernels.eightDots(rows, x, y, COUNT, partials);

        for (int i = 0; i < 4; i++) {
            assertThat(RuleKernels.sum(partials, i)).isCloseTo(dot(rows[i], x), within(1e-14));
            assertThat(RuleKernels.sum(partials, 4 + i)).isCloseTo(dot(rows[i], y), within(1e-14));
        }
    }

    private double[] row() {
        return random.doubles(LENGTH, -1, 1).toArray();
    }

    private double[][] rows(int count) {
        return Stream.generate(this::row).limit(count).toArray(double[][]::new);
    }

    private static double dot(double[] x, double[] y) {
        return IntStream.range(0, COUNT).mapToDouble(n -> x[n] * y[n]).sum();
    }
}
