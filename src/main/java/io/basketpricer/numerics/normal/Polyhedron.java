package io.basketpricer.numerics.normal;

import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import java.util.Arrays;

/**
 * The event that {@code rows[i]·x ≤ limits[i]} for every i, with x standard normal. Rows may be dependent, or zero. The
 * work grows about fiftyfold with every two rows.
 */
public final class Polyhedron {
    /** The smallest error worth aiming at: the sums of some thousand terms round by this much. */
    public static final double FINEST = 4e-15;

    /** How much finer the second resolution aims than the first. */
    private static final double REFINEMENT = 15;

    /** What is left of a row after a projection counts as zero below this share of its length. */
    private static final double PARALLEL = 1e-14;

    private final double[][] rows;
    private final double[] limits;

    /** By row, a vanishingly small addition to its limit. Where several faces meet in one, these decide which counts. */
    private final double[] nudges;

    /** The arrays are kept, and must not change. */
    public Polyhedron(double[][] rows, double[] limits) {
        this(rows, limits, new double[rows.length]);
        Arrays.setAll(nudges, i -> Math.sqrt(i + Math.PI));
    }

    private Polyhedron(double[][] rows, double[] limits, double[] nudges) {
        this.nudges = nudges;
        this.rows = rows;
        this.limits = limits;
    }

    /**
     * The probability. Its error is the distance between two resolutions, plus what the finer aims at, plus rounding.
     * Once the allowance is spent, it comes from the bounds that single rows give.
     */
    public Estimate probability(double tolerance, Allowance allowance) {
        int[] random = new int[rows.length];
        int n = 0;
        for (int i = 0; i < rows.length; i++) {
            if (Vectors.dot(rows[i], rows[i]) > 0) {
                random[n++] = i;
            } else if (limits[i] < 0) {
                return new Estimate(0, 0);
            }
        }
        if (n < 2) {
            // Φ keeps its digits in the tail, but for the rounding of its argument.
            double limit = n == 0 ? 0 : limits[random[0]] / Vectors.length(rows[random[0]]);
            double probability = n == 0 ? 1 : Normal.cdf(limit);
            return new Estimate(probability, Math.min(FINEST, FINEST * (n + limit * limit) * probability));
        }
        double[][] units = new double[n][];
        double[] standard = new double[n];
        double[][] correlations = Vectors.zeros(n, n);
        double rounding = FINEST;
        for (int i = 0; i < n; i++) {
            double length = Vectors.length(rows[random[i]]);
            units[i] = Vectors.times(1 / length, rows[random[i]]);
            standard[i] = limits[random[i]] / length;
            correlations[i][i] = 1;
            for (int j = 0; j < i; j++) {
                double sign = Vectors.dot(units[i], units[j]) < 0 ? -1 : 1;
                // The chord between two unit vectors is exact where their product is not.
                double chord = Vectors.length(Vectors.plus(units[i], -sign, units[j]));
                correlations[i][j] = sign * (1 - 0.5 * chord * chord);
                correlations[j][i] = correlations[i][j];
                if (Math.abs(standard[i] - sign * standard[j]) < 10 * chord) {
                    rounding += Normal.density(standard[i]) * Math.min(chord, 2 * Plackett.TWIN_GAP / chord);
                }
            }
        }
        var plackett = new Plackett(n, allowance);
        double aim = Math.max(FINEST, Math.min(tolerance, 1e-3) / 3);
        double coarse = plackett.probability(standard, correlations, -Math.log(aim * REFINEMENT));
        double fine = plackett.probability(standard, correlations, -Math.log(aim));
        if (allowance.spent()) {
            return fromSingleRows(standard);
        }
        return new Estimate(Math.max(0, Math.min(1, fine)), Math.abs(fine - coarse) + aim + rounding);
    }

    /** The derivative of the probability by one limit. For a zero row it is 0, which is wrong only at a limit of 0. */
    public Estimate slope(int row, double tolerance, Allowance allowance) {
        double density = density(row);
        return density == 0
                ? new Estimate(0, 0)
                : face(row).probability(tolerance / density, allowance).times(density);
    }

    /** The second derivatives of the probability by the limits. */
    public Estimate[][] curvatures(double tolerance, Allowance allowance) {
        int n = rows.length;
        Estimate[][] second = Vectors.estimates(n);
        for (int i = 0; i < n; i++) {
            double density = density(i);
            for (int j = 0; j < i; j++) {
                second[i][j] = density == 0
                        ? new Estimate(0, 0)
                        : face(i).slope(j, tolerance / density, allowance).times(density);
                second[j][i] = second[i][j];
            }
        }
        // Moving a limit moves the density on its face, and the conditional means of all the other rows.
        for (int i = 0; i < n; i++) {
            double variance = Vectors.dot(rows[i], rows[i]);
            Estimate sum = slope(i, tolerance * variance, allowance).times(limits[i]);
            for (int j = 0; j < n; j++) {
                sum = j == i ? sum : sum.plus(second[i][j].times(Vectors.dot(rows[i], rows[j])));
            }
            second[i][i] = sum.times(variance == 0 ? 0 : -1 / variance);
        }
        return second;
    }

    /** The same event when x has this mean. */
    public Polyhedron withMean(double[] mean) {
        double[] moved = new double[rows.length];
        Arrays.setAll(moved, i -> limits[i] - Vectors.dot(rows[i], mean));
        return new Polyhedron(rows, moved, nudges);
    }

    private double density(int row) {
        double length = Vectors.length(rows[row]);
        return length == 0 ? 0 : Normal.density(limits[row] / length) / length;
    }

    /** The event, given that one row is at its limit. The rows keep their numbers. */
    private Polyhedron face(int row) {
        double variance = Vectors.dot(rows[row], rows[row]);
        double[][] newRows = new double[rows.length][];
        double[] newLimits = new double[rows.length];
        double[] newNudges = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            double share = Vectors.dot(rows[i], rows[row]) / variance;
            newRows[i] = Vectors.plus(rows[i], -share, rows[row]);
            newLimits[i] = limits[i] - share * limits[row];
            newNudges[i] = nudges[i] - share * nudges[row];
            if (Vectors.length(newRows[i]) < PARALLEL * Vectors.length(rows[i])) {
                Arrays.fill(newRows[i], 0);
                boolean meets = Math.abs(newLimits[i]) <= PARALLEL * (1 + Math.abs(limits[i]));
                newLimits[i] = meets ? newNudges[i] : newLimits[i];
            }
        }
        return new Polyhedron(newRows, newLimits, newNudges);
    }

    /** Fréchet's bounds. */
    private static Estimate fromSingleRows(double[] standard) {
        double lower = 1;
        double upper = 1;
        for (double limit : standard) {
            lower = Math.max(0, lower - Normal.cdf(-limit));
            upper = Math.min(upper, Normal.cdf(limit));
        }
        return new Estimate(0.5 * (lower + upper), 0.5 * Math.abs(upper - lower) + FINEST);
    }
}
