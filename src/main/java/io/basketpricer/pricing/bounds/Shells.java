package io.basketpricer.pricing.bounds;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Normal;
import io.basketpricer.option.Payoff;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A payoff's ranges while some normal variables all stay within ever wider limits.
 *
 * @param variables how many of them may cross a limit
 */
@Internal
public record Shells(int variables, List<Payoff.Range> ranges) {
    /** From 3 to 38 standard deviations, where the normal tail leaves the range of a double. */
    public static final int COUNT = 71;

    private static final double[] OUTSIDE = IntStream.range(0, COUNT)
            .mapToDouble(shell -> 2 * Normal.cdf(-width(shell)))
            .toArray();

    public static Shells of(int variables, IntFunction<Payoff.Range> range) {
        return new Shells(variables, IntStream.range(0, COUNT).mapToObj(range).toList());
    }

    /** In standard deviations. */
    public static double width(int shell) {
        return 3 + 0.5 * shell;
    }

    /** The probability that one variable lies beyond a shell's width, on either side. */
    public static double outside(int shell) {
        return OUTSIDE[shell];
    }

    /**
     * The largest mean of {@code (|payoff - mean| - allowance)⁺} over a region of the given probability, which puts as
     * much of itself as it can into the outer shells. An infinite end of a range is left out.
     */
    public double excess(double probability, double mean, double allowance) {
        double sum = 0;
        double left = probability;
        double farthest = 0;
        for (int shell = 0; shell < COUNT; shell++) {
            Payoff.Range range = ranges.get(shell);
            farthest = Math.max(farthest, Math.max(distance(range.lowest(), mean), distance(range.highest(), mean)));
            double beyond = Math.min(left, variables * OUTSIDE[shell]);
            sum += (left - beyond) * Math.max(0, farthest - allowance);
            left = beyond;
        }
        return sum;
    }

    private static double distance(double end, double mean) {
        return Double.isFinite(end) ? Math.abs(end - mean) : 0;
    }
}
