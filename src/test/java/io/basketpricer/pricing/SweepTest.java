package io.basketpricer.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SweepTest {
    @Test
    void theEstimateHoldsOnEveryTypeAndSize() {
        sweep(48, 4000, 0.6);
    }

    @Test
    @Tag("slow")
    void theEstimateHoldsOnThousands() {
        List<Sweep.Verdict> verdicts = sweep(42 * 48, 20_000, 0.75);
        for (RandomRequests.Type type : RandomRequests.Type.values()) {
            System.out.println(Sweep.row(
                    type.name(), verdicts.stream().filter(v -> v.type() == type).toList()));
        }
        System.out.println(Sweep.row("all", verdicts));
    }

    private static List<Sweep.Verdict> sweep(int count, int looks, double sharpShare) {
        List<Sweep.Verdict> verdicts = LongStream.range(0, count)
                .parallel()
                .mapToObj(seed -> Sweep.check(seed, looks))
                .toList();
        assertThat(verdicts)
                .filteredOn(v -> !(v.ratio() <= 1))
                .hasSizeLessThanOrEqualTo(count / 200)
                .allMatch(v -> v.ratio() <= 10);
        assertThat(verdicts).filteredOn(v -> !v.converged()).hasSizeLessThanOrEqualTo(count / 20);
        assertThat(verdicts).filteredOn(Sweep.Verdict::sharp).hasSizeGreaterThan((int) (sharpShare * count));
        return verdicts;
    }
}
