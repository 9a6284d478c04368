package io.basketpricer.option.script;

import io.basketpricer.option.formula.Formula;
import io.basketpricer.option.formula.Program;
import io.basketpricer.option.script.ScriptException.Fault;
import java.util.List;
import java.util.Locale;

/** The most that a script may ask for. Its events together may take no more to compile than one formula. */
final class ScriptLimits {
    /** Characters in all events. Reading them takes some milliseconds. */
    private static final int TEXT = 100_000;

    /** Numbers that are kept between runs. Each takes a row in every block of paths. */
    private static final int STATE = 5000;

    /** Work for one path, in additions: 50 for each price of the longest path. A deadline is looked at between blocks. */
    private static final int PATH_OPERATIONS = 5_000_000;

    private ScriptLimits() {}

    static void checkTexts(List<Event> events) {
        for (int e = 0; e < events.size(); e++) {
            int length = events.get(e).text().length();
            if (length > Formula.MAX_LENGTH) {
                String message = excess("Event " + (e + 1) + " has %,d characters", length, Formula.MAX_LENGTH)
                        + " Lists such as sum(w * S) are shorter.";
                throw new ScriptException(List.of(Fault.inText("formula-too-long", e, message)));
            }
        }
        long length = events.stream().mapToLong(event -> event.text().length()).sum();
        String cure = " One event can serve many dates, with dateParameters for what differs.";
        check("The events have %,d characters in all", length, TEXT, cure);
    }

    static void checkState(Registers registers) {
        int numbers = registers.count() - registers.firstState();
        String cure = " A list counts once for each asset: keep a sum or a flag in its place.";
        check("The script keeps %,d numbers for later dates and events", numbers, STATE, cure);
    }

    static void checkPath(List<Event> events, List<Program> programs) {
        long cost = 0;
        for (int e = 0; e < events.size(); e++) {
            Program program = programs.get(e);
            cost += (long) events.get(e).times().length * (program.cost() + program.writes().length);
        }
        String cure = " Observe less often, or move work to an event with fewer dates.";
        check("On all their dates, the events take %,d operations", cost, PATH_OPERATIONS, cure);
    }

    private static void check(String format, long got, int limit, String cure) {
        if (got > limit) {
            String message = excess(format, got, limit) + cure;
            throw new ScriptException(List.of(new Fault("script-too-large", List.of("events"), message)));
        }
    }

    private static String excess(String format, long got, int limit) {
        return String.format(Locale.ROOT, format + ". The limit is %,d.", got, limit);
    }
}
