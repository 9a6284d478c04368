package io.basketpricer.pricing.auto;

import io.basketpricer.Internal;
import io.basketpricer.market.Market;
import io.basketpricer.option.formula.Bounds;
import io.basketpricer.option.formula.Formula;

/** The box in which each price stays within some standard deviations of its median. */
@Internal
public record PriceBox(double[] lower, double[] upper) {
    public static PriceBox within(double deviations, Market market, double maturity) {
        double[] lower = new double[market.assets()];
        double[] upper = new double[market.assets()];
        for (int i = 0; i < market.assets(); i++) {
            double deviation = market.deviation(i, maturity);
            double forward = market.forward(i, maturity);
            lower[i] = forward * Math.exp(deviation * (-deviations - 0.5 * deviation));
            upper[i] = forward * Math.exp(deviation * (deviations - 0.5 * deviation));
        }
        return new PriceBox(lower, upper);
    }

    /** What a formula can do in it. */
    public Bounds of(Formula formula) {
        return formula.onIntervals().evaluate(lower, upper);
    }
}
