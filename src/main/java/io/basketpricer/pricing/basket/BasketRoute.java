package io.basketpricer.pricing.basket;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import io.basketpricer.numerics.sparse.SparseGrid;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * The fast route for a {@link BasketOption}: one direction in closed form, and the rest on a sparse grid where the
 * result is analytic, or by randomised Sobol points where it is not or the grid is slow.
 */
public final class BasketRoute implements Engine {
    /** Past this many axes the grid's first terms alone cost more than Sobol points need. */
    private static final int MOST_GRID_DIMENSIONS = 16;

    public static double LEAST_ALIGNMENT = 0.3;

    /** A lognormal with a larger σ·√T has its mean further out than Gauss-Hermite or Sobol points go at first. */
    public static double HEAVY_TAIL = 1;

    public static double GRID_TAIL = 3;
    public static int ONLY = 0;

    private final long seed;

    private final boolean mayUseParity;

    /**
     * A route for one seed.
     *
     * @param mayUseParity whether a call may be priced from the put, or a put from the call, where that is easier
     */
    public BasketRoute(long seed, boolean mayUseParity) {
        this.seed = seed;
        this.mayUseParity = mayUseParity;
    }

    @Override
    public Valuation value(Market market, Option option, Wanted wanted, Budget budget) {
        Legs legs = Legs.of(market, (BasketOption) option);
        Legs opposite = legs.opposite();
        boolean certain = !legs.canPay() || !opposite.canPay();
        boolean byParity = certain ? legs.canPay() : mayUseParity && prefersOpposite(legs, opposite);
        Legs side = byParity ? opposite : legs;
        var readout = new Readout(market, legs, byParity, wanted.order());
        if (certain) {
            var nothing =
                    Collections.nCopies(Crossings.outputs(side.assets().length, wanted.order()), new Estimate(0, 0));
            return readout.valuation(
                    new Integral(nothing, 0, OptionalDouble.empty()), "closed form: exercise is certain either way");
        }
        Rotation monotone = Rotation.monotone(side);
        boolean smooth = monotone != null && monotone.alignment() >= LEAST_ALIGNMENT;
        Rotation first = monotone != null && smooth ? monotone : Rotation.steepest(side);
        var integrals = new Integrals(side, readout, wanted.order(), seed);
        if (first.dimensions() == 0) {
            Valuation exact = integrals.closedForm(first);
            // Legs that cancel exactly sit on the strike for ever, where the price has a corner.
            return first.alignment() == 0 && Math.abs(legs.forward()) <= readout.rounding()
                    ? exact.withSensitivities(null)
                    : exact;
        }
        var entrants = new ArrayList<Race.Entrant>();
        if (ONLY != 2 && smooth && first.dimensions() <= MOST_GRID_DIMENSIONS && side.tailDeviation() <= GRID_TAIL) {
            entrants.add((effort, within) -> integrals.onGrid(first, effort, within));
        }
        if (ONLY != 1 || entrants.isEmpty()) {
            entrants.add((effort, within) -> integrals.bySampling(first, effort, within));
        }
        if (ONLY == 0 && smooth && first.alignment() < 0.99) {
            entrants.add((effort, within) -> integrals.bySampling(Rotation.steepest(side), effort, within));
        }
        return Race.run(entrants, budget.pursuing(Math.max(budget.tolerance(), 2 * readout.rounding())));
    }

    /** The side out of the money is the smaller to integrate, unless its tail is heavy and the other's is lighter. */
    private static boolean prefersOpposite(Legs legs, Legs opposite) {
        if (Math.max(legs.tailDeviation(), opposite.tailDeviation()) > HEAVY_TAIL) {
            return opposite.tailDeviation() < legs.tailDeviation();
        }
        return legs.forward() > 0;
    }

    /** The ways of integrating one side of one option. */
    private record Integrals(Legs side, Readout readout, int order, long seed) {
        Valuation closedForm(Rotation rotation) {
            Integrand integrand = ConditionedBasket.of(side, rotation, order);
            double[] sums = new double[integrand.outputs()];
            integrand.accumulate(new double[0][], new double[] {1}, 1, sums);
            var exact =
                    Arrays.stream(sums).mapToObj(sum -> new Estimate(sum, 0)).toList();
            return readout.valuation(new Integral(exact, 1, OptionalDouble.empty()), "closed form in one factor");
        }

        Valuation onGrid(Rotation rotation, long effort, Budget budget) {
            Budget scaled = budget.pursuing(readout.integralTolerance(budget.tolerance()))
                    .reportingTo(soFar ->
                            budget.report(soFar.fraction(), soFar.evaluations(), readout.price(soFar.estimate())));
            Integral integral = SparseGrid.integrate(ConditionedBasket.of(side, rotation, order), effort, scaled);
            return readout.valuation(integral, "conditioning, sparse Gauss-Hermite grid");
        }

        Valuation bySampling(Rotation rotation, long effort, Budget budget) {
            boolean heavy = side.tailDeviation() > HEAVY_TAIL && rotation.residualDeviation() > HEAVY_TAIL;
            Supplier<Integrand> integrands = () -> {
                Integrand plain = ConditionedBasket.of(side, rotation, order);
                return heavy ? new LegMixture(plain, side, rotation) : new Widened(plain, rotation.loadings());
            };
            Integral integral =
                    RandomisedSobol.gaussian(integrands, seed, effort, budget, round -> readout.price(round.first()));
            return readout.valuation(integral, "conditioning, randomised Sobol");
        }
    }
}
