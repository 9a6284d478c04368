package io.basketpricer.pricing.adaptive;

import io.basketpricer.numerics.adaptive.Box;
import io.basketpricer.numerics.adaptive.Cell;
import io.basketpricer.numerics.adaptive.CellIntegrand;
import io.basketpricer.numerics.adaptive.GaussianRule;
import io.basketpricer.numerics.kernel.Kernels;
import java.util.function.IntFunction;

/** The price's integrand times a weight. Several of them on one thread share the payoff's values on a box. */
final class WeightedIntegrand implements CellIntegrand {
    /** A weight is smooth, so between the probes it goes little beyond its largest value at them. */
    private static final double WEIGHT_MARGIN = 1.5;

    private final Problem problem;
    private final PayoffIntegrand price;
    private final DensityWeight weight;
    private final GaussianRule.Sums sums;
    private final double fixedError;

    WeightedIntegrand(Problem problem, PayoffIntegrand price, DensityWeight weight) {
        this.problem = problem;
        this.price = price;
        this.weight = weight;
        sums = price.newSums();
        fixedError = price.fixedError(weight.forms(), weight.bound(), weight.typical());
    }

    @Override
    public Cell integrate(Box box) {
        Enclosure enclosure = price.evaluate(box);
        if (!enclosure.evaluated() && enclosure.gross() == 0) {
            return new Cell(box, 0, 0);
        }
        double farthest = Math.sqrt(box.dimensions()) * AdaptiveLimits.MAX_TRUNCATION;
        double largest = enclosure.evaluated() ? sumNodes(box) : weight.bound().applyAsDouble(farthest);
        return enclosure.weighted(largest).cell(box, sums, problem.model().discount(), weight.gross());
    }

    /** Those of all that share the payoff. */
    @Override
    public long evaluations() {
        return price.evaluations();
    }

    @Override
    public double fixedError() {
        return fixedError;
    }

    /** Returns how large the weight may be in the box. */
    private double sumNodes(Box box) {
        IntFunction<double[]> weights = weight.nodes().on(box);
        double largest = 0;
        sums.clear();
        for (int block = 0; block < problem.rules().blocks(); block++) {
            double[] values = weights.apply(block);
            int count = problem.rules().count(block);
            for (int n = 0; block == 0 && n < Math.min(count, Guard.PROBES); n++) {
                largest = Math.max(largest, Math.abs(values[n]));
            }
            Kernels.BEST.multiply(price.values(block), values, values, count);
            sums.add(block, values);
        }
        return WEIGHT_MARGIN * largest;
    }
}
