package io.basketpricer.pricing.sampling;

import io.basketpricer.market.FactorModel;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.normal.RareRegion;
import io.basketpricer.numerics.normal.Scores;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.SpotDerivatives;
import io.basketpricer.pricing.core.Valuation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Delta and Gamma without a step. Delta is the mean of the payoff's slopes or, if it jumps, of the payoff times the
 * {@link Scores}. Gamma is the mean of those terms times the scores, which a singular model does not have.
 *
 * <p>The covariance times the scores is {@code B·x}, so the sums that give vega and theta need no more than Delta does.
 */
final class DerivativeSample {
    /** What a sample can miss lies about this many standard deviations out, so its scores are about this large. */
    private static final double MISSED_SCORE = 6;

    /** Covers the bias and rounding of a formula's slopes, relative to the payoff. */
    private static final double SLOPE_ERROR = 1e-9;

    /** Past this σ·√T an asset's mean lies beyond the samples, and so may most of the slope by it. */
    private static final double HEAVY_TAIL = 3;

    private final Simulation simulation;
    private final FactorModel model;
    private final double[][] loadings;
    private final int assets;
    private final int order;
    private final boolean jumps;

    /** Null where they are not needed, or do not exist. */
    private final @Nullable Scores scores;

    /**
     * The outputs are those of {@link SpotDerivatives}, with the borrowed sum in the price's place; from here each asset's
     * convexity; and then the moments of each Delta's terms.
     */
    private final int convexities;

    DerivativeSample(Simulation simulation, FactorModel model, int order, boolean jumps) {
        this.simulation = simulation;
        this.model = model;
        this.order = order;
        loadings = model.loadings();
        assets = model.assets();
        this.jumps = jumps;
        scores = order > 1 || jumps ? Scores.ofLoadings(loadings) : null;
        convexities = SpotDerivatives.count(assets, scores == null ? 1 : order);
    }

    /** With the sensitivities that so many draws give: none for a payoff that jumps in a singular model. */
    Valuation addTo(Valuation valuation, PriceSample price, long count, Budget budget) {
        if (jumps && scores == null) {
            return valuation;
        }
        Integral integral = simulation.points().mean(Terms::new, count, budget);
        double[] seen = Vectors.of(assets, i -> simulation.pilot().reachFromOrigin(integral, moments(i)));
        if (!jumps && price.reach() > 0 && Vectors.largest(seen) == 0) {
            // The payoffs differ and no draw has a slope, so a ramp between them is as narrow as a jump.
            return new DerivativeSample(simulation, model, order, true)
                    .addTo(valuation.plusEvaluations(integral.evaluations()), price, count, budget);
        }
        List<Estimate> outputs = new ArrayList<>();
        for (double missed : missed(integral, price, seen)) {
            outputs.add(integral.outputs().get(outputs.size()).widenedBy(missed).times(model.discount()));
        }
        var convexity = new Estimate[assets];
        Arrays.setAll(convexity, i -> order > 1 ? outputs.get(convexities + i) : Sensitivities.UNKNOWN);
        Sensitivities found =
                Objects.requireNonNull(SpotDerivatives.read(assets, model::spot, outputs.subList(0, convexities)));
        var sums = new Sensitivities.Sums(outputs.get(0), convexity);
        return valuation
                .withSensitivities(new Sensitivities(found.delta(), found.gamma(), sums))
                .plusEvaluations(integral.evaluations());
    }

