package io.basketpricer.pricing.greeks;

import static io.basketpricer.pricing.greeks.GreekChecks.GRS;
import static io.basketpricer.pricing.greeks.GreekChecks.MONTE_CARLO;
import static io.basketpricer.pricing.greeks.GreekChecks.PRICES_ONLY;
import static io.basketpricer.pricing.greeks.GreekChecks.all;
import static io.basketpricer.pricing.greeks.GreekChecks.assertMatches;
import static io.basketpricer.pricing.sampling.Cases.assertHolds;
import static io.basketpricer.pricing.sampling.Cases.call;
import static io.basketpricer.pricing.sampling.Cases.filled;
import static io.basketpricer.pricing.sampling.Cases.formula;
import static io.basketpricer.pricing.sampling.Cases.market;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.ReferenceCase;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Normal;
import io.basketpricer.option.DigitalBasketOption;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.option.Right;
import io.basketpricer.pricing.basket.BasketRoute;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Greeks;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.core.Warning;
import io.basketpricer.pricing.sampling.Cases;
import io.basketpricer.pricing.sampling.MonteCarloEngine;
import io.basketpricer.pricing.sampling.SobolEngine;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GreekCalculatorTest {
    private static final Estimate ZERO = new Estimate(0, 0);

    static Stream<ReferenceCase> withEveryGreek() {
        return ReferenceCase.all().filter(reference -> reference.greeks().has("gamma"));
    }

    private static GreekCalculator.Result of(Engine engine, String id, Budget budget) {
        var reference = ReferenceCase.named(id);
        return all(engine, reference.market(), reference.option(), budget);
    }

    private static List<String> codes(GreekCalculator.Result result) {
        return result.valuation().warnings().stream().map(Warning::code).toList();
    }

    @ParameterizedTest
    @MethodSource("withEveryGreek")
    void sampledGreeksAreWithinTheirEstimates(ReferenceCase reference) {
        Engine stencilsOnly = (market, option, wanted, budget) ->
                MONTE_CARLO.value(market, option, new Wanted(0, wanted.stencils(), false), budget);
        assertMatches(of(MONTE_CARLO, reference.id(), Budget.fixedWork()).greeks(), reference, 2);
        assertMatches(of(new SobolEngine(1), reference.id(), Budget.fixedWork()).greeks(), reference, 1);
        assertMatches(of(stencilsOnly, reference.id(), Budget.fixedWork()).greeks(), reference, 300);
    }

    @ParameterizedTest
    @ValueSource(strings = {"basket-2", "spread-2", "basket-3", "ex15"})
    void separatePricesGiveEveryGreek(String id) {
        var reference = ReferenceCase.named(id);
        GreekCalculator.Result found = of(PRICES_ONLY, id, Budget.until(1e-8));
        assertMatches(found.greeks(), reference, 0.002);
        assertThat(found.greeks().delta()[0].value())
                .isCloseTo(reference.greeks().at("/delta/0").asDouble(), within(1e-6));
        assertThat(codes(found)).isEmpty();
    }

    @Test
    void sampledVegaThetaAndRhoDoNotAddUpTheErrorsOfManyAssets() {
        var market = ReferenceCase.named("basket-50").market();
        var option = ReferenceCase.named("basket-50").option();
        Greeks exact = all(new BasketRoute(1, true), market, option, Budget.until(1e-3))
                .greeks();
        Greeks found = all(MONTE_CARLO, market, option, Budget.fixedWork()).greeks();
        BiConsumer<Estimate, Estimate> assertClose =
                (ours, theirs) -> assertHolds(ours, theirs.value(), theirs.error(), 0.1 * Math.abs(theirs.value()));
        assertClose.accept(found.vega()[0], exact.vega()[0]);
        assertClose.accept(found.theta(), exact.theta());
        assertClose.accept(found.rho(), exact.rho());
    }

    @Test
    void aFormulaHasTheGreeksOfItsClosedForm() {
        // E[S1·S2] = S1·S2·exp(ρ·σ1·σ2).
        double price = 1e4 * Math.exp(0.5 * 0.2 * 0.3);
        Greeks found = all(new SobolEngine(1), market(0.5, 0.2, 0.3), formula("S1 * S2", 2), Budget.fixedWork())
                .greeks();
        assertHolds(found.delta()[0], price / 100, 0, 0.1);
        assertHolds(found.gamma()[0][0], 0, 0, 0.05);
        assertHolds(found.gamma()[0][1], price / 1e4, 0, 0.05);
        assertHolds(found.correlation()[0][1], 0.06 * price, 0, 30);
    }

    @Test
    void atExpiryOffTheStrikeEveryGreekExists() {
        GreekCalculator.Result found = of(PRICES_ONLY, "expired", Budget.until(1e-6));
        assertHolds(found.greeks().delta()[1], 0.5, 0, 1e-9);
        assertThat(found.greeks().gamma()[0]).containsOnly(ZERO);
        assertHolds(found.greeks().theta(), -0.03 * 95, 0, 1e-8);
        assertThat(codes(found)).isEmpty();
    }

    @Test
    void atExpiryOnTheStrikeOnlyTheGreeksThatExistAreGiven() {
        for (Engine engine : List.of(PRICES_ONLY, GRS, MONTE_CARLO)) {
            GreekCalculator.Result found = of(engine, "expired-at-the-money", Budget.until(1e-6));
            Greeks greeks = found.greeks();
            assertThat(List.of(greeks.delta()[0], greeks.gamma()[0][1], greeks.theta()))
                    .noneMatch(Estimate::finite);
            assertThat(List.of(greeks.vega()[0], greeks.rho(), greeks.correlation()[0][1]))
                    .containsOnly(ZERO);
            assertThat(codes(found)).containsExactly("greek-undefined");
        }
    }

    @Test
    void withoutVolatilityOnTheStrikeVegaIsNotClaimedToBeZero() {
        Greeks found = all(MONTE_CARLO, market(0, 0, 0), call(100, 1, 0), Budget.fixedWork())
                .greeks();
        assertThat(List.of(found.delta()[0], found.vega()[0], found.rho())).noneMatch(Estimate::finite);
        assertHolds(found.delta()[1], 0, 0, 1e-9);
        assertThat(List.of(found.vega()[1], found.correlation()[0][1])).containsOnly(ZERO);
    }

    @Test
    void aCertainAssetOnItsBarrierLeavesTheOtherAssetsGreeks() {
        var option = new DigitalBasketOption(call(200, 1, 1), new double[] {1e6, 100});
        GreekCalculator.Result found = all(GRS, market(0, 0.2, 0), option, Budget.fixedWork());
        assertHolds(found.greeks().delta()[0], Normal.cdf(0.1), 0, 1e-3);
        assertHolds(found.greeks().vega()[0], 100 * Normal.density(0.1), 0, 0.05);
        assertThat(found.greeks().delta()[1].value()).isNaN();
        assertThat(codes(found)).containsExactly("greek-undefined");
    }

    @Test
    void tiedAssetsHaveNoDelta() {
        Greeks twins = of(MONTE_CARLO, "minimum-of-twins", Budget.fixedWork()).greeks();
        assertThat(twins.delta()).extracting(Estimate::finite).containsExactly(false, false, true);

        var onStrike = new ExtremumOption(ExtremumOption.Kind.MINIMUM, Right.CALL, 100, 1, new double[] {1, 1});
        assertThat(all(MONTE_CARLO, market(0, 0, 0), onStrike, Budget.fixedWork())
                        .greeks()
                        .rho()
                        .value())
                .isNaN();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-4, 1e-6})
    void theStepShrinksToStayClearOfANearbyKink(double distance) {
        Greeks certain = all(MONTE_CARLO, market(0, 0), call(100 - distance, 1), Budget.fixedWork())
                .greeks();
        assertHolds(certain.delta()[0], 1, 0, 1e-5);

        // The first twin is always the lower, so this is a call on it alone.
        var option =
                new ExtremumOption(ExtremumOption.Kind.MINIMUM, Right.CALL, 100, 1, new double[] {1, 1 + distance});
        Greeks twins = all(MONTE_CARLO, market(1, 0.2, 0.2), option, Budget.fixedWork())
                .greeks();
        assertHolds(twins.delta()[0], Normal.cdf(Cases.d1(100, 0.2)), 0, 0.02);
        assertHolds(twins.delta()[1], 0, 0, 0.02);
    }

    @Test
    void whenTheTimeRunsOutThePriceComesBackWithTheGreeksReached() {
        var reference = ReferenceCase.named("basket-2");
        var prices = new AtomicInteger();
        Engine counted = (market, option, wanted, budget) -> {
            var valuation = PRICES_ONLY.value(market, option, wanted, Budget.until(1e-8));
            prices.incrementAndGet();
            return valuation;
        };
        GreekCalculator.Result found =
                of(counted, "basket-2", new Budget(1e-8, true, () -> prices.get() > 7, progress -> {}));
        assertHolds(found.valuation().price(), reference.price(), reference.accuracy(), 1e-8);
        assertThat(found.greeks().delta()).extracting(Estimate::finite).containsExactly(true, false);
        assertThat(codes(found)).containsExactly("greek-not-reached");
    }

    @Test
    void fiveHundredAssetsHaveEveryGreek() {
        var engine = new MonteCarloEngine(new Method.MonteCarlo(4096L, 1));
        var forward = call(0, filled(500, 0.002));
        GreekCalculator.Result found = all(engine, market(0.3, filled(500, 0.25)), forward, Budget.fixedWork());
        assertHolds(found.greeks().delta()[499], 0.002, 0, 1e-4);
        assertHolds(found.greeks().gamma()[499][0], 0, 0, 1e-4);
        assertThat(codes(found)).isEmpty();

        Greeks certain = all(engine, market(0.3, filled(500, 0)), forward, Budget.fixedWork())
                .greeks();
        assertHolds(certain.delta()[499], 0.002, 0, 1e-9);
        assertThat(certain.gamma()[499]).containsOnly(ZERO);
    }

    @Test
    void aLargeSingularMarketGivesDeltaAndSaysWhyNotGamma() {
        var engine = new MonteCarloEngine(new Method.MonteCarlo(16_384L, 1));
        GreekCalculator.Result found =
                all(engine, market(1, filled(40, 0.2)), call(100, filled(40, 0.025)), Budget.fixedWork());
        assertHolds(found.greeks().delta()[39], 0.025 * Normal.cdf(0.1), 0, 0.002);
        assertHolds(found.greeks().vega()[39], 2.5 * Normal.density(0.1), 0, 0.1);
        assertThat(found.greeks().gamma()[0][1].value()).isNaN();
        assertThat(found.valuation().warnings())
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains("32 assets");
    }
}
