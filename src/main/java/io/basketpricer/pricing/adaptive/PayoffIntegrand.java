package io.basketpricer.pricing.adaptive;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.adaptive.Box;
import io.basketpricer.numerics.adaptive.Cell;
import io.basketpricer.numerics.adaptive.CellIntegrand;
import io.basketpricer.numerics.adaptive.ExponentialRows;
import io.basketpricer.numerics.adaptive.GaussianRule;
import io.basketpricer.numerics.adaptive.RulePair;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.kernel.RuleKernels;
import io.basketpricer.option.Payoff;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A sum of legs times the normal density: the integrand of a price or a stencil. At a node, {@code S_i} is its value at
 * the cell's centre times a factor from a table, so no exponential is taken there.
 */
final class PayoffIntegrand implements CellIntegrand {
    /** Sees the payoff times the density at each block of a cell's nodes, in order, and leaves it unchanged. */
    interface Onlooker {
        Onlooker NONE = (block, weighed) -> {};

        void see(int block, double[] weighed);
    }

    private final RulePair rules;
    private final Payoff payoff;
    private final double[] weights;
    private final Guard[] guards;
    private final CellGeometry geometry;
    private final ExponentialRows growth;
    private final GaussianRule rule;
    private final double fixedError;

    private final double[][] prices;
    private final double[][] legValues;
    private final double[] values = new double[RulePair.BLOCK];
    private long evaluations;

    /** The integrand keeps two sets of tables, each of at most so many bytes. */
    PayoffIntegrand(Problem problem, List<Leg> legs, long tableBytes) {
        rules = problem.rules();
        payoff = problem.payoffs().get();
        double[][] loadings = problem.model().loadings();
        geometry = new CellGeometry(loadings, legs.get(0).medians());
        weights = legs.stream().mapToDouble(Leg::weight).toArray();
        guards = legs.stream().map(leg -> new Guard(payoff, leg, geometry)).toArray(Guard[]::new);
        growth = new ExponentialRows(rules, loadings, tableBytes);
        rule = new GaussianRule(rules, tableBytes);
        prices = new double[loadings.length][RulePair.BLOCK];
        legValues = new double[legs.size()][RulePair.BLOCK];
        double fixed = 0;
        for (Leg leg : legs) {
            var envelope = new Envelope(problem.model(), payoff, leg);
            fixed += envelope.outside(problem.truncation(), radius -> 1) + envelope.rounding();
        }
        fixedError = fixed;
    }

    @Override
    public long evaluations() {
        return evaluations;
    }

    @Override
    public double fixedError() {
        return fixedError;
    }

    @Override
    public Cell integrate(Box box) {
        Reading reading = read(box, Onlooker.NONE);
        if (!reading.evaluated()) {
            return reading.cell(box, new Estimate(0, 0), 0);
        }
        return guards.length == 1
                ? reading.cell(box, rule.result().times(weights[0]), 0)
                : reading.cell(box, rule.result(), 1);
    }

    /** For an onlooker's own integral. */
    GaussianRule.Sums newSums() {
        return rule.new Sums();
    }

    /** Evaluates a box's nodes, unless the box holds nothing or its prices would overflow. */
    Reading read(Box box, Onlooker onlooker) {
        geometry.moveTo(box);
        boolean empty = true;
        for (Guard guard : guards) {
            empty &= Guard.magnitude(guard.enter()) == 0;
        }
        if (empty) {
            return Reading.EMPTY;
        }
        rule.begin(box);
        if (rule.mass() == 0) {
            return Reading.EMPTY;
        }
        if (!geometry.representable()) {
            return reading(false, false);
        }
        IntFunction<double[][]> factors = growth.on(box);
        for (int block = 0; block < rules.blocks(); block++) {
            double[] found = evaluate(block, factors.apply(block));
            rule.add(block, found);
            onlooker.see(block, found);
        }
        evaluations += (long) rules.nodeCount() * guards.length;
        return reading(true, rules.resolves(box));
    }

    /** The integrand at a block of nodes, but for the density and, when there is one leg, its weight. */
    private double[] evaluate(int block, double[][] factors) {
        int count = rules.count(block);
        for (int leg = 0; leg < guards.length; leg++) {
            double[] centre = guards[leg].centre();
            for (int i = 0; i < prices.length; i++) {
                if (leg == 0 || centre[i] != guards[leg - 1].centre()[i]) {
                    RuleKernels.BEST.scale(centre[i], factors[i], prices[i], count);
                }
            }
            payoff.evaluate(prices, count, legValues[leg]);
            guards[leg].observe(block, legValues[leg], count);
        }
        if (guards.length == 1) {
            return legValues[0];
        }
        Kernels.BEST.combine(0, weights, legValues, weights.length, values, count);
        return values;
    }

    private Reading reading(boolean evaluated, boolean trusted) {
        double mass = rule.mass();
        double blindMass = rule.blindMass();
        double unseen = trusted ? 0 : Double.POSITIVE_INFINITY;
        double lowest = 0;
        double highest = 0;
        double gross = 0;
        for (int leg = 0; leg < guards.length; leg++) {
            Payoff.Range bounds = guards[leg].bounds();
            double weight = weights[leg];
            lowest += weight * mass * (weight > 0 ? bounds.lowest() : bounds.highest());
            highest += weight * mass * (weight > 0 ? bounds.highest() : bounds.lowest());
            gross += Math.abs(weight) * mass * Guard.magnitude(bounds);
            if (trusted) {
                unseen += Math.abs(weight) * guards[leg].unseen(mass, blindMass);
            }
        }
        return new Reading(evaluated, lowest, highest, unseen, gross);
    }
}
