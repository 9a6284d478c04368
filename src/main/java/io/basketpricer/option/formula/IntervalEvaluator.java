package io.basketpricer.option.formula;

import static io.basketpricer.option.formula.Bounds.Behaviour.JUMPING;
import static io.basketpricer.option.formula.Bounds.Behaviour.KINKED;
import static io.basketpricer.option.formula.Bounds.Behaviour.SINGULAR;
import static io.basketpricer.option.formula.Bounds.Behaviour.SMOOTH;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.basketpricer.option.formula.Bounds.Behaviour;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a formula or an event on a box of prices, by interval arithmetic. It serves one thread.
 *
 * <p>The bounds are on the values as they are computed. Rounding keeps order, so the arithmetic needs no margin; only
 * exp, log and powers, whose last bits differ between implementations, get one.
 */
public final class IntervalEvaluator {
    /** Relative: 8 units in the last place, where the kernels promise about 2. */
    private static final double MARGIN = 0x1p-49;

    private final Program program;
    private final Step[] steps;
    private final double[] low;
    private final double[] high;
    private final Behaviour[] worst;

    /** The earliest step that is known to equal this one all over the box. It decides tests like S1 == max(S). */
    private final int[] twin;

    /** Made when first needed. */
    private @Nullable AffineForms affine;

    IntervalEvaluator(Program program) {
        this.program = program;
        steps = program.steps;
        low = new double[steps.length];
        high = new double[steps.length];
        worst = new Behaviour[steps.length];
        twin = new int[steps.length];
    }

    /** The bounds while each price stays between its own two, which may be 0 and infinity. */
    public Bounds evaluate(double[] lower, double[] upper) {
        for (int s = 0; s < steps.length; s++) {
            enclose(s, lower, upper);
        }
        return result();
    }

    /**
     * Tighter bounds, for the prices {@code centre_i·exp(slopes_i·u)} with u in [-1, 1]^d.
     *
     * @param lower each asset's lowest such price, and {@code upper} its highest
     */
    public Bounds evaluate(double[] lower, double[] upper, double[] centre, double[][] slopes) {
        if (affine == null || affine.dimensions() != slopes[0].length) {
            affine = new AffineForms(slopes[0].length, low, high);
        }
        for (int s = 0; s < steps.length; s++) {
            enclose(s, lower, upper);
            Step step = steps[s];
            switch (step.op()) {
                case PRICE -> affine.price(s, centre[step.asset()], slopes[step.asset()]);
                case CONSTANT -> affine.flat(s);
                default -> tighten(affine, s, step.op(), step.a(), step.b());
            }
        }
        return result();
    }

    /** Runs an event: replaces the bounds of the registers that it writes. */
    public void bound(double[] lower, double[] upper) {
        evaluate(lower, upper);
        for (int k = 0; k < program.writes.length; k++) {
            lower[program.writes[k]] = low[program.results[k]];
            upper[program.writes[k]] = high[program.results[k]];
        }
    }

    private Bounds result() {
        int last = steps.length - 1;
        return new Bounds(low[last], high[last], worst[last]);
    }

    /** Gives the step its affine form, and takes from that whatever the intervals left open. */
    private void tighten(AffineForms forms, int s, Op op, int a, int b) {
        boolean open = twin[s] == s && low[s] < high[s];
        if (open && (op == Op.MIN || op == Op.MAX || op == Op.LESS)) {
            compare(forms, s, op, a, b);
        } else if (twin[s] != s) {
            forms.copy(s, twin[s]);
        } else {
            forms.follow(s, op, a, b);
        }
        double lowest = forms.lowest(s) > low[s] ? forms.lowest(s) : low[s];
        double highest = forms.highest(s) < high[s] ? forms.highest(s) : high[s];
        // They can cross only where every value is NaN.
        if (lowest <= highest) {
            low[s] = lowest;
            high[s] = highest;
        }
    }

    private void compare(AffineForms forms, int s, Op op, int a, int b) {
        forms.difference(s, a, b);
        double least = Math.max(forms.lowest(s), low[a] - high[b]);
        double most = Math.min(forms.highest(s), high[a] - low[b]);
        boolean decided = most < 0 || least > 0;
        if (op == Op.LESS) {
            set(s, most < 0 ? 1 : 0, least > 0 ? 0 : 1, worst[s]);
            forms.flat(s);
        } else if (decided) {
            copy(s, (most < 0) == (op == Op.MIN) ? a : b, worst[s]);
            forms.copy(s, twin[s]);
        } else {
            forms.corner(s, op, a, b, least, most);
        }
    }

    /** Gives the step its interval, from those of its operands. */
    private void enclose(int s, double[] lower, double[] upper) {
        Step step = steps[s];
        Op op = step.op();
        int a = step.a();
        int b = step.b();
        Behaviour inherited = op.operands() > 1 ? worst[a].or(worst[b]) : worst[a];
        switch (op) {
            case PRICE -> set(s, lower[step.asset()], upper[step.asset()], SMOOTH);
            case CONSTANT -> set(s, step.number(), step.number(), Double.isNaN(step.number()) ? SINGULAR : SMOOTH);
            case ABS ->
                set(s, leastSize(a), greatestSize(a), inherited.or(low[a] < 0 && high[a] > 0 ? KINKED : SMOOTH));
            case SQRT -> root(s, a, inherited);
            case EXP -> set(s, Math.max(0, below(Math.exp(low[a]))), above(Math.exp(high[a])), inherited);
            case LOG -> set(s, below(Math.log(low[a])), above(Math.log(high[a])), low[a] > 0 ? inherited : SINGULAR);
            case ADD -> set(s, low[a] + low[b], high[a] + high[b], inherited);
            case SUBTRACT -> subtract(s, a, b, inherited);
            case MULTIPLY -> multiply(s, a, b, inherited);
            case DIVIDE -> divide(s, a, b, inherited);
            case POWER -> power(s, a, b, inherited);
            case MIN, MAX -> extreme(s, op, a, b, inherited);
            case LESS -> less(s, a, b, inherited);
            case IF -> choose(s, a, b, step.c());
        }
    }

