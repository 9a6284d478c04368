package io.basketpricer.pricing;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.Product;
import io.basketpricer.option.ResolvedOption;
import io.basketpricer.option.ResolvedScript;
import io.basketpricer.pricing.core.Diagnostic;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.formula.FormulaScreen;
import io.basketpricer.pricing.greeks.TradeEngine;
import io.basketpricer.pricing.script.ScriptEngine;
import org.jspecify.annotations.Nullable;

/** What the {@link Pricer} needs to know of one trade, whatever its product. */
interface Pricing {
    /** Looks for a payoff that has no finite value at prices that the model can reach, and throws if it finds one. */
    static Pricing checked(Trade trade) {
        if (trade.product() instanceof Product.Script script) {
            ResolvedScript resolved = ResolvedScript.of(trade.model(), script);
            ScriptEngine.check(resolved);
            return new OfScript(resolved, trade.diagnostics().contains(Diagnostic.CASH_FLOWS));
        }
        ResolvedOption resolved = trade.product() instanceof Product.Average average
                ? ResolvedOption.of(trade.model(), average)
                : ResolvedOption.of(trade.model(), (Product.European) trade.product());
        if (resolved.option() instanceof FormulaOption formula) {
            FormulaScreen.check(resolved.law().asMarket(resolved.paymentTime()), formula);
        }
        return new OptionPricing(trade, resolved.law(), resolved.option(), resolved.paymentTime());
    }

    /** Of the dates that have not fixed. */
    Law law();

    /** The size of the trade, by which its default tolerance goes. */
    double notional();

    TradeEngine engine(Engines engines, Method method);

    boolean neverNegative();

    /** Whether {@code auto} reaches the fine default tolerance in good time. */
    default boolean easy() {
        return false;
    }

    /** Call - put - their exact difference, with the other side's evaluations; null if the product has no other side. */
    default @Nullable Valuation parityGap(Engines engines, Estimate price, Budget budget) {
        return null;
    }

    /** A trade that is written as a script. */
    record OfScript(ResolvedScript script, boolean cashFlows) implements Pricing {
        @Override
        public Law law() {
            return script.law();
        }

        @Override
        public double notional() {
            return ScriptEngine.notional(script);
        }

        @Override
        public TradeEngine engine(Engines engines, Method method) {
            return new ScriptEngine(script, method, engines.of(method, true), cashFlows);
        }

        @Override
        public boolean neverNegative() {
            return ScriptEngine.neverNegative(script);
        }
    }
}
