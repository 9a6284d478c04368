package io.basketpricer.option.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.Payoff;
import io.basketpricer.option.UndefinedPayoffException;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What formulas mean, at the prices 90, 120 and 100. */
class LanguageTest {
    private static final double[] PRICES = {90, 120, 100};

    static FormulaOption option(String text) {
        return new FormulaOption(text, Map.of("K", 100.0, "two", 2.0), Map.of("w", new double[] {1, -1, 0.5}), 3, 1);
    }

    private static double onBlock(Payoff payoff, double... prices) {
        double[] out = new double[1];
        payoff.evaluate(Arrays.stream(prices).mapToObj(p -> new double[] {p}).toArray(double[][]::new), 1, out);
        return out[0];
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -2^2                                 | -4
            2^3^2                                | 512
            2^-2                                 | 0.25
            1 + 2 * 3 - 8 / 4 / 2                | 6
            10 - 3 - 2                           | 5
            - -S1 + +1                           | 91
            .5 + 5. + 1e2 + 2.5E-1               | 105.75
            (S1 - K)^3                           | -1000
            (S1 - K)^-2                          | 0.01
            S3^0.5 + S3^1.5 + S3^0               | 1011
            2^(S2 - S3 - 17)                     | 8
            (S1 - K)^(S3 - 98)                   | 100
            (S1 < K) + (S3 < K) + 2 * (S3 <= K)  | 3
            (S2 > K) + (S3 > K) + 2 * (S3 >= K)  | 3
            (S3 == K) + 2 * (S1 != K) + (S1 == K)| 3
            S1 + 20 > S3                         | 1
            1 or 0 and 0                         | 1
            not S1 > K and S2 > K                | 1
            NOT S2 > K Or S1 > K                 | 0
            S1 and S2                            | 1
            if(S1 - 90, 1, 2) + if(two, 10, 20)  | 12
            sum(if(S > 95, S, -w))               | 219
            sum(w * S)                           | 20
            mean(S - K) * 3                      | 10
            product(S / K)                       | 1.08
            min(S) + max(S)                      | 210
            sum(max(S, K))                       | 320
            sum(min(S, 110, K * abs(w)))         | 240
            all(S > 89) + 2 * all(S > 90)        | 1
            any(S > 119) + 2 * any(S > 120)      | 1
            sum(S > 95 and w > 0)                | 1
            sum(w * (S == max(S)))               | -1
            smallest(S, 1) - smallest(S, two)    | -10
            largest(S, 1) - largest(S, two + 1)  | 30
            MAX(S) + Sqrt(S3) + exp(LOG(S1))     | 220
            S1\u00a0−\u200b2 × 3 ÷ 6 ≥ 89        | 1
            if(S1 > K, log(S1 - K), 7)           | 7
            if(S1 < K, 7, 1 / 0)                 | 7
            S1 > K and log(S1 - K) > 1           | 0
            S1 < K or log(S1 - K) > 1            | 1
            1 / (1 + exp(100 * S1))              | 0
            min(1 / (S1 - 90), 5)                | 5
            """)
    void evaluates(String text, double expected) {
        Payoff payoff = option(text).payoff();
        assertThat(payoff.at(PRICES)).isCloseTo(expected, within(1e-11));
        assertThat(onBlock(payoff, PRICES)).isCloseTo(expected, within(1e-11));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "log(S1 - K)",
                "sqrt(S1 - K)",
                "(S1 - K)^0.3",
                "1 / (S1 - 90)",
                "exp(10 * S1)",
                "log(S1 - 90)",
                "max(log(S1 - K), 0)",
                "min(0, log(S1 - K))",
                "log(S1 - K) > 0",
                "log(S1 - K) != 0",
                "not log(S1 - K)",
                "if(log(S1 - K) > 0, 1, 1)",
                "log(S1 - K) > 1 and S1 > K",
                "0 * log(S1 - K)",
                "log(S1 - K)^0",
                "exp(log(S1 - K))",
                "largest(log(S - 95), 1)",
                "any(log(S - 95) > 0)",
                "exp(10 * S1) > exp(10 * S2)"
            })
    void reportsThePricesWhereThePayoffIsNotFinite(String text) {
        Payoff payoff = option(text).payoff();
        assertThatThrownBy(() -> payoff.at(PRICES)).isInstanceOf(UndefinedPayoffException.class);
        assertThatThrownBy(() -> onBlock(payoff, PRICES))
                .isInstanceOfSatisfying(
                        UndefinedPayoffException.class,
                        e -> assertThat(e.prices()).containsExactly(PRICES))
                .hasMessageContaining("S1 = 90.0")
                .hasMessageContaining("if(test, a, b)");
    }

    /** Multiplying by 1/fixing instead of dividing would put some of these just under the barrier. */
    @Test
    void aPriceOnItsFixingIsExactlyOnTheBarrier() {
        for (int cents = 1; cents < 300; cents++) {
            double[] fixings = {49 + cents / 100.0};
            var option = new FormulaOption("min(S / f) >= 1", Map.of(), Map.of("f", fixings), 1, 0);
            assertThat(onBlock(option.payoff(), fixings)).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 6, 7, 8, 13, 33, 500})
    void ranksListsOfAnyLength(int assets) {
        var random = new Random(assets);
        for (int k = 1; k <= assets; k += 1 + assets / 7) {
            Formula formula = Formula.compile("smallest(S, " + k + ")", Map.of(), Map.of(), assets);
            for (int trial = 0; trial < 40; trial++) {
                double[] prices = random.doubles(assets).toArray();
                assertThat(formula.at(prices))
                        .isEqualTo(Arrays.stream(prices).sorted().toArray()[k - 1]);
            }
        }
    }

    @Test
    void foldsConstantsAndComputesRepeatsOnce() {
        assertThat(option("exp(sum(w * K) / 50) * if(two > 1, 2, S1)").formula().cost())
                .isEqualTo(1);
        assertThat(option("min(S / w) + min(S / w)").formula().cost())
                .isEqualTo(option("min(S / w)").formula().cost() + 1);
    }

    @Test
    void keepsItsOwnCopyOfTheParameters() {
        double[] weights = {2};
        var option = new FormulaOption("sum(w * S)", Map.of(), Map.of("w", weights), 1, 1);
        weights[0] = 3;
        assertThat(option.payoff().at(new double[] {10})).isEqualTo(20);
    }
}
