package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.normal.Tails;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The likeliest points at which a curved condition holds, if it seldom does. There may be several, since any one positive
 * leg can carry the sum over 0 alone.
 */
final class DesignPoints {

    private static final double LONGEST_STEP = 1.5;
    private static final int STEPS = 40;

    /** The legs that get a search of their own: those that move the sum most. */
    private static final int MOST_LEGS = 16;

    private final double[] amounts;
    private final double[][] loadings;
    private final double[] logMedians;

    private DesignPoints(Legs legs, double[] amounts) {
        this.amounts = amounts;
        loadings = legs.loadings();
        logMedians = legs.logMedians(amounts);
    }

    /** The points, in the legs' factors, or none if the condition is not rare. */
    static List<double[]> of(Legs legs, double[] amounts) {
        return new DesignPoints(legs, amounts).points();
    }

    private List<double[]> points() {
        double[] origin = new double[loadings[0].length];
        if (logSum(origin, i -> amounts[i] > 0).value()
                >= logSum(origin, i -> amounts[i] < 0).value()) {
            return List.of();
        }
        double[] together = search(origin, i -> amounts[i] > 0);
        if (!(Vectors.length(together) > Tails.NEAR)) {
            return List.of();
        }
        Stream<double[]> alone = IntStream.range(0, amounts.length)
                .filter(i -> amounts[i] > 0 && Vectors.length(loadings[i]) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -amounts[i] * Vectors.length(loadings[i])))
                .limit(MOST_LEGS)
                .map(leg -> search(search(origin, i -> i == leg), i -> amounts[i] > 0));
        return Stream.concat(Stream.of(together), alone).toList();
    }

    /** Damped steps to the point nearest the origin on the tangent of ln(received / paid) = 0 (Hasofer and Lind). */
    private double[] search(double[] start, IntPredicate received) {
        double[] x = start;
        for (int step = 0; step < STEPS; step++) {
            Tangent up = logSum(x, received);
            Tangent down = logSum(x, i -> amounts[i] < 0);
            double[] gradient = Vectors.plus(up.gradient(), -1, down.gradient());
            double along = (Vectors.dot(gradient, x) - up.value() + down.value()) / Vectors.dot(gradient, gradient);
            double[] move = Vectors.plus(Vectors.times(along, gradient), -1, x);
            double length = Vectors.length(move);
            if (!(length > 0.01 && Double.isFinite(length))) {
                break;
            }
            x = Vectors.plus(x, Math.min(0.5, LONGEST_STEP / length), move);
            x = Vectors.times(Math.min(1, Tails.FURTHEST / Vectors.length(x)), x);
        }
        return x;
    }

    private record Tangent(double value, double[] gradient) {}

    /** The logarithm of the sum of some legs' sizes at x. */
    private Tangent logSum(double[] x, IntPredicate chosen) {
        double[] logs = new double[amounts.length];
        Arrays.setAll(
                logs, i -> chosen.test(i) ? logMedians[i] + Vectors.dot(loadings[i], x) : Double.NEGATIVE_INFINITY);
        double largest = Arrays.stream(logs).max().orElseThrow();
        double sum = 0;
        double[] gradient = new double[x.length];
        for (int i = 0; i < logs.length; i++) {
            double size = Math.exp(logs[i] - largest);
            sum += size;
            gradient = size > 0 ? Vectors.plus(gradient, size, loadings[i]) : gradient;
        }
        return new Tangent(largest + Math.log(sum), Vectors.times(1 / sum, gradient));
    }
}
