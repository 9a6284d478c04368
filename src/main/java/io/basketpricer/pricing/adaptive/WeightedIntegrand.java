package io.basketpricer.pricing.adaptive;

import io.basketpricer.numerics.adaptive.Box;
import io.basketpricer.numerics.adaptive.Cell;
import io.basketpricer.numerics.adaptive.GaussianRule;
import io.basketpricer.numerics.kernel.Kernels;
import java.util.List;
import java.util.function.IntFunction;

/** The price's integrand times a weight. It serves one thread. */
final class WeightedIntegrand implements SharedIntegrand {
    /** A weight is smooth, so between the probes it goes little beyond its largest value at them. */
    private static final double WEIGHT_MARGIN = 1.5;

    private final Problem problem;
    private final PayoffIntegrand price;
    private final DensityWeight weight;
    private final GaussianRule.Sums sums;
    private final double fixedError;

    /** On the current box: the weight by block, and its largest size at the probes. */
    private IntFunction<double[]> weights = block -> new double[0];

    private double largest;

    WeightedIntegrand(Problem problem, PayoffIntegrand price, DensityWeight weight) {
        this.problem = problem;
        this.price = price;
        this.weight = weight;
        sums = price.newSums();
        fixedError = price.fixedError(weight.bound(), weight.typical());
    }

    @Override
    public Cell integrate(Box box) {
        return cell(box, price.evaluate(box, List.of(this)));
    }

    @Override
    public void add(Box box, int block, double[] values) {
        if (block == 0) {
            weights = weight.nodes().on(box);
            largest = 0;
            sums.clear();
        }
        double[] weighted = weights.apply(block);
        int count = problem.rules().count(block);
        for (int n = 0; block == 0 && n < Math.min(count, Guard.PROBES); n++) {
            largest = Math.max(largest, Math.abs(weighted[n]));
        }
        Kernels.BEST.multiply(values, weighted, weighted, count);
        sums.add(block, weighted);
    }

    @Override
    public Cell cell(Box box, Enclosure enclosure) {
        if (!enclosure.evaluated() && enclosure.gross() == 0) {
            return new Cell(box, 0, 0);
        }
        double farthest = Math.sqrt(box.dimensions()) * AdaptiveLimits.MAX_TRUNCATION;
        double most =
                enclosure.evaluated() ? WEIGHT_MARGIN * largest : weight.bound().applyAsDouble(farthest);
        return enclosure.weighted(most).cell(box, sums, problem.model().discount(), weight.gross());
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
}
