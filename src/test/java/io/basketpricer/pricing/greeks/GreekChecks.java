package io.basketpricer.pricing.greeks;

import static io.basketpricer.pricing.sampling.Cases.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.ReferenceCase;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.adaptive.AdaptiveEngine;
import io.basketpricer.pricing.basket.BasketRoute;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Greeks;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Task;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.sampling.MonteCarloEngine;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** The engines and assertions that the tests of the Greeks share. */
final class GreekChecks {
    static final Engine GRS =
            new AdaptiveEngine(WeightTables.inMemory(), Method.Adaptive.defaults(Method.Splitting.GRS, 1));
    static final Engine MONTE_CARLO = new MonteCarloEngine(new Method.MonteCarlo(null, 1));

    /** Gives neither derivatives nor stencils. */
    static final Engine PRICES_ONLY =
            (market, option, wanted, budget) -> new BasketRoute(1, true).value(market, option, Wanted.PRICE, budget);

    private static final double REFERENCE_ACCURACY = 1e-7;

    private GreekChecks() {}

    static GreekCalculator.Result all(Engine engine, Market market, Option option, Budget budget) {
        return GreekCalculator.value(
                engine, task(market, option, EnumSet.allOf(Greek.class), new DeltaMethod.Auto()), budget);
    }

    static GreekCalculator.Result delta(
            Engine engine, Market market, Option option, DeltaMethod method, Budget budget) {
        return GreekCalculator.value(engine, task(market, option, Set.of(Greek.DELTA), method), budget);
    }

    static Task task(Market market, Option option, Set<Greek> greeks, DeltaMethod method) {
        return Task.price(market, option, new Method.Auto(1), null).withGreeks(greeks, method);
    }

    /** Each Greek is within its estimate, and each estimate within the given share of 1 or of the largest in its row. */
    static void assertMatches(Greeks found, ReferenceCase reference, double widest) {
        JsonNode expected = reference.greeks();
        assertMatches(found.delta(), expected.get("delta"), widest);
        assertMatches(found.vega(), expected.get("vega"), widest);
        assertMatches(found.theta(), expected.get("theta"), widest);
        // Rho is what is left when the terms T·S·delta cancel, so its error goes by their size.
        double terms = IntStream.range(0, reference.assets())
                .mapToDouble(i -> Math.abs(reference.market().spot(i)
                        * expected.get("delta").get(i).asDouble()))
                .sum();
        assertHolds(
                found.rho(),
                expected.get("rho").asDouble(),
                REFERENCE_ACCURACY,
                widest * Math.max(1, reference.option().maturity() * terms));
        for (int i = 0; i < reference.assets(); i++) {
            assertMatches(found.gamma()[i], expected.get("gamma").get(i), widest);
            assertMatches(found.correlation()[i], expected.get("correlation").get(i), widest);
        }
    }

    static void assertMatches(Estimate[] found, JsonNode expected, double widest) {
        assertThat(found).hasSize(expected.size());
        double size = expected.valueStream()
                .mapToDouble(entry -> Math.abs(entry.asDouble()))
                .reduce(1, Math::max);
        for (int i = 0; i < found.length; i++) {
            assertHolds(found[i], expected.get(i).asDouble(), REFERENCE_ACCURACY, widest * size);
        }
    }

    private static void assertMatches(Estimate found, JsonNode expected, double widest) {
        assertHolds(
                found, expected.asDouble(), REFERENCE_ACCURACY, widest * Math.max(1, Math.abs(expected.asDouble())));
    }
}
