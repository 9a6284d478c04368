package io.basketpricer.pricing.script;

import static io.basketpricer.numerics.Integrand.BLOCK;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.ArithmeticKernels;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.lattice.Axis;
import io.basketpricer.option.ResolvedScript;
import io.basketpricer.option.formula.Program;
import io.basketpricer.option.script.Call;
import io.basketpricer.option.script.Registers;
import io.basketpricer.pricing.script.GridPlan.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a date's events at every node of every state, and sorts the masses by the state that they leave. The events are
 * affine in a linear slot, so they run once, on its mean at the node.
 */
final class GridEvents {
    private final Grid grid;
    private final BumpedLaw law;
    private final Payments payments;
    private final double[] sums;
    private final ResolvedScript script;
    private final Registers registers;
    private final Machine machine;
    /** By watch slot, its rank at each node of a block. */
    private final double[][] ranks;

    private final double[] probabilities = new double[BLOCK];
    private int[] discrete;
    private int[] linear;
    private double kinkError;

    /** What is paid goes to the sums. */
    GridEvents(Grid grid, BumpedLaw law, Payments payments, double[] sums) {
        this.grid = grid;
        this.law = law;
        this.payments = payments;
        this.sums = sums;
        script = grid.plan().script();
        registers = script.registers();
        machine = new Machine(script, BLOCK);
        ranks = new double[grid.plan().watchSlots()][BLOCK];
        discrete = IntStream.range(registers.firstState(), registers.count()).toArray();
        linear = new int[0];
    }

    /** All the mass, at the spots. */
    StateMasses today() {
        double[] key = new double[discrete.length + ranks.length];
        System.arraycopy(script.start(), registers.firstState(), key, 0, discrete.length);
        for (Watch watch : grid.steps().get(0).watches()) {
            key[discrete.length + watch.slot()] = watch.rank(StrictMath.log(law.spot(watch.asset())));
        }
        return new StateMasses(key, new double[][] {{1}});
    }

    /** The states after a step's date, or null if they take too much memory. */
    @Nullable
    List<StateMasses> run(int k, Axis[] axes, double[] medians, List<StateMasses> states) {
        Grid.Step step = grid.steps().get(k);
        GridPlan.Date date = step.date() < 0 ? null : grid.plan().dates().get(step.date());
        var sorter = new Sorter(date == null ? discrete : date.discrete(), date == null ? linear : date.linear(), axes);
        double[][] prices = new double[axes.length][];
        for (int i = 0; i < axes.length; i++) {
            prices[i] = new double[axes[i].size()];
            Kernels.BEST.exp(axes[i].nodes(), prices[i], prices[i].length);
            prices[i] = Vectors.times(medians[i], prices[i]);
        }
        List<double[]> seen = step.watches().stream()
                .map(watch -> ranksSeen(watch, k, axes, medians))
                .toList();
        double[][] looks = new double[seen.size()][BLOCK];
        boolean kinked = date != null && date.kinked() && law.bumps().isEmpty();
        double[][] paidByState = new double[kinked ? states.size() : 0][sorter.nodes];
        for (int first = 0; first < sorter.nodes; first += BLOCK) {
            int count = Math.min(BLOCK, sorter.nodes - first);
            for (int i = 0; i < axes.length; i++) {
                unfold(prices[i], axes, i, first, machine.rows[registers.price(i)], count);
            }
            for (int w = 0; w < looks.length; w++) {
                unfold(seen.get(w), axes, step.watches().get(w).asset(), first, looks[w], count);
            }
            for (int s = 0; s < states.size(); s++) {
                load(states.get(s), first, count);
                look(step, looks, count);
                for (Call call :
                        step.date() < 0 ? List.<Call>of() : script.calls().get(step.date())) {
                    call(call, step, count);
                    if (kinked) {
                        addPaid(law.discount(call.paymentTime()), paidByState[s], first, count);
                    }
                }
                step.starting().forEach(watch -> Arrays.fill(ranks[watch.slot()], watch.untouched()));
                if (k + 1 < grid.steps().size() && !sorter.add(first, count)) {
                    return null;
                }
            }
        }
        for (int s = 0; s < paidByState.length; s++) {
            kinkError +=
                    KinkError.of(axes, prices, paidByState[s], states.get(s).masses()[0]);
        }
        discrete = sorter.keptDiscrete;
        linear = sorter.keptLinear;
        return sorter.states;
    }

    /** Of all dates so far. It is 0 under a bumped law. */
    double kinkError() {
        return kinkError;
    }

    private void addPaid(double discount, double[] byNode, int first, int count) {
        double[] amounts = machine.rows[registers.paid()];
        for (int n = 0; n < count; n++) {
            byNode[first + n] += discount * amounts[n];
        }
    }

    /** By node of the watched asset, the rank of the extreme that its price stands for. */
    private double[] ranksSeen(Watch watch, int k, Axis[] axes, double[] medians) {
        int i = watch.asset();
        double beyond = StrictMath.log(medians[i]) + watch.side() * Grid.OVERSHOOT * Math.sqrt(law.covariance(k, i, i));
        return Arrays.stream(axes[i].nodes()).map(x -> watch.rank(x + beyond)).toArray();
    }

