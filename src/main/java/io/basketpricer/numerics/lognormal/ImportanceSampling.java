package io.basketpricer.numerics.lognormal;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.normal.Mixture;
import io.basketpricer.numerics.normal.ShiftedMixture;
import io.basketpricer.numerics.normal.Tails;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses the laws of a {@link Mixture}, so that points across a line reach where a function of lognormal terms has its
 * mean. It chooses none while plain points would do.
 */
@Internal
public final class ImportanceSampling {
    /** Added to each design point's relative likelihood, so that a minor one is drawn often enough to be seen. */
    private static final double LEAST_SHARE = 0.2;

    /** Laws times terms: enough for each of 500 terms to have a law, in 4 MB. */
    private static final int MOST_ENTRIES = 1 << 18;

    /** In standard deviations. Searches often end at one point, and each law more is a seam that Sobol points pay for. */
    private static final double SAME_LAW = 0.1;

    private final double[] slopes;
    private final IntUnaryOperator groupOf;
    private final List<Shift> laws = new ArrayList<>();
    private final List<Double> shares = new ArrayList<>();

    /** For a line with these slopes. The terms of a group move together, and share a law. */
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
        List<double[]> groups =
                bound.leadingGroups(groupOf, Math.max(DesignPoints.MOST_GROUPS, MOST_ENTRIES / slopes.length));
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
        List<Shift> points = DesignPoints.of(sum, groupOf);
        double nearest = points.stream().mapToDouble(Shift::length).min().orElse(0);
        ToDoubleFunction<Shift> likelihood = point -> Normal.density(point.length()) / Normal.density(nearest);
        points.removeIf(point -> likelihood.applyAsDouble(point) <= Tails.NEGLIGIBLE);
        if (points.stream().anyMatch(point -> point.across(slopes).length() > Tails.WORTH_A_SHIFT)) {
            points.forEach(point -> add(point, likelihood.applyAsDouble(point) + LEAST_SHARE));
            add(Shift.none(slopes.length), LEAST_SHARE);
        }
    }

    /** For a function that may have its mean anywhere besides: half of the points stay where they were. */
    public void keepCentre() {
        if (!isPlain()) {
            add(Shift.none(slopes.length), Vectors.sum(shares()));
        }
    }

    public boolean isPlain() {
        return laws.isEmpty();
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
        return laws.stream().map(part).toArray(double[][]::new);
    }

    private double[] shares() {
        return Vectors.of(shares.size(), shares::get);
    }

    private void add(Shift shift, double share) {
        Shift law = shift.across(slopes);
        for (int c = 0; c < laws.size(); c++) {
            if (law.plus(-1, laws.get(c)).length() < SAME_LAW) {
                shares.set(c, shares.get(c) + share);
                return;
            }
        }
        laws.add(law);
        shares.add(share);
    }
}
