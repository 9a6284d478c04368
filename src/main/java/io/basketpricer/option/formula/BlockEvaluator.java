package io.basketpricer.option.formula;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.ArithmeticKernels;
import io.basketpricer.numerics.kernel.Kernels;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;

/** Evaluates a formula or an event on blocks of points, one step at a time over rows of numbers. It serves one thread. */
public final class BlockEvaluator {
    /** A program that needs many rows gets shorter ones, if it may, to keep its scratch near 2 MB. */
    private static final int SCRATCH = 1 << 18;

    /** The exp kernel is accurate within this distance of 0. */
    private static final double EXP_DOMAIN = 708;

    private final Program program;
    private final int rowLength;

    /** Each step's row of scratch. Steps whose values are never needed together share one. */
    private final double[][] scratch;

    /** Where each step's values are: in its scratch, or in a register that it reads or writes. */
    private final double[][] rows;

    private final BitSet results = new BitSet();

    /** The places in the program's writes whose results go straight to their registers, since those are never read. */
    private final int[] direct;

    BlockEvaluator(Program program, int shortestRow, int longestRow) {
        this.program = program;
        int[] rowOf = assignRows(program.steps, program.results);
        int count = program.rows();
        rowLength = Math.max(shortestRow, Math.min(longestRow, Integer.highestOneBit(SCRATCH / count)));
        double[][] distinct = new double[count][rowLength];
        scratch = Vectors.rows(rowOf.length, s -> distinct[rowOf[s]]);
        rows = scratch.clone();
        Arrays.stream(program.results).forEach(results::set);
        int[] reads = program.reads();
        direct = Vectors.places(
                program.writes.length,
                k -> program.steps[program.results[k]].op().operands() > 0
                        && Arrays.binarySearch(reads, program.writes[k]) < 0);
        for (int s = 0; s < rows.length; s++) {
            if (program.steps[s].op() == Op.CONSTANT) {
                Arrays.fill(rows[s], program.steps[s].number());
            }
        }
    }

    /**
     * A formula's values at the first {@code count} points, which may be NaN or infinite.
     *
     * @param prices one row per asset; left unchanged
     */
    public void evaluate(double[][] prices, int count, double[] out) {
        for (int start = 0; start < count; start += rowLength) {
            int length = Math.min(rowLength, count - start);
            fillRows(prices, start, length, Program.Observer.NONE);
            System.arraycopy(rows[rows.length - 1], 0, out, start, length);
        }
    }

    /**
     * Runs an event once on each of the first {@code count} paths, in place.
     *
     * @param registers one row each. A row that is written must not serve another register too
     */
    public void run(double[][] registers, int count, Program.Observer observer) {
        for (int k : direct) {
            rows[program.results[k]] = registers[program.writes[k]];
        }
        fillRows(registers, 0, count, observer);
        for (int k = 0; k < program.writes.length; k++) {
            if (rows[program.results[k]] != registers[program.writes[k]]) {
                System.arraycopy(rows[program.results[k]], 0, registers[program.writes[k]], 0, count);
            }
        }
    }

    private void fillRows(double[][] registers, int start, int count, Program.Observer observer) {
        for (int s = 0; s < rows.length; s++) {
            Step step = program.steps[s];
            Op op = step.op();
            if (op == Op.LESS || op == Op.ABS || op.isExtremum()) {
                observer.see(op, rows[step.a()], rows[step.b()]);
            }
            if (op.operands() > 0) {
                apply(op, rows[step.a()], rows[step.b()], rows[step.c()], rows[s], count);
            } else if (op == Op.PRICE) {
                read(s, registers[step.asset()], start, count);
            }
        }
    }

    /** {@link Op#apply} on rows. The output is none of the operands. */
    private static void apply(Op op, double[] a, double[] b, double[] c, double[] out, int count) {
        switch (op) {
            case ABS -> abs(a, out, count);
            case SQRT -> sqrt(a, out, count);
            case EXP -> exp(a, out, count);
            case LOG -> log(a, out, count);
            case ADD -> ArithmeticKernels.BEST.add(a, b, out, count);
            case SUBTRACT -> ArithmeticKernels.BEST.subtract(a, b, out, count);
            case MULTIPLY -> Kernels.BEST.multiply(a, b, out, count);
            case DIVIDE -> ArithmeticKernels.BEST.divide(a, b, out, count);
            case POWER -> power(a, b, out, count);
            case MIN -> ArithmeticKernels.BEST.min(a, b, out, count);
            case MAX -> ArithmeticKernels.BEST.max(a, b, out, count);
            case LESS -> ArithmeticKernels.BEST.less(a, b, out, count);
            case IF -> ArithmeticKernels.BEST.choose(a, b, c, out, count);
            case CONSTANT, PRICE -> throw new IllegalStateException(op + " is an input");
        }
    }

    /**
     * A register is read where it lies, since copying registers in and out costs a script up to a tenth of its time. One
     * that is itself a result, as in a swap, is copied, since it may be overwritten first.
     */
    private void read(int s, double[] register, int start, int count) {
        rows[s] = start == 0 && !results.get(s) ? register : scratch[s];
        if (rows[s] != register) {
            System.arraycopy(register, start, rows[s], 0, count);
        }
    }

    /**
     * The number of each step's row. A constant or a result keeps its row, and any other is free after its last use. A
     * step never writes to an operand's row.
     */
    static int[] assignRows(Step[] steps, int[] results) {
        int[] lastUse = new int[steps.length];
        for (int s = 0; s < steps.length; s++) {
            for (int k = 0; k < steps[s].op().operands(); k++) {
                lastUse[steps[s].operand(k)] = s;
            }
        }
        Arrays.stream(results).forEach(result -> lastUse[result] = steps.length);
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

    private static void abs(double[] a, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Math.abs(a[n]);
        }
    }

    private static void sqrt(double[] a, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Math.sqrt(a[n]);
        }
    }

    private static void exp(double[] a, double[] out, int count) {
        Kernels.BEST.exp(a, out, count);
        for (int n = 0; n < count; n++) {
            if (!(Math.abs(a[n]) < EXP_DOMAIN)) {
                out[n] = Math.exp(a[n]);
            }
        }
    }

    private static void log(double[] a, double[] out, int count) {
        Kernels.BEST.log(a, out, count);
        for (int n = 0; n < count; n++) {
            if (!(a[n] >= Double.MIN_NORMAL && a[n] <= Double.MAX_VALUE)) {
                out[n] = Math.log(a[n]);
            }
        }
    }

    private static void power(double[] a, double[] b, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = Op.POWER.apply(a[n], b[n], 0);
        }
    }
}
