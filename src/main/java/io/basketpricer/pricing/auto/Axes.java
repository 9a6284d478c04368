package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Rotations of the factors. They leave the law of the legs as it is, and decide how well an integrator does. */
final class Axes {
    /** A share of first-order variance left by the line that is worth an axis of its own. */
    private static final double WORTH_AN_AXIS = 0.01;

    /** A pivot must keep this much of its deviation, beside the leg that keeps most; thin factors then come last. */
    private static final double LEAST_SHARE = 0.3;

    /** A loading below this share of the leg's deviation is rounding. */
    private static final double ROUNDING = 1e-14;

    private Axes() {}

    /** Legs in triangular factors: leg {@code pivots[k]} rises with factor k, and has no loading on a later one. */
    record Triangular(Legs legs, int[] pivots) {
        /** The smallest share of its deviation that a pivot has on its own factor. */
        double thinnest() {
            return IntStream.range(0, pivots.length)
                    .mapToDouble(k -> legs.loadings()[pivots[k]][k] / legs.deviations()[pivots[k]])
                    .min()
                    .orElseThrow();
        }
    }

    /**
     * The line last (Choi 2018; Bayer, Siebenmorgen and Tempone 2018). What it leaves of the first-order move comes
     * first, so that the ridge this makes lies across one axis alone. The others are principal components, largest first.
     */
    static Legs around(Legs legs, Direction direction) {
        int last = legs.factors() - 1;
        double[][] rows = legs.loadings().clone();
        reflect(rows, direction.line(), 0, last + 1, last);
        double[] move = Vectors.combination(direction.gradient(), rows);
        double left = Vectors.dot(move, move) - move[last] * move[last];
        int first = direction.alignment() > 0 && left > WORTH_AN_AXIS * move[last] * move[last] ? 1 : 0;
        if (first == 1) {
            reflect(rows, move, 0, last, 0);
        }
        if (last - first > 1) {
            double[][] rest = Vectors.rows(rows.length, j -> Arrays.copyOfRange(rows[j], first, last));
            double[][] weighted =
                    Vectors.rows(rows.length, j -> Vectors.times(direction.emphasis()[j], rest[j]));
            double[][] components = Factorisations.spectrum(Vectors.product(Vectors.transposed(weighted), weighted))
                    .vectors();
            double[][] rotated = Vectors.product(rest, Vectors.transposed(components));
            for (int j = 0; j < rows.length; j++) {
                System.arraycopy(rotated[j], 0, rows[j], first, last - first);
            }
        }
        return legs.withLoadings(rows);
    }

    /**
     * With no more factors than the legs need. Legs with little sway on a curved condition come first, so that the line
     * smooths the most, and of those without any, the one whose flat condition is the least likely (Genz 1992).
     */
    static Triangular triangular(Legs legs) {
        double[][] rows = legs.loadings().clone();
        int[] pivots = new int[legs.factors()];
        int rank = 0;
        for (; rank < pivots.length; rank++) {
            int pivot = choose(legs, rows, rank);
            if (pivot < 0) {
                break;
            }
            pivots[rank] = pivot;
            reflect(rows, rows[pivot], rank, pivots.length, rank);
        }
        int factors = Math.max(1, rank);
        for (int j = 0; j < rows.length; j++) {
            rows[j] = Arrays.copyOf(rows[j], factors);
            for (int k = 0; k < factors; k++) {
                rows[j][k] = Math.abs(rows[j][k]) < ROUNDING * legs.deviations()[j] ? 0 : rows[j][k];
            }
        }
        return new Triangular(legs.withLoadings(rows), Arrays.copyOf(pivots, factors));
    }

    /** Negative if the earlier factors leave nothing but rounding. */
    private static int choose(Legs legs, double[][] rows, int factor) {
        double[] deviations = legs.deviations();
        double[] shares = Vectors.of(
                rows.length, j -> deviations[j] == 0 ? 0 : Vectors.lengthFrom(rows[j], factor) / deviations[j]);
        double enough = Math.max(LEAST_SHARE * Vectors.largestSize(shares), rows[0].length * ROUNDING);
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < rows.length; j++) {
            double sway = 0;
            for (double[] amounts : legs.curved()) {
                sway += Math.abs(amounts[j]) * legs.deviations()[j];
            }
            double key = shares[j] < enough ? least : sway > 0 ? sway : legs.probability(j) - 1;
            if (key < least) {
                least = key;
                best = j;
            }
        }
        return best;
    }

    /** Householder's reflection of some factors, which turns a vector's part in them into one axis. Rows are replaced. */
    private static void reflect(double[][] rows, double[] vector, int from, int to, int axis) {
        double[] mirror = new double[vector.length];
        System.arraycopy(vector, from, mirror, from, to - from);
        double sign = mirror[axis] < 0 ? -1 : 1;
        mirror[axis] += sign * Vectors.length(mirror);
        double square = Vectors.dot(mirror, mirror);
        for (int j = 0; j < rows.length; j++) {
            rows[j] = Vectors.plus(rows[j], square > 0 ? -2 * Vectors.dot(rows[j], mirror) / square : 0, mirror);
            rows[j][axis] *= -sign;
        }
    }
}
