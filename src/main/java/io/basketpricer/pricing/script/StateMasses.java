package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.lattice.Convolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The law of the prices and the state at one time, where the trade is alive. It has masses on the nodes for each value of
 * the discrete state, which includes the watches. They are read from and into the rows of an {@link EventRunner}.
 */
final class StateMasses {
    /**
     * One value of the discrete state.
     *
     * @param masses by node: the probability, and then that times the mean of each linear variable
     */
    record State(double[] key, double[][] masses) {
        /** Takes a step in place. Returns the probability that the quadrature lost or gained, which is then made good. */
        double convolve(Convolution convolution, double[][] scratch) {
            double before = Vectors.sum(masses[0]);
            Arrays.setAll(masses, m -> convolution.apply(masses[m], scratch));
            double after = Vectors.sum(masses[0]);
            // A state that lies at the grid's very edge may lose all of its negligible mass.
            for (int m = 0; Math.abs(before / after - 1) < 0.5 && m < masses.length; m++) {
                Vectors.scale(masses[m], before / after, masses[m].length);
            }
            return after - before;
        }
    }

    final List<State> states = new ArrayList<>();

    private final EventRunner events;
    private final double[][] keyRows;
    private final double[][] linearRows;
    private final int nodes;

    /** As yet without any mass. */
    StateMasses(EventRunner events, GridPlan.Date date, int nodes) {
        this.events = events;
        this.nodes = nodes;
        Stream<double[]> discrete = Arrays.stream(date.discrete()).mapToObj(r -> events.rows[r]);
        keyRows = Stream.concat(discrete, Arrays.stream(events.watched)).toArray(double[][]::new);
        linearRows = Vectors.rows(date.linear().length, v -> events.rows[date.linear()[v]]);
    }

    /** How many numbers a node takes in each state. */
    int depth() {
        return 1 + linearRows.length;
    }

    /** Puts a run of nodes into the rows. The events are affine in a linear variable, so they run on its mean at the node. */
    void load(State state, int first, int count) {
        double[] probabilities = events.weights;
        System.arraycopy(state.masses[0], first, probabilities, 0, count);
        events.revive(count);
        for (int v = 0; v < keyRows.length; v++) {
            Arrays.fill(keyRows[v], state.key[v]);
        }
        for (int v = 0; v < linearRows.length; v++) {
            double[] row = linearRows[v];
            double[] moments = state.masses[1 + v];
            for (int n = 0; n < count; n++) {
                row[n] = probabilities[n] == 0 ? 0 : moments[first + n] / probabilities[n];
            }
        }
    }

    /** Adds the masses in the rows, whose key stays the same over long runs of nodes. False if a further state would not fit. */
    boolean add(int first, int count) {
        double[] probabilities = events.weights;
        double[] alive = events.rows[events.registers.alive()];
        for (int from = 0, to; from < count; from = to) {
            to = endOfRun(alive, from, count);
            if (alive[from] == 0) {
                continue;
            }
            for (double[] row : keyRows) {
                to = endOfRun(row, from, to);
            }
            State state = stateOf(Vectors.column(keyRows, from));
            if (state == null) {
                return false;
            }
            // A node's probability is its mean of 1, and the trade is alive on all of these.
            for (int m = 0; m < depth(); m++) {
                double[] masses = state.masses[m];
                double[] row = m == 0 ? alive : linearRows[m - 1];
                for (int n = from; n < to; n++) {
                    masses[first + n] += probabilities[n] * row[n];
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

    private @Nullable State stateOf(double[] key) {
        for (State state : states) {
            if (Arrays.equals(state.key, key)) {
                return state;
            }
        }
        if ((states.size() + 1L) * depth() * nodes > Grid.MOST_NUMBERS) {
            return null;
        }
        states.add(new State(key, Vectors.zeros(depth(), nodes)));
        return states.get(states.size() - 1);
    }
}
