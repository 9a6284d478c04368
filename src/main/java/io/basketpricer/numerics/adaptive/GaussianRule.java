package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.kernel.RuleKernels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Integrates values times the standard normal density over one box at a time: {@link #begin}, {@link #add} for each
 * block of nodes, {@link #result}. The density is a product of one-axis factors, which repeat from box to box and are
 * kept. It serves one thread and one cube.
 */
public final class GaussianRule {
    /** Below this half-width a series gives an interval's probability to rounding, where a difference would cancel. */
    private static final double NARROW = 1e-4;

    private final RulePair rules;
    private final List<RecyclingCache<Interval>> caches;
    private final Interval[] intervals;
    private final double[][] factors = new double[RuleKernels.FACTORS][];
    private final Sums sums = new Sums();
    private double scale;

    /** Keeps about so many bytes of factors. */
    public GaussianRule(RulePair rules, long bytes) {
        this.rules = rules;
        int d = rules.dimensions();
        long capacity = bytes / ((long) Double.BYTES * d * rules.blocks() * RulePair.BLOCK);
        caches = Stream.generate(() -> new RecyclingCache<>(capacity, Interval::new))
                .limit(d)
                .toList();
        intervals = new Interval[d];
        double[] ones = new double[RulePair.BLOCK];
        Arrays.fill(ones, 1);
        Arrays.fill(factors, ones);
    }

    /** Starts on a box. */
    public void begin(Box box) {
        scale = 1;
        for (int k = 0; k < intervals.length; k++) {
            int axis = k;
            // No two intervals that come of halving have the same centre. Reversed, its bits hash better.
            long key = Long.reverse(Double.doubleToLongBits(box.centre(k)));
            intervals[k] = caches.get(k).get(key, blank -> blank.fill(box, axis));
            scale *= 2 * box.halfWidth(k) * Normal.PEAK;
        }
        sums.clear();
    }

    /** The box's probability. */
    public double mass() {
        double mass = 1;
        for (Interval interval : intervals) {
            mass *= interval.mass;
        }
        return mass;
    }

    /** The most probability that a region of the box can have while it holds no node. */
    public double blindMass() {
        double mass = scale * rules.blindShare();
        for (Interval interval : intervals) {
            mass *= interval.highest;
        }
        return Math.min(mass, mass());
    }

    /** Takes in the values at a block's nodes, and multiplies them in place by the density, but for a constant. */
    public void add(int block, double[] values) {
        for (int k = 0; k < intervals.length; k++) {
            factors[k] = intervals[k].rows[block];
        }
        RuleKernels.BEST.accumulate(values, factors, rules.weights(block), rules.count(block), sums.partials);
    }

    /** The fine rule's integral, and the indicator: every term of it is scaled by the box's volume. */
    public Estimate result() {
        return sums.result();
    }

    /** The rules' sums for one more function on the same boxes, whose values already hold the density. */
    public final class Sums {
        private final double[] partials = new double[RuleKernels.SUMS * RuleKernels.LANES];

        public void clear() {
            Arrays.fill(partials, 0);
        }

        /** Takes in what {@link GaussianRule#add} left in its values, times any factor. */
        public void add(int block, double[] weighed) {
            RuleKernels.BEST.accumulate(weighed, rules.weights(block), rules.count(block), partials);
        }

        /** As {@link GaussianRule#result}. */
        public Estimate result() {
            double differences = 0;
            for (int row = 1; row < intervals.length + 3; row++) {
                differences += Math.abs(RuleKernels.sum(partials, row));
            }
            return new Estimate(scale * RuleKernels.sum(partials, 0), scale * rules.margin() * differences);
        }
    }

    /** One side of a box: exp(-x²/2) at the nodes, its highest value, and the side's probability. */
    private final class Interval {
        private final double[][] rows = new double[rules.blocks()][RulePair.BLOCK];
        private double highest;
        private double mass;

        void fill(Box box, int axis) {
            double c = box.centre(axis);
            double h = box.halfWidth(axis);
            for (int block = 0; block < rows.length; block++) {
                exponents(c, h, rules.nodes(block)[axis], rows[block], rules.count(block));
                Kernels.BEST.exp(rows[block], rows[block], rules.count(block));
            }
            double nearest = Math.max(0, Math.abs(c) - h);
            highest = Math.exp(-0.5 * nearest * nearest);
            mass = h < NARROW
                    ? 2 * h * Normal.density(c) * (1 + h * h * (c * c - 1) / 6)
                    : Normal.between(c - h, c + h);
        }
    }

    private static void exponents(double centre, double halfWidth, double[] nodes, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            double x = centre + halfWidth * nodes[n];
            out[n] = -0.5 * x * x;
        }
    }
}
