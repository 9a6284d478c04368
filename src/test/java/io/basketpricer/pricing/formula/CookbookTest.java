package io.basketpricer.pricing.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.market.Market;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.option.ExtremumOption.Kind;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.Option;
import io.basketpricer.option.Right;
import io.basketpricer.pricing.core.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads the cookbook of docs/formulas.md, and checks each product against a value that no formula helped to find. */
class CookbookTest {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| \\*\\*(.+?)\\*\\*.*? \\| `(.+)` \\| ([0-9.]+) \\|$");
    private static final double CORRELATION = 0.5;
    private static final Market MARKET = Desk.market(3, CORRELATION);
    private static final double[] FIXINGS = {105, 100, 95};

    static Stream<Arguments> products() throws IOException {
        return ROW.matcher(Files.readString(Path.of("docs/formulas.md")))
                .results()
                .map(row -> Arguments.of(row.group(1), row.group(2), Double.valueOf(row.group(3))));
    }

    @Test
    void everyRowIsRead() throws IOException {
        assertThat(products()).hasSize(12);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("products")
    void hasItsTruePrice(String product, String payoff, double printed) {
        double truth = 100 * truth(product);
        Outcome outcome = Desk.price(MARKET, new FormulaOption(payoff, Map.of(), Map.of("fixings", FIXINGS), 3, 1));
        assertThat(outcome.converged()).isTrue();
        Desk.assertCovers(outcome.valuation().price(), truth, 1e-6);
        assertThat(printed).isCloseTo(truth, within(0.00005));
    }

    /** Per unit of notional. */
    private static double truth(String product) {
        double bond = Desk.DISCOUNT;
        return switch (product) {
            case "Knock-in note" -> 1.08 * bond - extremum(Kind.MINIMUM, Right.PUT, 0.7) - 0.3 * (bond - allAbove(0.7));
            case "Worst-of coupon" -> 0.08 * allAbove(0.8);
            case "Protected capped basket" -> bond + basketCall(1) - basketCall(1.25);
            case "Basket with single caps" -> 0.9 * bond + (singleCalls(0.9) - singleCalls(1.2)) / 3;
            case "Geometric basket call" ->
                bond
                        * Desk.call(
                                Desk.CENTRE - Math.log(FIXINGS[0] * FIXINGS[1] * FIXINGS[2]) / 3,
                                Desk.VOLATILITY * Math.sqrt((1 + 2 * CORRELATION) / 3),
                                1);
            case "Outperformance" -> {
                // Margrabe: a call on the ratio, with the second asset as the unit.
                double deviation = Desk.VOLATILITY * Math.sqrt(2 - 2 * CORRELATION);
                yield Desk.call(Math.log(FIXINGS[1] / FIXINGS[0]) - deviation * deviation / 2, deviation, 1);
            }
            case "Middle of three" -> middleCall(1);
            case "Rainbow forward" ->
                0.5 * extremum(Kind.MAXIMUM, Right.CALL, 0)
                        + 0.3 * middleCall(0)
                        + 0.2 * extremum(Kind.MINIMUM, Right.CALL, 0);
            case "Dispersion" -> singleCalls(1) / 3 - basketCall(1);
            case "Coupon per name" -> 0.03 * digital(1, p -> p[0] + p[1] + p[2]);
            case "Dual digital" -> 0.1 * digital(1, p -> p[0] * (1 - p[1]));
            case "Second to fall" ->
                0.1 * (bond - digital(0.8, p -> p[0] * p[1] + p[0] * p[2] + p[1] * p[2] - 2 * p[0] * p[1] * p[2]));
            default -> throw new AssertionError("No independent value for " + product);
        };
    }

    private static double digital(double level, ToDoubleFunction<double[]> ofChancesAbove) {
        double[] barriers = Arrays.stream(FIXINGS).map(fixing -> level * fixing).toArray();
        return Desk.DISCOUNT * Desk.overCommonFactor(CORRELATION, barriers, ofChancesAbove);
    }

    private static double allAbove(double level) {
        return digital(level, p -> p[0] * p[1] * p[2]);
    }

    private static double singleCalls(double strike) {
        return Arrays.stream(FIXINGS)
                .map(fixing -> Desk.DISCOUNT * Desk.call(Desk.CENTRE - Math.log(fixing), Desk.VOLATILITY, strike))
                .sum();
    }

    /** The three single calls are the calls on the best, the middle and the worst. */
    private static double middleCall(double strike) {
        return singleCalls(strike)
                - extremum(Kind.MAXIMUM, Right.CALL, strike)
                - extremum(Kind.MINIMUM, Right.CALL, strike);
    }

    private static double basketCall(double strike) {
        return builtIn(new BasketOption(Right.CALL, strike, 1, weights(1.0 / 3)));
    }

    private static double extremum(Kind kind, Right right, double strike) {
        return builtIn(new ExtremumOption(kind, right, strike, 1, weights(1)));
    }

    private static double[] weights(double share) {
        return Arrays.stream(FIXINGS).map(fixing -> share / fixing).toArray();
    }

    private static double builtIn(Option option) {
        return Desk.price(MARKET, option, 1e-9).valuation().price().value();
    }
}
