package io.basketpricer.pricing.adaptive;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.adaptive.Box;
import io.basketpricer.numerics.adaptive.GaussianRule;
import io.basketpricer.option.Payoff.Range;
import io.basketpricer.option.Payoff.Shape;
import io.basketpricer.option.PriceRegion;
import io.basketpricer.pricing.bounds.PayoffRanges;

/**
 * The guard against false convergence, for one term of a stencil in one cell at a time. It sets what the payoff's range allows
 * against what the nodes saw, and says how much of the integral they may have missed.
 */
final class Guard {
    /** Stands for an error without a bound. Millions of them still add up to a finite number. */
    static final double HUGE = 1e290;

    /** The corners and a few inner nodes are enough to tell how much of its range the payoff uses. */
    static final int PROBES = 40;

    /** Where the payoff has no finite range, it is taken to reach this many times the largest value seen. */
    private static final double UNBOUNDED_MARGIN = 1000;

    /**
     * A smooth payoff is looked at more closely when its range is this many times what the nodes saw, and has a narrow
     * feature when its range is this far from shrinking in proportion. The bend of e^x does that from x = ±1.3.
     */
    private static final double SUSPICIOUS = 1.3;

    /** The size of the box for that closer look. */
    private static final double SHRUNK = 0.125;

    private final PayoffRanges ranges;
    private final double[][] loadings;
    private final PriceRegion region;

    /** By asset, how far its log-price may lie from the median's before it could overflow. */
    private final double[] headroom;

    private boolean representable;
    private Range range = new Range(0, 0, Shape.SMOOTH);

    /**
     * Whether the corners add nothing to the inner probes' spread. Across one kink the payoff slopes on to a corner, so
     * this cell holds a whole ramp or peak, which the rules cannot tell from a jump.
     */
    private boolean steep;

    private double least;
    private double most;
    private double largestSeen;

    Guard(PayoffRanges ranges, double[][] loadings) {
        this.ranges = ranges;
        this.loadings = loadings;
        int assets = loadings.length;
        double[][] slopes = Vectors.zeros(assets, loadings[0].length);
        region = new PriceRegion(new double[assets], slopes, new double[assets], new double[assets]);
        headroom = Vectors.of(assets, i -> PayoffRanges.MAX_LOG_PRICE - Math.abs(Math.log(ranges.medians()[i])));
    }

    /** The largest absolute value in a range. */
    static double magnitude(Range range) {
        return Math.max(Math.abs(range.lowest()), Math.abs(range.highest()));
    }

    PayoffRanges ranges() {
        return ranges;
    }

    /** Moves to a box, and returns the payoff's range there. {@code ln S_i} is linear in x, so its own range is exact. */
    Range enter(Box box) {
        representable = true;
        for (int i = 0; i < loadings.length; i++) {
            double offset = box.atCentre(loadings[i]);
            double reach = box.slopes(loadings[i], region.slopes()[i]);
            representable &= Math.abs(offset) + reach < headroom[i];
            region.centre()[i] = ranges.price(i, offset);
            region.lower()[i] = ranges.price(i, offset - reach);
            region.upper()[i] = ranges.price(i, offset + reach);
        }
        range = representable ? ranges.payoff().range(region) : ranges.payoff().range(region.lower(), region.upper());
        least = Double.POSITIVE_INFINITY;
        most = Double.NEGATIVE_INFINITY;
        return range;
    }

    /** Whether every price in the box is safe from overflow. */
    boolean representable() {
        return representable;
    }

    /**
     * Finds the payoffs of a block, from the factors by which its prices differ from the centre's. It looks at the first
     * probes, and at the rest only for as long as they are all the same.
     */
    void evaluate(int block, double[][] factors, double[][] scratch, int count, double[] values) {
        ranges.payoff().evaluateScaled(region.centre(), factors, scratch, count, values);
        int corners = 1 << loadings[0].length;
        int n = 0;
        if (block == 0) {
            for (n = corners; n < Math.min(count, PROBES); n++) {
                see(values[n]);
            }
            double innerSpread = most - least;
            for (int corner = 0; corner < corners; corner++) {
                see(values[corner]);
            }
            steep = most - least == innerSpread;
        }
        if (least == most && range.lowest() != range.highest()) {
            double level = least;
            while (n < count && values[n] == level) {
                n++;
            }
            see(n < count ? values[n] : level);
        }
    }

    /**
     * Of the payoff's integral over the box, times a weight.
     *
     * @param trusted whether the nodes were evaluated, and the rules can follow the density across the box
     */
    Enclosure enclosure(double weight, GaussianRule rule, boolean evaluated, boolean trusted) {
        Range bounds = bounds();
        double mass = weight * rule.mass();
        return new Enclosure(
                evaluated,
                mass * (weight > 0 ? bounds.lowest() : bounds.highest()),
                mass * (weight > 0 ? bounds.highest() : bounds.lowest()),
                trusted ? Math.abs(weight) * rule.blindMass() * hiddenWidth(bounds) : Double.POSITIVE_INFINITY,
                trusted && least == most ? Math.abs(mass) * bounds.width() : 0,
                Math.abs(mass) * magnitude(bounds));
    }

    /** The payoff's range in the cell, with a finite stand-in for an end that has no bound. */
    private Range bounds() {
        if (Double.isFinite(magnitude(range))) {
            return range;
        }
        double seen = least <= most ? Math.max(Math.abs(least), Math.abs(most)) : 0;
        largestSeen = Math.max(largestSeen, seen);
        double limit = Math.min(HUGE, UNBOUNDED_MARGIN * (seen > 0 ? seen : Math.max(largestSeen, 1)));
        return new Range(
                Double.isFinite(range.lowest()) ? range.lowest() : Math.min(-limit, range.highest()),
                Double.isFinite(range.highest()) ? range.highest() : Math.max(limit, range.lowest()),
                Shape.JUMPING);
    }

    /** How far the payoff may stray, in a region between the nodes, without the rules showing it. */
    private double hiddenWidth(Range bounds) {
        double width = bounds.width();
        double unexplained = Math.max(0, width - (most - least));
        if (least == most) {
            return width;
        }
        return switch (bounds.shape()) {
            case JUMPING -> width;
            case KINKED -> steep ? width : unexplained;
            case SMOOTH -> width > SUSPICIOUS * (most - least) && hasNarrowFeature() ? unexplained : 0;
        };
    }

    /**
     * A range may be wide only because its bounds are loose, and then it shrinks in proportion to the box. One that is
     * wide because of a peak between the nodes shrinks much more than that, or hardly at all.
     */
    private boolean hasNarrowFeature() {
        double[] centre = region.centre();
        double[] growth = Vectors.of(centre.length, i -> Math.exp(SHRUNK * Vectors.sumOfSizes(region.slopes()[i])));
        Range whole = ranges.payoff().range(region.lower(), region.upper());
        Range part = ranges.payoff()
                .range(
                        Vectors.of(centre.length, i -> centre[i] / growth[i]),
                        Vectors.of(centre.length, i -> centre[i] * growth[i]));
        double ratio = part.width() / (SHRUNK * whole.width());
        return !(ratio > 1 / SUSPICIOUS && ratio < SUSPICIOUS);
    }

    private void see(double value) {
        least = value < least ? value : least;
        most = value > most ? value : most;
    }
}
