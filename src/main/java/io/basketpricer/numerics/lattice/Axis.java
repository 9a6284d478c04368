package io.basketpricer.numerics.lattice;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.quadrature.GaussLegendre;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A quadrature rule between two ends, with its nodes in rising order. The first and the last node lie beyond the ends and
 * have no weight: with its neighbour, each stands for all the mass on its side.
 */
@Internal
public record Axis(double[] nodes, double[] weights, double[] edges) {
    /** A short panel needs a few nodes whatever its length. */
    private static final int LEAST_NODES = 2;

    /**
     * Gauss nodes crowd at a panel's ends, and are π/2 times too far apart in its middle. The map {@code asin(α·x)} evens
     * them out (Kosloff and Tal-Ezer 1993). With {@code 1/α = cosh(c/n)} on n nodes, it adds an error of about e^(-2c).
     */
    private static final double MAP_EXPONENT = 10;

    /** All the mass at 0. */
    public static Axis origin() {
        return new Axis(new double[1], new double[] {1}, new double[1]);
    }

    /**
     * Gauss-Legendre panels that end at each of the rising edges, so that a function may bend or jump there.
     *
     * @param sizes the number of nodes between each edge and the next
     * @param overshoot how far beyond the ends the outermost nodes lie
     */
    public static Axis between(double[] edges, int[] sizes, double overshoot) {
        double upper = edges[sizes.length];
        DoubleStream.Builder nodes = DoubleStream.builder().add(edges[0] - overshoot);
        DoubleStream.Builder weights = DoubleStream.builder().add(0);
        for (int e = 0; e < sizes.length; e++) {
            int panels = (sizes[e] - 1) / GaussLegendre.MOST_NODES + 1;
            int size = (sizes[e] - 1) / panels + 1;
            double width = (edges[e + 1] - edges[e]) / panels;
            GaussLegendre rule = GaussLegendre.of(size);
            double alpha = 1 / Math.cosh(MAP_EXPONENT / size);
            double scale = 0.5 / Math.asin(alpha);
            for (int n = 0; n < panels * size; n++) {
                double x = alpha * (2 * rule.node(n % size) - 1);
                int panel = n / size;
                nodes.add(edges[e] + width * (panel + 0.5 + scale * Math.asin(x)));
                weights.add(width * rule.weight(n % size) * 2 * alpha * scale / Math.sqrt(1 - x * x));
            }
        }
        return new Axis(
                nodes.add(upper + overshoot).build().toArray(),
                weights.add(0).build().toArray(),
                edges);
    }

    /** The sizes that give nodes at most this far apart on average. */
    public static int[] sizes(double[] edges, double spacing) {
        int[] sizes = new int[edges.length - 1];
        Arrays.setAll(sizes, e -> (int) Math.min(1e8, Math.ceil((edges[e + 1] - edges[e]) / spacing)) + LEAST_NODES);
        return sizes;
    }

    /** By node x, {@code factor·exp(x)}. */
    public double[] exponentials(double factor) {
        double[] values = new double[nodes.length];
        Kernels.BEST.exp(nodes, values, values.length);
        return Vectors.times(factor, values);
    }

    /** Whether an edge lies between a node's two neighbours. */
    public boolean hasEdgeBeside(int node) {
        return Arrays.stream(edges).anyMatch(edge -> nodes[node - 1] < edge && edge < nodes[node + 1]);
    }

    /** The lower end for a side of -1, and the upper for +1. */
    double end(int side) {
        return edges[side < 0 ? 0 : edges.length - 1];
    }

    public int size() {
        return nodes.length;
    }
}
