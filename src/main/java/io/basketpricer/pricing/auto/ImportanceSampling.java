package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.normal.ShiftedMixture;
import io.basketpricer.numerics.normal.Tails;
import io.basketpricer.numerics.normal.Widened;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The law that the factors across a line are drawn from, chosen so that the points reach where a piece has its value. */
final class ImportanceSampling {

    /** Added to each point's relative likelihood, so that a minor one is drawn often enough to be seen. */
    private static final double LEAST_SHARE = 0.2;

    private final Legs legs;
    private final double[][] across;
    private final List<double[]> shifts = new ArrayList<>();
    private final List<Double> shares = new ArrayList<>();

    ImportanceSampling(Legs legs) {
        this.legs = legs;
        across = legs.across();
        addHeavyLegs();
        if (legs.curved().length == 1 && legs.bounded() == 0) {
            addRareExercise();
        } else if (!shifts.isEmpty()) {
            // Other conditions may leave the value anywhere, so half of the points stay where they were.
            add(new double[across[0].length], 1);
        }
    }

    /** Whether points that keep to the flat conditions would too seldom go where the payoff has its mass. */
    static boolean isTooHeavyToSeparate(Legs legs) {
        return IntStream.range(0, legs.size())
                .anyMatch(j -> pull(legs, j) * legs.deviations()[j] > Tails.WORTH_A_SHIFT);
    }

    /** The integrand, weighted so that its mean under standard normal points is the same. */
    Integrand applyTo(Integrand plain) {
        double[] weights = shares.stream().mapToDouble(share -> share).toArray();
        Integrand shifted =
                shifts.isEmpty() ? plain : new ShiftedMixture(plain, shifts.toArray(double[][]::new), weights);
        // Widening reaches a ridge of the exercise region, on which no search ends. Flat conditions are mostly met near
        // the centre, where it would thin the points out.
        return legs.bounded() > 0 || plain.dimensions() == 0 ? shifted : new Widened(shifted, across);
    }

    /** How much of a leg's loadings its mass is moved by: all of them, unless its bound comes first. */
    private static double pull(Legs legs, int leg) {
        double variance = legs.deviations()[leg] * legs.deviations()[leg];
        return legs.reach(leg) > 0 && variance > 0 ? Math.max(0, Math.min(1, legs.upper()[leg] / variance)) : 0;
    }

    /** At high variance, points are drawn under the measures of the legs that are paid, which bounds the weighted payoff. */
    private void addHeavyLegs() {
        int[] paid =
                IntStream.range(0, legs.size()).filter(j -> legs.reach(j) > 0).toArray();
        if (Arrays.stream(paid).anyMatch(j -> pull(legs, j) * Vectors.length(across[j]) > Tails.HEAVY)) {
            double total = Arrays.stream(paid).mapToDouble(legs::reach).sum();
            for (int j : paid) {
                // Half by amount and half evenly, so that a small leg is drawn often enough to be seen.
                add(Vectors.times(pull(legs, j), across[j]), 0.5 * (legs.reach(j) / total + 1.0 / paid.length));
            }
        }
    }

    /** Without these, every sample may miss the exercise region, and all would agree on a price of 0. */
    private void addRareExercise() {
        List<double[]> points = DesignPoints.of(legs, legs.curved()[0]);
        double nearest =
                points.stream().mapToDouble(x -> Vectors.dot(x, x)).min().orElse(0);
        ToDoubleFunction<double[]> likelihood = x -> Math.exp(0.5 * (nearest - Vectors.dot(x, x)));
        List<double[]> likely = points.stream()
                .filter(x -> likelihood.applyAsDouble(x) > Tails.NEGLIGIBLE)
                .toList();
        int dimensions = across[0].length;
        if (likely.stream().anyMatch(x -> Vectors.length(Arrays.copyOf(x, dimensions)) > Tails.WORTH_A_SHIFT)) {
            likely.forEach(x -> add(Arrays.copyOf(x, dimensions), likelihood.applyAsDouble(x) + LEAST_SHARE));
            add(new double[dimensions], LEAST_SHARE);
        }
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
