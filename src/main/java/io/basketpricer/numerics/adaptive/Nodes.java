package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.Vectors;
import org.hipparchus.random.HaltonSequenceGenerator;

/** A rule's nodes: the corners, then Halton points h mapped by cos(π·h). A lower level's nodes are a prefix. */
final class Nodes {
    private static final int[] PRIMES = {2, 3, 5, 7, 11};

    private Nodes() {}

    /** One row per axis. */
    static double[][] of(RuleSpec spec) {
        int d = spec.dimensions();
        int count = spec.nodes();
        double[][] nodes = new double[d][count];
        var halton = new HaltonSequenceGenerator(d, PRIMES, null);
        halton.nextVector(); // The sequence starts at the origin, which maps to a corner.
        for (int n = 0; n < count; n++) {
            double[] point = n < 1 << d ? corner(d, n) : halton.nextVector();
            for (int k = 0; k < d; k++) {
                nodes[k][n] = StrictMath.cos(Math.PI * point[k]);
            }
        }
        return nodes;
    }

    private static double[] corner(int d, int bits) {
        return Vectors.of(d, k -> (bits >> k) & 1);
    }
}
