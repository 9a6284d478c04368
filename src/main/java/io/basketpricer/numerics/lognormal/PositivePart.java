package io.basketpricer.numerics.lognormal;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.CrossingKernels;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.roots.Crossings;
import java.util.Arrays;

/**
 * The mean of a {@link LognormalSum}'s positive part along a line, at a block of points across it. Term j is there
 * {@code ±c_j·exp(v_j·z - v_j²/2)}, and is worth {@code ±c_j} times its <em>chance</em>, the probability of a positive
 * sum under its own measure. A root r at which the sum turns positive adds {@code Φ(v_j - r)} to that, and one at which
 * it turns negative takes as much away.
 *
 * <p>That worth is also the derivative by {@code ln c_j}. The second derivative by two terms is their product at each
 * root, times φ(r), over the sum's slope there. All amounts are in units of the gross one, so that their products stay in
 * range. Tables are those of {@link CrossingKernels}. An instance serves one thread.
 */
@Internal
public final class PositivePart {
    private final CrossingKernels kernels = CrossingKernels.create();
    private final double[] slopes;
    private final double[] logMedians;
    private final double[] logMeans;
    private final double[] zeros;
    private final double[] minusOnes;
    private final double[][] zeroRows;
    private final Crossings crossings;
    private double[] sizes = new double[0];
    private double[] chances = sizes;
    private double[][] rows;
    private int count;

    public PositivePart(LognormalSum sum, double[] slopes) {
        this.slopes = slopes;
        logMedians = sum.logMedians();
        logMeans = Vectors.of(slopes.length, j -> logMedians[j] + 0.5 * slopes[j] * slopes[j]);
        zeros = new double[slopes.length];
        minusOnes = Vectors.of(slopes.length, j -> -1);
        zeroRows = new double[slopes.length][];
        rows = zeroRows;
        crossings = new Crossings(Vectors.signs(sum.amounts()), logMedians, slopes);
    }

    /**
     * Finds the sizes and the chances, and returns how many rows of roots there are.
     *
     * @param logs by term, y without the line
     */
    public int evaluate(double[][] logs, int points) {
        rows = logs;
        count = Crossings.padded(points);
        if (sizes.length < rows.length * count) {
            sizes = new double[rows.length * rows[0].length];
            chances = new double[sizes.length];
            Arrays.fill(zeroRows, new double[rows[0].length]);
        }
        int layers = crossings.find(rows, points, false);
        findChances(0, chances);
        for (int layer = 1; layer < layers; layer++) {
            findChances(layer, sizes);
            for (int at = 0; at < slopes.length * count; at++) {
                chances[at] += layer % 2 == 0 ? sizes[at] : -sizes[at];
            }
        }
        findTerms(logMeans, zeros, zeroRows[0]);
        return layers;
    }

    /** The table of each c. */
    public double[] sizes() {
        return sizes;
    }

    public double[] chances() {
        return chances;
    }

    public double[] roots(int layer) {
        return crossings.end(layer);
    }

    /** The table of the terms' sizes at some roots, which replaces that of c. Out gets each weight·φ(r)/slope. */
    public double[] atRoots(int layer, double[] weights, double[] out) {
        findTerms(logMedians, slopes, roots(layer));
        crossings.weighByDensity(layer, sizes, weights, out, count);
        return sizes;
    }

    private void findChances(int layer, double[] table) {
        kernels.lines(zeroRows, slopes, minusOnes, roots(layer), table, count);
        Kernels.BEST.normalCdf(table, table, slopes.length * count);
    }

    private void findTerms(double[] offsets, double[] rises, double[] z) {
        kernels.lines(rows, offsets, rises, z, sizes, count);
        Kernels.BEST.exp(sizes, sizes, slopes.length * count);
    }
}
