package io.basketpricer.pricing.sampling;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.kernel.Kernels;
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
        double missable = PriceSample.missable(integral.evaluations());
        double unseen = price.unseen() + simulation.bounds().rounding();
        List<Estimate> values = new ArrayList<>();
        for (int s = 0; s < stencils.size(); s++) {
            Estimate mean = integral.outputs().get(s);
            for (int k = 0; k < places[s].length; k++) {
                double missed = missable * largeChange(places[s][k], integral, price.reach()) + unseen;
                mean = mean.widenedBy(Math.abs(weight(s, k)) * missed);
            }
            values.add(mean.times(simulation.model().discount()));
        }
        return valuation.withStencils(values).plusEvaluations(integral.evaluations() * (1 + distinctMoves.size()));
    }

    /** By how much the moves change the payoff, in a draw where they matter. The reach is the payoff's own. */
    private double largeChange(int place, Integral integral, double reach) {
        double distance = distinctMoves.get(place).stream()
                .mapToDouble(move -> Math.abs(Math.log(move.factor())))
                .sum();
        if (distance == 0 || reach == 0) {
            return 0;
        }
        double seen = Moments.reachFromCentre(
                integral, moments(place), simulation.pilot().unit());
        if (simulation.bounds().jumps()) {
            return Math.max(seen, reach);
        }
        return seen > 0
                ? seen
                : reach * Math.min(1, distance / simulation.bounds().largestDeviation());
    }

    private double weight(int stencil, int term) {
        return stencils.get(stencil).terms().get(term).weight();
    }

    private int moments(int place) {
        return stencils.size() + Moments.OUTPUTS * place;
    }

    /** The stencils, then for each set of moves the moments of the change that it makes to the payoff. */
    private final class Changes extends Pass {
        private final double[] changes = new double[distinctMoves.size()];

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
                powers.add(scratch, 0, weights, count, sums, moments(place));
                if (control != null) {
                    control.changes(distinctMoves.get(place), count, scratch);
                    changes[place] -= Kernels.BEST.dot(scratch, weights, count);
                }
            }
            for (int s = 0; s < places.length; s++) {
                double weightSum = 0;
                for (int k = 0; k < places[s].length; k++) {
                    sums[s] += weight(s, k) * changes[places[s][k]];
                    weightSum += weight(s, k);
                }
                sums[s] += weightSum * unmoved;
            }
        }
    }
}