    /** What draws too rare to have been seen can add to each output but the moments, given each slope's reach. */
    private double[] missed(Integral integral, PriceSample price, double[] seen) {
        PayoffBounds bounds = simulation.bounds();
        double missable = RareRegion.missable(integral.evaluations());
        double ofPayoff = missable * price.reach() + price.unseen() + bounds.rounding();
        double widest = Vectors.largest(bounds.deviations());
        double slopeError = SLOPE_ERROR * Math.abs(simulation.pilot().centre());
        double[] missed = new double[moments(0)];
        double[] growth = new double[assets];
        missed[0] = ofPayoff;
        for (int i = 0; i < assets; i++) {
            // An asset without volatility is smoothed by the others.
            double deviation = bounds.deviations()[i] > 0 ? bounds.deviations()[i] : widest;
            growth[i] = 1 + MISSED_SCORE * (scores == null ? 1 / deviation : scores.deviation(i));
            double large = seen[i] > 0 && deviation <= HEAVY_TAIL ? seen[i] : Math.max(seen[i], price.reach() / widest);
            missed[1 + i] = missable * large + price.unseen() * growth[i] + slopeError;
            missed[0] += missed[1 + i];
            missed[convexities + i] = missed[1 + i] * deviation * (MISSED_SCORE + deviation) + (jumps ? ofPayoff : 0);
            for (int j = 0; order > 1 && scores != null && j <= i; j++) {
                missed[SpotDerivatives.second(assets, i, j)] =
                        (missed[1 + i] * growth[j] + missed[1 + j] * growth[i]) / 2;
            }
        }
        return missed;
    }

    private int moments(int asset) {
        return convexities + assets + Moments.OUTPUTS * asset;
    }

    private final class Terms extends Pass {
        /** By asset: the terms of {@code S_i·delta_i}, the scores, and {@code B·x}. */
        private final double[][] first = Vectors.zeros(assets, BLOCK);

        private final double[][] scored = Vectors.zeros(scores == null ? 0 : assets, BLOCK);
        private final double[][] shocks = Vectors.zeros(order > 1 ? assets : 0, BLOCK);
        private final double[] zeros = new double[assets];

        Terms() {
            super(simulation, moments(assets), !jumps && simulation.option() instanceof FormulaOption ? 2 * assets : 0);
        }

        @Override
        public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
            double[] payoffs = scenarios.draw(points, count);
            if (scores != null) {
                Kernels.BEST.transform(zeros, scores.shifts(), points, scored, count);
            }
            if (order > 1) {
                Kernels.BEST.transform(zeros, loadings, points, shocks, count);
            }
            double payoff = findFirst(payoffs, weights, count);
            sums[0] -= Kernels.BEST.dot(payoffs, weights, count);
            for (int i = 0; i < assets; i++) {
                double slope = Kernels.BEST.dot(first[i], weights, count);
                sums[0] += slope;
                sums[1 + i] += slope;
                pilot.addPowers(first[i], 0, weights, count, sums, moments(i));
                if (order > 1) {
                    double variance = Kernels.BEST.dot(loadings[i], loadings[i], model.factors());
                    sums[convexities + i] += Kernels.BEST.dot(first[i], shocks[i], count) - variance * slope - payoff;
                }
                for (int j = 0; order > 1 && scores != null && j <= i; j++) {
                    // Slopes give a mixed derivative in two ways, whose mean is the less noisy.
                    double forth = Kernels.BEST.dot(first[j], scored[i], count);
                    double both = jumps ? forth : 0.5 * (forth + Kernels.BEST.dot(first[i], scored[j], count));
                    sums[SpotDerivatives.second(assets, i, j)] += scores.second(i, j, both, slope, payoff);
                }
            }
        }

        /** Fills in Delta's terms, and returns the sum of the payoffs that were scored: none, where slopes serve. */
        private double findFirst(double[] payoffs, double[] weights, int count) {
            if (!jumps) {
                scenarios.slopes(count, first);
                return 0;
            }
            // The scores have mean 0, so taking a constant from the payoff changes only the noise.
            for (int n = 0; n < count; n++) {
                scratch[n] = payoffs[n] - pilot.centre();
            }
            for (int i = 0; i < assets; i++) {
                Kernels.BEST.multiply(scratch, scored[i], first[i], count);
            }
            return Kernels.BEST.dot(scratch, weights, count);
        }
    }
}