    /** Writes a function of one axis at a run of the flat nodes. */
    private static void unfold(double[] values, Axis[] axes, int axis, int first, double[] out, int count) {
        int stride = 1;
        for (int i = axis + 1; i < axes.length; i++) {
            stride *= axes[i].size();
        }
        for (int n = 0, length; n < count; n += length) {
            int index = (first + n) / stride % values.length;
            if (stride == 1) {
                length = Math.min(count - n, values.length - index);
                System.arraycopy(values, index, out, n, length);
            } else {
                length = Math.min(count - n, stride - (first + n) % stride);
                Arrays.fill(out, n, n + length, values[index]);
            }
        }
    }

    private void load(StateMasses state, int first, int count) {
        System.arraycopy(state.masses()[0], first, probabilities, 0, count);
        Arrays.fill(machine.rows[registers.alive()], 1);
        for (int s = 0; s < state.key().length; s++) {
            Arrays.fill(s < discrete.length ? machine.rows[discrete[s]] : ranks[s - discrete.length], state.key()[s]);
        }
        for (int s = 0; s < linear.length; s++) {
            double[] row = machine.rows[linear[s]];
            double[] moments = state.masses()[1 + s];
            for (int n = 0; n < count; n++) {
                row[n] = probabilities[n] == 0 ? 0 : moments[first + n] / probabilities[n];
            }
        }
    }

    private void look(Grid.Step step, double[][] looks, int count) {
        for (int w = 0; w < looks.length; w++) {
            Watch watch = step.watches().get(w);
            double[] rank = ranks[watch.slot()];
            if (watch.side() < 0) {
                ArithmeticKernels.BEST.min(rank, looks[w], rank, count);
            } else {
                ArithmeticKernels.BEST.max(rank, looks[w], rank, count);
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void call(Call call, Grid.Step step, int count) {
        for (Watch watch : step.watches()) {
            if (watch.call() == call) {
                double[] byRank = IntStream.rangeClosed(0, watch.levels().length)
                        .mapToDouble(rank -> watch.price(rank, law.spot(watch.asset())))
                        .toArray();
                double[] rank = ranks[watch.slot()];
                Arrays.setAll(machine.rows[watch.register()], n -> n < count ? byRank[(int) rank[n]] : 1);
                Arrays.fill(rank, 0);
            }
        }
        int payment = payments.index(call.paymentTime());
        sums[payments.stopProbability(payment)] += machine.run(call, probabilities, count, Program.Observer.NONE);
        double paid = Kernels.BEST.dot(machine.rows[registers.paid()], probabilities, count);
        payments.add(payment, paid == 0 ? 0 : law.discount(call.paymentTime()) * paid, sums);
    }

    /** Gathers the masses that are still alive by their new keys. */
    private final class Sorter {
        private final int[] keptDiscrete;
        private final int[] keptLinear;
        private final int nodes;
        private final double[][] keyRows;
        private final List<StateMasses> states = new ArrayList<>();

        Sorter(int[] keptDiscrete, int[] keptLinear, Axis[] axes) {
            this.keptDiscrete = keptDiscrete;
            this.keptLinear = keptLinear;
            nodes = Arrays.stream(axes).mapToInt(Axis::size).reduce(1, (a, b) -> a * b);
            keyRows = new double[keptDiscrete.length + ranks.length][];
            Arrays.setAll(
                    keyRows,
                    s -> s < keptDiscrete.length ? machine.rows[keptDiscrete[s]] : ranks[s - keptDiscrete.length]);
        }

        /** The key stays the same over long runs of nodes. False if a further state would not fit. */
        boolean add(int first, int count) {
            double[] alive = machine.rows[registers.alive()];
            for (int from = 0, to; from < count; from = to) {
                to = endOfRun(alive, from, count);
                if (alive[from] == 0) {
                    continue;
                }
                for (double[] row : keyRows) {
                    to = endOfRun(row, from, to);
                }
                StateMasses state = stateAt(from);
                if (state == null) {
                    return false;
                }
                double[] masses = state.masses()[0];
                for (int n = from; n < to; n++) {
                    masses[first + n] += probabilities[n];
                }
                for (int s = 0; s < keptLinear.length; s++) {
                    double[] moments = state.masses()[1 + s];
                    double[] row = machine.rows[keptLinear[s]];
                    for (int n = from; n < to; n++) {
                        moments[first + n] += probabilities[n] * row[n];
                    }
                }
            }
            return true;
        }

        private static int endOfRun(double[] row, int from, int limit) {
            int to = from + 1;
            while (to < limit && row[to] == row[from]) {
                to++;
            }
            return to;
        }

        private @Nullable StateMasses stateAt(int node) {
            double[] key = new double[keyRows.length];
            for (int s = 0; s < key.length; s++) {
                key[s] = keyRows[s][node];
            }
            for (StateMasses state : states) {
                if (Arrays.equals(state.key(), key)) {
                    return state;
                }
            }
            if ((states.size() + 1L) * (1 + keptLinear.length) * nodes > ForwardInduction.MOST_NUMBERS) {
                return null;
            }
            states.add(new StateMasses(key, new double[1 + keptLinear.length][nodes]));
            return states.get(states.size() - 1);
        }
    }
}
