package io.basketpricer.pricing.sampling;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * A payoff's order of magnitude, from a few draws that do not depend on the request's seed.
 *
 * @param centre a typical payoff
 * @param unit a power of two near the largest
 */
@Internal
public record Pilot(double centre, double unit) {
    /** The fallback is the order of magnitude if nothing was paid. */
    public static Pilot of(double[] payoffs, double fallback) {
        double[] sorted = Arrays.stream(payoffs).sorted().toArray();
        double largest = Vectors.largestSize(sorted);
        int exponent = Math.getExponent(largest > 1e-100 * fallback ? largest : fallback);
        return new Pilot(sorted[sorted.length / 2], Math.scalb(1.0, exponent));
    }

    /** So many payoffs, from a function of a whole block of standard normal points. */
    public static double[] draw(int count, int dimensions, int block, Function<double[][], double[]> payoffs) {
        var random = new SplittableRandom(0);
        double[] paid = new double[count];
        for (int done = 0; done < count; done += block) {
            double[][] points = Vectors.rows(dimensions, k -> Vectors.of(block, n -> random.nextGaussian()));
            System.arraycopy(payoffs.apply(points), 0, paid, done, Math.min(block, count - done));
        }
        return paid;
    }
}
