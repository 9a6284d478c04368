package io.basketpricer.pricing.sampling;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.normal.RareRegion;
import io.basketpricer.pricing.core.Stencil;
import io.basketpricer.pricing.core.Valuation;
import java.util.ArrayList;
import java.util.List;

/** Stencils on common draws. A set of moves that several stencils share is evaluated once. */
final class StencilSample {
    private final Simulation simulation;
    private final List<Stencil> stencils;
    private final List<List<Stencil.Move>> distinctMoves;

    /** For each term of each stencil, its place among the distinct moves. */
    private final int[][] places;

    StencilSample(Simulation simulation, List<Stencil> stencils) {
        this.simulation = simulation;
        this.stencils = stencils;
        distinctMoves = Stencil.distinctMoves(stencils);
        places = Stencil.places(stencils);
    }

    /** With the discounted stencils of what the simulation samples, from so many draws. */
    Valuation addTo(Valuation valuation, PriceSample price, long count, Budget budget) {
        Integral integral = simulation.points().mean(Changes::new, count, budget);
        // The spread knows nothing of draws so rare that none was seen, such as those that a move takes over a kink.
        List<Estimate> missed = new ArrayList<>();
        double unseen = price.unseen() + simulation.bounds().rounding();
        for (int place = 0; place < distinctMoves.size(); place++) {
            double change = largeChange(place, integral, price.reach());
            missed.add(new Estimate(0, RareRegion.missable(integral.evaluations()) * change + unseen));
        }
        List<Estimate> values = new ArrayList<>();
        for (Estimate allowance : Stencil.sums(stencils, missed)) {
            Estimate mean = integral.outputs().get(values.size());
            values.add(mean.plus(allowance).times(simulation.model().discount()));
        }
        return valuation.withStencils(values).plusEvaluations(integral.evaluations() * (1 + distinctMoves.size()));
    }

    /** By how much the moves change the payoff, in a draw where they matter. The reach is the payoff's own. */
    private double largeChange(int place, Integral integral, double reach) {
        List<Stencil.Move> moves = distinctMoves.get(place);
        double distance = Vectors.sumOfSizes(
                Vectors.of(moves.size(), k -> Math.log(moves.get(k).factor())));
        if (distance == 0 || reach == 0) {
            return 0;
        }
        PayoffBounds bounds = simulation.bounds();
        double seen = simulation.pilot().reachFromOrigin(integral, moments(place));
        if (bounds.jumps()) {
            return Math.max(seen, reach);
        }
        return seen > 0 ? seen : reach * Math.min(1, distance / Vectors.largest(bounds.deviations()));
    }

    private int moments(int place) {
        return stencils.size() + Moments.OUTPUTS * place;
    }

    /** The stencils, then for each set of moves the moments of the change that it makes to the payoff. */
    private final class Changes extends Pass {
        private final double[] changes = new double[distinctMoves.size()];
        private final double[][] termWeights =
                stencils.stream().map(Stencil::weights).toArray(double[][]::new);

        Changes() {
            super(simulation, moments(distinctMoves.size()), distinctMoves.size());
        }

        @Override
        public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
            double unmoved = Kernels.BEST.dot(scenarios.draw(points, count), weights, count);
            unmoved -= control == null ? 0 : Kernels.BEST.dot(control.draw(points, count), weights, count);
            for (int place = 0; place < changes.length; place++) {
                scenarios.changes(distinctMoves.get(place), count, scratch);
                changes[place] = Kernels.BEST.dot(scratch, weights, count);
                pilot.addPowers(scratch, 0, weights, count, sums, moments(place));
                if (control != null) {
                    control.changes(distinctMoves.get(place), count, scratch);
                    changes[place] -= Kernels.BEST.dot(scratch, weights, count);
                }
            }
            for (int s = 0; s < places.length; s++) {
                sums[s] += Vectors.sum(termWeights[s]) * unmoved;
                for (int k = 0; k < places[s].length; k++) {
                    sums[s] += termWeights[s][k] * changes[places[s][k]];
                }
            }
        }
    }
}
