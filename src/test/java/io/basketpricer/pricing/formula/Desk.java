package io.basketpricer.pricing.formula;

import io.basketpricer.market.Correlation;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.Pricer;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
import java.util.Arrays;
import java.util.Map;

/** A plain market for these tests, and its closed forms: spots of 100, volatilities of 25%, one year at 3%. */
final class Desk {
    static final double VOLATILITY = 0.25;
    static final double RATE = 0.03;
    static final double DISCOUNT = Math.exp(-RATE);

    /** The mean of log S. */
    static final double CENTRE = Math.log(100) + RATE - VOLATILITY * VOLATILITY / 2;

    static final Pricer PRICER = new Pricer(WeightTables.inMemory());
    static final Method AUTO = new Method.Auto(Method.DEFAULT_SEED);

    private Desk() {}

    static Outcome price(Market market, Option option) {
        return price(market, option, null);
    }

    static Outcome price(Market market, Option option, Double tolerance) {
        return PRICER.price(Task.price(market, option, AUTO, tolerance));
    }

    static Market market(int assets, double correlation) {
        return new Market(
                filled(assets, 100),
                filled(assets, VOLATILITY),
                new double[assets],
                RATE,
                Correlation.uniform(assets, correlation));
    }

    static FormulaOption option(String text, int assets) {
        return new FormulaOption(text, Map.of(), Map.of(), assets, 1);
    }

    /** E[S^power]. */
    static double moment(double power) {
        return Math.exp(power * CENTRE + power * power * VOLATILITY * VOLATILITY / 2);
    }

    /** P(lower < S < upper). */
    static double between(double lower, double upper) {
        return Normal.between((Math.log(lower) - CENTRE) / VOLATILITY, (Math.log(upper) - CENTRE) / VOLATILITY);
    }

    private static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }
}
