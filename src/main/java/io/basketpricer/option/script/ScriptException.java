package io.basketpricer.option.script;

import io.basketpricer.Internal;
import java.util.List;
import java.util.stream.Collectors;

/** Says what is wrong with a script. */
@Internal
public final class ScriptException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;
    private final transient List<Fault> faults;

    /**
     * One thing to put right.
     *
     * @param path to the field, from the option: {@code events, 0, script}
     */
    @Internal
    public record Fault(String code, List<String> path, String message) {
        static Fault inText(String code, int event, String message) {
            return new Fault(code, List.of("events", Integer.toString(event), "script"), message);
        }
    }

    ScriptException(List<Fault> faults) {
        super(faults.stream().map(Fault::message).collect(Collectors.joining(" ")));
        this.faults = List.copyOf(faults);
    }

    static void throwIfAny(List<Fault> faults) {
        if (!faults.isEmpty()) {
            throw new ScriptException(faults);
        }
    }

    public List<Fault> faults() {
        return faults;
    }
}
