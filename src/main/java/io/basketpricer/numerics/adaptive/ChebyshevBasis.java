package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.kernel.RuleKernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The M × L matrix A of a rule's basis at its nodes, applied one block of nodes at a time and never stored. Each
 * polynomial of degree above 0 is scaled by √2, which makes AᵀA close to M times the identity.
 *
 * <p>A polynomial is the product of a head, on the first axes, and a tail, on the rest. With the tails in order of
 * level, each head pairs with a prefix of them, so only the heads and tails are computed: about 2·√L rows.
 */
final class ChebyshevBasis {
    /** Long enough to hide the cost of a kernel call, while the most used tails stay in the first-level cache. */
    static final int BLOCK = 256;

    /** The kernels take so many heads at a time, so that each tail that is loaded is used as often. */
    private static final int GROUP = 4;

    private static final double SQRT_TWO = Math.sqrt(2);
    private static final double[] NO_OFFSETS = new double[GROUP];

    private final double[][] nodes;
    private final List<int[]> heads;
    private final List<int[]> tails;
    /** Head h owns the polynomials from {@code starts[h]} up to {@code starts[h + 1]}. */
    private final int[] starts;

    private final double[][][] axisValues;
    private final double[][] headValues;
    private final double[][] tailValues;
    /** For each group of heads, a row of coefficients per head, as long as its first head has tails. */
    private final double[][][] coefficients;

    private final double[][] scratch = new double[GROUP][BLOCK];
    private final double[] partials = new double[RuleKernels.SUMS * RuleKernels.LANES];

    ChebyshevBasis(RuleSpec spec, double[][] nodes) {
        this.nodes = nodes;
        int tailAxes = (spec.dimensions() + 1) / 2;
        heads = degrees(spec.dimensions() - tailAxes, spec.q());
        tails = degrees(tailAxes, spec.q());
        starts = new int[heads.size() + 1];
        for (int h = 0; h < heads.size(); h++) {
            starts[h + 1] = starts[h] + RuleSpec.count(tailAxes, spec.q() / level(heads.get(h)));
        }
        axisValues = new double[spec.dimensions()][spec.q() + 1][BLOCK];
        headValues = new double[heads.size()][BLOCK];
        tailValues = new double[tails.size()][BLOCK];
        coefficients = new double[(heads.size() + GROUP - 1) / GROUP][][];
        Arrays.setAll(coefficients, g -> new double[groupSize(g * GROUP)][terms(g * GROUP)]);
    }

    int size() {
        return starts[heads.size()];
    }

    /** The d + 2 functionals of a {@link WeightTable}, as their values on each polynomial. */
    double[][] functionals() {
        int d = nodes.length;
        double[][] functionals = new double[d + 2][size()];
        for (int h = 0; h < heads.size(); h++) {
            for (int l = starts[h]; l < starts[h + 1]; l++) {
                int[] tail = tails.get(l - starts[h]);
                int[] degrees = Arrays.copyOf(heads.get(h), d);
                System.arraycopy(tail, 0, degrees, d - tail.length, tail.length);
                int total = Arrays.stream(degrees).sum();
                functionals[0][l] = 1;
                functionals[1][l] = total == 0 ? 1 : 0;
                for (int k = 0; k < d; k++) {
                    int m = degrees[k];
                    functionals[0][l] *= m == 0 ? 1 : m % 2 == 1 ? 0 : SQRT_TWO / (1 - m * m);
                    functionals[2 + k][l] = total == 1 && m == 1 ? SQRT_TWO : 0;
                }
            }
        }
        return functionals;
    }

    /** Moves to the block that starts at a node, and returns how many nodes it has. Past those, the basis is 0. */
    int load(int first) {
        int count = Math.min(BLOCK, nodes[0].length - first);
        for (int k = 0; k < nodes.length; k++) {
            recur(Arrays.copyOfRange(nodes[k], first, first + BLOCK), axisValues[k]);
        }
        multiplyOut(heads, 0, headValues, count);
        multiplyOut(tails, heads.get(0).length, tailValues, count);
        return count;
    }

