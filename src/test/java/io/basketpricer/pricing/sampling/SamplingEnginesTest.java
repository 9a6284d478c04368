package io.basketpricer.pricing.sampling;

import static io.basketpricer.pricing.sampling.Cases.assertHolds;
import static io.basketpricer.pricing.sampling.Cases.blackScholesCall;
import static io.basketpricer.pricing.sampling.Cases.call;
import static io.basketpricer.pricing.sampling.Cases.filled;
import static io.basketpricer.pricing.sampling.Cases.formula;
import static io.basketpricer.pricing.sampling.Cases.market;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.basketpricer.ReferenceCase;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Supervisor;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.numerics.sampling.ManyThreads;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Stencil;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.core.Warning;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SamplingEnginesTest {
    private static final double ANY = Double.MAX_VALUE;

    static Stream<Engine> engines() {
        return Stream.of(
                monteCarlo(null),
                new ControlVariateEngine(new Method.ControlVariate(1, null, 1), WeightTables.inMemory()),
                new SobolEngine(1));
    }

    private static Engine monteCarlo(Long samples) {
        return new MonteCarloEngine(new Method.MonteCarlo(samples, 1));
    }

    private static Valuation price(Engine engine, Market market, Option option) {
        return engine.value(market, option, Wanted.PRICE, Budget.fixedWork());
    }

    private static Valuation price(Engine engine, ReferenceCase reference, Budget budget) {
        return engine.value(reference.market(), reference.option(), Wanted.PRICE, budget);
    }

    private static Budget under(Supervisor supervisor) {
        return new Budget(0, false, supervisor, progress -> {});
    }

    @ParameterizedTest
    @MethodSource("engines")
    void everyReferenceCaseIsWithinItsEstimateAndOnlyTheRareOnesWarn(Engine engine) {
        List<String> warned = ReferenceCase.all()
                .filter(reference -> {
                    Valuation found = price(engine, reference, Budget.fixedWork());
                    assertHolds(found.price(), reference.price(), reference.accuracy(), ANY);
                    return !found.warnings().isEmpty();
                })
                .map(ReferenceCase::id)
                .toList();
        assertThat(warned).contains("far-out-of-the-money", "high-variance-call", "sliver-digital");
        assertThat(warned).hasSizeLessThanOrEqualTo(5);
    }

    @Test
    void anOrdinaryEstimateIsTheNormalHalfWidthOfTheKnownVariance() {
        Valuation found = price(monteCarlo(null), market(0, 0.2), call(0, 1));
        double standardError = 100 * Math.sqrt(Math.expm1(0.04) / 100_000);
        var details = (Details.Sampled) found.details();
        assertThat(details.samples()).isEqualTo(100_000);
        assertThat(details.standardError()).isCloseTo(standardError, withinPercentage(1));
        assertThat(details.halfWidth95()).isCloseTo(1.96 * standardError, withinPercentage(1));
        assertThat(found.price().error()).isCloseTo(3.29 * standardError, withinPercentage(1.5));
    }

    @ParameterizedTest
    @MethodSource("engines")
    void whenNoSamplePaysTheErrorIsABoundAndNotZero(Engine engine) {
        Valuation found = price(engine, market(0.3, 0.2, 0.1), call(400, 1, 0));
        assertThat(found.price().error()).isGreaterThan(blackScholesCall(400, 0.2));
        assertHolds(found.price(), blackScholesCall(400, 0.2), 0, 1e-4);
        assertThat(found.warnings()).extracting(Warning::code).containsExactly("rare-outcomes");
    }

    @ParameterizedTest
    @MethodSource("engines")
    void whenTheSampleMissesTheMeanTheEstimateStillHolds(Engine engine) {
        for (double volatility : new double[] {3, 5, 10}) {
            Valuation found = price(engine, market(0.3, volatility, volatility), call(100, 1, 0));
            // One lucky draw may make the sample's own spread any size.
            double spread = 10 * ((Details.Sampled) found.details()).standardError();
            assertHolds(found.price(), blackScholesCall(100, volatility), 1e-12, 300 + spread);
            assertThat(found.warnings()).extracting(Warning::code).contains("rare-outcomes");
        }
    }

    @ParameterizedTest
    @MethodSource("engines")
    void whatHidesBehindAnOrdinarySampleIsCounted(Engine engine) {
        Valuation wildAsset = price(engine, market(0, 0.2, 10), call(0, 1, 1));
        assertHolds(wildAsset.price(), 200, 0, 300);
        assertThat(wildAsset.warnings()).isNotEmpty();

        Valuation jackpot = price(engine, market(0, 0.2, 0.1), formula("S1 + 1e8 * (S2 > 170)", 2));
        assertHolds(jackpot.price(), 100 + 1e8 * Normal.cdf(Cases.d1(170, 0.1) - 0.1), 0, 1e4);
        assertThat(jackpot.warnings()).isNotEmpty();
    }

    @ParameterizedTest
    @MethodSource("engines")
    void aPayoffWithoutABoundSaysSoAndStillCountsItsRarePayment(Engine engine) {
        Market market = market(0, 0.2, 0.1);
        String guarded = "if(S1 > 100, log(S1 - 99), 0)";
        Valuation plain = price(engine, market, formula(guarded, 2));
        assertThat(plain.warnings()).extracting(Warning::code).containsOnlyOnce("unbounded-payoff");

        Valuation found = price(engine, market, formula(guarded + " + 1e8 * (S2 > 170)", 2));
        double payment = 1e8 * Normal.cdf(Cases.d1(170, 0.1) - 0.1);
        assertHolds(
                found.price(), plain.price().value() + payment, plain.price().error(), 1e4);
    }

    @ParameterizedTest
    @MethodSource("engines")
    void anAssetFarCalmerThanTheOthersStillCrossesItsBarrier(Engine engine) {
        Valuation found = price(engine, market(0, 0.3, 1e-9), formula("if(S2 <= 100, S1, 0)", 2));
        assertHolds(found.price(), 50, 1e-5, 1);
    }

    @Test
    void sobolReplicatesThatAllFallOnOneSideOfAJumpDoNotClaimExactness() {
        // The jump is a hundredth of the way into one of 2,048 equally likely strata.
        double probability = (1024 + 0.01) / 2048;
        double level = 100 * Math.exp(0.2 * Normal.quantile(probability) - 0.02);
        Valuation found = price(new SobolEngine(1), market(0, 0.2), formula("if(S1 < " + level + ", 1, 0)", 1));
        assertHolds(found.price(), probability, 0, 2e-4);
    }

    @Test
    void aFewSamplesGiveAWideEstimate() {
        for (long samples : new long[] {1, 2, 7, 33}) {
            Valuation found = price(monteCarlo(samples), market(0, 0.2), call(100, 1));
            assertThat(found.evaluations()).isEqualTo(samples);
            assertHolds(found.price(), blackScholesCall(100, 0.2), 0, 500);
        }
    }

    @ParameterizedTest
    @MethodSource("engines")
    void withNothingRandomThePriceIsExact(Engine engine) {
        for (String id : List.of("expired", "all-zero-volatility", "barriers-below-strike")) {
            var reference = ReferenceCase.named(id);
            Valuation found = price(engine, reference, Budget.fixedWork());
            assertHolds(found.price(), reference.price(), reference.accuracy(), 1e-12);
            assertThat(found.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("engines")
    void aToleranceIsPursued(Engine engine) {
        var reference = ReferenceCase.named("ex18");
        Valuation found = price(engine, reference, Budget.until(0.02));
        assertHolds(found.price(), reference.price(), reference.accuracy(), 0.02);
        assertThat(found.price().error()).isGreaterThan(0.005);
    }

    @Test
    void aGivenCountCapsThePursuit() {
        Valuation found = price(monteCarlo(12_345L), ReferenceCase.named("ex18"), Budget.until(1e-6));
        assertThat(found.evaluations()).isEqualTo(12_345);
    }

    @ParameterizedTest
    @MethodSource("engines")
    void threadsAndGreeksDoNotChangeThePrice(Engine engine) {
        var reference = ReferenceCase.named("basket-3");
        var moved = new Stencil(List.of(new Stencil.Term(1, List.of(new Stencil.Move(0, 1.01)))));
        var wanted = new Wanted(2, List.of(moved), false);
        Valuation alone = engine.value(reference.market(), reference.option(), wanted, Budget.fixedWork());
        Valuation threaded = engine.value(reference.market(), reference.option(), wanted, under(new ManyThreads()));
        assertThat(threaded).usingRecursiveComparison().isEqualTo(alone);
        assertThat(price(engine, reference, Budget.fixedWork()).price()).isEqualTo(alone.price());
    }

    @ParameterizedTest
    @MethodSource("engines")
    void pastTheDeadlineThereIsStillAPriceAndCancellingStopsTheWork(Engine engine) {
        var reference = ReferenceCase.named("ex18");
        price(engine, reference, Budget.fixedWork());
        Valuation late = price(engine, reference, under(() -> true));
        assertHolds(late.price(), reference.price(), reference.accuracy(), 20);
        assertThat(late.evaluations()).isLessThan(5000);
        assertThatThrownBy(() -> price(engine, reference, under(() -> {
                    throw new CancellationException();
                })))
                .isInstanceOf(CancellationException.class);
    }

    @ParameterizedTest
    @MethodSource("engines")
    void fiveHundredAssetsAreWithinReach(Engine engine) {
        Valuation found = engine.value(
                market(0.3, filled(500, 0.25)), call(0, filled(500, 0.002)), Wanted.PRICE, Budget.until(0.6));
        assertHolds(found.price(), 100, 0, 0.6);
        assertThat(found.warnings()).isEmpty();
    }
}
