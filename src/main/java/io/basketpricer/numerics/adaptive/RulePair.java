package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.RuleKernels;
import java.util.Arrays;

/**
 * A coarse and a fine rule on the fine rule's nodes, cut into blocks for the kernels. The last block is padded with
 * nodes of no weight. Immutable.
 */
public final class RulePair {
    /** The most nodes in a block. */
    public static final int BLOCK = Integrand.BLOCK;

    /**
     * On a line the indicator has only three terms and a feature lies in a single cell, so chance can make it small.
     * The error there falls fourfold with a split or two, so this margin costs next to nothing.
     */
    private static final double LINE_MARGIN = 4;

    private final RuleSpec fine;
    private final int nodeCount;
    private final double[][][] nodes;
    private final double[][][] weights;
    private final double margin;
    private final double blindShare;

    public RulePair(WeightTable coarseTable, WeightTable fineTable) {
        fine = fineTable.spec();
        RuleSpec coarse = coarseTable.spec();
        if (!new RuleSpec(coarse.dimensions(), fine.q(), coarse.alpha()).equals(fine) || coarse.q() >= fine.q()) {
            throw new IllegalArgumentException("The rules must differ in their level alone, the coarse one first");
        }
        nodeCount = fine.nodes();
        double[][] rows = new double[fine.dimensions() + 3][];
        rows[0] = fineTable.weights()[0];
        for (int f = 1; f < rows.length; f++) {
            double[] coarseRow = Arrays.copyOf(coarseTable.weights()[f - 1], nodeCount);
            rows[f] = Vectors.plus(fineTable.weights()[f - 1], -1, coarseRow);
        }
        // On a rough function a row's result is noise in proportion to the row's length. The defaults' differences are
        // about as long as the rule itself; closer levels differ less without being any more accurate.
        margin = Math.max(1, Vectors.length(rows[0]) / Vectors.length(rows[1]))
                * (fine.dimensions() == 1 ? LINE_MARGIN : 1);
        blindShare = Math.min(1, 2 * Math.pow(Math.PI / 2, fine.dimensions()) / nodeCount);
        int blocks = (nodeCount + BLOCK - 1) / BLOCK;
        nodes = new double[blocks][][];
        weights = new double[blocks][][];
        double[] zeros = new double[BLOCK];
        for (int b = 0; b < blocks; b++) {
            nodes[b] = cut(fineTable.nodes(), b);
            weights[b] = Arrays.copyOf(cut(rows, b), RuleKernels.SUMS);
            Arrays.fill(weights[b], rows.length, RuleKernels.SUMS, zeros);
        }
    }

    public int dimensions() {
        return fine.dimensions();
    }

    public int nodeCount() {
        return nodeCount;
    }

    public int blocks() {
        return nodes.length;
    }

    /** The nodes in a block, padding included. */
    public int count(int block) {
        int left = Math.min(BLOCK, nodeCount - block * BLOCK);
        return (left + RuleKernels.LANES - 1) / RuleKernels.LANES * RuleKernels.LANES;
    }

    /** A block's nodes in [-1, 1]^d, one row per axis, not to be changed. The first 2^d of block 0 are the corners. */
    public double[][] nodes(int block) {
        return nodes[block];
    }

    /** Whether the nodes in a box lie close enough, in standard deviations, for the indicator to mean something. */
    public boolean resolves(Box box) {
        return box.longestHalfWidth() <= trustedHalfWidth();
    }

    /**
     * The share of a box's volume that a region may fill and still hold no node: twice the room that a node has at the
     * centre, where the Chebyshev density is thinnest.
     */
    double blindShare() {
        return blindShare;
    }

    /** In standard deviations. The density over ±h needs a degree in proportion to h; level 24 is trusted to ±3. */
    double trustedHalfWidth() {
        return Math.min(3, Math.max(0.75, fine.q() / 8.0));
    }

    /** The fine rule's mean, then fine minus coarse for each of the d + 2 functionals. */
    double[][] weights(int block) {
        return weights[block];
    }

    /** What the differences are multiplied by. */
    double margin() {
        return margin;
    }

    private static double[][] cut(double[][] rows, int block) {
        return Vectors.rows(rows.length, j -> Arrays.copyOfRange(rows[j], block * BLOCK, (block + 1) * BLOCK));
    }
}
