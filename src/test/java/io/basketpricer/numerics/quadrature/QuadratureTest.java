package io.basketpricer.numerics.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Normal;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuadratureTest {
    private static final BiFunction<Integer, double[], double[]> WHOLE_AXIS = (axis, point) -> new double[] {-10, 10};

    private final Allowance allowance = new Allowance(1_000_000, Budget.fixedWork());

    private record Function(
            int dimensions,
            ToDoubleFunction<double[]> value,
            BiFunction<Integer, double[], double[]> cuts,
            double[] values)
            implements PiecewiseIntegrand {
        @Override
        public int outputs() {
            return 1;
        }

        @Override
        public double[] pieces(int axis, double[] point) {
            return cuts.apply(axis, point);
        }

        @Override
        public void evaluate(double[][] points, int count) {
            Arrays.fill(values, 0);
            double[] point = new double[dimensions];
            for (int n = 0; n < count; n++) {
                for (int k = 0; k < dimensions; k++) {
                    point[k] = points[k][n];
                }
                values[n] = value.applyAsDouble(point);
            }
        }

        @Override
        public void add(double[] weights, double[] sums) {
            for (int n = 0; n < weights.length; n++) {
                sums[0] += weights[n] * values[n];
            }
        }
    }

    private Estimate mean(
            int dimensions,
            ToDoubleFunction<double[]> value,
            BiFunction<Integer, double[], double[]> cuts,
            double tolerance) {
        var integrand = new Function(dimensions, value, cuts, new double[Integrand.BLOCK]);
        return NestedQuadrature.integrate(integrand, new double[] {tolerance}, allowance)
                .get(0);
    }

    private void assertHolds(Estimate found, double truth, double tolerance) {
        assertThat(allowance.spent()).isFalse();
        assertThat(found.value()).isCloseTo(truth, within(found.error() + 1e-14));
        assertThat(found.error()).isLessThan(tolerance);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 24, GaussLegendre.MOST_NODES})
    void aRuleIsExactBelowTwiceItsSize(int size) {
        GaussLegendre rule = GaussLegendre.of(size);
        for (int degree = 0; degree < 2 * size; degree++) {
            double sum = 0;
            for (int k = 0; k < size; k++) {
                sum += rule.weight(k) * Math.pow(rule.node(k), degree);
            }
            assertThat(sum).isCloseTo(1.0 / (degree + 1), within(1e-14));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void findsTheMeanOfALognormal(int dimensions) {
        Estimate found = mean(dimensions, x -> Math.exp(0.5 * Arrays.stream(x).sum()), WHOLE_AXIS, 1e-6);
        assertHolds(found, Math.exp(dimensions / 8.0), 1e-6);
    }

    @Test
    void aJumpThatItIsToldOfCostsFewNodes() {
        Estimate found = mean(2, x -> 1, (axis, x) -> new double[] {-10, axis == 0 ? 10 : 1 - x[0] / 2}, 1e-10);
        assertHolds(found, Normal.cdf(1 / Math.sqrt(1.25)), 1e-10);
        assertThat(allowance.used()).isLessThan(15_000);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-2.2, -0.7, 0.1, 0.9, 1.7})
    void aKinkThatItIsNotToldOfIsFoundByHalving(double kink) {
        Estimate found = mean(1, x -> Math.max(0, x[0] - kink), WHOLE_AXIS, 1e-9);
        assertHolds(found, Normal.density(kink) - kink * Normal.cdf(-kink), 1e-9);
    }

    @Test
    void noPiecesGiveNothing() {
        assertThat(mean(2, x -> 1, (axis, x) -> new double[0], 1e-9)).isEqualTo(new Estimate(0, 0));
    }

    @Test
    void stopsSoonAfterItsAllowance() {
        mean(6, x -> 1, WHOLE_AXIS, 1e-9);
        assertThat(allowance.spent()).isTrue();
        assertThat(allowance.used()).isLessThan(1_050_000);
    }
}
