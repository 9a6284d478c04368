package io.basketpricer.numerics.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SparseGridTest {
    /** exp(a·x), whose mean is exp(|a|²/2), and x_0 times it, whose mean is a_0 times that. */
    private record Exponential(double... rates) implements Integrand {
        @Override
        public int dimensions() {
            return rates.length;
        }

        @Override
        public int outputs() {
            return 2;
        }

        @Override
        public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
            for (int n = 0; n < count; n++) {
                double exponent = 0;
                for (int k = 0; k < rates.length; k++) {
                    exponent += rates[k] * points[k][n];
                }
                sums[0] += weights[n] * Math.exp(exponent);
                sums[1] += weights[n] * Math.exp(exponent) * points[0][n];
            }
        }

        double mean() {
            return Math.exp(Arrays.stream(rates).map(a -> a * a / 2).sum());
        }
    }

    private static Integral integrate(Integrand integrand, double tolerance) {
        return new SparseGrid(integrand, tolerance).grow(1_000_000, Budget.until(tolerance));
    }

    @Test
    void everyRuleHasTheNormalMoments() {
        for (int level = 1; level < AxisRule.LEVELS; level++) {
            AxisRule rule = AxisRule.at(level);
            double[] moments = {rule.centreWeight(), 0, 0, 0, 0, 0};
            for (int k = 0; k < rule.nodes().length; k++) {
                for (int power = 0; power < moments.length; power++) {
                    moments[power] += rule.weights()[k] * Math.pow(rule.nodes()[k], power);
                }
            }
            assertThat(moments).containsExactly(new double[] {1, 0, 1, 0, 3, 0}, within(1e-13));
        }
    }

    @Test
    void theEstimatesHoldOnRandomExponentials() {
        var random = new Random(5);
        for (int trial = 0; trial < 60; trial++) {
            var integrand =
                    new Exponential(random.doubles(1 + trial % 5, -0.7, 0.7).toArray());
            Integral integral = integrate(integrand, 1e-7);
            Estimate second = integral.outputs().get(1);
            assertThat(integral.first().error()).isLessThanOrEqualTo(1e-7);
            assertThat(integral.first().value())
                    .isCloseTo(integrand.mean(), within(integral.first().error() + 1e-14));
            assertThat(second.value()).isCloseTo(integrand.rates[0] * integrand.mean(), within(second.error() + 1e-14));
        }
    }

    @Test
    void axesThatDoNotMatterCostLittle() {
        long busy = integrate(new Exponential(0.8, 0.5, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2), 1e-9)
                .evaluations();
        long padded =
                integrate(new Exponential(0.8, 0.5, 0, 0, 0, 0, 0, 0), 1e-9).evaluations();
        assertThat(padded).isLessThan(busy / 20);
    }

    @Test
    void aGridGrownInTwoGoesIsTheSameGrid() {
        var integrand = new Exponential(0.6, 0.5, 0.4);
        var grid = new SparseGrid(integrand, 1e-9);
        assertThat(grid.grow(200, Budget.until(1e-9)).first().error()).isGreaterThan(1e-9);
        assertThat(grid.grow(1_000_000, Budget.until(1e-9))).isEqualTo(integrate(integrand, 1e-9));
    }
}
