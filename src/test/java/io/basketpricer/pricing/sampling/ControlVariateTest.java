package io.basketpricer.pricing.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.basketpricer.ReferenceCase;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlVariateTest {
    private static Valuation price(Market market, Option option, Integer components) {
        return new ControlVariateEngine(new Method.ControlVariate(components, null, 1), WeightTables.inMemory())
                .value(market, option, Wanted.PRICE, Budget.fixedWork());
    }

    private static double reduction(String id, int components) {
        var reference = ReferenceCase.named(id);
        Valuation found = price(reference.market(), reference.option(), components);
        Cases.assertHolds(found.price(), reference.price(), reference.accuracy(), 0.1);
        return Math.sqrt(((Details.Sampled) found.details()).varianceReduction());
    }

    /** The ratios of standard errors come from a separate prototype, and agree with the paper's tables. */
    @ParameterizedTest
    @CsvSource({
        "ex17, 1, 14.8",
        "ex17, 2, 19.0",
        "ex17, 3, 66",
        "ex18, 1, 1.80",
        "ex18, 2, 3.06",
        "ex18, 3, 5.6",
        "ex19, 1, 1.38",
        "ex19, 2, 2.44",
        "ex19, 3, 2.7",
        "ex20, 1, 1.22",
        "ex20, 2, 6.9"
    })
    void theStandardErrorFallsAsInThePaper(String id, int components, double expected) {
        assertThat(reduction(id, components)).isCloseTo(expected, withinPercentage(10));
    }

    @Test
    void aComponentOfARepeatedEigenvalueStillHelps() {
        assertThat(reduction("ex20", 3)).isGreaterThanOrEqualTo(7);
    }

    @Test
    void theExplainedVarianceIsTheShareOfTheEigenvalues() {
        // The eigenvalues are 1 + 4ρ once and 1 - ρ four times, and three components are the default.
        Valuation found = price(Cases.market(0.5, Cases.filled(5, 0.2)), Cases.call(500, 1, 1, 1, 1, 1), null);
        assertThat(((Details.Sampled) found.details()).explainedVariance()).isCloseTo(0.8, within(1e-12));
    }

    @Test
    void withEveryComponentKeptNothingIsSampled() {
        var reference = ReferenceCase.named("basket-2");
        Valuation found = price(reference.market(), reference.option(), 2);
        Cases.assertHolds(found.price(), reference.price(), reference.accuracy(), 1e-5);
        assertThat(found.details())
                .isEqualTo(new Details.Sampled(0, 0, found.price().error(), null, 1.0));
    }
}
