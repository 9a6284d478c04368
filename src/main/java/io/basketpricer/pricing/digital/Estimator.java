package io.basketpricer.pricing.digital;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.normal.RareRegion;
import io.basketpricer.numerics.normal.ShiftedMixture;
import io.basketpricer.numerics.normal.Vectors;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One way to sample a region by randomised Sobol: mapped to the unit cube, or across its line. */
final class Estimator {
    /** A payoff whose mass lies further out than this, in standard deviations, needs its points moved there. */
    private static final double HEAVY_TAIL = 1;

    /** With this many points past a barrier, the spread of the sample shows what it costs. */
    private static final double ENOUGH_POINTS = 20;

    private final Region region;
    private final @Nullable Triangle triangle;
    private final RareRegion rare;

    private Estimator(Region region, @Nullable Triangle triangle) {
        this.region = region;
        this.triangle = triangle;
        rare = new RareRegion(region.height(), region.ceiling());
    }

    static Estimator mapped(Triangle triangle) {
        return new Estimator(triangle.region(), triangle);
    }

    static Estimator acrossLine(Region region) {
        return new Estimator(region, null);
    }

    /** Whether the mapped points would too seldom go where the payoff has its mass. */
    static boolean tooHeavyToMap(Region region) {
        return IntStream.range(0, region.assets())
                .anyMatch(i -> pull(region, i) * region.deviation(i) > 1.5 * HEAVY_TAIL);
    }

    /** How much of an asset's loadings its mass is moved by: all of them, unless its barrier comes first. */
    private static double pull(Region region, int asset) {
        double variance = region.deviation(asset) * region.deviation(asset);
        return region.amounts()[asset] > 0 && variance > 0
                ? Math.max(0, Math.min(1, region.barriers()[asset] / variance))
                : 0;
    }

    String algorithm() {
        return triangle != null
                ? "randomised Sobol on the exact region"
                : "randomised Sobol, with one direction integrated exactly";
    }

    /** Samples until the estimate, plus a part that is already known, satisfies the budget. */
    Integral integrate(int order, Estimate known, long seed, long points, Budget budget) {
        Function<Integral, Estimate> verdict = round -> price(round).plus(known);
        Triangle mapped = triangle;
        if (mapped != null) {
            return RandomisedSobol.uniform(() -> new MappedRegion(mapped, order), seed, points, budget, verdict);
        }
        double[][] across = region.acrossLine();
        int[] heavy = IntStream.range(0, region.assets())
                .filter(i -> pull(region, i) * Vectors.length(across[i]) > HEAVY_TAIL)
                .toArray();
        if (heavy.length == 0) {
            return RandomisedSobol.gaussian(() -> new LineIntegrand(region, order), seed, points, budget, verdict);
        }
        // The last shift is none, and takes half of the points.
        double[][] shifts = new double[heavy.length + 1][region.factors() - 1];
        double[] shares = new double[heavy.length + 1];
        for (int c = 0; c < heavy.length; c++) {
            shifts[c] = Vectors.times(pull(region, heavy[c]), across[heavy[c]]);
            shares[c] = region.forward(heavy[c]);
            shares[heavy.length] += shares[c];
        }
        return RandomisedSobol.gaussian(
                () -> new ShiftedMixture(new LineIntegrand(region, order), shifts, shares),
                seed,
                points,
                budget,
                verdict);
    }

    /** The price, with an error that allows for what the points may have missed. */
    Estimate price(Integral integral) {
        return rare.judge(integral).plus(new Estimate(0, region.rounding() + unseenBarriers(integral.evaluations())));
    }

    /** All outputs, with that allowance magnified as each one's weight would magnify it. */
    List<Estimate> outputs(Integral integral, int order) {
        double missed = price(integral).error() - integral.first().error();
        double[] sizes = Scores.magnifications(region, order, 3);
        var outputs = new ArrayList<Estimate>();
        for (int k = 0; k < sizes.length; k++) {
            outputs.add(integral.outputs().get(k).plus(new Estimate(0, missed * sizes[k])));
        }
        return outputs;
    }

    /** A far barrier bites only at points that are themselves far out, unless the line or the map meets it exactly. */
    private double unseenBarriers(long points) {
        double probability = 0;
        for (int i = 0; triangle == null && i < region.assets(); i++) {
            double[] row = region.loadings()[i];
            double deviation = region.deviation(i);
            double distance = region.barriers()[i] / deviation;
            double acrossShare = Vectors.length(Arrays.copyOf(row, row.length - 1)) / deviation;
            if (deviation > 0 && points * Normal.cdf(-acrossShare * distance) < ENOUGH_POINTS) {
                probability += Normal.cdf(-distance);
            }
        }
        return rare.height() * Math.min(probability, 3.0 / points);
    }
}
