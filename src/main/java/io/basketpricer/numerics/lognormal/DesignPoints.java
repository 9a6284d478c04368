package io.basketpricer.numerics.lognormal;

import io.basketpricer.Internal;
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

    private static final int MOST_STEPS = 40;

    /** The groups of terms that get a search of their own. */
    public static final int MOST_GROUPS = 16;

    private final LognormalSum sum;
    private final double[] logMedians;

    private DesignPoints(LognormalSum sum) {
        this.sum = sum;
        logMedians = sum.logMedians();
    }

    /** The points, or none if the sum is positive near y = 0. A group's terms are expected to move together. */
    public static List<Shift> of(LognormalSum sum, IntUnaryOperator groupOf) {
        return new DesignPoints(sum).points(groupOf);
    }

    private List<Shift> points(IntUnaryOperator groupOf) {
        Shift origin = Shift.none(sum.size());
        double[] all = sum.amounts();
        Shift together = logRatio(origin, all).value() < 0 ? search(origin, all) : origin;
        var points = new ArrayList<Shift>();
        if (together.length() > Tails.NEAR) {
            points.add(together);
            for (double[] group : sum.leadingGroups(groupOf, MOST_GROUPS)) {
                points.add(search(search(origin, group), all));
            }
        }
        return points;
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
            if (sum.cancels(normal) || !(move.length() > 0.01 && Double.isFinite(move.length()))) {
                break;
            }
            point = point.plus(Math.min(0.5, LONGEST_STEP / move.length()), move);
            point = point.times(Math.min(1, Tails.FURTHEST / point.length()));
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
        double[] sizes = Vectors.of(logs.length, j -> Math.exp(logs[j] - largest));
        double total = Vectors.sum(sizes);
        return new Tangent(largest + Math.log(total), Vectors.times(1 / total, sizes));
    }
}
