package io.basketpricer.pricing.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.market.Correlation;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Normal;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.Right;
import java.util.Arrays;
import java.util.Map;

/** Plain markets and closed forms for the tests of sampling and of the Greeks: spots of 100, no rate, one year. */
public final class Cases {
    private Cases() {}

    public static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    public static Market market(double correlation, double... volatilities) {
        int assets = volatilities.length;
        return new Market(
                filled(assets, 100), volatilities, new double[assets], 0, Correlation.uniform(assets, correlation));
    }

    public static BasketOption call(double strike, double... weights) {
        return new BasketOption(Right.CALL, strike, 1, weights);
    }

    public static FormulaOption formula(String text, int assets) {
        return new FormulaOption(text, Map.of(), Map.of(), assets, 1);
    }

    public static double d1(double strike, double volatility) {
        return Math.log(100 / strike) / volatility + volatility / 2;
    }

    public static double blackScholesCall(double strike, double volatility) {
        double d1 = d1(strike, volatility);
        return 100 * Normal.cdf(d1) - strike * Normal.cdf(d1 - volatility);
    }

    /** The estimate covers the truth, which is known to the given accuracy, and is not wider than it may be. */
    public static void assertHolds(Estimate found, double truth, double accuracy, double widest) {
        assertThat(found.value()).as("%s", found).isCloseTo(truth, within(found.error() + accuracy));
        assertThat(found.error()).as("%s", found).isLessThanOrEqualTo(widest);
    }
}
