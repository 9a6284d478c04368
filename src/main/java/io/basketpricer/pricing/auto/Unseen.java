package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.lognormal.DesignPoints;
import io.basketpricer.numerics.lognormal.Shift;
import io.basketpricer.numerics.normal.RareRegion;
import io.basketpricer.numerics.normal.Tails;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What a sample of a piece may have missed, which its spread cannot show: the whole cell if that is rare, or the rare
 * part in which a condition that nearly always holds fails.
 */
final class Unseen {
    /** With this many points past a condition, the spread of the sample shows what it costs. */
    private static final double ENOUGH_POINTS = 20;

    /** A region of a larger probability than this over the number of points is met 19 times in 20. */
    private static final double MISSED_POINTS = 3;

    private final RareRegion rare;

    /** For each condition: the probability that it fails, and that of the points at which the line shows this. */
    private final List<double[]> failures = new ArrayList<>();

    /** Flat conditions need no allowance if the points are spread over their intervals, and not across a line. */
    Unseen(Legs legs, boolean acrossLine) {
        double[][] across = legs.across();
        double chance = 1;
        for (int j = 0; j < legs.size(); j++) {
            chance = Math.min(chance, legs.probability(j));
            if (acrossLine && legs.isBounded(j)) {
                double distance = Math.min(legs.upper()[j], -legs.lower()[j]) / legs.deviations()[j];
                addFailure(Normal.cdf(-distance), distance * Vectors.length(across[j]) / legs.deviations()[j]);
            }
        }
        for (double[] amounts : legs.curved()) {
            chance = Math.min(chance, chance(legs, amounts));
            double[] failing = Vectors.times(-1, amounts);
            // A single curved condition is also tried from its other side, where a ramp's rare part is worth little.
            if (!legs.ramp()) {
                new DesignPoints(legs.sum(failing), leg -> leg)
                        .points().stream()
                                .min(Comparator.comparingDouble(Shift::length))
                                .ifPresent(point -> addFailure(
                                        Math.min(chance(legs, failing), legs.size() * Normal.cdf(-point.length())),
                                        point.across(legs.slopes()).length()));
            }
        }
        double largest = largestPayoff(legs);
        rare = new RareRegion(Math.min(largest, height(legs)), Math.min(chance * largest, ceiling(legs, chance)));
    }

    /** What to add to the error of output 0. */
    double by(Integral integral) {
        long points = integral.evaluations();
        double probability = 0;
        for (double[] failure : failures) {
            probability += points * failure[1] < ENOUGH_POINTS ? failure[0] : 0;
        }
        return rare.unseen(integral.first(), points) + rare.height() * Math.min(probability, MISSED_POINTS / points);
    }

    /** A condition that fails far out does so only at points that are themselves far out, unless the line leads there. */
    private void addFailure(double probability, double distanceAcrossLine) {
        failures.add(new double[] {probability, Normal.cdf(-distanceAcrossLine)});
    }

    /** A bound on the probability of a curved condition: if it fails with each leg z deviations to the good, one is further. */
    private static double chance(Legs legs, double[] amounts) {
        double chance = 1;
        for (double z = 0.5; z <= Legs.FAR + 1; z += 0.5) {
            double best = 0;
            for (int j = 0; j < amounts.length; j++) {
                best += legs.most(amounts[j], j, 0, z * legs.deviations()[j]);
            }
            chance = best <= 0 ? Math.min(chance, amounts.length * Normal.cdf(-z)) : chance;
        }
        return chance;
    }

    /** A bound on the mean size of the payoff over a region that is rare because some leg is a few deviations out. */
    private static double height(Legs legs) {
        double excess = 0;
        for (int j = 0; j < legs.size(); j++) {
            excess += Math.abs(legs.values()[j]) * Tails.REMOTE * Math.min(1, legs.deviations()[j]);
        }
        double forward = Vectors.sum(legs.values());
        return excess + (legs.ramp() ? Math.max(0, forward) : Math.abs(forward));
    }

    private static double largestPayoff(Legs legs) {
        double highest = 0;
        double lowest = 0;
        for (int j = 0; j < legs.size(); j++) {
            highest += legs.most(legs.values()[j], j, 0, Double.POSITIVE_INFINITY);
            lowest -= legs.most(-legs.values()[j], j, 0, Double.POSITIVE_INFINITY);
        }
        return Math.min(Double.MAX_VALUE, Math.max(0, legs.ramp() ? highest : Math.max(highest, -lowest)));
    }

    /** The most that the legs can be worth on any event of this probability: each is then in its own upper tail. */
    private static double ceiling(Legs legs, double chance) {
        double start = Normal.quantile(Math.min(1, chance));
        return Vectors.dot(legs.payable(), Vectors.of(legs.size(), j -> Normal.cdf(start + legs.deviations()[j])));
    }
}
