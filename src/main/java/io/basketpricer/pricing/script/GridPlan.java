package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.script.Call;
import io.basketpricer.option.script.Registers;
import io.basketpricer.pricing.script.Extremes.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a grid must know of a script, read from its compiled steps.
 *
 * @param steps one to each date
 * @param windows of all dates
 */
record GridPlan(TimeSteps steps, StateUse use, List<Date> dates, List<Window> windows) {
    static final int MOST_ASSETS = 3;

    /** Breakpoints are sought within this many standard deviations. Beyond lies a probability of 1e-19. */
    private static final double SEARCHED = 9;

    /**
     * The end of a step.
     *
     * @param breakpoints by asset, the logarithms of the prices at which the events bend or jump
     * @param kinked whether their payments also bend elsewhere
     * @param discrete the registers of the discrete state that is carried on; and likewise of the linear
     * @param windows those that are open during the step
     */
    record Date(double[][] breakpoints, boolean kinked, int[] discrete, int[] linear, List<Window> windows) {}

    /** A watch between two calls of its event. It counts only through which of the barriers, in logarithms, it passes. */
    record Window(Watch watch, double from, double until, double[] barriers) {
        /** One logarithm for all those between the same two barriers, so that the extreme is a discrete state. */
        double representative(double log, double logSpot) {
            int found = Arrays.binarySearch(barriers, log);
            int below = found >= 0 ? found : -found - 1;
            if (below == 0) {
                return barriers.length == 0 ? logSpot : barriers[0] - 1e-9;
            }
            return below == barriers.length
                    ? barriers[below - 1] + 1e-9
                    : 0.5 * (barriers[below - 1] + barriers[below]);
        }
    }

    /** Null if there are too many assets, the state is not small, or a jump or a kink in the state lies at no breakpoint. */
    static @Nullable GridPlan of(TimeSteps steps) {
        Registers registers = steps.registers();
        Law law = steps.dates();
        if (law.assets() > MOST_ASSETS || registers.count() - registers.firstState() > StateUse.MOST_VARIABLES) {
            return null;
        }
        double[][] ranges = new double[registers.paid()][2];
        var finder = new Breakpoints(ranges);
        Branches[] values =
                Arrays.stream(steps.script().start()).mapToObj(Branches::of).toArray(Branches[]::new);
        var plan = new GridPlan(steps, new StateUse(steps), new ArrayList<>(), new ArrayList<>());
        for (int k = 0; k < law.dates(); k++) {
            // The registers before that of the payments hold each asset's price, then its lowest, then its highest.
            for (int r = 0; r < registers.paid(); r++) {
                values[r] = Branches.ofVariable(r, registers.isExtreme(r));
                widen(ranges[r], law, k, r % law.assets());
            }
            List<Branches> paid = new ArrayList<>();
            List<Window> closing = new ArrayList<>();
            for (Call call : steps.calls().get(k)) {
                values[registers.alive()] = Branches.of(1);
                steps.interpret(call, finder, values);
                paid.add(values[registers.paid()]);
                for (Watch watch : steps.extremes().watchedBy(call)) {
                    double[] barriers = finder.take(watch.extreme().register());
                    closing.add(new Window(watch, call.watchedFrom(), law.time(k), barriers));
                }
            }
            int[] discrete = plan.use.discreteBefore(k + 1);
            int[] linear = plan.use.linearBefore(k + 1);
            if (!finder.foundAllJumps()
                    || paid.stream().anyMatch(Branches::watched)
                    || Arrays.stream(linear).anyMatch(r -> values[r].watched() || values[r].kinked())
                    || !Arrays.stream(discrete).allMatch(r -> values[r].isDiscrete())) {
                return null;
            }
            Arrays.stream(linear).forEach(r -> values[r] = Branches.UNKNOWN);
            double[][] breakpoints = Vectors.rows(law.assets(), i -> finder.take(registers.price(i)));
            plan.dates.add(new Date(breakpoints, paid.stream().anyMatch(Branches::kinked), discrete, linear, closing));
            plan.windows.addAll(closing);
            for (Window window : closing) {
                for (int earlier = k - 1; earlier >= 0 && law.time(earlier) > window.from; earlier--) {
                    plan.dates.get(earlier).windows.add(window);
                }
            }
        }
        return plan;
    }

    /** The end of a step that stops short of a date. Nothing runs there, and the state is carried as it is. */
    Date before(int date) {
        double[][] none = Vectors.zeros(steps.law().assets(), 0);
        return new Date(none, false, use.discreteBefore(date), use.linearBefore(date), dates.get(date).windows);
    }

    boolean isWatched() {
        return !windows.isEmpty();
    }

    /** To all that the price may have been up to a date. */
    private static void widen(double[] range, Law law, int date, int asset) {
        double deviation = law.deviation(date, asset);
        double reach = SEARCHED * deviation + 0.5 * deviation * deviation + 1e-3;
        double forward = StrictMath.log(law.forward(date, asset));
        double spot = StrictMath.log(law.spot(asset));
        range[0] = Math.min(date == 0 ? spot - reach : range[0], forward - reach);
        range[1] = Math.max(date == 0 ? spot + reach : range[1], forward + reach);
    }
}
