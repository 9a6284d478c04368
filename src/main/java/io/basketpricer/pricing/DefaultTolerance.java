package io.basketpricer.pricing;

import io.basketpricer.market.Market;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.DigitalBasketOption;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Task;
import io.basketpricer.pricing.formula.FormulaNotional;

/** The tolerance of a task that gives none: a share of the option's notional. */
final class DefaultTolerance {
    /** Divisors, which a double holds exactly: a round notional then gives a round tolerance. */
    private static final double FINE = 1e6;

    private static final double COARSE = 1e4;

    /** Up to this many assets, {@code auto} has a quadrature for every built-in option. */
    private static final int MOST_FINE_ASSETS = 7;

    private DefaultTolerance() {}

    static double of(Task task) {
        boolean fine = task.method() instanceof Method.Auto
                && !(task.option() instanceof FormulaOption)
                && task.market().assets() <= MOST_FINE_ASSETS;
        double notional = notional(task.market(), task.option());
        return (notional > 0 ? notional : 1) / (fine ? FINE : COARSE);
    }

    private static double notional(Market market, Option option) {
        if (option instanceof BasketOption basket) {
            return gross(market, basket.weights());
        }
        if (option instanceof DigitalBasketOption digital) {
            return gross(market, digital.basket().weights());
        }
        if (option instanceof ExtremumOption extremum) {
            return gross(market, extremum.weights()) / market.assets();
        }
        return FormulaNotional.of(market, (FormulaOption) option);
    }

    private static double gross(Market market, double[] weights) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += Math.abs(weights[i]) * market.spot(i);
        }
        return sum;
    }
}