    /** out = A·x on the block. */
    void evaluate(double[] x, double[] out) {
        Arrays.fill(out, 0);
        for (int first = 0; first < heads.size(); first += GROUP) {
            double[][] group = coefficients[first / GROUP];
            for (int j = 0; j < group.length; j++) {
                System.arraycopy(x, starts[first + j], group[j], 0, terms(first + j));
            }
            Kernels.BEST.transform(NO_OFFSETS, group, tailValues, scratch, BLOCK);
            for (int j = 0; j < group.length; j++) {
                addProduct(headValues[first + j], scratch[j], out);
            }
        }
    }

    /** sums += Aᵀ·values on the block. */
    void project(double[] values, double[] sums) {
        for (int first = 0; first < heads.size(); first += GROUP) {
            int size = groupSize(first);
            for (int j = 0; j < size; j++) {
                Kernels.BEST.multiply(headValues[first + j], values, scratch[j], BLOCK);
            }
            for (int t = 0; t < terms(first); t += 2) {
                double[] next = tailValues[Math.min(t + 1, tailValues.length - 1)];
                RuleKernels.BEST.eightDots(scratch, tailValues[t], next, BLOCK, partials);
                for (int j = 0; j < size; j++) {
                    for (int pair = 0; pair < 2 && t + pair < terms(first + j); pair++) {
                        sums[starts[first + j] + t + pair] += RuleKernels.sum(partials, pair * GROUP + j);
                    }
                }
            }
        }
    }

    /** Every polynomial on the block, one to a row. */
    void expand(double[][] rows) {
        for (int h = 0; h < heads.size(); h++) {
            for (int l = starts[h]; l < starts[h + 1]; l++) {
                Kernels.BEST.multiply(headValues[h], tailValues[l - starts[h]], rows[l], BLOCK);
            }
        }
    }

    private int groupSize(int firstHead) {
        return Math.min(GROUP, heads.size() - firstHead);
    }

    /** How many tails a head pairs with. It never rises from one head to the next. */
    private int terms(int head) {
        return starts[head + 1] - starts[head];
    }

    private static void addProduct(double[] x, double[] y, double[] sums) {
        for (int n = 0; n < BLOCK; n++) {
            sums[n] += x[n] * y[n];
        }
    }

    /** T(m) = 2·u·T(m-1) - T(m-2). */
    private static void recur(double[] u, double[][] rows) {
        Arrays.fill(rows[0], SQRT_TWO);
        rows[1] = Vectors.times(SQRT_TWO, u);
        for (int m = 2; m < rows.length; m++) {
            for (int n = 0; n < BLOCK; n++) {
                rows[m][n] = 2 * u[n] * rows[m - 1][n] - rows[m - 2][n];
            }
        }
    }

    private void multiplyOut(List<int[]> polynomials, int firstAxis, double[][] rows, int count) {
        for (int p = 0; p < rows.length; p++) {
            int[] degrees = polynomials.get(p);
            Arrays.fill(rows[p], 0, count, 1);
            Arrays.fill(rows[p], count, BLOCK, 0);
            for (int k = 0; k < degrees.length; k++) {
                if (degrees[k] > 0) {
                    Kernels.BEST.multiply(rows[p], axisValues[firstAxis + k][degrees[k]], rows[p], count);
                }
            }
        }
    }

    /** All degrees on so many axes up to level q, lowest level first. */
    private static List<int[]> degrees(int axes, int q) {
        if (axes == 0) {
            return List.of(new int[0]);
        }
        var all = new ArrayList<int[]>();
        for (int[] shorter : degrees(axes - 1, q)) {
            for (int m = 0; m <= q / level(shorter); m++) {
                int[] longer = Arrays.copyOf(shorter, axes);
                longer[axes - 1] = m;
                all.add(longer);
            }
        }
        all.sort(Comparator.comparingInt(ChebyshevBasis::level));
        return all;
    }

    private static int level(int[] degrees) {
        return Arrays.stream(degrees).reduce(1, (product, m) -> product * Math.max(1, m));
    }
}
