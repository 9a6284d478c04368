package io.basketpricer.pricing.greeks;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.adaptive.TableNotReadyException;
import io.basketpricer.option.UndefinedPayoffException;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.Stencil;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;

/**
 * Values stencils once the price is safe. What the time or the payoff does not allow comes back as unknown.
 *
 * @param base the price at the unmoved spots
 * @param evaluations those that the moved prices have taken
 */
record MovedPrices(Repricer engine, double[] spots, Valuation base, Budget budget, AtomicLong evaluations) {
    /** Evaluations times assets that separate prices may spend on being tighter than the price: a second or two. */
    private static final double SPARE_WORK = 2e8;

    /** A second difference at a twentieth of a deviation magnifies the prices' errors by more than the inverse. */
    private static final double TIGHTEST = 1e-3;

    /** The smallest error, relative to the price, that is asked for; much less drowns in rounding. */
    private static final double REACHABLE = 1e-10;

    /** An engine, bound to all but the spots. */
    interface Repricer {
        Valuation value(double[] spots, Wanted wanted, Budget budget);
    }

    MovedPrices(Repricer engine, double[] spots, Valuation base, Budget budget) {
        this(engine, spots, base, budget.silent(), new AtomicLong());
    }

    /** In one pass if the engine can, and otherwise price by price. */
    List<Estimate> value(List<Stencil> stencils) {
        return attempt(spots, new Wanted(0, stencils, false), budget)
                .map(found -> found.stencils().isEmpty() ? separately(stencils) : found.stencils())
                .orElseGet(() -> Collections.nCopies(stencils.size(), Sensitivities.UNKNOWN));
    }

    /** Independent prices, whose errors add up. */
    List<Estimate> separately(List<Stencil> stencils) {
        List<List<Stencil.Move>> moves = Stencil.distinctMoves(stencils);
        Budget tighter = tighter(moves.size());
        IntFunction<Estimate> price = k -> attempt(Stencil.moved(spots, moves.get(k)), Wanted.PRICE, tighter)
                .map(Valuation::price)
                .orElse(Sensitivities.UNKNOWN);
        return Stencil.sums(stencils, budget.map(moves.size(), price));
    }

    /** As tight as the spare work allows if the work grows as the inverse of the tolerance, as Sobol's does. */
    private Budget tighter(int prices) {
        if (!budget.pursued()) {
            return budget;
        }
        double share = Math.max(TIGHTEST, (double) base.evaluations() * prices * spots.length / SPARE_WORK);
        double wanted = Math.max(
                share * budget.tolerance(), REACHABLE * Math.abs(base.price().value()));
        return budget.pursuing(Math.min(budget.tolerance(), wanted));
    }

    private Optional<Valuation> attempt(double[] where, Wanted wanted, Budget allowed) {
        if (allowed.expired()) {
            return Optional.empty();
        }
        try {
            Valuation found = engine.value(where, wanted, allowed);
            evaluations.addAndGet(found.evaluations());
            return Optional.of(found);
        } catch (TableNotReadyException | UndefinedPayoffException missing) {
            return Optional.empty();
        }
    }
}
