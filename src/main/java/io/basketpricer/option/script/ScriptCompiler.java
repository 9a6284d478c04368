package io.basketpricer.option.script;

import static java.util.Objects.requireNonNull;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.formula.EventText;
import io.basketpricer.option.formula.EventText.Slot;
import io.basketpricer.option.formula.EventText.Unreadable;
import io.basketpricer.option.formula.EventText.Wiring;
import io.basketpricer.option.formula.Formula;
import io.basketpricer.option.formula.FormulaException;
import io.basketpricer.option.formula.Graph;
import io.basketpricer.option.formula.Program;
import io.basketpricer.option.formula.Scope;
import io.basketpricer.option.script.ScriptException.Fault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Puts the runs of a script's events in order, gives its names their registers, and compiles each event once. */
final class ScriptCompiler {
    private static final Unreadable NOT_SET = new Unreadable(
            "name-not-set",
            "is not yet set on this event's first date. Give its first value in state, or set it earlier: events run by"
                    + " date, and on one date in the order listed.");

    private static final Unreadable NOT_HERE = new Unreadable(
            "unknown-name",
            "is a date parameter of another event. Give this event its own, or keep the value in a name there.");

    private static final Unreadable NOT_WATCHED = new Unreadable(
            "past-extremes",
            "is not known on a past date, and this event has one: history holds no prices between its rows. Give the event"
                    + " only its dates from today on, and put a barrier that was touched earlier in state.");

    private final List<Event> events;
    private final Scope scope;
    private final Map<String, Double> state;
    private final Map<String, double[]> assetState;
    private final List<EventText> texts = new ArrayList<>();
    private final SortedMap<Double, List<Call>> calls = new TreeMap<>();
    private final Map<String, Slot> slots = new LinkedHashMap<>();
    private final List<Fault> doubts = new ArrayList<>();

    ScriptCompiler(List<Event> events, Scope scope, Map<String, Double> state, Map<String, double[]> assetState) {
        this.events = events;
        this.scope = scope;
        this.state = state;
        this.assetState = assetState;
    }

    CompiledScript compile() {
        ScriptLimits.checkTexts(events);
        Map<String, String> readOnly = GivenNames.check(events, scope, state, assetState);
        for (int e = 0; e < events.size(); e++) {
            texts.add(new EventText(events.get(e).text(), e + 1));
            schedule(e);
        }
        Set<String> given = new TreeSet<>(state.keySet());
        given.addAll(assetState.keySet());
        var flow = new NameFlow(
                texts, calls.values().stream().flatMap(List::stream).toList(), given);
        Registers registers = allocate(flow);
        ScriptLimits.checkState(registers);
        List<Program> programs = programs(flow, registers, readOnly);
        ScriptLimits.checkPath(events, programs);
        given.stream().filter(flow::isOverwritten).forEach(this::doubtFirstValue);
        if (texts.stream().noneMatch(EventText::pays)) {
            doubts.add(new Fault(
                    "never-pays", List.of("events"), "No event has a line such as pay 100, so the trade is worth 0."));
        }
        return new CompiledScript(
                registers,
                programs,
                calls.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                List.copyOf(calls.values()),
                firstValues(registers),
                doubts);
    }

    private List<Program> programs(NameFlow flow, Registers registers, Map<String, String> readOnly) {
        List<Program> programs = new ArrayList<>();
        List<Fault> faults = new ArrayList<>();
        // The events share the limit of one formula.
        long spent = 0;
        Scope constants = constants();
        Set<String> known = new TreeSet<>(readOnly.keySet());
        known.addAll(state.keySet());
        known.addAll(assetState.keySet());
        texts.forEach(text -> known.addAll(text.sets()));
        for (int e = 0; e < events.size() && spent <= Formula.MAX_OPERATIONS; e++) {
            int event = e;
            Wiring wiring = wiring(e, flow, registers, known, readOnly);
            var graph = new Graph();
            graph.charge(spent);
            try {
                programs.add(texts.get(e).compile(constants, wiring, graph, doubt -> doubts.add(inText(doubt, event))));
            } catch (FormulaException failure) {
                failure.faults().forEach(fault -> faults.add(inText(fault, event)));
            }
            spent = graph.cost();
        }
        ScriptException.throwIfAny(faults);
        return programs;
    }

    private static Fault inText(FormulaException.Fault fault, int event) {
        return Fault.inText(fault.code(), event, fault.message());
    }

