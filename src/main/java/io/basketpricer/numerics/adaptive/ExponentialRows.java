package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.kernel.Kernels;
import java.util.function.IntFunction;

/**
 * For linear forms b, the factors {@code exp(b·(h∘u))} by which {@code exp(b·x)} at each node u of a box differs from
 * its value at the centre. They depend on the half-widths h alone, and a mesh has few shapes, so they are kept. It
 * serves one thread.
 */
public final class ExponentialRows {
    private final RulePair rules;
    private final double[][] forms;
    private final double[] slopes;
    private final double[][] scratch;
    private final long capacity;
    private final RecyclingCache<double[][][]> shapes;

    /** Keeps at most so many bytes of tables. If not even one shape fits, each block is computed when asked for. */
    public ExponentialRows(RulePair rules, double[][] forms, long bytes) {
        this.rules = rules;
        this.forms = forms;
        slopes = new double[rules.dimensions()];
        capacity = bytes / ((long) Double.BYTES * forms.length * rules.blocks() * RulePair.BLOCK);
        scratch = new double[capacity == 0 ? forms.length : 0][RulePair.BLOCK];
        shapes = new RecyclingCache<>(capacity, () -> new double[rules.blocks()][forms.length][RulePair.BLOCK]);
    }

    /** For each block of nodes, one row per form. The rows are not to be changed, and are good until the next call. */
    public IntFunction<double[][]> on(Box box) {
        if (capacity == 0) {
            return block -> fill(box, block, scratch);
        }
        double[][][] table = shapes.get(box.shape(), blank -> {
            for (int block = 0; block < blank.length; block++) {
                fill(box, block, blank[block]);
            }
        });
        return block -> table[block];
    }

    private double[][] fill(Box box, int block, double[][] rows) {
        int count = rules.count(block);
        for (int i = 0; i < forms.length; i++) {
            box.slopes(forms[i], slopes);
            Kernels.BEST.combine(0, slopes, rules.nodes(block), slopes.length, rows[i], count);
            Kernels.BEST.exp(rows[i], rows[i], count);
        }
        return rows;
    }
}
