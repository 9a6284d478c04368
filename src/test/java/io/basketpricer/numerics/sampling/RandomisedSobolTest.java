package io.basketpricer.numerics.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Progress;
import java.util.ArrayList;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RandomisedSobolTest {
    /** f(z) and z², where z is the variables' sum over the root of their number. */
    record Ridge(int dimensions, DoubleUnaryOperator f) implements Integrand {
        @Override
        public int outputs() {
            return 2;
        }

        @Override
        public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
            for (int n = 0; n < count; n++) {
                double z = 0;
                for (double[] row : points) {
                    z += row[n];
                }
                z /= Math.sqrt(dimensions);
                sums[0] += weights[n] * f.applyAsDouble(z);
                sums[1] += weights[n] * z * z;
            }
        }
    }

    private static Supplier<Integrand> ridge(int dimensions, DoubleUnaryOperator f) {
        return () -> new Ridge(dimensions, f);
    }

    @Test
    void everyCoordinateHasOnePointInEachStratumAndTheFirstTwoFormANet() {
        double[][] points = new double[500][256];
        var stream = new ScrambledSobol(500, new SplittableRandom(3));
        stream.next(points, 256);
        stream.next(points, 256);
        for (double[] row : points) {
            assertThat(IntStream.range(0, 256).map(n -> (int) (256 * row[n])).distinct())
                    .hasSize(256);
        }
        assertThat(IntStream.range(0, 256)
                        .map(n -> 16 * (int) (16 * points[0][n]) + (int) (16 * points[1][n]))
                        .distinct())
                .hasSize(256);
    }

    @Test
    void reachesAToleranceFarSoonerThanRandomPointsAndEstimatesEveryOutput() {
        Integral integral = RandomisedSobol.uniform(ridge(4, z -> z * z * z), 1, 1L << 30, Budget.until(1e-5));
        assertThat(integral.first().error()).isLessThanOrEqualTo(1e-5);
        assertThat(integral.first().value())
                .isCloseTo(1.25, within(integral.first().error()));
        var square = integral.outputs().get(1);
        assertThat(square.value()).isCloseTo(13.0 / 12, within(square.error()));
        assertThat(integral.evaluations()).isLessThanOrEqualTo(1 << 20);
    }

    @Test
    void worksInFiveHundredDimensions() {
        Integral integral = RandomisedSobol.gaussian(ridge(500, Math::cos), 1, 10_000, Budget.fixedWork());
        assertThat(integral.evaluations()).isEqualTo(8192);
        assertThat(integral.first().error()).isLessThan(0.04);
        assertThat(integral.first().value())
                .isCloseTo(Math.exp(-0.5), within(integral.first().error()));
    }

    @Test
    void theErrorHoldsForASkewedIntegrandUnderSequentialStopping() {
        double exact = Math.exp(0.125) * Normal.cdf(0.5) - 0.5;
        var call = ridge(1, z -> Math.max(Math.exp(0.5 * z) - 1, 0));
        long misses = IntStream.range(0, 1000)
                .mapToObj(seed -> RandomisedSobol.gaussian(call, seed, 1L << 30, Budget.until(3e-3)))
                .filter(integral -> Math.abs(integral.first().value() - exact)
                        > integral.first().error())
                .count();
        assertThat(misses).isLessThanOrEqualTo(5);
    }

    @Test
    void threadsDoNotChangeTheResult() {
        var threaded = new Budget(0, false, new ManyThreads(), progress -> {});
        assertThat(RandomisedSobol.gaussian(ridge(3, Math::cos), 7, 50_000, threaded))
                .isEqualTo(RandomisedSobol.gaussian(ridge(3, Math::cos), 7, 50_000, Budget.fixedWork()));
    }

    @Test
    void theDeadlineLeavesTheLastWholeRound() {
        var asked = new AtomicInteger();
        var reports = new ArrayList<Progress>();
        var budget = new Budget(0, true, () -> asked.incrementAndGet() > 80, reports::add);
        Integral cut = RandomisedSobol.gaussian(ridge(3, Math::cos), 7, 1L << 30, budget);
        assertThat(cut).isEqualTo(RandomisedSobol.gaussian(ridge(3, Math::cos), 7, 8192, Budget.fixedWork()));
        assertThat(reports).extracting(Progress::evaluations).containsExactly(4096L, 8192L);
    }
}
