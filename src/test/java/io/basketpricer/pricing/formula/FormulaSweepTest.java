package io.basketpricer.pricing.formula;

import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.RandomRequests;
import io.basketpricer.pricing.RandomRequests.Drawn;
import io.basketpricer.pricing.RandomRequests.Type;
import java.util.ArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random built-in options, written as formulas, against their own routes, which share no integrand with a formula. */
class FormulaSweepTest {
    private static final long EVALUATIONS = 1_000_000;

    @ParameterizedTest
    @EnumSource(Type.class)
    void theEstimatesHold(Type type) {
        sweep(type, 1, 1, 2, 3, 6);
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(Type.class)
    void theEstimatesHoldOnManyMore(Type type) {
        sweep(type, 25, 1, 2, 3, 4, 5, 7);
        sweep(type, 3, 20, 50);
    }

    private static void sweep(Type type, int seeds, int... sizes) {
        var misses = new ArrayList<String>();
        for (int assets : sizes) {
            for (int seed = 0; seed < seeds; seed++) {
                Drawn drawn = RandomRequests.draw(type, assets, 1000L * assets + seed);
                Estimate builtIn = price(drawn, drawn.option());
                Estimate formula = price(drawn, Transcription.of(drawn.option()));
                if (!(Math.abs(formula.value() - builtIn.value()) <= formula.error() + builtIn.error())) {
                    misses.add(assets + " assets, seed " + seed + ": " + formula + " against " + builtIn);
                }
            }
        }
        assertThat(misses).isEmpty();
    }

    private static Estimate price(Drawn drawn, Option option) {
        return Desk.priceWithin(EVALUATIONS, drawn.market(), option).valuation().price();
    }
}
