package io.basketpricer.pricing.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.adaptive.Box;
import io.basketpricer.numerics.adaptive.Cell;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PayoffIntegrandTest {
    /** The guard may overrule the rules in a cell, so most cells must agree and all must be within their errors. */
    @ParameterizedTest
    @ValueSource(strings = {"table1-call-100", "table3-put-90", "table4-call-80"})
    void givesWhatAnExponentialAtEveryNodeGives(String id) {
        var run = new PaperRun(id);
        List<Box> boxes = run.boxes(1500).stream()
                .filter(box -> box.longestHalfWidth() <= 3)
                .toList();
        PayoffIntegrand integrand = run.integrand();
        int compared = 0;
        int sameValue = 0;
        int sameIndicator = 0;

        for (int b = 0; b < boxes.size(); b += 10) {
            Cell cell = integrand.integrate(boxes.get(b));
            Estimate plain = run.plainly(boxes.get(b));
            double rounding = 1e-12 * Math.abs(plain.value());
            assertThat(cell.value()).isCloseTo(plain.value(), within(cell.error() + plain.error() + rounding));
            compared++;
            sameValue += Math.abs(cell.value() - plain.value()) <= rounding ? 1 : 0;
            sameIndicator += Math.abs(cell.error() - plain.error()) <= rounding ? 1 : 0;
        }

        assertThat(compared).isGreaterThan(100);
        assertThat(sameValue).isGreaterThan(compared * 9 / 10);
        assertThat(sameIndicator).isGreaterThan(compared / 3);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 50_000})
    void givesTheSameBitsHoweverLittleItMayKeep(long tableBytes) {
        var run = new PaperRun("table1-call-100");
        PayoffIntegrand roomy = run.integrand();
        PayoffIntegrand cramped = run.integrand(tableBytes);

        assertThat(run.boxes(300))
                .allSatisfy(box -> assertThat(cramped.integrate(box)).isEqualTo(roomy.integrate(box)));
    }
}
