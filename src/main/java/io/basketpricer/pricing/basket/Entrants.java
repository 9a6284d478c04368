package io.basketpricer.pricing.basket;

import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import io.basketpricer.numerics.sparse.SparseGrid;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.SobolValuation;
import io.basketpricer.pricing.core.Valuation;
import java.util.function.Supplier;

/** The ways of integrating one side of one basket option over y. */
record Entrants(Legs side, Readout readout, int order, long seed) {
    /** A lognormal with a larger σ·√T has its mean further out than a rule's or a sample's first points go. */
    static final double HEAVY_TAIL = 1;

    /** A grid converges faster than Sobol points once it does, so it gets this many times their effort. */
    private static final int GRID_PACE = 4;

    /** For a rotation that leaves no y. */
    Valuation closedForm(Rotation rotation) {
        Integrand integrand = ConditionedBasket.of(side, rotation, order);
        double[] sums = new double[integrand.outputs()];
        integrand.accumulate(new double[0][], new double[] {1}, 1, sums);
        return readout.exact(sums, 1, "closed form in one factor");
    }

    SparseGrid startGrid(Rotation rotation, double tolerance) {
        return new SparseGrid(ConditionedBasket.of(side, rotation, order), readout.integralTolerance(tolerance));
    }

    /** Each round of the race takes the grid further. */
    Race.Entrant growing(SparseGrid grid) {
        long[] spent = {0};
        return (effort, budget) -> {
            long before = spent[0];
            Integral integral = grid.grow(
                    before + GRID_PACE * effort,
                    budget.reportingTo(soFar -> budget.report(
                            soFar.fraction(), soFar.evaluations() - before, readout.price(soFar.estimate()))));
            spent[0] = integral.evaluations();
            return new Valuation(
                            readout.price(integral.first()),
                            "conditioning, sparse Gauss-Hermite grid",
                            spent[0] - before)
                    .withSensitivities(readout.sensitivities(integral.outputs()));
        };
    }

    /** The rotation is asked for only if the race gets this far. */
    Race.Entrant sobol(Supplier<Rotation> rotations) {
        return (effort, budget) -> {
            var draws = new Draws(side, rotations.get());
            Integral integral = RandomisedSobol.gaussian(
                    () -> draws.integrand(order), seed, effort, budget, round -> readout.price(round.first()));
            return SobolValuation.of(
                            readout.price(integral.first()),
                            "conditioning, randomised Sobol",
                            readout.inPriceUnits(integral))
                    .withSensitivities(readout.sensitivities(integral.outputs()));
        };
    }
}
