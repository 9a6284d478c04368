package io.basketpricer.numerics.adaptive;

/**
 * Names one quadrature rule on [-1, 1]^d.
 *
 * @param q the level: the degrees of each basis polynomial, with 0 counted as 1, multiply to at most this
 * @param alpha Halton nodes per basis polynomial
 */
public record RuleSpec(int dimensions, int q, int alpha) {
    public static final int MAX_DIMENSIONS = 5;

    public RuleSpec {
        if (dimensions < 1 || dimensions > MAX_DIMENSIONS || q < 1 || alpha < 1) {
            throw new IllegalArgumentException("A rule needs 1 to 5 dimensions, and a positive q and alpha");
        }
    }

    /** L, the number of basis polynomials. */
    public int polynomials() {
        return count(dimensions, q);
    }

    /** M = α·L + 2^d, the number of nodes. */
    public int nodes() {
        return Math.toIntExact((long) alpha * polynomials() + (1 << dimensions));
    }

    static int count(int dimensions, int q) {
        if (dimensions == 0) {
            return 1;
        }
        int count = 2 * count(dimensions - 1, q);
        for (int degree = 2; degree <= q; degree++) {
            count += count(dimensions - 1, q / degree);
        }
        return count;
    }
}
