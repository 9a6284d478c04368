package io.basketpricer.numerics.lognormal;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.normal.Tails;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * The likeliest points at which a {@link LognormalSum} is positive, if it seldom is. There may be several, since any one
 * positive term can carry the sum over 0 alone.
 */
@Internal
public final class DesignPoints {
    /** In standard deviations. A step goes half of the way, so that some ten of them end a search. */
    private static final double LONGEST_STEP = 1.5;

    private static final double SHORTEST_STEP = 0.005;
    private static final int MOST_STEPS = 40;

    /** In standard deviations: searches that end closer than this have found one point. */
    static final double SAME_POINT = 0.1;

    /** The groups of terms get a search each, until so many have found nothing new that is likely enough to count. */
    private static final int MOST_FRUITLESS = 16;

    /** Points times terms: enough for each of 500 terms to have a point, in 4 MB. */
    private static final int MOST_ENTRIES = 1 << 18;

    private final LognormalSum sum;
    private final double[] logMedians;
    private final List<Shift> points = new ArrayList<>();
    private double nearest = Tails.FURTHEST;
    private double unreached;

    /** There are none if the sum is positive near y = 0. A group's terms are expected to move together. */
    public DesignPoints(LognormalSum sum, IntUnaryOperator groupOf) {
        this.sum = sum;
        logMedians = sum.logMedians();
        Shift origin = Shift.none(sum.size());
        Tangent atOrigin = logRatio(origin, sum.amounts());
        Shift together = atOrigin.value() < 0 ? search(origin, sum.amounts()) : origin;
        // Terms that offset each other to first order leave that search no way to go, however rare the region is.
        boolean stalled = atOrigin.value() < 0 && sum.cancels(sum.shift(atOrigin.gradient()));
        if (stalled || together.length() > Tails.NEAR) {
            keep(together);
            searchGroups(origin, groupOf);
        }
    }

    /** How many points, or components around them, a sum of so many terms has room for. */
    static int room(int terms) {
        return Math.max(MOST_FRUITLESS, MOST_ENTRIES / terms);
    }

    /** One for each search that ended at a likely point, so that a point may come more than once. */
    public List<Shift> points() {
        return points.stream()
                .filter(point -> likelihood(point) > Tails.NEGLIGIBLE)
                .toList();
    }

    /** As a share of the likeliest point's. */
    double likelihood(Shift point) {
        return Normal.density(point.length()) / Normal.density(nearest);
    }

    /** If there was no room for all points: the groups that had no search, for each one that found a point. */
    double unreached() {
        return unreached;
    }

    private void searchGroups(Shift origin, IntUnaryOperator groupOf) {
        int[] groups = sum.leadingGroups(groupOf);
        // A search costs in line with the terms, so the longest paths get a quarter as many.
        int patience = Math.min(MOST_FRUITLESS, Math.max(MOST_FRUITLESS / 4, MOST_ENTRIES / sum.size()));
        int found = 0;
        for (int g = 0; g < groups.length && g - found < patience && unreached == 0; g++) {
            found += keep(search(search(origin, sum.alone(groupOf, groups[g])), sum.amounts())) ? 1 : 0;
            unreached = found < room(sum.size()) ? 0 : (groups.length - g - 1.0) / found;
        }
    }

    /** Says whether the point is new and likely. A search that stalled at the origin has found none. */
    private boolean keep(Shift point) {
        if (point.length() == 0) {
            return false;
        }
        nearest = Math.min(nearest, point.length());
        boolean fresh = points.stream().allMatch(known -> known.plus(-1, point).length() >= SAME_POINT);
        points.add(point);
        return fresh && likelihood(point) > Tails.NEGLIGIBLE;
    }

    /** Damped steps to the point nearest the origin on the tangent of ln(P/N) = 0 (Hasofer and Lind 1974). */
    private Shift search(Shift start, double[] positive) {
        Shift point = start;
        for (int step = 0; step < MOST_STEPS; step++) {
            Tangent ratio = logRatio(point, positive);
            Shift normal = sum.shift(ratio.gradient());
            double height = Vectors.dot(ratio.gradient(), point.moves()) - ratio.value();
            Shift move =
                    normal.times(height / normal.length() / normal.length()).plus(-1, point);
            Shift next = point.plus(Math.min(0.5, LONGEST_STEP / move.length()), move);
            next = next.times(Math.min(1, Tails.FURTHEST / next.length()));
            if (sum.cancels(normal) || !(next.plus(-1, point).length() > SHORTEST_STEP)) {
                break;
            }
            point = next;
        }
        return point;
    }

    private record Tangent(double value, double[] gradient) {}

    /** ln(P/N), where P sums the terms that are positive in the given amounts, and N all the negative terms. */
    private Tangent logRatio(Shift point, double[] positive) {
        Tangent up = logSum(point, j -> positive[j] > 0);
        Tangent down = logSum(point, j -> sum.amounts()[j] < 0);
        return new Tangent(up.value() - down.value(), Vectors.plus(up.gradient(), -1, down.gradient()));
    }

    private Tangent logSum(Shift point, IntPredicate chosen) {
        double[] logs = Vectors.of(
                sum.size(), j -> chosen.test(j) ? logMedians[j] + point.moves()[j] : Double.NEGATIVE_INFINITY);
        double largest = Vectors.largest(logs);
        double[] sizes = Vectors.of(logs.length, j -> chosen.test(j) ? Math.exp(logs[j] - largest) : 0);
        double total = Vectors.sum(sizes);
        return new Tangent(largest + Math.log(total), Vectors.times(1 / total, sizes));
    }
}
