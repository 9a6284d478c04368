package io.basketpricer.pricing.sampling;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.SumKernels;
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

    /**
     * Adds four powers of {@code (value - origin) / unit} to the sums from an offset on. An origin near the values keeps
     * their variance from cancelling, and the unit keeps fourth powers in range.
     */
    public void addPowers(double[] values, double origin, double[] weights, int count, double[] sums, int offset) {
        double[] powers = SumKernels.BEST.powers(values, origin, 1 / unit, weights, 0, count);
        for (int p = 0; p < Moments.OUTPUTS; p++) {
            sums[offset + p] += powers[p];
        }
    }

    /** As {@link Moments#reach}, but about the origin of the powers and not about their mean. */
    double reachFromOrigin(Integral integral, int offset) {
        double m2 = integral.outputs().get(offset + 1).value();
        double m4 = integral.outputs().get(offset + 3).value();
        return m2 == 0 ? 0 : unit * Math.sqrt(m4 / m2);
    }
}
