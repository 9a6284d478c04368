package io.basketpricer.option.formula;

import io.basketpricer.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A straight-line program on numbered registers: it reads some, and then writes some, all at once. An event of a script
 * is one. So is a formula, which reads the prices and has its last step as its one result. Threads may share it.
 */
@Internal
public final class Program {
    /** A meaning for the operations other than the usual one: the steps of a larger formula, or facts about a value. */
    public interface Algebra<T> {
        T constant(double value);

        /** Operands past the operation's last repeat {@code a}. */
        T apply(Op op, T a, T b, T c);
    }

    /** Shown the operands of each comparison, {@code min}, {@code max} and {@code abs} on a block, before it is applied. */
    public interface Observer {
        Observer NONE = (op, left, right) -> {};

        void see(Op op, double[] left, double[] right);
    }

    final Step[] steps;
    final int[] writes;

    /** The step that each of {@link #writes} gets. */
    final int[] results;

    Program(Step[] steps, int[] writes, int[] results) {
        this.steps = steps;
        this.writes = writes;
        this.results = results;
    }

    /** The registers on which the results depend, in rising order. */
    public int[] reads() {
        return Arrays.stream(steps)
                .filter(step -> step.op() == Op.PRICE)
                .mapToInt(Step::asset)
                .sorted()
                .toArray();
    }

    /** In rising order. */
    public int[] writes() {
        return writes.clone();
    }

    /** The work for one run, in additions. */
    public int cost() {
        return Arrays.stream(steps).mapToInt(step -> step.op().cost()).sum();
    }

    /** How many rows of scratch a {@link BlockEvaluator} holds. */
    public int rows() {
        return Arrays.stream(BlockEvaluator.assignRows(steps, results)).max().orElseThrow() + 1;
    }

    /** Runs once, in place. */
    public void run(double[] registers) {
        double[] values = values(registers);
        for (int k = 0; k < writes.length; k++) {
            registers[writes[k]] = values[results[k]];
        }
    }

    /** Runs once with another meaning, in place. Registers that are not read may be null. */
    public <T> void interpret(Algebra<T> algebra, T[] registers) {
        List<T> values = values(algebra, register -> registers[register]);
        for (int k = 0; k < writes.length; k++) {
            registers[writes[k]] = values.get(results[k]);
        }
    }

    /** A new evaluator for up to {@code block} paths at a time, for one thread. */
    public BlockEvaluator onBlocks(int block) {
        return new BlockEvaluator(this, block, block);
    }

    /** A new evaluator, for one thread. */
    public IntervalEvaluator onIntervals() {
        return new IntervalEvaluator(this);
    }

    /** Of every step. */
    double[] values(double[] registers) {
        double[] values = new double[steps.length];
        for (int s = 0; s < steps.length; s++) {
            Step step = steps[s];
            values[s] = switch (step.op()) {
                case CONSTANT -> step.number();
                case PRICE -> registers[step.asset()];
                default -> step.op().apply(values[step.a()], values[step.b()], values[step.c()]);
            };
        }
        return values;
    }

    <T> List<T> values(Algebra<T> algebra, IntFunction<T> registers) {
        List<T> values = new ArrayList<>(steps.length);
        for (Step step : steps) {
            int b = step.op().operands() > 1 ? step.b() : step.a();
            int c = step.op().operands() > 2 ? step.c() : step.a();
            T value = switch (step.op()) {
                case CONSTANT -> algebra.constant(step.number());
                case PRICE -> registers.apply(step.asset());
                default -> algebra.apply(step.op(), values.get(step.a()), values.get(b), values.get(c));
            };
            values.add(value);
        }
        return values;
    }
}
