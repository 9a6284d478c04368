package io.basketpricer.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Task;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
    @Test
    void theEstimateHoldsOnEveryTypeAndSize() {
        sweep(48, 4000, 0.6);
    }

    /** A spread far from the money, with its value in corners that neither a grid nor plain sampling reaches soon. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-4, 1e-5})
    void rareExerciseIsFound(double tolerance) {
        var drawn = RandomRequests.draw(RandomRequests.Type.BASKET, 8, 1468);
        var pricer = new Pricer(WeightTables.inMemory());
        Estimate price = pricer.price(Task.price(drawn.market(), drawn.option(), new Method.Auto(1), tolerance))
                .valuation()
                .price();
        // From 2^28 crude Monte Carlo paths, with their 99.9% half-width.
        assertThat(price.value()).isCloseTo(5.66e-4, within(price.error() + 3.2e-5));
    }

    @Test
    @Tag("slow")
    void theEstimateHoldsOnThousands() {
        sweep(42 * 48, 20_000, 0.75);
    }

    private static void sweep(int count, int looks, double sharpShare) {
        List<Sweep.Verdict> verdicts = LongStream.range(0, count)
                .parallel()
                .mapToObj(seed -> Sweep.check(seed, looks))
                .toList();
        for (RandomRequests.Type type : RandomRequests.Type.values()) {
            System.out.println(Sweep.row(
                    type.name(), verdicts.stream().filter(v -> v.type() == type).toList()));
        }
        System.out.println(Sweep.row("all", verdicts));
        assertThat(verdicts)
                .filteredOn(v -> !(v.ratio() <= 1))
                .hasSizeLessThanOrEqualTo(count / 200)
                .allMatch(v -> v.ratio() <= 10);
        assertThat(verdicts).filteredOn(v -> !v.converged()).hasSizeLessThanOrEqualTo(count / 20);
        assertThat(verdicts).filteredOn(Sweep.Verdict::sharp).hasSizeGreaterThan((int) (sharpShare * count));
    }
}
