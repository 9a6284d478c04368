package io.basketpricer.numerics.normal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The aids to sampling: {@link ShiftedMixture}, {@link Widened} and {@link RareRegion}. */
class ReweightingTest {
    private record Plane(DoubleBinaryOperator function) implements Integrand {
        @Override
        public int dimensions() {
            return 2;
        }

        @Override
        public int outputs() {
            return 1;
        }

        @Override
        public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
            for (int n = 0; n < count; n++) {
                sums[0] += weights[n] * function.applyAsDouble(points[0][n], points[1][n]);
            }
        }
    }

    private static Integral sample(Supplier<Integrand> integrands) {
        return RandomisedSobol.gaussian(integrands, 1, 1 << 15, Budget.until(0));
    }

    @Test
    void aMixtureFindsMassFarOutInTwoTails() {
        var tails = new Plane((x, y) -> Math.max(Math.exp(5 * x - 12.5), Math.exp(5 * y - 12.5)));
        Estimate found = sample(() -> new ShiftedMixture(tails, new double[][] {{5, 0}, {0, 5}}, new double[] {3, 1}))
                .first();
        // Margrabe's formula.
        assertThat(found.value()).isCloseTo(2 * Normal.cdf(5 / Math.sqrt(2)), within(found.error()));
        assertThat(found.error()).isLessThan(0.01);
    }

    @Test
    void wideningKeepsTheMeanAndShrinksTheError() {
        var growing = new Plane((x, y) -> Math.exp(0.8 * x + 0.2 * y));
        Estimate found =
                sample(() -> new Widened(growing, new double[][] {{0.8, 0.2}})).first();
        assertThat(found.value()).isCloseTo(Math.exp(0.34), within(found.error()));
        assertThat(found.error()).isLessThan(sample(() -> growing).first().error() / 3);
    }

    @Test
    void aRegionThatNoPointMetStaysInTheError() {
        Integral unmet = sample(() -> new Plane((x, y) -> x > 5 ? 1 : 0));
        assertThat(unmet.first()).isEqualTo(new Estimate(0, 0));
        assertThat(new RareRegion(1, 1).judge(unmet).error()).isBetween(Normal.cdf(-5), 10.0 / unmet.evaluations());
        assertThat(new RareRegion(1, 1e-6).judge(unmet).error()).isEqualTo(1e-6);
    }

    @Test
    void aRegionThatManyPointsMetAddsNothing() {
        Integral met = sample(() -> new Plane((x, y) -> x > 1 ? 1 : 0));
        assertThat(new RareRegion(1, 1).judge(met)).isEqualTo(met.first());
    }
}
