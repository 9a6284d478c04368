package io.basketpricer.option.script;

import io.basketpricer.option.formula.FormulaException;
import io.basketpricer.option.formula.Scope;
import io.basketpricer.option.script.ScriptException.Fault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The names that a script is given. Each must mean one thing, so that no value hides another. */
final class GivenNames {
    private static final Map<String, String> BUILT_IN = Map.of(
            "period", "the date's number in its event",
            "lowest", "the list of the lowest prices",
            "highest", "the list of the highest prices");

    private static final String PER_DATE = "a date parameter";

    private final Map<String, String> meanings = new HashMap<>(BUILT_IN);
    private final List<Fault> faults = new ArrayList<>();

    /**
     * Returns the names besides parameters and prices that no statement may set, each with what it is.
     *
     * @throws ScriptException with every fault found
     */
    static Map<String, String> check(
            List<Event> events, Scope scope, Map<String, Double> state, Map<String, double[]> assetState) {
        var given = new GivenNames();
        int assets = scope.assets();
        given.add(scope.parameters(), Map.of(), assets, "a parameter", "parameters");
        given.add(Map.of(), scope.assetParameters(), assets, "in assetParameters", "assetParameters");
        scope.assetNames().keySet().forEach(name -> given.meanings.putIfAbsent(name, "an asset's name"));
        // A line that starts with one of these could not set it.
        List.of("pay", "stop").forEach(word -> given.meanings.putIfAbsent(word, "the word that starts a statement"));
        given.add(state, Map.of(), assets, "in state", "state");
        given.add(Map.of(), assetState, assets, "in assetState", "assetState");
        Map<String, String> readOnly = new HashMap<>(BUILT_IN);
        for (int e = 0; e < events.size(); e++) {
            Map<String, Double> names = events.get(e).dateParameters().keySet().stream()
                    .collect(Collectors.toMap(name -> name, name -> 0.0));
            given.add(names, Map.of(), assets, PER_DATE, "events", Integer.toString(e), "dateParameters");
            names.keySet().forEach(name -> readOnly.put(name, PER_DATE));
        }
        ScriptException.throwIfAny(given.faults);
        return readOnly;
    }

    private void add(
            Map<String, Double> numbers, Map<String, double[]> lists, int assets, String meaning, String... field) {
        for (FormulaException.Fault fault : new Scope(numbers, lists, assets, Map.of()).faults()) {
            note(fault.code(), field, fault.name(), fault.message());
        }
        for (String name : numbers.isEmpty() ? lists.keySet() : numbers.keySet()) {
            String earlier = meanings.putIfAbsent(name, meaning);
            // Events may each have a date parameter of one name.
            if (earlier != null && !earlier.equals(meaning)) {
                note(
                        "invalid-parameter-name",
                        field,
                        name,
                        "This name is taken: it is " + earlier + ". Choose another.");
            }
        }
    }

    private void note(String code, String[] field, String name, String message) {
        List<String> path = new ArrayList<>(List.of(field));
        path.add(name);
        faults.add(new Fault(code, path, message));
    }
}
