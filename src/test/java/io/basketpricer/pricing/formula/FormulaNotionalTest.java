package io.basketpricer.pricing.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.basketpricer.option.FormulaOption;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FormulaNotionalTest {
    private static double notional(String text, int assets) {
        return FormulaNotional.of(Desk.market(assets, 0.5), Desk.option(text, assets));
    }

    @Test
    void isTheRootMeanSquareOfThePayoff() {
        assertThat(notional("-S2", 3)).isCloseTo(Math.sqrt(Desk.moment(2)), withinPercentage(1));
        assertThat(notional("1e200 * S1", 1)).isCloseTo(1e200 * Math.sqrt(Desk.moment(2)), withinPercentage(1));
        assertThat(notional("S1^8", 1)).isCloseTo(Math.sqrt(Desk.moment(16)), withinPercentage(10));
        assertThat(notional("8 * (S1 < 80)", 2)).isCloseTo(8 * Math.sqrt(Desk.between(0, 80)), withinPercentage(2));
        assertThat(notional("-5", 2)).isCloseTo(5, withinPercentage(1e-9));
        // mean(log S) has the variance σ²·(1 + (d - 1)·ρ) / d.
        assertThat(notional("mean(log(S)) - " + Desk.CENTRE, 100))
                .isCloseTo(Desk.VOLATILITY * Math.sqrt(0.505), withinPercentage(5));
    }

    @Test
    void findsAPayoffThatAlmostNoSamplePays() {
        assertThat(notional("S1 > 600", 3)).isCloseTo(Math.sqrt(Desk.between(600, 1e9)), withinPercentage(10));
        assertThat(notional("S1 > 100 and S1 < 100.02", 3))
                .isCloseTo(Math.sqrt(Desk.between(100, 100.02)), withinPercentage(25));
    }

    @Test
    void staysPositiveWhenNothingPays() {
        assertThat(notional("100 * (S1 == 100)", 1)).isBetween(0.1, 1.0);
        assertThat(notional("max(-S1, 0)", 1)).isBetween(1e-12, 1e-6);
    }

    @Test
    void isThePayoffItselfAtExpiry() {
        var option = new FormulaOption("90 - S1", Map.of(), Map.of(), 1, 0);
        assertThat(FormulaNotional.of(Desk.market(1, 0), option)).isEqualTo(10);
    }
}
