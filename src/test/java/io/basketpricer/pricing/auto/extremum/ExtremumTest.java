package io.basketpricer.pricing.auto.extremum;

import static io.basketpricer.pricing.RouteChecks.RATE;
import static io.basketpricer.pricing.RouteChecks.assertAgree;
import static io.basketpricer.pricing.RouteChecks.assertAgreesWithGrs;
import static io.basketpricer.pricing.RouteChecks.assertGreeksMatchDifferences;
import static io.basketpricer.pricing.RouteChecks.assertStopsInTime;
import static io.basketpricer.pricing.RouteChecks.black;
import static io.basketpricer.pricing.RouteChecks.chain;
import static io.basketpricer.pricing.RouteChecks.exact;
import static io.basketpricer.pricing.RouteChecks.filled;
import static io.basketpricer.pricing.RouteChecks.greeks;
import static io.basketpricer.pricing.RouteChecks.market;
import static io.basketpricer.pricing.RouteChecks.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.market.Correlation;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.option.ExtremumOption.Kind;
import io.basketpricer.option.Right;
import io.basketpricer.pricing.RandomRequests;
import io.basketpricer.pricing.auto.AutoEngine;
import io.basketpricer.pricing.core.Greeks;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExtremumTest {
    private static final double FORWARD = 100 * Math.exp(RATE);
    private static final double DISCOUNT = Math.exp(-RATE);

    private static ExtremumOption option(Kind kind, Right right, double strike, int assets) {
        return new ExtremumOption(kind, right, strike, 1, filled(assets, 1));
    }

    @ParameterizedTest
    @CsvSource({"MINIMUM, CALL, 0.001", "MINIMUM, PUT, 0.3", "MAXIMUM, CALL, 3", "MAXIMUM, PUT, 10"})
    void oneAssetIsBlackScholes(Kind kind, Right right, double volatility) {
        assertAgree(
                exact(market(Correlation.uniform(1, 0), volatility), option(kind, right, 103, 1)),
                DISCOUNT * black(right, FORWARD, 103, volatility));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, -0.999999, 0, 0.5, 0.999999, 1})
    void withoutAStrikeTheBestOfTwoIsMargrabes(double correlation) {
        double exchange = black(Right.CALL, 100, 100, Math.sqrt(0.04 + 0.09 - 0.12 * correlation));
        Market market = market(Correlation.uniform(2, correlation), 0.2, 0.3);
        assertAgree(exact(market, option(Kind.MAXIMUM, Right.CALL, 0, 2)), 100 + exchange);
        assertAgree(exact(market, option(Kind.MINIMUM, Right.CALL, -10, 2)), 100 - exchange + 10 * DISCOUNT);
        assertAgree(exact(market, option(Kind.MINIMUM, Right.PUT, 0, 2)), 0);
    }

    @ParameterizedTest
    @CsvSource({"CALL, -1", "CALL, 0.3", "PUT, -0.6", "PUT, 0.99999", "PUT, 1"})
    void theWorseAndTheBetterOfTwoMakeBoth(Right right, double correlation) {
        Market market = market(Correlation.uniform(2, correlation), 0.2, 0.3);
        assertAgree(
                exact(market, option(Kind.MINIMUM, right, 95, 2))
                        .plus(exact(market, option(Kind.MAXIMUM, right, 95, 2))),
                DISCOUNT * (black(right, FORWARD, 95, 0.2) + black(right, FORWARD, 95, 0.3)));
    }

    @Test
    void anAssetWithoutVolatilityCapsACallOnTheMinimum() {
        assertAgree(
                exact(market(Correlation.uniform(2, 0.5), 0.3, 0), option(Kind.MINIMUM, Right.CALL, 90, 2)),
                DISCOUNT * (black(Right.CALL, FORWARD, 90, 0.3) - black(Right.CALL, FORWARD, FORWARD, 0.3)));
    }

    @Test
    void atExpiryThePriceIsThePayoff() {
        var option = new ExtremumOption(Kind.MINIMUM, Right.PUT, 100, 0, new double[] {0.9, 0.8, 1.2});
        assertAgree(exact(chain(3), option), 20);
        assertThat(greeks(chain(3), option, null).delta())
                .extracting(delta -> delta.value() + 0.0)
                .containsExactly(0.0, -0.8, 0.0);
    }

    @Test
    void twinsCountOnceAndHaveNoDelta() {
        Market twins = market(Correlation.uniform(30, 1), filled(30, 0.3));
        var option = option(Kind.MINIMUM, Right.PUT, 100, 30);
        assertAgree(exact(twins, option), DISCOUNT * black(Right.PUT, FORWARD, 100, 0.3));
        assertThat(greeks(twins, option, null).delta()).allMatch(delta -> Double.isNaN(delta.value()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void agreesWithGrs(int seed) {
        var type = seed % 2 == 0 ? RandomRequests.Type.MINIMUM : RandomRequests.Type.MAXIMUM;
        assertAgreesWithGrs(RandomRequests.draw(type, seed > 4 ? 3 : 2, seed));
    }

    @ParameterizedTest
    @CsvSource({"MINIMUM, CALL", "MINIMUM, PUT", "MAXIMUM, CALL", "MAXIMUM, PUT"})
    void greeksMatchDifferences(Kind kind, Right right) {
        assertGreeksMatchDifferences(chain(4), option(kind, right, 100, 4));
    }

    /** Random requests include singular matrices and long tails. */
    @ParameterizedTest
    @EnumSource(
            value = RandomRequests.Type.class,
            names = {"MINIMUM", "MAXIMUM"})
    void bothSamplersAgreeWithTheProbabilities(RandomRequests.Type type) {
        for (int seed = 0; seed < 30; seed++) {
            RandomRequests.Drawn drawn = RandomRequests.draw(type, 3 + seed % 3, seed);
            var option = (ExtremumOption) drawn.option();
            Valuation truth = new AutoEngine(1, true, WeightTables.inMemory())
                    .value(drawn.market(), option, Wanted.derivatives(2), Budget.until(1e-8));
            assertThat(truth.algorithm()).doesNotContain("Sobol");
            var prices = LogPrices.of(drawn.market(), option);
            Valuation direct =
                    new ConditionalSampler(prices, FactorSplit.of(prices), 2, seed).run(1 << 13, Budget.until(0));
            assertAgree(direct.price(), truth.price());
            if (direct.sensitivities() != null) {
                assertAgree(direct.sensitivities(), truth.sensitivities());
            }
            assertAgree(
                    new FittedSampler(prices, seed)
                            .run(1 << 13, Budget.until(0))
                            .price(),
                    truth.price());
        }
    }

    @Test
    void theDeltaOfAnAssetThatNoPointSawWinIsNotTakenForZero() {
        var option = new ExtremumOption(Kind.MAXIMUM, Right.CALL, 90, 1, new double[] {1, 0.57});
        Market market = market(Correlation.uniform(2, 1 - 1e-6), 0.1, 0.2);
        var prices = LogPrices.of(market, option);
        Valuation found = new ConditionalSampler(prices, FactorSplit.of(prices), 1, 1).run(512, Budget.until(0));
        assertAgree(
                found.sensitivities().delta()[1], greeks(market, option, 1e-10).delta()[1]);
    }

    @Test
    void anOptionThatNeverPaysIsNotSampled() {
        Valuation found =
                value(market(Correlation.uniform(3, 0), 0.2, 0.2, 0), option(Kind.MINIMUM, Right.PUT, 0, 3), null);
        assertThat(found.price()).isEqualTo(Estimate.ZERO);
        assertThat(found.evaluations()).isZero();
    }

    /** The best of an asset and cash at the strike is the call on that asset, and the put on it is worthless. */
    @ParameterizedTest
    @ValueSource(ints = {-12, -1, 0, 1, 12})
    void cashWithinRoundingOfTheStrikeLeavesTheOtherGammaAlone(int ulps) {
        Market market = market(Correlation.uniform(2, 0), 3, 0);
        double strike = FORWARD + ulps * Math.ulp(FORWARD);
        Estimate call = greeks(market, option(Kind.MAXIMUM, Right.CALL, strike, 2), 1e-10)
                .gamma()[0][0];
        Estimate put = greeks(market, option(Kind.MAXIMUM, Right.PUT, strike, 2), 1e-10)
                .gamma()[0][0];
        assertAgree(call, Normal.density(1.5) / (100 * 3));
        assertAgree(put, 0);
    }

    /** For independent equals, the put on the minimum is the integral of 1 - (1 - F)^n up to the strike. */
    @ParameterizedTest
    @ValueSource(ints = {12, 100})
    void manyIndependentAssetsMatchTheirOrderStatistic(int assets) {
        int steps = 4000;
        double sum = 0;
        for (int k = 0; k < steps; k++) {
            double above = Normal.cdf(Math.log(FORWARD / (100 * (k + 0.5) / steps)) / 0.3 - 0.15);
            sum += (1 - Math.pow(above, assets)) * 100 / steps;
        }
        Market market = market(Correlation.uniform(assets, 0), filled(assets, 0.3));
        assertAgree(
                value(market, option(Kind.MINIMUM, Right.PUT, 100, assets), 1e-4)
                        .price(),
                new Estimate(DISCOUNT * sum, 1e-7));
    }

    @Test
    void theFittedModelTakesOverOnManyAssets() {
        var option = option(Kind.MINIMUM, Right.PUT, 100, 40);
        Valuation found = value(chain(40), option, null);
        assertThat(found.algorithm()).contains("fitted");
        assertThat(found.evaluations()).isLessThan(600_000);
        var prices = LogPrices.of(chain(40), option);
        assertAgree(
                found.price(),
                new ConditionalSampler(prices, FactorSplit.of(prices), 0, 2)
                        .run(1 << 15, Budget.until(0))
                        .price());
    }

    /** The price is homogeneous, so without a strike it is Σ S·Delta, and Gamma·S is 0. */
    @Test
    void sampledGreeksObeyEulersIdentity() {
        var option = option(Kind.MAXIMUM, Right.CALL, 0, 16);
        Greeks greeks = greeks(chain(16), option, 0.03);
        Estimate sum = Arrays.stream(greeks.delta()).reduce(Estimate::plus).orElseThrow();
        assertThat(sum.error()).isLessThan(0.03);
        assertAgree(sum.times(100), value(chain(16), option, 0.03).price());
        for (Estimate[] row : greeks.gamma()) {
            assertAgree(Arrays.stream(row).reduce(Estimate::plus).orElseThrow(), 0);
        }
    }

    @Test
    void samplingHandsATightToleranceToTheProbabilities() {
        var option = option(Kind.MINIMUM, Right.PUT, 100, 8);
        Valuation loose = value(chain(8), option, 0.02);
        Valuation tight = value(chain(8), option, 1e-5);
        assertThat(loose.algorithm()).contains("Sobol");
        assertThat(tight.algorithm()).contains("Plackett");
        assertAgree(loose.price(), tight.price());
    }

    /** On one factor each asset wins on an interval of it. */
    @Test
    void manyAssetsOnOneFactorGoToGrs() {
        double[] volatilities = new double[20];
        Arrays.setAll(volatilities, i -> 0.1 + 0.02 * i);
        Market market = market(Correlation.uniform(20, 1), volatilities);
        double truth = 0;
        for (int i = 0; i < 20; i++) {
            // Neighbours cross at the mean of their volatilities: 0.01 from the factor's mean with either as numeraire.
            truth += 100 * Normal.between(i == 0 ? -40 : -0.01, i == 19 ? 40 : 0.01);
        }
        Valuation found = value(market, option(Kind.MAXIMUM, Right.CALL, 0, 20), 1e-7);
        assertThat(found.algorithm()).contains("geometrical random splitting");
        assertAgree(found.price(), truth);
    }

    @ParameterizedTest
    @CsvSource({"7, 0", "7, 5", "10, 0", "10, 250", "25, 0", "25, 200"})
    void stopsWhenTold(int assets, int looks) {
        var option = option(Kind.MINIMUM, Right.PUT, 100, assets);
        assertStopsInTime(
                chain(assets), option, looks, value(chain(assets), option, 0.03).price());
    }

    @ParameterizedTest
    @CsvSource({"3, 450", "4, 4500"})
    void fewAssetsNeedFewEvaluations(int assets, long most) {
        assertThat(value(chain(assets), option(Kind.MINIMUM, Right.PUT, 100, assets), 1e-8)
                        .evaluations())
                .isLessThan(most);
    }
}
