package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.kernel.RuleKernels;
import io.basketpricer.numerics.kernel.SumKernels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Integrates values times the standard normal density over one box at a time: {@link #begin}, {@link #add} for each
 * block of nodes, {@link #result}. The density is a product of one-axis factors, which repeat from box to box and are
 * kept. It serves one thread and one cube.
 */
public final class GaussianRule {
    /** An interval with h·(|c| + 2) below this is narrow: the density's Taylor series of degree 10 is exact to rounding. */
    private static final double NARROW = 0.16;

    private static final int DEGREE = 10;

    private final RulePair rules;
    private final List<RecyclingCache<Interval>> caches;
    private final Interval[] intervals;
    private final double[][] factors;
    private final Sums sums;
    private double scale;

    /** Keeps about so many bytes of factors. */
    public GaussianRule(RulePair rules, long bytes) {
        this.rules = rules;
        sums = new Sums();
        int d = rules.dimensions();
        long capacity = bytes / ((long) Double.BYTES * d * rules.blocks() * RulePair.BLOCK);
        // In a plane a kink is a curve, and meets an interval in a cell or two: too seldom to pay for keeping it.
        caches = Stream.generate(() -> new RecyclingCache<>(capacity, Interval::new))
                .limit(d > 2 ? d : 0)
                .toList();
        intervals = Stream.generate(Interval::new).limit(d).toArray(Interval[]::new);
        factors = new double[Math.max(d, RuleKernels.FEW_FACTORS)][];
        Arrays.fill(factors, Vectors.of(RulePair.BLOCK, n -> 1));
    }

    /** Starts on a box. */
    public void begin(Box box) {
        scale = 1;
        for (int k = 0; k < intervals.length; k++) {
            // No two intervals that come of halving have the same centre.
            if (intervals[k].centre != box.centre(k)) {
                intervals[k] = interval(box, k);
            }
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

    /** The sums behind {@link #result}. */
    public Sums sums() {
        return sums;
    }

    private Interval interval(Box box, int axis) {
        long key = Double.doubleToLongBits(box.centre(axis));
        return caches.isEmpty()
                ? intervals[axis].fill(box, axis)
                : caches.get(axis).get(key, blank -> blank.fill(box, axis));
    }

    /** The rules' sums for one more function on the same boxes, whose values already hold the density. */
    public final class Sums {
        private final double[] partials = new double[RuleKernels.SUMS * RuleKernels.LANES];
        private final double[] differences = new double[rules.dimensions() + 2];
        private double indicator;

        public void clear() {
            Arrays.fill(partials, 0);
        }

        /** Takes in what {@link GaussianRule#add} left in its values, times any factor. */
        public void add(int block, double[] weighed) {
            RuleKernels.BEST.accumulate(weighed, rules.weights(block), rules.count(block), partials);
        }

        /** As {@link GaussianRule#result}. */
        public Estimate result() {
            for (int f = 0; f < differences.length; f++) {
                differences[f] = RuleKernels.sum(partials, f + 1);
            }
            indicator = Vectors.sumOfSizes(differences);
            return new Estimate(scale * RuleKernels.sum(partials, 0), scale * rules.margin() * indicator);
        }

        /** The last result's {@link Cell#differences}, when its indicator is this share of the cell's error. */
        public long differences(double share) {
            long packed = 0;
            for (int f = 0; f < differences.length && indicator > 0; f++) {
                packed |= Cell.packed(f, differences[f] / indicator * share);
            }
            return packed;
        }
    }

    /** One side of a box: exp(-x²/2) at the nodes, its highest value, and the side's probability. */
    private final class Interval {
        private final double[][] rows = new double[rules.blocks()][RulePair.BLOCK];
        private double centre = Double.NaN;
        private double highest;
        private double mass;

        Interval fill(Box box, int axis) {
            centre = box.centre(axis);
            double h = box.halfWidth(axis);
            double nearest = Math.max(0, Math.abs(centre) - h);
            highest = Math.exp(-0.5 * nearest * nearest);
            boolean narrow = h * (Math.abs(centre) + 2) < NARROW;
            // In powers of the node u: the density on a narrow interval, or else its exponent -(c + h·u)²/2.
            double[] series =
                    narrow ? taylorSeries(centre, h) : new double[] {-0.5 * centre * centre, -centre * h, -0.5 * h * h};
            mass = narrow ? 2 * h * Normal.PEAK * mean(series) : Normal.between(centre - h, centre + h);
            for (int block = 0; block < rows.length; block++) {
                SumKernels.BEST.polynomial(series, rules.nodes(block)[axis], rows[block], rules.count(block));
                if (!narrow) {
                    Kernels.BEST.exp(rows[block], rows[block], rules.count(block));
                }
            }
            return this;
        }
    }

    /** f(u) = exp(-(c + h·u)²/2) in powers of u. As f′ = -h·(c + h·u)·f, each term follows from the two before. */
    private static double[] taylorSeries(double c, double h) {
        double[] series = new double[DEGREE + 1];
        series[0] = Math.exp(-0.5 * c * c);
        series[1] = -c * h * series[0];
        for (int n = 2; n <= DEGREE; n++) {
            series[n] = (c * series[n - 1] + h * series[n - 2]) * (-h / n);
        }
        return series;
    }

    /** Over [-1, 1]. */
    private static double mean(double[] series) {
        double mean = 0;
        for (int n = DEGREE; n >= 0; n -= 2) {
            mean += series[n] / (n + 1);
        }
        return mean;
    }
}
