package io.basketpricer.numerics.lognormal;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.normal.Mixture;
import io.basketpricer.numerics.normal.ShiftedMixture;
import io.basketpricer.numerics.normal.Tails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Chooses the components of a {@link Mixture}, so that points across a line reach where a function of lognormal terms has its
 * mean. It chooses none while plain points would do.
 */
@Internal
public final class ImportanceSampling {
    /** Added to each design point's relative likelihood, so that a minor one is drawn often enough to be seen. */
    private static final double LEAST_SHARE = 0.2;

    private final double[] slopes;
    private final IntUnaryOperator groupOf;
    private final List<Shift> components = new ArrayList<>();
    private final List<Double> shares = new ArrayList<>();
    private double unreached;

    /** For a line with these slopes. The terms of a group move together, and share a component. */
    public ImportanceSampling(double[] slopes, IntUnaryOperator groupOf) {
        this.slopes = slopes;
        this.groupOf = groupOf;
    }

    /**
     * At high variance, points are drawn under the measures of the positive terms, which bounds the weighted function.
     *
     * @param bound a sum whose positive terms the function never exceeds
     * @param pulls by term, how much of the way to its own measure its mass lies
     */
    public void reachHeavyTails(LognormalSum bound, double[] pulls) {
        IntPredicate heavy = j -> pulls[j] * Math.sqrt(bound.variances()[j] - slopes[j] * slopes[j]) > Tails.HEAVY;
        if (IntStream.range(0, slopes.length).noneMatch(j -> bound.amounts()[j] > 0 && heavy.test(j))) {
            return;
        }
        List<double[]> groups = Arrays.stream(bound.leadingGroups(groupOf))
                .limit(DesignPoints.room(slopes.length))
                .mapToObj(group -> bound.alone(groupOf, group))
                .toList();
        double total = groups.stream().mapToDouble(Vectors::sum).sum();
        for (double[] group : groups) {
            double amount = Vectors.sum(group);
            // Half by amount and half evenly, so that a small term is drawn often enough to be seen.
            double share = 0.5 * (amount / total + 1.0 / groups.size());
            add(bound.shift(Vectors.of(group.length, j -> pulls[j] * group[j] / amount)), share);
        }
    }

    /** For a function that is 0 unless the sum is positive. If every point missed that, all would agree on a mean of 0. */
    public void reachRareRegion(LognormalSum sum) {
        var design = new DesignPoints(sum, groupOf);
        if (design.points().stream().anyMatch(point -> point.across(slopes).length() > Tails.WORTH_A_SHIFT)) {
            unreached = design.unreached();
            design.points().forEach(point -> add(point, design.likelihood(point) + LEAST_SHARE));
            add(Shift.none(slopes.length), LEAST_SHARE);
        }
    }

    /** For a function that may have its mean anywhere besides: half of the points stay where they were. */
    public void keepCentre() {
        if (!isPlain()) {
            add(Shift.none(slopes.length), Vectors.sum(shares()));
        }
    }

    /** What may lie around design points that got no component, as a multiple of the mean found. It is 0 up to 500 terms. */
    public double unreached() {
        return unreached;
    }

    public boolean isPlain() {
        return components.isEmpty();
    }

    /** An integrand of the factors across the line, on which the terms have these loadings, with the same mean. */
    public Integrand onFactors(Integrand plain, double[][] loadings) {
        return isPlain() ? plain : new ShiftedMixture(plain, Vectors.product(rows(Shift::tilt), loadings), shares());
    }

    /** For blocks of the terms' logarithms, less the line's part. */
    public Mixture onLogarithms(int block) {
        return new Mixture(rows(Shift::tilt), rows(Shift::moves), shares(), block);
    }

    private double[][] rows(Function<Shift, double[]> part) {
        return components.stream().map(part).toArray(double[][]::new);
    }

    private double[] shares() {
        return Vectors.of(shares.size(), shares::get);
    }

    /** Searches often end at one point, and each component more is a seam that Sobol points pay for. */
    private void add(Shift shift, double share) {
        Shift component = shift.across(slopes);
        for (int c = 0; c < components.size(); c++) {
            if (component.plus(-1, components.get(c)).length() < DesignPoints.SAME_POINT) {
                shares.set(c, shares.get(c) + share);
                return;
            }
        }
        components.add(component);
        shares.add(share);
    }
}
