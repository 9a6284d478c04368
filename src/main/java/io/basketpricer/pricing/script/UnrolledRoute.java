package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.option.FormulaOption;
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
import io.basketpricer.pricing.greeks.ObservationEngine;
import io.basketpricer.pricing.greeks.TradeEngine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A script written out over its dates, as a formula of the observations for the engine of one date. */
final class UnrolledRoute {
    /** A probability of stopping is wanted to this. */
    private static final double PROBABILITY = 1e-4;

    private final Graph graph;
    private final Law law;
    private final Payments payments;

    /** The step of the graph that has each of the sums of {@link Payments}, with the amounts not yet discounted. */
    private final int[] sums;

    /** The sum of the discounted payments. */
    private final FormulaOption total;

    private long sideEvaluations;

    private UnrolledRoute(TimeSteps steps, Graph graph, int[] sums) {
        this.graph = graph;
        this.sums = sums;
        law = steps.law();
        payments = steps.payments();
        total = weighted(p -> 1);
    }

    /** Null if the script reads an extreme, or the formula would be too large. */
    static @Nullable UnrolledRoute of(TimeSteps steps) {
        if (steps.extremes().count() > 0) {
            return null;
        }
        var graph = new Graph();
        Payments payments = steps.payments();
        Registers registers = steps.registers();
        int[] sums = new int[payments.sums()];
        Arrays.fill(sums, graph.constant(0));
        Integer[] values =
                Arrays.stream(steps.script().start()).mapToObj(graph::constant).toArray(Integer[]::new);
        for (Payment owed : steps.script().owed()) {
            add(graph, sums, payments.presentValue(payments.index(owed.time())), graph.constant(owed.amount()));
        }
        for (int k = 0; k < steps.count(); k++) {
            for (int i = 0; i < registers.assets(); i++) {
                values[registers.price(i)] = graph.price(k * registers.assets() + i);
            }
            for (Call call : steps.calls().get(k)) {
                int alive = values[registers.alive()];
                steps.interpret(call, graph, values);
                int payment = payments.index(call.paymentTime());
                add(graph, sums, payments.presentValue(payment), values[registers.paid()]);
                if (alive != values[registers.alive()]) {
                    int stopped = graph.apply(Op.SUBTRACT, alive, values[registers.alive()], alive);
                    add(graph, sums, payments.stopProbability(payment), stopped);
                }
                if (graph.cost() > Formula.MAX_OPERATIONS) {
                    return null;
                }
            }
        }
        return new UnrolledRoute(steps, graph, sums);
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
    Valuation value(Engine engine, Wanted wanted, boolean cashFlows, ScriptGreeks greeks, Budget budget) {
        TradeEngine.Result found = new ObservationEngine(engine, total, 0).value(law, wanted, budget);
        Valuation price = found.valuation();
        int last = payments.count() - 1;
        List<Estimate> derivatives = new ArrayList<>(found.greeks());
        if (!derivatives.isEmpty()) {
            // The discount factors were taken as constants, and the rate moves them too.
            double slope = last < 0 ? 0 : law.logDiscountByRate(payments.time(last));
            Estimate earlier = price(engine, weighted(p -> law.logDiscountByRate(payments.time(p)) - slope), budget);
            int rho = greeks.rule.rho();
            derivatives.set(
                    rho, derivatives.get(rho).plus(price.price().times(slope)).plus(earlier));
        }
        if (cashFlows) {
            var values = new Estimate[sums.length];
            Estimate rest = price.price();
            for (int p = 0; p <= last; p++) {
                int payment = p;
                // The last is what the others leave, so that they add up to the price.
                Estimate value = p == last ? rest : price(engine, weighted(q -> q == payment ? 1 : 0), budget);
                rest = rest.minus(value);
                values[payments.presentValue(p)] = value;
                int stop = payments.stopProbability(p);
                values[stop] = price(engine, option(sums[stop]), budget.pursuing(PROBABILITY));
            }
            price = price.withCashFlows(payments.cashFlows(law, s -> values[s]));
        }
        greeks.offer(new TradeEngine.Result(price, derivatives, found.kinked(), found.complete()));
        return price.plusEvaluations(sideEvaluations);
    }

    private Estimate price(Engine engine, FormulaOption side, Budget budget) {
        Valuation valuation = engine.value(law.asMarket(0), side, Wanted.PRICE, budget.silent());
        sideEvaluations += valuation.evaluations();
        return valuation.price();
    }

    /** The sum of the discounted payments, each times its weight. */
    private FormulaOption weighted(IntToDoubleFunction weight) {
        int[] sum = {graph.constant(0)};
        for (int p = 0; p < payments.count(); p++) {
            double factor = weight.applyAsDouble(p) * law.discount(payments.time(p));
            int amount = sums[payments.presentValue(p)];
            if (factor != 0) {
                add(graph, sum, 0, graph.apply(Op.MULTIPLY, amount, graph.constant(factor), amount));
            }
        }
        return option(sum[0]);
    }

    private FormulaOption option(int step) {
        return new FormulaOption(graph.formula(step, law.observations()), 1);
    }

    private static void add(Graph graph, int[] sums, int index, int term) {
        sums[index] = graph.apply(Op.ADD, sums[index], term, term);
    }
}