    private void root(int s, int a, Behaviour inherited) {
        Behaviour own = low[a] < 0 ? SINGULAR : low[a] == 0 ? KINKED : SMOOTH;
        set(s, Math.sqrt(Math.max(low[a], 0)), Math.sqrt(high[a]), inherited.or(own));
    }

    private void subtract(int s, int a, int b, Behaviour inherited) {
        boolean same = twin[a] == twin[b];
        set(s, same ? 0 : low[a] - high[b], same ? 0 : high[a] - low[b], inherited);
    }

    private void multiply(int s, int a, int b, Behaviour inherited) {
        if (twin[a] == twin[b]) {
            set(s, leastSize(a) * leastSize(a), greatestSize(a) * greatestSize(a), inherited);
        } else {
            corners(s, Op.MULTIPLY, a, b, inherited);
        }
    }

    private void divide(int s, int a, int b, Behaviour inherited) {
        if (low[b] < 0 && high[b] >= 0) {
            set(s, NEGATIVE_INFINITY, POSITIVE_INFINITY, SINGULAR);
        } else {
            corners(s, Op.DIVIDE, a, b, low[b] == 0 ? SINGULAR : inherited);
        }
    }

    private void power(int s, int a, int b, Behaviour inherited) {
        if (low[a] < 0) {
            set(s, NEGATIVE_INFINITY, POSITIVE_INFINITY, SINGULAR);
        } else {
            corners(s, Op.POWER, a, b, inherited.or(low[a] > 0 ? SMOOTH : low[b] > 0 ? KINKED : SINGULAR));
            set(s, Math.max(0, below(low[s])), above(high[s]), worst[s]);
        }
    }

    private void extreme(int s, Op op, int a, int b, Behaviour inherited) {
        if (high[a] <= low[b] || twin[a] == twin[b]) {
            copy(s, op == Op.MIN ? a : b, inherited);
        } else if (high[b] <= low[a]) {
            copy(s, op == Op.MIN ? b : a, inherited);
        } else {
            set(s, op.apply(low[a], low[b], 0), op.apply(high[a], high[b], 0), inherited.or(KINKED));
        }
    }

    private void less(int s, int a, int b, Behaviour inherited) {
        boolean may = low[a] < high[b] && twin[a] != twin[b];
        boolean must = high[a] < low[b];
        set(s, must ? 1 : 0, may ? 1 : 0, inherited.or(JUMPING));
    }

    private void choose(int s, int test, int then, int otherwise) {
        if (low[test] > 0 || high[test] <= 0) {
            copy(s, low[test] > 0 ? then : otherwise, worst[test]);
        } else {
            Behaviour inherited = worst[test].or(worst[then]).or(worst[otherwise]);
            set(s, Math.min(low[then], low[otherwise]), Math.max(high[then], high[otherwise]), inherited.or(JUMPING));
        }
    }

    /** The step equals one operand. The others' kinks and jumps are hidden, but their NaN is not. */
    private void copy(int s, int source, Behaviour others) {
        set(s, low[source], high[source], others == SINGULAR ? SINGULAR : worst[source]);
        twin[s] = twin[source];
    }

    /** An operation that is monotone in each operand has its extremes at the corners. */
    private void corners(int s, Op op, int a, int b, Behaviour behaviour) {
        double p = corner(op, low[a], low[b]);
        double q = corner(op, low[a], high[b]);
        double r = corner(op, high[a], low[b]);
        double t = corner(op, high[a], high[b]);
        set(s, Math.min(Math.min(p, q), Math.min(r, t)), Math.max(Math.max(p, q), Math.max(r, t)), behaviour);
    }

    /** A bound that came out as NaN is no bound, and what cannot move is smooth. */
    private void set(int s, double lowest, double highest, Behaviour behaviour) {
        low[s] = Double.isNaN(lowest) ? NEGATIVE_INFINITY : lowest + 0.0;
        high[s] = Double.isNaN(highest) ? POSITIVE_INFINITY : highest + 0.0;
        worst[s] = lowest == highest && behaviour != SINGULAR ? SMOOTH : behaviour;
        twin[s] = s;
    }

    private double leastSize(int a) {
        return Math.max(0, Math.max(low[a], -high[a]));
    }

    private double greatestSize(int a) {
        return Math.max(-low[a], high[a]);
    }

    /** At a corner where 0 meets infinity, the other corners hold the extremes. */
    private static double corner(Op op, double x, double y) {
        return switch (op) {
            case MULTIPLY -> x == 0 || y == 0 ? 0 : x * y;
            case DIVIDE -> x == 0 || Double.isInfinite(y) ? 0 : x / y;
            default -> x == 1 ? 1 : Math.pow(x, y);
        };
    }

    private static double below(double x) {
        return x == 0 ? 0 : Math.min(x, Double.MAX_VALUE) * (x > 0 ? 1 - MARGIN : 1 + MARGIN);
    }

    private static double above(double x) {
        return -below(-x);
    }
}
