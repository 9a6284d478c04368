package io.basketpricer.pricing.basket;

import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.normal.ShiftedMixture;
import io.basketpricer.numerics.normal.Vectors;
import io.basketpricer.numerics.normal.Widened;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The law that y is sampled from, chosen so that the points reach where the option has its value. */
final class Draws {
    /** A widened Gaussian covers what lies within this many standard deviations. */
    private static final double WORTH_A_SHIFT = 1.5;

    /** A point of exercise this much less likely than the likeliest is not aimed at. */
    private static final double NEGLIGIBLE = 1e-6;

    /** Added to each point's relative likelihood, so that a minor one is drawn often enough to be seen. */
    private static final double LEAST_SHARE = 0.2;

    private final Legs side;
    private final Rotation rotation;
    private final List<double[]> shifts = new ArrayList<>();
    private final List<Double> shares = new ArrayList<>();

    Draws(Legs side, Rotation rotation) {
        this.side = side;
        this.rotation = rotation;
        addHeavyLegs();
        addRareExercise();
    }

    /** The conditioned option, weighted so that its mean under standard normal points is the same. */
    Integrand integrand(int order) {
        Integrand plain = ConditionedBasket.of(side, rotation, order);
        return shifts.isEmpty()
                ? new Widened(plain, rotation.loadings())
                : new ShiftedMixture(
                        plain,
                        shifts.toArray(double[][]::new),
                        shares.stream().mapToDouble(share -> share).toArray());
    }

    /** At high variance, y is drawn under the measures of the legs received, which bounds the weighted payoff. */
    private void addHeavyLegs() {
        double[] amounts = side.amounts();
        int[] received =
                IntStream.range(0, amounts.length).filter(i -> amounts[i] > 0).toArray();
        if (Arrays.stream(received).anyMatch(i -> Vectors.length(rotation.loadings()[i]) > Entrants.HEAVY_TAIL)) {
            for (int i : received) {
                // Half by amount and half evenly, so that a small leg is drawn often enough to be seen.
                add(rotation.loadings()[i], 0.5 * (amounts[i] / side.received() + 1.0 / received.length));
            }
        }
    }

    /** Without these, every sample may miss the exercise region, and all would agree on a price of 0. */
    private void addRareExercise() {
        List<double[]> points = RareExercise.of(side, rotation);
        double nearest =
                points.stream().mapToDouble(x -> Vectors.dot(x, x)).min().orElse(0);
        ToDoubleFunction<double[]> likelihood = x -> Math.exp(0.5 * (nearest - Vectors.dot(x, x)));
        List<double[]> likely = points.stream()
                .filter(x -> likelihood.applyAsDouble(x) > NEGLIGIBLE)
                .toList();
        if (likely.stream().anyMatch(x -> Vectors.length(withoutZ(x)) > WORTH_A_SHIFT)) {
            likely.forEach(x -> add(withoutZ(x), likelihood.applyAsDouble(x) + LEAST_SHARE));
            add(new double[rotation.dimensions()], LEAST_SHARE);
        }
    }

    private static double[] withoutZ(double[] point) {
        return Arrays.copyOf(point, point.length - 1);
    }

    /** Searches often end at one point. Each law more is a seam in the integrand, which Sobol points pay for. */
    private void add(double[] shift, double share) {
        for (int c = 0; c < shifts.size(); c++) {
            if (Vectors.length(Vectors.plus(shift, -1, shifts.get(c))) < 0.1) {
                shares.set(c, shares.get(c) + share);
                return;
            }
        }
        shifts.add(shift);
        shares.add(share);
    }
}
