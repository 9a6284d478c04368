package io.basketpricer.pricing.adaptive;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.adaptive.Box;
import io.basketpricer.numerics.adaptive.Cell;
import io.basketpricer.numerics.adaptive.ExponentialRows;
import io.basketpricer.numerics.adaptive.GaussianRule;
import io.basketpricer.numerics.adaptive.RulePair;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.pricing.bounds.PayoffRanges;
import io.basketpricer.pricing.core.Stencil;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

/**
 * A stencil's sum of payoffs times the normal density. At a node, {@code S_i} is its value at the cell's centre times a
 * factor from a table, so no exponential is taken there.
 */
final class PayoffIntegrand implements SharedIntegrand {
    /** The stencil of the price itself. */
    static final Stencil PRICE = new Stencil(List.of(new Stencil.Term(1, List.of())));

    private final Problem problem;
    private final ExponentialRows growth;
    private final GaussianRule rule;
    private final double fixedError;
    private final double[][] prices;
    private final double[] values = new double[RulePair.BLOCK];

    /** By term of the stencil. The weights are discounted. */
    private final double[] weights;

    private final Guard[] guards;
    private final double[][] payoffs;

    private long evaluations;

    /** The integrand keeps two sets of tables, each of at most so many bytes. */
    PayoffIntegrand(Problem problem, Stencil stencil, long tableBytes) {
        this.problem = problem;
        double[][] loadings = problem.model().loadings();
        PayoffRanges ranges = PayoffRanges.of(problem.model(), problem.option());
        weights = Vectors.times(problem.model().discount(), stencil.weights());
        guards = new Guard[weights.length];
        Arrays.setAll(guards, t -> new Guard(ranges.after(stencil.terms().get(t).moves()), loadings));
        growth = new ExponentialRows(problem.rules(), loadings, tableBytes);
        rule = new GaussianRule(problem.rules(), tableBytes);
        prices = Vectors.zeros(loadings.length, RulePair.BLOCK);
        payoffs = Vectors.zeros(weights.length, RulePair.BLOCK);
        fixedError = fixedError(radius -> 1, 1);
    }

    @Override
    public long evaluations() {
        return evaluations;
    }

    @Override
    public double fixedError() {
        return fixedError;
    }

    /** What lies outside the cube, and rounding, under a {@link DensityWeight} with these properties. */
    double fixedError(DoubleUnaryOperator bound, double typical) {
        double error = 0;
        for (int t = 0; t < guards.length; t++) {
            PayoffRanges ranges = guards[t].ranges();
            double outside = new TailBound(ranges, problem.model().loadings()).outside(problem.truncation(), bound);
            error += Math.min(Guard.HUGE, Math.abs(weights[t]) * (outside + typical * ranges.rounding()));
        }
        return error;
    }

    @Override
    public Cell integrate(Box box) {
        return cell(box, evaluate(box, List.of()));
    }

    @Override
    public Cell cell(Box box, Enclosure enclosure) {
        return guards.length == 1
                ? enclosure.cell(box, rule.sums(), weights[0], 0)
                : enclosure.cell(box, rule.sums(), 1, enclosure.evaluated() ? 1 : 0);
    }

    /** For another integral of the same values. */
    GaussianRule.Sums newSums() {
        return rule.new Sums();
    }

    /**
     * Evaluates a box's nodes, unless it holds nothing or its prices would overflow. Those that share them are shown the
     * integrand, but for a constant and, when there is one term, its weight.
     */
    Enclosure evaluate(Box box, List<SharedIntegrand> sharing) {
        Enclosure enclosure = Enclosure.EMPTY;
        boolean empty = true;
        boolean representable = true;
        for (Guard guard : guards) {
            empty &= Guard.magnitude(guard.enter(box)) == 0;
            representable &= guard.representable();
        }
        if (empty) {
            return enclosure;
        }
        rule.begin(box);
        if (rule.mass() == 0) {
            return enclosure;
        }
        if (representable) {
            evaluateNodes(box, sharing);
        }
        boolean trusted = representable && problem.rules().resolves(box);
        for (int t = 0; t < guards.length; t++) {
            enclosure = enclosure.plus(guards[t].enclosure(weights[t], rule, representable, trusted));
        }
        return enclosure;
    }

    private void evaluateNodes(Box box, List<SharedIntegrand> sharing) {
        IntFunction<double[][]> factors = growth.on(box);
        RulePair rules = problem.rules();
        for (int block = 0; block < rules.blocks(); block++) {
            double[][] rows = factors.apply(block);
            int count = rules.count(block);
            for (int t = 0; t < guards.length; t++) {
                guards[t].evaluate(block, rows, prices, count, guards.length == 1 ? values : payoffs[t]);
            }
            if (guards.length > 1) {
                Kernels.BEST.combine(0, weights, payoffs, weights.length, values, count);
            }
            rule.add(block, values);
            for (SharedIntegrand integrand : sharing) {
                integrand.add(box, block, values);
            }
        }
        evaluations += (long) rules.nodeCount() * guards.length;
    }
}
