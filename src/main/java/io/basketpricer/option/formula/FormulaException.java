package io.basketpricer.option.formula;

import java.util.List;
import java.util.stream.Collectors;

/** Says what is wrong with a formula or its parameters. */
public final class FormulaException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;
    private final transient List<Fault> faults;

    /** Which input a fault is in. */
    public enum Field {
        PAYOFF,
        PARAMETERS,
        ASSET_PARAMETERS
    }

    /**
     * One thing to put right.
     *
     * @param code stable, in lower case with hyphens
     * @param name the parameter's name; empty for a fault in the text
     * @param position the character of the text, counted from 1; 0 for a fault in a parameter
     * @param message where the fault is, what it is, and the cure
     */
    public record Fault(String code, Field field, String name, int position, String message) {}

    FormulaException(List<Fault> faults) {
        super(faults.stream().map(Fault::message).collect(Collectors.joining(" ")));
        this.faults = List.copyOf(faults);
    }

    /** At least one: those of the parameters, then those of the text. */
    public List<Fault> faults() {
        return faults;
    }
}
