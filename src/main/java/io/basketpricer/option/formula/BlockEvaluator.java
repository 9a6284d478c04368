package io.basketpricer.option.formula;

import java.util.ArrayDeque;
import java.util.Arrays;

/** Evaluates a formula on blocks of points, one step at a time over rows of numbers. It serves one thread. */
public final class BlockEvaluator {
    /** Points in one pass: a small formula's rows then stay in the first-level cache. */
    private static final int LONGEST_ROW = 256;

    /** A formula that needs many rows gets shorter ones, down to one vector, to keep its scratch near 2 MB. */
    private static final int SCRATCH = 1 << 18;

    private static final int SHORTEST_ROW = 8;

    private final Step[] steps;
    private final int rowLength;

    /** Where each step's values are. Steps whose values are never needed together share a row. */
    private final double[][] rows;

    BlockEvaluator(Step[] steps) {
        this.steps = steps;
        int[] rowOf = assignRows(steps);
        int count = Arrays.stream(rowOf).max().orElseThrow() + 1;
        rowLength = Math.max(SHORTEST_ROW, Math.min(LONGEST_ROW, Integer.highestOneBit(SCRATCH / count)));
        double[][] scratch = new double[count][rowLength];
        rows = new double[steps.length][];
        for (int s = 0; s < steps.length; s++) {
            rows[s] = scratch[rowOf[s]];
            if (steps[s].op() == Op.CONSTANT) {
                Arrays.fill(rows[s], steps[s].number());
            }
        }
    }

    /**
     * The values at the first {@code count} points, which may be NaN or infinite.
     *
     * @param prices one row per asset; left unchanged
     */
    public void evaluate(double[][] prices, int count, double[] out) {
        for (int start = 0; start < count; start += rowLength) {
            int length = Math.min(rowLength, count - start);
            for (int s = 0; s < steps.length; s++) {
                Step step = steps[s];
                if (step.op() == Op.PRICE) {
                    System.arraycopy(prices[step.asset()], start, rows[s], 0, length);
                } else if (step.op() != Op.CONSTANT) {
                    Rows.apply(step.op(), rows[step.a()], rows[step.b()], rows[step.c()], rows[s], length);
                }
            }
            System.arraycopy(rows[steps.length - 1], 0, out, start, length);
        }
    }

    /** A constant keeps its row; any other is free after its last use. A step never writes to an operand's row. */
    private static int[] assignRows(Step[] steps) {
        int[] lastUse = new int[steps.length];
        for (int s = 0; s < steps.length; s++) {
            for (int k = 0; k < steps[s].op().operands(); k++) {
                lastUse[steps[s].operand(k)] = s;
            }
        }
        int[] rowOf = new int[steps.length];
        var free = new ArrayDeque<Integer>();
        int count = 0;
        for (int s = 0; s < steps.length; s++) {
            rowOf[s] = steps[s].op() == Op.CONSTANT || free.isEmpty() ? count++ : free.pop();
            for (int k = 0; k < steps[s].op().operands(); k++) {
                int operand = steps[s].operand(k);
                if (lastUse[operand] == s && steps[operand].op() != Op.CONSTANT) {
                    free.push(rowOf[operand]);
                    lastUse[operand] = -1;
                }
            }
        }
        return rowOf;
    }
}
