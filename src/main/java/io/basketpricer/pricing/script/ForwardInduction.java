package io.basketpricer.pricing.script;

import static io.basketpricer.numerics.Integrand.BLOCK;

import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.lattice.Axis;
import io.basketpricer.numerics.lattice.Convolution;
import io.basketpricer.numerics.lattice.Convolution.Geometry;
import io.basketpricer.option.formula.Program;
import io.basketpricer.option.script.Call;
import io.basketpricer.pricing.script.Extremes.Extreme;
import io.basketpricer.pricing.script.GridPlan.Window;
import io.basketpricer.pricing.script.StateMasses.State;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Carries the joint law of the prices and the state through a {@link Grid}, from today on, and adds up what is paid on
 * the way. Going forward finds the states that can be reached, and the expected cash flows, at no cost.
 */
final class ForwardInduction {
    /**
     * What one pass found.
     *
     * @param sums laid out as {@link Payments} has it
     * @param leak the root of the sum of the squares of the probabilities that steps lost or gained
     * @param kinkError 0 under a bumped law
     */
    record Pass(double[] sums, double leak, double kinkError) {}

    private final Grid grid;
    private final BumpedLaw law;
    private final boolean bumped;
    private final EventRunner events;
    private StateMasses masses;
    private double[][] scratch = new double[2][0];
    private double leak;
    private double kinkError;

    /** With all the mass at the spots, in the state that today's date of the plan carries. */
    ForwardInduction(Grid grid, GridPlan.Date today, Bump bump) {
        this.grid = grid;
        law = grid.times().bumped(bump);
        bumped = !bump.equals(Bump.NONE);
        events = new EventRunner(grid.times(), BLOCK);
        events.weights[0] = 1;
        events.start(law, 1);
        masses = new StateMasses(events, today, 1);
        masses.add(0, 1);
    }

    /** Null if the work, the time or the memory ran out, or a payment is not finite. */
    @Nullable
    Pass run(Allowance allowance) {
        BumpedLaw base = grid.times().base();
        double[] zeros = new double[law.spots.length];
        Axis[] from = Collections.nCopies(zeros.length, Axis.origin()).toArray(Axis[]::new);
        Axis[] baseFrom = from;
        double[] offsets = zeros;
        for (int k = 0; k < grid.steps().size() && !masses.states.isEmpty(); k++) {
            Grid.Step step = grid.steps().get(k);
            Axis[] baseTo = grid.axes(k, base);
            Axis[] to = bumped ? grid.axes(k, law) : baseTo;
            // Nodes stay about the base law's medians, so a bump becomes a step's mean. Today's one node moves with it.
            double[] medians = Vectors.column(law.medians, k);
            double[] centres = step.lattice() == null ? medians : Vectors.column(base.medians, k);
            double[] newOffsets = Vectors.of(zeros.length, i -> StrictMath.log(medians[i] / centres[i]));
            var unmoved = new Geometry(baseFrom, baseTo, zeros, base.covariances(k));
            var moved = new Geometry(from, to, Vectors.plus(newOffsets, -1, offsets), law.covariances(k));
            if (!convolve(step, unmoved, moved, allowance) || !runEvents(k, to, centres)) {
                return null;
            }
            from = to;
            baseFrom = baseTo;
            offsets = newOffsets;
        }
        return new Pass(events.sums, leak, kinkError);
    }

    /** False if the work, the time or the memory ran out. */
    private boolean convolve(Grid.Step step, Geometry unmoved, Geometry moved, Allowance allowance) {
        if (step.lattice() == null) {
            return true;
        }
        var convolution = new Convolution(step.lattice(), step.level().outermost(), unmoved, moved);
        double numbers = step.nodes() * masses.depth() * masses.states.size();
        if (numbers > Grid.MOST_NUMBERS || convolution.scratch() > Grid.MOST_NUMBERS) {
            return false;
        }
        if (scratch[0].length < convolution.scratch()) {
            scratch = Vectors.zeros(2, (int) Math.min(Grid.MOST_NUMBERS, convolution.scratch() * 3 / 2));
        }
        for (int s = 0; s < masses.states.size() && !allowance.spent(); s++) {
            leak = Math.hypot(leak, masses.states.get(s).convolve(convolution, scratch));
            allowance.use((long) masses.depth() * masses.states.get(s).masses()[0].length);
        }
        return !allowance.spent();
    }

    /** At every node of every state, and sorts the masses by the state that they leave. False if those do not fit, or a payment is not finite. */
    private boolean runEvents(int k, Axis[] axes, double[] centres) {
        GridPlan.Date date = grid.steps().get(k).date();
        int nodes = Arrays.stream(axes).mapToInt(Axis::size).reduce(1, (a, b) -> a * b);
        var next = new StateMasses(events, date, nodes);
        double[][] prices = Vectors.rows(axes.length, i -> axes[i].exponentials(centres[i]));
        List<Window> windows = date.windows();
        double[][] extremes = Vectors.rows(windows.size(), w -> extremes(windows.get(w), k, axes, centres));
        double[][] observed = Vectors.zeros(windows.size(), BLOCK);
        List<State> states = masses.states;
        double[][] paidByState = Vectors.zeros(date.kinked() && !bumped ? states.size() : 0, nodes);
        for (int first = 0; first < nodes; first += BLOCK) {
            int count = Math.min(BLOCK, nodes - first);
            for (int i = 0; i < axes.length; i++) {
                unfold(prices[i], axes, i, first, events.rows[events.registers.price(i)], count);
            }
            for (int w = 0; w < observed.length; w++) {
                unfold(extremes[w], axes, windows.get(w).watch().extreme().asset(), first, observed[w], count);
            }
            for (int s = 0; s < states.size(); s++) {
                masses.load(states.get(s), first, count);
                for (int w = 0; w < observed.length; w++) {
                    events.observe(windows.get(w).watch(), observed[w]);
                }
                for (Call call : grid.times().calls().get(k)) {
                    events.run(call, Program.Observer.NONE);
                    events.book(call.paymentTime());
                }
                if (paidByState.length > 0) {
                    System.arraycopy(events.paid, 0, paidByState[s], first, count);
                }
                if (k + 1 < grid.steps().size() && !next.add(first, count)) {
                    return false;
                }
            }
        }
        for (int s = 0; s < paidByState.length; s++) {
            kinkError +=
                    KinkError.of(axes, prices, paidByState[s], states.get(s).masses()[0]);
        }
        masses = next;
        return Double.isFinite(events.sums[0]);
    }

    /** By node of the watched asset, the ln(extreme / spot) that its price stands for. A window from today has seen the spot. */
    private double[] extremes(Window window, int k, Axis[] axes, double[] centres) {
        Extreme extreme = window.watch().extreme();
        int i = extreme.asset();
        double spot = StrictMath.log(law.spots[i]);
        double beyond = StrictMath.log(centres[i]) + extreme.side() * Grid.OVERSHOOT * law.deviations[i][k];
        return Arrays.stream(axes[i].nodes())
                .map(node -> node + beyond)
                .map(log -> window.from() == 0 && extreme.side() * (spot - log) > 0 ? spot : log)
                .map(log -> window.representative(log, spot) - spot)
                .toArray();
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
}
