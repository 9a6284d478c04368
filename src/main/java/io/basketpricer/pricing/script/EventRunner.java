package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.ArithmeticKernels;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.formula.BlockEvaluator;
import io.basketpricer.option.formula.Program;
import io.basketpricer.option.script.Call;
import io.basketpricer.option.script.Payment;
import io.basketpricer.option.script.Registers;
import io.basketpricer.pricing.script.Extremes.Watch;
import java.util.Arrays;
import java.util.List;

/**
 * Runs a script's calls on a block of paths or of a grid's nodes, and books what they pay if asked. The caller writes the prices
 * and the weights. It serves one thread.
 */
final class EventRunner {
    final Registers registers;

    /** By register. */
    final double[][] rows;

    /** By watch, ln(extreme / spot) since its event's last call. It is infinite until something is observed. */
    final double[][] watched;

    /** The probability that each path or node stands for. */
    final double[] weights;

    /** The discounted payments of each path or node since {@link #revive}. */
    final double[] paid;

    /** Weighted, and laid out as {@link Payments} has it. They grow until the caller clears them. */
    final double[] sums;

    private final TimeSteps steps;
    private final List<BlockEvaluator> events;
    private BumpedLaw law;
    private int count;

    /** The weight of the paths or nodes on which the trade has not stopped. */
    private double survival;

    EventRunner(TimeSteps steps, int block) {
        this.steps = steps;
        law = steps.base();
        registers = steps.registers();
        events = steps.script().events().stream()
                .map(event -> event.onBlocks(block))
                .toList();
        rows = Vectors.zeros(registers.count(), block);
        watched = Vectors.zeros(steps.extremes().watches().size(), block);
        weights = new double[block];
        paid = new double[block];
        sums = new double[steps.payments().sums()];
    }

    /** Sets today's state, and books what past dates still owe. */
    void start(BumpedLaw newLaw, int newCount) {
        law = newLaw;
        for (int r = registers.firstState(); r < registers.count(); r++) {
            Arrays.fill(rows[r], steps.script().start()[r]);
        }
        steps.extremes().watches().forEach(this::restart);
        revive(newCount);
        for (Payment owed : steps.script().owed()) {
            Arrays.fill(rows[registers.paid()], owed.amount());
            pay(owed.time());
            book(owed.time());
        }
    }

    /** Takes so many paths or nodes, on all of which the trade is alive and has paid nothing. */
    void revive(int newCount) {
        count = newCount;
        Arrays.fill(rows[registers.alive()], 1);
        Arrays.fill(paid, 0);
        survival = Kernels.BEST.dot(rows[registers.alive()], weights, count);
    }

    /** Extends a watch by further values of ln(price / spot). */
    void observe(Watch watch, double[] logs) {
        double[] soFar = watched[watch.index()];
        if (watch.extreme().side() < 0) {
            ArithmeticKernels.BEST.min(soFar, logs, soFar, count);
        } else {
            ArithmeticKernels.BEST.max(soFar, logs, soFar, count);
        }
    }

    void run(Call call, Program.Observer observer) {
        for (int j = 0; j < call.dateValues().length; j++) {
            Arrays.fill(rows[registers.dateValue(j)], 0, count, call.dateValues()[j]);
        }
        for (Watch watch : steps.extremes().watchedBy(call)) {
            setPrices(watch.extreme().register(), law.spots[watch.extreme().asset()], watched[watch.index()]);
            restart(watch);
        }
        events.get(call.event()).run(rows, count, observer);
        pay(call.paymentTime());
    }

    /** Sets a register to {@code factor·exp(logs)}. */
    void setPrices(int register, double factor, double[] logs) {
        Kernels.BEST.exp(logs, rows[register], count);
        Vectors.scale(rows[register], factor, count);
    }

    /** Adds the last call's payments to the {@link #sums}, and the trades that it stopped. */
    void book(double paymentTime) {
        Payments payments = steps.payments();
        int payment = payments.index(paymentTime);
        double amount = Kernels.BEST.dot(rows[registers.paid()], weights, count);
        double presentValue = amount == 0 ? 0 : law.discounts[payment] * amount;
        sums[0] += presentValue;
        sums[payments.presentValue(payment)] += presentValue;
        double before = survival;
        survival = Kernels.BEST.dot(rows[registers.alive()], weights, count);
        sums[payments.stopProbability(payment)] += before - survival;
    }

    private void pay(double time) {
        Vectors.addTo(paid, law.discounts[steps.payments().index(time)], rows[registers.paid()], count);
    }

    private void restart(Watch watch) {
        Arrays.fill(watched[watch.index()], -watch.extreme().side() * Double.POSITIVE_INFINITY);
    }
}
