package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.formula.Program;
import io.basketpricer.option.script.Call;
import io.basketpricer.pricing.script.Extremes.Watch;

/**
 * How far each spot can be bumped before the script switches on it at once. No variance smooths an event of today, or a
 * barrier that is watched from today, so a difference across one of those is no derivative.
 */
final class SpotBumps {
    /** The spot is moved by a half, a quarter and so on, each way. The last column is the spot itself. */
    private static final int HALVINGS = 32;

    private static final int COLUMNS = 2 * HALVINGS + 1;

    /** Of a value's size. The smallest move, 2e-10, changes a smooth value by less. */
    private static final double NEGLIGIBLE = 1e-7;

    private SpotBumps() {}

    /** By asset, in the spot's units. It is 0 if the spot sits on a jump, and infinite if none is near. */
    static double[] largest(TimeSteps steps) {
        Law law = steps.law();
        int[] exposed = Vectors.places(
                law.dates(),
                k -> law.time(k) == 0 || steps.calls().get(k).stream().anyMatch(call -> watchesToday(steps, call)));
        int dates = exposed.length == 0 ? 0 : exposed[exposed.length - 1] + 1;
        return Vectors.of(
                law.assets(), i -> dates == 0 ? Double.POSITIVE_INFINITY : law.spot(i) * share(steps, dates, i));
    }

    private static boolean watchesToday(TimeSteps steps, Call call) {
        return call.watchedFrom() == 0 && !steps.extremes().watchedBy(call).isEmpty();
    }

    /** Of the spot. Prices of later dates stay at the spots, since a bump reaches them smoothly. */
    private static double share(TimeSteps steps, int dates, int asset) {
        var events = new EventRunner(steps, COLUMNS);
        events.start(steps.base(), COLUMNS);
        double[] still = new double[COLUMNS];
        double[] moved = Vectors.of(COLUMNS, n -> StrictMath.log1p(n % 2 == 0 ? move(n) : -move(n)));
        double share = Double.POSITIVE_INFINITY;
        for (int k = 0; k < dates; k++) {
            boolean today = steps.law().time(k) == 0;
            for (int i = 0; i < steps.law().assets(); i++) {
                events.setPrices(steps.registers().price(i), steps.law().spot(i), today && i == asset ? moved : still);
            }
            for (Call call : steps.calls().get(k)) {
                for (Watch watch : steps.extremes().watchedBy(call)) {
                    events.observe(
                            watch, call.watchedFrom() == 0 && watch.extreme().asset() == asset ? moved : still);
                }
                events.run(call, Program.Observer.NONE);
                if (today || watchesToday(steps, call)) {
                    for (int register :
                            steps.script().events().get(call.event()).writes()) {
                        share = Math.min(share, smoothShare(events.rows[register]));
                    }
                }
            }
        }
        return share;
    }

    /** The largest move up to which a value is smooth: it then changes about twice as much over each next move. */
    private static double smoothShare(double[] values) {
        double base = values[COLUMNS - 1];
        double noise = NEGLIGIBLE * (1 + Math.abs(base));
        if (Math.abs(values[COLUMNS - 2] - base) > noise || Math.abs(values[COLUMNS - 3] - base) > noise) {
            return 0;
        }
        for (int n = COLUMNS - 4; n >= 0; n--) {
            if (Math.abs(values[n] - values[n + 2]) > 4 * Math.abs(values[n + 2] - base) + noise) {
                return move(n + 2);
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private static double move(int column) {
        return column == COLUMNS - 1 ? 0 : Math.scalb(0.5, -(column / 2));
    }
}
