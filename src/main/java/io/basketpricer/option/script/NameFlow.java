package io.basketpricer.option.script;

import io.basketpricer.option.formula.EventText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * How values pass by name from one run of an event to a later one. Every statement runs on every date of its event, so
 * the order of the runs settles this exactly.
 */
final class NameFlow {
    private final List<EventText> texts;

    /** Each name that one event sets and some event finds set, with its bit. */
    private final Map<String, Integer> shared = new LinkedHashMap<>();

    private final List<Set<String>> kept = new ArrayList<>();
    private final List<Set<String>> unset = new ArrayList<>();
    private final Set<String> overwritten = new HashSet<>();
    private final BitSet afterStop = new BitSet();

    /**
     * Follows the runs.
     *
     * @param runs in the order of running
     * @param given the names that have a first value
     */
    NameFlow(List<EventText> texts, List<Call> runs, Set<String> given) {
        this.texts = texts;
        Set<String> set = texts.stream().flatMap(text -> text.sets().stream()).collect(Collectors.toSet());
        for (EventText text : texts) {
            text.reads().stream().filter(set::contains).forEach(name -> shared.putIfAbsent(name, shared.size()));
            unset.add(new HashSet<>());
        }
        forwards(runs, given);
        backwards(runs);
    }

    /** The names that need a place in the state. */
    Set<String> shared() {
        return shared.keySet();
    }

    /** The names that the event sets, and that a later run reads before it sets them again. */
    Set<String> kept(int event) {
        return kept.get(event);
    }

    /** The names that the event's first run reads before anything has set them. */
    Set<String> unset(int event) {
        return unset.get(event);
    }

    /** Whether some run sets the name before any has read it. */
    boolean isOverwritten(String name) {
        return overwritten.contains(name);
    }

    /** Whether a run of the event comes after one that can stop the trade. */
    boolean isAfterStop(int event) {
        return afterStop.get(event);
    }

    /** These names, and all in which some event leaves a list for a later run. */
    Set<String> lists(Collection<String> given) {
        Map<String, List<String>> madeFrom = new HashMap<>();
        BiConsumer<String, String> link = (source, made) ->
                madeFrom.computeIfAbsent(source, key -> new ArrayList<>()).add(made);
        for (int e = 0; e < texts.size(); e++) {
            texts.get(e).traceLists(kept(e), link);
        }
        Set<String> lists = new HashSet<>(given);
        Deque<String> pending = new ArrayDeque<>(lists);
        while (!pending.isEmpty()) {
            madeFrom.getOrDefault(pending.pop(), List.of()).stream()
                    .filter(lists::add)
                    .forEach(pending::push);
        }
        return lists;
    }

    private void forwards(List<Call> runs, Set<String> given) {
        Set<String> set = new HashSet<>(given);
        Set<String> read = new HashSet<>();
        var seen = new BitSet();
        boolean stops = false;
        for (Call run : runs) {
            int event = run.event();
            afterStop.set(event, stops);
            if (!seen.get(event)) {
                seen.set(event);
                EventText text = texts.get(event);
                text.reads().stream()
                        .filter(name -> shared.containsKey(name) && !set.contains(name))
                        .forEach(unset.get(event)::add);
                read.addAll(text.reads());
                text.sets().stream().filter(name -> !read.contains(name)).forEach(overwritten::add);
                set.addAll(text.sets());
                stops |= text.stops();
            }
        }
    }

    /** The usual analysis of live variables. */
    private void backwards(List<Call> runs) {
        List<BitSet> reads = texts.stream().map(text -> bits(text.reads())).toList();
        List<BitSet> sets = texts.stream().map(text -> bits(text.sets())).toList();
        List<BitSet> liveAfter = texts.stream().map(text -> new BitSet()).toList();
        var live = new BitSet();
        for (int r = runs.size() - 1; r >= 0; r--) {
            int event = runs.get(r).event();
            liveAfter.get(event).or(live);
            live.andNot(sets.get(event));
            live.or(reads.get(event));
        }
        for (int e = 0; e < texts.size(); e++) {
            BitSet after = liveAfter.get(e);
            kept.add(texts.get(e).sets().stream()
                    .filter(name -> shared.containsKey(name) && after.get(shared.get(name)))
                    .collect(Collectors.toSet()));
        }
    }

    private BitSet bits(Set<String> names) {
        var bits = new BitSet();
        names.stream().filter(shared::containsKey).map(shared::get).forEach(bits::set);
        return bits;
    }
}
