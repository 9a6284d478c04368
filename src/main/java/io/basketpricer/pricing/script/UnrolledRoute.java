package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.ResolvedScript;
import io.basketpricer.option.formula.Formula;
import io.basketpricer.option.formula.Graph;
import io.basketpricer.option.formula.Op;
import io.basketpricer.option.formula.Structure;
import io.basketpricer.option.script.Call;
import io.basketpricer.option.script.Payment;
import io.basketpricer.option.script.Registers;
import io.basketpricer.option.structure.Condition;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.greeks.ChainRule;
import io.basketpricer.pricing.greeks.ObservationEngine;
import io.basketpricer.pricing.greeks.TradeEngine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A script written out over its dates, as a formula of the observations for the engine of one date. */
final class UnrolledRoute {
    /** A probability of stopping is wanted to this. */
    private static final double PROBABILITY = 1e-4;

    private final Graph builder = new Graph();
    private final Law law;
    private final Payments payments;
    /** By payment, the steps of its amount and of whether the trade stops with it. */
    private final Integer[] amounts;

    private final Integer[] stops;

    /** The sum of the discounted payments. */
    private FormulaOption total;

    private UnrolledRoute(Law law, Payments payments) {
        this.law = law;
        this.payments = payments;
        amounts = new Integer[payments.count()];
        Arrays.fill(amounts, builder.constant(0));
        stops = amounts.clone();
        total = weighted(p -> 0);
    }

    /** Null if the script reads an extreme, or the formula would be too large. */
    static @Nullable UnrolledRoute of(ResolvedScript script, Law law, Payments payments) {
        var route = new UnrolledRoute(law, payments);
        return Extremes.readBy(script).count() == 0 && route.unroll(script) ? route : null;
    }

    private boolean unroll(ResolvedScript script) {
        Registers registers = script.registers();
        var values = new Integer[registers.count()];
        Arrays.setAll(values, r -> builder.constant(script.start()[r]));
        for (Payment owed : script.owed()) {
            add(amounts, payments.index(owed.time()), builder.constant(owed.amount()));
        }
        for (int k = 0; k < law.dates(); k++) {
            for (int i = 0; i < law.assets(); i++) {
                values[registers.price(i)] = builder.price(k * law.assets() + i);
            }
            for (Call call : script.calls().get(k)) {
                for (int j = 0; j < call.dateValues().length; j++) {
                    values[registers.dateValue(j)] = builder.constant(call.dateValues()[j]);
                }
                Integer alive = values[registers.alive()];
                script.events().get(call.event()).interpret(builder, values);
                int payment = payments.index(call.paymentTime());
                add(amounts, payment, values[registers.paid()]);
                if (!alive.equals(values[registers.alive()])) {
                    add(stops, payment, builder.apply(Op.SUBTRACT, alive, values[registers.alive()], alive));
                }
                if (builder.cost() > Formula.MAX_OPERATIONS) {
                    return false;
                }
            }
        }
        total = weighted(p -> 1);
        return true;
    }

    /** Whether the formula has a term that no rule integrates, as one with two curved conditions. */
    boolean needsSampling() {
        Structure structure = total.structure();
        return structure.rest() != null
                || structure.pieces().stream()
                        .anyMatch(piece -> piece.cell().conditions().stream()
                                        .filter(Condition::isCurved)
                                        .count()
                                > 1);
    }

    /** The cash flows are priced one by one, and only if they are wanted. */
    TradeEngine.Result value(Engine engine, Wanted wanted, boolean cashFlows, Budget budget) {
        TradeEngine.Result found = new ObservationEngine(engine, total, 0).value(law, wanted, budget);
        Valuation price = found.valuation();
        List<Valuation> sides = new ArrayList<>();
        Function<FormulaOption, Estimate> side = option -> price(engine, option, budget, sides);
        List<Estimate> greeks = new ArrayList<>(found.greeks());
        if (!greeks.isEmpty()) {
            // The discount factors were taken as constants, and the rate moves them too.
            int last = payments.count() - 1;
            double slope = last < 0 ? 0 : law.logDiscountByRate(payments.time(last));
            Estimate earlier = side.apply(weighted(p -> law.logDiscountByRate(payments.time(p)) - slope));
            int rho = new ChainRule(law, wanted.order()).rho();
            greeks.set(rho, greeks.get(rho).plus(price.price().times(slope)).plus(earlier));
        }
        if (cashFlows) {
            var sums = new Estimate[payments.sums()];
            Estimate rest = price.price();
            sums[0] = rest;
            for (int p = 0; p < payments.count(); p++) {
                int payment = p;
                // The last is what the others leave, so that they add up to the price.
                Estimate value = p == payments.count() - 1 ? rest : side.apply(weighted(q -> q == payment ? 1 : 0));
                rest = rest.plus(value.times(-1));
                sums[payments.presentValue(p)] = value;
                sums[payments.stopProbability(p)] =
                        price(engine, option(stops[p]), budget.pursuing(PROBABILITY), sides);
            }
            price = price.withCashFlows(payments.cashFlows(law, List.of(sums)));
        }
        long evaluations = sides.stream().mapToLong(Valuation::evaluations).sum();
        return new TradeEngine.Result(price.plusEvaluations(evaluations), greeks, found.kinked(), found.complete());
    }

    private Estimate price(Engine engine, FormulaOption option, Budget budget, List<Valuation> done) {
        Valuation valuation = engine.value(law.asMarket(0), option, Wanted.PRICE, budget.silent());
        done.add(valuation);
        return valuation.price();
    }

    private FormulaOption weighted(IntToDoubleFunction weight) {
        Integer[] sum = {builder.constant(0)};
        for (int p = 0; p < amounts.length; p++) {
            double factor = weight.applyAsDouble(p) * law.discount(payments.time(p));
            if (factor != 0) {
                add(sum, 0, builder.apply(Op.MULTIPLY, amounts[p], builder.constant(factor), amounts[p]));
            }
        }
        return option(sum[0]);
    }

    private FormulaOption option(Integer step) {
        return new FormulaOption(builder.formula(step, law.observations()), 1);
    }

    private void add(Integer[] sums, int index, Integer term) {
        sums[index] = builder.apply(Op.ADD, sums[index], term, term);
    }
}
