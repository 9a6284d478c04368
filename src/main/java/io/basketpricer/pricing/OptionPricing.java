package io.basketpricer.pricing;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.Option;
import io.basketpricer.option.Product;
import io.basketpricer.option.ResolvedOption;
import io.basketpricer.option.Right;
import io.basketpricer.pricing.average.AverageEngine;
import io.basketpricer.pricing.core.Diagnostic;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.formula.FormulaNotional;
import io.basketpricer.pricing.greeks.ObservationEngine;
import io.basketpricer.pricing.greeks.TradeEngine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A trade with one payment, a European option or an average, as {@link ResolvedOption} leaves it. */
record OptionPricing(Trade trade, Law law, Option option, double paymentTime) implements Pricing {
    /** Up to this many random prices, a built-in option is easy. A formula is not, since it may not be smoothable. */
    private static final int MOST_EASY_OBSERVATIONS = 7;

    @Override
    public double notional() {
        if (trade.product() instanceof Product.Average average) {
            double total = Arrays.stream(average.weights()).map(Math::abs).sum();
            return total * average.basket().notional(law.spots()).orElseThrow();
        }
        return option instanceof FormulaOption formula
                ? FormulaNotional.of(law.asMarket(paymentTime), formula)
                : ((Product.European) trade.product())
                        .option()
                        .notional(law.spots())
                        .orElse(0);
    }

    /** So is an average of one asset whose weights have one sign, on any number of dates. */
    @Override
    public boolean easy() {
        if (trade.product() instanceof Product.Average average) {
            var weights = Arrays.stream(average.weights()).summaryStatistics();
            boolean oneSign = weights.getMin() >= 0 || weights.getMax() <= 0;
            long future = Arrays.stream(law.times()).filter(time -> time > 0).count();
            return (law.assets() == 1 && oneSign) || future * law.assets() <= MOST_EASY_OBSERVATIONS;
        }
        return !(((Product.European) trade.product()).option() instanceof FormulaOption)
                && law.assets() <= MOST_EASY_OBSERVATIONS;
    }

    @Override
    public TradeEngine engine(Engines engines, Method method) {
        boolean mayUseParity = !trade.diagnostics().contains(Diagnostic.PARITY);
        var asAssets = new ObservationEngine(engines.of(method, mayUseParity), option, paymentTime);
        return law.dates() > 1 && option instanceof BasketOption basket
                ? new AverageEngine(basket, paymentTime, method, mayUseParity, asAssets)
                : asAssets;
    }

    @Override
    public boolean neverNegative() {
        double[] infinite = Vectors.of(law.observations(), a -> Double.POSITIVE_INFINITY);
        return option.payoff().range(new double[infinite.length], infinite).lowest() >= 0;
    }

    @Override
    public @Nullable Valuation parityGap(Engines engines, Estimate price, Budget budget) {
        if (!(option instanceof BasketOption basket)) {
            return null;
        }
        double[] weights = basket.weights();
        Right right = basket.right() == Right.CALL ? Right.PUT : Right.CALL;
        var opposite = new BasketOption(right, basket.strike(), basket.maturity(), weights);
        TradeEngine engine = new OptionPricing(trade, law, opposite, paymentTime).engine(engines, trade.method());
        Valuation other = engine.value(law, Wanted.PRICE, budget).valuation();
        double[] forwards = Vectors.of(weights.length, a -> law.forward(a / law.assets(), a % law.assets()));
        var exact = new Estimate(law.discount(paymentTime) * (Vectors.dot(weights, forwards) - basket.strike()), 0);
        return other.withPrice(
                price.minus(other.price()).times(basket.right().sign()).minus(exact));
    }
}
