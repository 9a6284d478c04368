package io.basketpricer.pricing.basket;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.sparse.SparseGrid;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.core.CommonDraws;
import io.basketpricer.pricing.core.Engine;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.sampling.SobolEngine;
import java.util.ArrayList;

/**
 * The fast route for a {@link BasketOption}: one direction in closed form, and the rest on a sparse grid where the
 * result is analytic, or by randomised Sobol points where it is not or the grid is slow.
 *
 * @param mayUseParity whether a call may be priced from the put, or a put from the call, where that is easier
 */
public record BasketRoute(long seed, boolean mayUseParity) implements Engine {
    /** Past this many axes the grid's first terms alone cost more than Sobol points need. */
    private static final int MOST_GRID_DIMENSIONS = 16;

    /** On more axes, a grid whose mass is far out was seen to settle 8% short, having missed a corner. */
    private static final int MOST_REMOTE_DIMENSIONS = 3;

    /** The grid's rules reach far enough for a lognormal up to this σ·√T. */
    private static final double HEAVIEST_GRID_TAIL = 3;

    /** A monotone direction less aligned than this leaves what is nearly a kink. */
    private static final double LEAST_ALIGNMENT = 0.3;

    /** One more aligned than this samples as well as the steepest. */
    private static final double FULL_ALIGNMENT = 0.99;

    @Override
    public Valuation value(Market market, Option option, Wanted wanted, Budget budget) {
        return new CommonDraws(this::route, new SobolEngine(seed, CommonDraws.POINTS))
                .value(market, option, wanted, budget);
    }

    private Valuation route(Market market, Option option, Wanted wanted, Budget budget) {
        Legs legs = Legs.of(market, (BasketOption) option);
        Legs opposite = legs.opposite();
        boolean certain = !legs.canPay() || !opposite.canPay();
        boolean byParity = certain ? legs.canPay() : mayUseParity && prefersOpposite(legs, opposite);
        Legs side = byParity ? opposite : legs;
        var readout = new Readout(market, legs, byParity, wanted.order());
        if (certain) {
            return readout.exact(
                    new double[Crossings.outputs(legs.assets().length, wanted.order())],
                    0,
                    "closed form: exercise does not depend on the prices");
        }
        Direction steepest = Direction.steepest(side);
        Direction monotone = steepest.madeMonotone(side);
        boolean smooth = monotone.rising() && monotone.alignment() >= LEAST_ALIGNMENT;
        Rotation rotation = Rotation.around(side, smooth ? monotone : steepest);
        var entrants = new Entrants(side, readout, wanted.order(), seed);
        if (rotation.dimensions() == 0) {
            Valuation exact = entrants.closedForm(rotation);
            // Legs that cancel exactly sit on the strike for ever, where the price has a corner.
            boolean corner = steepest.alignment() == 0 && Math.abs(legs.forward()) <= readout.rounding();
            return corner ? exact.withSensitivities(null) : exact;
        }
        double tolerance = Math.max(budget.tolerance(), 2 * readout.rounding());
        var field = new ArrayList<Race.Entrant>();

        field.add(entrants.sobol(() -> rotation));
        if (smooth && monotone.alignment() < FULL_ALIGNMENT) {
            field.add(entrants.sobol(() -> Rotation.around(side, steepest)));
        }
        if (smooth && rotation.dimensions() <= MOST_GRID_DIMENSIONS && side.tailDeviation() <= HEAVIEST_GRID_TAIL) {
            SparseGrid grid = entrants.startGrid(rotation, tolerance);
            if (!grid.remote()) {
                field.add(0, entrants.growing(grid));
            } else if (rotation.dimensions() <= MOST_REMOTE_DIMENSIONS) {
                field.add(entrants.growing(grid));
            }
        }
        return Race.run(field, budget.pursuing(tolerance));
    }

    /** The side out of the money is the smaller to integrate, unless a tail is heavy: then the lighter-tailed is. */
    private static boolean prefersOpposite(Legs legs, Legs opposite) {
        if (Math.max(legs.tailDeviation(), opposite.tailDeviation()) > Entrants.HEAVY_TAIL) {
            return opposite.tailDeviation() < legs.tailDeviation();
        }
        return legs.forward() > 0;
    }
}
