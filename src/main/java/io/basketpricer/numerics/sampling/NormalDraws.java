package io.basketpricer.numerics.sampling;

import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import java.util.SplittableRandom;

/**
 * Independent standard normal draws: the ziggurat of Marsaglia and Tsang on the bits of Blackman and Vigna's
 * xoshiro256++. Libraries have both, but one number at a time, with the generator's state on the heap. Here it stays in
 * registers for a whole row, which is faster and keeps neighbouring streams on two threads off each other's cache lines.
 */
final class NormalDraws implements PointStream {
    /** With this many layers of equal area, all but 0.4% of the draws take one product and one comparison. */
    private static final int LAYERS = 1024;

    /** Where the tail starts: the root at which that many layers end at the density's peak. A test checks it. */
    private static final double TAIL = 4.038849846109505;

    /** Layer i is {@code EDGES[i]} wide. Layer 0 lies at the bottom, and its part beyond TAIL stands for the tail. */
    static final double[] EDGES = edges();

    private static final double[] HEIGHTS = Vectors.of(LAYERS + 1, i -> Normal.density(EDGES[i]));

    private static final long BITS_OF_TWO = Double.doubleToRawLongBits(2);

    private final long[] state;
    private int lastLayer;

    /** For the few draws that need more than one random number. */
    private final SplittableRandom spare;

    NormalDraws(SplittableRandom random) {
        state = random.longs(4).toArray();
        spare = random;
    }

    @Override
    public void next(double[][] points, int count) {
        for (double[] row : points) {
            for (int n = fill(row, 0, count); n < count; n = fill(row, n + 1, count)) {
                row[n] = overhanging(lastLayer, row[n]);
            }
        }
    }

    /** Returns the place of the first draw that needs a closer look, or count. A call in the loop would spill the state. */
    private int fill(double[] row, int from, int count) {
        long s0 = state[0];
        long s1 = state[1];
        long s2 = state[2];
        long s3 = state[3];
        int n = from;
        for (; n < count; n++) {
            long bits = Long.rotateLeft(s0 + s3, 23) + s0;
            long shifted = s1 << 17;
            s2 ^= s0;
            s3 ^= s1;
            s1 ^= s2;
            s0 ^= s3;
            s2 ^= shifted;
            s3 = Long.rotateLeft(s3, 45);

            // The low bits pick the layer, and the high 52 a place in [2, 4), and so in [-1, 1).
            int layer = (int) bits & (LAYERS - 1);
            double x = (Double.longBitsToDouble(BITS_OF_TWO | (bits >>> 12)) - 3) * EDGES[layer];
            row[n] = x;
            if (Math.abs(x) >= EDGES[layer + 1]) {
                lastLayer = layer;
                break;
            }
        }
        state[0] = s0;
        state[1] = s1;
        state[2] = s2;
        state[3] = s3;
        return n;
    }

    /** A draw from the part of a layer that juts out past the layer above. One that is rejected is drawn afresh. */
    private double overhanging(int layer, double x) {
        if (layer == 0) {
            return Math.copySign(Normal.quantile((1 - spare.nextDouble()) * Normal.cdf(-TAIL)), x);
        }
        double height = HEIGHTS[layer] + spare.nextDouble() * (HEIGHTS[layer + 1] - HEIGHTS[layer]);
        return height < Normal.density(x) ? x : spare.nextGaussian();
    }

    /** Stacks layers of equal area on the one that holds the tail. */
    private static double[] edges() {
        double area = TAIL * Normal.density(TAIL) + Normal.cdf(-TAIL);
        double[] edges = new double[LAYERS + 1];
        edges[0] = area / Normal.density(TAIL);
        edges[1] = TAIL;
        for (int i = 1; i < LAYERS - 1; i++) {
            double top = Normal.density(edges[i]) + area / edges[i];
            edges[i + 1] = Math.sqrt(-2 * StrictMath.log(top / Normal.PEAK));
        }
        return edges;
    }
}
