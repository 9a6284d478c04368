package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.formula.Op;
import io.basketpricer.option.formula.Program;
import io.basketpricer.option.script.Call;
import io.basketpricer.option.script.Registers;
import java.util.Arrays;

/**
 * How a script uses the state that it carries from date to date. A variable is <em>linear</em> if the payments and the
 * other variables are affine in it, as they are in a running total or a count of missed coupons: its mean given the prices
 * is then all that matters. Any other is <em>discrete</em>, and each of its values needs masses of its own. Sets of
 * variables are the bits of a long.
 */
final class StateUse {
    static final int MOST_VARIABLES = Long.SIZE;

    private final TimeSteps steps;
    private final Registers registers;

    /** By date and after the last, the variables that are read from then on before they are set. */
    private final long[] live;

    /** At first those that no event sets, which have one value. */
    private long discrete = -1;

    StateUse(TimeSteps steps) {
        this.steps = steps;
        registers = steps.registers();
        live = new long[steps.count() + 1];
        for (Program event : steps.script().events()) {
            Arrays.stream(event.writes()).forEach(register -> discrete &= ~bit(register));
        }
        // Products come last: one of a flag and a total is linear in the total, once the flag is known to be discrete.
        for (boolean products : new boolean[] {false, true}) {
            for (long before = ~discrete; before != discrete; ) {
                before = discrete;
                sweepBack(new Rules(products));
            }
        }
    }

    /** The registers of the discrete variables that must be carried to a date. Up to the first, all have one value. */
    int[] discreteBefore(int date) {
        return registersOf(date == 0 ? live[0] : live[date] & discrete);
    }

    int[] linearBefore(int date) {
        return registersOf(date == 0 ? 0 : live[date] & ~discrete);
    }

    private int[] registersOf(long set) {
        return Vectors.places(registers.count(), register -> (set & bit(register)) != 0);
    }

    /** 0 for a register that is no state. */
    private long bit(int register) {
        return register < registers.firstState() ? 0 : 1L << (register - registers.firstState());
    }

    private void sweepBack(Rules rules) {
        var values = new Dependence[registers.count()];
        for (int date = steps.count() - 1; date >= 0; date--) {
            Arrays.setAll(values, r -> new Dependence(bit(r) & ~discrete, bit(r) & discrete));
            Dependence needed = Dependence.NONE;
            for (Call call : steps.calls().get(date)) {
                steps.interpret(call, rules, values);
                needed = needed.plus(values[registers.paid()]).plus(values[registers.alive()].bent());
            }
            for (int register : registersOf(live[date + 1])) {
                needed = needed.plus((discrete & bit(register)) != 0 ? values[register].bent() : values[register]);
            }
            discrete |= needed.otherwise;
            live[date] = needed.linear | needed.otherwise;
        }
    }

    /** The variables, as they were before a date, on which a value depends linearly, and those on which it does otherwise. */
    private record Dependence(long linear, long otherwise) {
        static final Dependence NONE = new Dependence(0, 0);

        Dependence plus(Dependence other) {
            return new Dependence(linear | other.linear, otherwise | other.otherwise);
        }

        /** After a function that is not affine. */
        Dependence bent() {
            return new Dependence(0, linear | otherwise);
        }
    }

    private record Rules(boolean products) implements Program.Algebra<Dependence> {
        @Override
        public Dependence constant(double value) {
            return Dependence.NONE;
        }

        @Override
        public Dependence apply(Op op, Dependence a, Dependence b, Dependence c) {
            return switch (op) {
                case ADD, SUBTRACT -> a.plus(b);
                case MULTIPLY -> a.plus(products && a.linear != 0 ? b.bent() : b);
                case DIVIDE -> a.plus(b.bent());
                case IF -> a.bent().plus(b).plus(c);
                default -> a.plus(b).bent();
            };
        }
    }
}
