package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.Supervisor;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The weights of one rule, a row for each of d + 2 functionals of the least-squares fit: its mean over [-1, 1]^d, its
 * constant coefficient, and its first-degree coefficient along each axis. Immutable.
 */
public final class WeightTable {
    private static final Map<RuleSpec, WeightTable> KEPT = new ConcurrentHashMap<>();

    private final RuleSpec spec;
    private final double[][] nodes;
    private final double[][] weights;

    private WeightTable(RuleSpec spec, double[][] nodes, double[][] weights) {
        this.spec = spec;
        this.nodes = nodes;
        this.weights = weights;
    }

    /**
     * Solves for the weights.
     *
     * @throws TableNotReadyException when the supervisor's time is up first
     * @throws UnbuildableTableException when the rule is too ill-conditioned, or needs more memory than there is
     */
    public static WeightTable build(RuleSpec spec, Supervisor supervisor) {
        double[][] nodes = Nodes.of(spec);
        return new WeightTable(spec, nodes, new WeightSolver(spec, nodes, supervisor).solve());
    }

    /** The table that {@link WeightTables#inMemory} keeps. */
    static WeightTable kept(RuleSpec spec) {
        return KEPT.computeIfAbsent(spec, missing -> build(missing, Supervisor.NONE));
    }

    /** Reads what {@link #write} wrote, and checks that those weights still integrate the rule's basis. */
    public static WeightTable read(RuleSpec spec, DataInput in) throws IOException {
        double[][] nodes = Nodes.of(spec);
        double[][] weights = new double[spec.dimensions() + 2][spec.nodes()];
        for (double[] row : weights) {
            for (int n = 0; n < row.length; n++) {
                row[n] = in.readDouble();
            }
        }
        if (!new WeightSolver(spec, nodes, Supervisor.NONE).accepts(weights)) {
            throw new IOException("The weights are not those of " + spec);
        }
        return new WeightTable(spec, nodes, weights);
    }

    public void write(DataOutput out) throws IOException {
        for (double[] row : weights) {
            for (double weight : row) {
                out.writeDouble(weight);
            }
        }
    }

    public RuleSpec spec() {
        return spec;
    }

    /** The memory that the nodes and weights take. */
    public long bytes() {
        return (long) Double.BYTES * (nodes.length + weights.length) * nodes[0].length;
    }

    double[][] nodes() {
        return nodes;
    }

    double[][] weights() {
        return weights;
    }
}
