package io.basketpricer.pricing.formula;

import io.basketpricer.market.Market;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.formula.Bounds;

/** What a formula can do while each price stays within some standard deviations of its median. */
final class Reach {
    private Reach() {}

    static Bounds within(double deviations, Market market, FormulaOption option) {
        double[] lower = new double[market.assets()];
        double[] upper = new double[market.assets()];
        for (int i = 0; i < market.assets(); i++) {
            double deviation = market.deviation(i, option.maturity());
            double forward = market.forward(i, option.maturity());
            lower[i] = forward * Math.exp(deviation * (-deviations - 0.5 * deviation));
            upper[i] = forward * Math.exp(deviation * (deviations - 0.5 * deviation));
        }
        return option.formula().onIntervals().evaluate(lower, upper);
    }
}
