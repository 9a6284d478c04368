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
import io.basketpricer.pricing.core.UnpriceableException;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A sum of legs, times a tilt if there is one, times the normal density: the integrand of a price or a sensitivity. At
 * a node, {@code S_i} is its value at the cell's centre times a factor from a table, so no exponential is taken there.
 */
final class PayoffIntegrand implements CellIntegrand {
    /** A tilt is smooth, so between the probes it goes little beyond its largest value at them. */
    private static final double TILT_MARGIN = 1.5;

    /** The relative error of a term that cancels against others. */
    private static final double CANCELLATION = 4e-16;

    private final RulePair rules;
    private final Payoff payoff;
    private final @Nullable Tilt tilt;
    private final double[] weights;
    private final Guard[] guards;
    private final CellGeometry geometry;
    private final ExponentialRows growth;
    private final GaussianRule rule;
    private final double fixedError;

    private final double[][] prices;
    private final double[][] legValues;
    private final double[] values = new double[RulePair.BLOCK];
    private final double[] tilts = new double[RulePair.BLOCK];
    private double largestTilt = 1;
    private long evaluations;

    /** The integrand keeps two sets of tables, each of at most so many bytes. */
    PayoffIntegrand(Problem problem, List<Leg> legs, @Nullable Tilt tilt, long tableBytes) {
        this.tilt = tilt;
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
        DoubleUnaryOperator tiltBound = tilt == null ? radius -> 1 : tilt::bound;
        double fixed = 0;
        for (Leg leg : legs) {
            var envelope = new Envelope(problem.model(), payoff, leg);
            fixed += envelope.outside(problem.truncation(), tiltBound)
                    + envelope.rounding() * (tilt == null ? 1 : tilt.typical());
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
        geometry.moveTo(box);
        boolean empty = true;
        for (Guard guard : guards) {
            empty &= Guard.magnitude(guard.enter()) == 0;
        }
        if (empty) {
            return new Cell(box, 0, 0);
        }
        rule.begin(box);
        if (rule.mass() == 0) {
            return new Cell(box, 0, 0);
        }
        if (!geometry.representable()) {
            largestTilt = tilt == null ? 1 : tilt.bound(Math.sqrt(box.dimensions()) * AdaptiveLimits.MAX_TRUNCATION);
            return guarded(box, new Estimate(0, Double.POSITIVE_INFINITY));
        }
        IntFunction<double[][]> factors = growth.on(box);
        for (int block = 0; block < rules.blocks(); block++) {
            rule.add(block, evaluate(box, block, factors.apply(block)));
        }
        evaluations += (long) rules.nodeCount() * guards.length;
        Estimate found = rule.result();
        if (!Double.isFinite(found.value() + found.error())) {
            throw new UnpriceableException(
                    "overflow", "The payoff is too large to integrate. Quote it in larger units.", "/option");
        }
        return guarded(box, rules.resolves(box) ? found : new Estimate(found.value(), Double.POSITIVE_INFINITY));
    }

    /** The integrand at a block of nodes, but for the density and, when there is one leg, its weight. */
    private double[] evaluate(Box box, int block, double[][] factors) {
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
        double[] sum = legValues[0];
        if (guards.length > 1) {
            sum = values;
            Kernels.BEST.combine(0, weights, legValues, weights.length, sum, count);
        }
        if (tilt != null) {
            tilt.fill(box, block, tilts);
            Kernels.BEST.multiply(sum, tilts, sum, count);
            if (block == 0) {
                largestTilt = 0;
                for (int n = 0; n < Math.min(count, Guard.PROBES); n++) {
                    largestTilt = Math.max(largestTilt, TILT_MARGIN * Math.abs(tilts[n]));
                }
            }
        }
        return sum;
    }

    /**
     * Adds what the nodes may have missed to the indicator, then holds the value and its error to what the payoff's
     * range allows. Where the rules cannot be trusted, that range is all there is.
     */
    private Cell guarded(Box box, Estimate found) {
        double mass = rule.mass();
        double blindMass = rule.blindMass();
        double unseen = 0;
        double lowest = 0;
        double highest = 0;
        double gross = 0;
        for (int leg = 0; leg < guards.length; leg++) {
            Payoff.Range bounds = guards[leg].bounds();
            double weight = weights[leg];
            lowest += weight * mass * (weight > 0 ? bounds.lowest() : bounds.highest());
            highest += weight * mass * (weight > 0 ? bounds.highest() : bounds.lowest());
            gross += Math.abs(weight) * mass * Guard.magnitude(bounds);
            if (Double.isFinite(found.error())) {
                unseen += Math.abs(weight) * guards[leg].unseen(mass, blindMass);
            }
        }
        if (tilt != null) {
            highest = largestTilt * Math.max(Math.abs(lowest), Math.abs(highest));
            lowest = -highest;
        }
        Estimate weighted = guards.length == 1 ? found.times(weights[0]) : found;
        double value = Math.max(lowest, Math.min(highest, weighted.value()));
        double error =
                Math.min(Math.max(weighted.error(), largestTilt * unseen), Math.max(value - lowest, highest - value));
        if (tilt != null || guards.length > 1) {
            error += CANCELLATION * gross * (tilt == null ? 1 : tilt.gross());
        }
        return new Cell(box, value, error < Guard.HUGE ? error : Guard.HUGE);
    }
}