    /** A first value of 0 is a habit. Any other records something, such as a barrier that was touched. */
    private void doubtFirstValue(String name) {
        if (state.getOrDefault(name, 1.0) != 0) {
            doubts.add(new Fault(
                    "unused-state",
                    List.of(state.containsKey(name) ? "state" : "assetState", name),
                    "This first value has no effect: the script sets the name before it reads it. To carry it on, write"
                            + " a line such as knocked = knocked or min(S) < barrier."));
        }
    }

    private void schedule(int e) {
        Event event = events.get(e);
        double[] times = event.times();
        List<double[]> columns = List.copyOf(event.dateParameters().values());
        for (int k = 0; k < times.length; k++) {
            int date = k;
            double[] values = Vectors.of(1 + columns.size(), j -> j == 0 ? date + 1 : columns.get(j - 1)[date]);
            double watchedFrom = k == 0 ? 0 : Math.max(0, times[k - 1]);
            calls.computeIfAbsent(times[k] + 0.0, time -> new ArrayList<>())
                    .add(new Call(e, values, event.paymentTimes()[k], watchedFrom));
        }
    }

    private Registers allocate(NameFlow flow) {
        int dateValues = 1;
        for (Event event : events) {
            dateValues = Math.max(dateValues, 1 + event.dateParameters().size());
        }
        Set<String> given = new HashSet<>(List.of("S", "lowest", "highest"));
        given.addAll(scope.assetParameters().keySet());
        given.addAll(assetState.keySet());
        Set<String> lists = flow.lists(given);
        int count = new Registers(scope.assets(), dateValues, 0).firstState();
        for (String name : flow.shared()) {
            var slot = new Slot(count, lists.contains(name));
            slots.put(name, slot);
            count += slot.size(scope.assets());
        }
        return new Registers(scope.assets(), dateValues, count);
    }

    /** State that no event sets is as good as a parameter. */
    private Scope constants() {
        Map<String, Double> numbers = new LinkedHashMap<>(state);
        Map<String, double[]> lists = new LinkedHashMap<>(assetState);
        for (EventText text : texts) {
            text.sets().forEach(numbers::remove);
            text.sets().forEach(lists::remove);
        }
        numbers.putAll(scope.parameters());
        lists.putAll(scope.assetParameters());
        return new Scope(numbers, lists, scope.assets(), scope.assetNames());
    }

    private Wiring wiring(int e, NameFlow flow, Registers registers, Set<String> known, Map<String, String> readOnly) {
        Map<String, Slot> inputs = new HashMap<>(slots);
        // A line that sets a name of the scope is the fault, and those that read it are sound.
        inputs.keySet().removeIf(name -> scope.has(name) || readOnly.containsKey(name));
        inputs.put("lowest", new Slot(registers.lowest(0), true));
        inputs.put("highest", new Slot(registers.highest(0), true));
        inputs.put("period", new Slot(registers.dateValue(0), false));
        int j = 1;
        for (String name : events.get(e).dateParameters().keySet()) {
            inputs.put(name, new Slot(registers.dateValue(j++), false));
        }
        inputs.keySet().retainAll(texts.get(e).reads());
        Map<String, Slot> outputs = new HashMap<>();
        flow.kept(e).forEach(name -> outputs.put(name, requireNonNull(slots.get(name))));
        Map<String, Unreadable> unreadable = new HashMap<>();
        for (String name : texts.get(e).reads()) {
            if (readOnly.containsKey(name) && !inputs.containsKey(name)) {
                unreadable.put(name, NOT_HERE);
            } else if (flow.unset(e).contains(name) && !scope.has(name) && !readOnly.containsKey(name)) {
                unreadable.put(name, NOT_SET);
            }
        }
        if (events.get(e).times()[0] < 0) {
            unreadable.put("lowest", NOT_WATCHED);
            unreadable.put("highest", NOT_WATCHED);
        }
        return new Wiring(
                inputs, outputs, known, readOnly, unreadable, registers.paid(), registers.alive(), flow.isAfterStop(e));
    }

    private double[] firstValues(Registers registers) {
        double[] first = new double[registers.count()];
        first[registers.alive()] = 1;
        slots.forEach((name, slot) -> {
            double[] list = assetState.get(name);
            for (int i = 0; i < slot.size(scope.assets()); i++) {
                first[slot.register() + i] = list == null ? state.getOrDefault(name, 0.0) : list[i];
            }
        });
        return first;
    }
}
