package io.basketpricer.option.formula;

import io.basketpricer.Internal;
import io.basketpricer.option.formula.Statement.Kind;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * The text of one event of a script, cut into statements. It tells which names it reads and sets, and is compiled once
 * the script has given those their registers.
 */
@Internal
public final class EventText {
    /** Where a name's value is. A list takes one register per asset, from this one on. */
    @Internal
    public record Slot(int register, boolean list) {
        public int size(int assets) {
            return list ? assets : 1;
        }
    }

    /** The fault of reading a name. Its reason follows the name in a sentence. */
    @Internal
    public record Unreadable(String code, String reason) {}

    /**
     * How an event is joined to the rest of its script. Price i is in register i.
     *
     * @param inputs where the names that it reads are found
     * @param outputs where those of the names that it sets must be left
     * @param known the names that the script has elsewhere, for hints
     * @param readOnly names that cannot be set, each with what it is
     * @param unreadable names that have no value when it first runs
     * @param paid the register for the sum of its payments
     * @param alive the register that is 1 until the trade stops, and then 0
     * @param afterStop whether the trade may have stopped before it runs
     */
    @Internal
    public record Wiring(
            Map<String, Slot> inputs,
            Map<String, Slot> outputs,
            Set<String> known,
            Map<String, String> readOnly,
            Map<String, Unreadable> unreadable,
            int paid,
            int alive,
            boolean afterStop) {}

    private final String text;
    private final int event;
    private final List<Statement> statements;
    private final Map<String, Token> inputs = new LinkedHashMap<>();
    private final Set<String> sets = new LinkedHashSet<>();

    /** The event's number is for messages, and counted from 1. */
    public EventText(String text, int event) {
        this.text = text;
        this.event = event;
        statements = Statement.ofScript(Lexer.tokens(text));
        for (Statement statement : statements) {
            for (Token name : statement.names()) {
                if (statement.kind() != Kind.BARE && !sets.contains(name.text())) {
                    inputs.putIfAbsent(name.text(), name);
                }
            }
            if (statement.kind() == Kind.ASSIGNMENT) {
                sets.add(statement.head().text());
            }
        }
    }

    /** The names that it reads before it has set them. */
    public Set<String> reads() {
        return inputs.keySet();
    }

    public Set<String> sets() {
        return sets;
    }

    /**
     * Tells of each pair in which the second is a list if the first is. Each is a name as it stands between events, or a
     * key for the value that one line gives.
     *
     * @param kept the names whose last values outlive the event
     */
    public void traceLists(Set<String> kept, BiConsumer<String, String> pair) {
        Map<String, String> latest = new HashMap<>();
        for (Statement statement : statements) {
            if (statement.kind() == Kind.ASSIGNMENT) {
                String key = event + ":" + statement.head().position();
                statement.unreducedNames().forEach(name -> pair.accept(latest.getOrDefault(name, name), key));
                latest.put(statement.head().text(), key);
            }
        }
        kept.forEach(name -> pair.accept(latest.getOrDefault(name, name), name));
    }

    public boolean pays() {
        return statements.stream().anyMatch(statement -> statement.kind() == Kind.PAY);
    }

    public boolean stops() {
        return statements.stream().anyMatch(statement -> statement.kind() == Kind.STOP);
    }

    /**
     * The program. It always writes what is paid, and writes whether the trade is alive if it can stop it.
     *
     * @param graph a new one, which is left with the event's cost
     * @param doubts told of what is valid, but may not be what was meant
     * @throws FormulaException with the faults of every statement
     */
    public Program compile(Scope scope, Wiring wiring, Graph graph, Consumer<FormulaException.Fault> doubts) {
        return new Compilation(scope, wiring, graph).program(doubts);
    }

    private String place(int position) {
        List<String> lines = Faults.linesBefore(text, position);
        return "In event " + event + ", line " + lines.size() + ", at character "
                + (lines.get(lines.size() - 1).length() + 1);
    }

    private final class Compilation {
        private final Graph graph;
        private final Faults faults = new Faults(EventText.this::place);
        private final int zero;
        private final int assets;
        private final Wiring wiring;
        private final Names names;
        private final Parser parser;
        private int alive;

        /** The payments before the last {@code stop if}, each as far as it was made, and the sum of those since. */
        private int paid;

        private int due;

        Compilation(Scope scope, Wiring wiring, Graph graph) {
            this.wiring = wiring;
            this.graph = graph;
            zero = graph.constant(0);
            paid = zero;
            due = zero;
            assets = scope.assets();
            names = new Names(scope, graph, faults, wiring.known());
            parser = new Parser(names, graph, faults);
            alive = wiring.afterStop() ? graph.flag(wiring.alive()) : graph.constant(1);
            wiring.outputs().values().forEach(slot -> graph.charge(slot.size(assets)));
            wiring.inputs().forEach((name, slot) -> names.provide(name, read(slot)));
            wiring.unreadable().keySet().forEach(name -> names.define(name, Value.FAULTY));
        }

        Program program(Consumer<FormulaException.Fault> doubts) {
            if (statements.isEmpty()) {
                throw faults.fatal(
                        "formula-syntax", 1, "the script is empty. Write a statement such as pay max(S1 - 100, 0).");
            }
            for (Statement statement : statements) {
                try {
                    run(statement);
                } catch (FormulaException fault) {
                    if (faults.isFull() || graph.isTooLarge()) {
                        throw fault;
                    }
                    if (statement.kind() == Kind.ASSIGNMENT) {
                        names.define(statement.head().text(), Value.FAULTY);
                    }
                }
            }
            faults.throwIfAny();
            settle();
            faults.checkSize(graph, statements.get(statements.size() - 1).head());
            faults.doubts().forEach(doubts);
            return graph.program(written());
        }

        private void run(Statement statement) {
            Token head = statement.head();
            for (Token name : statement.names()) {
                Unreadable why = wiring.unreadable().get(name.text());
                if (why != null && name.equals(inputs.get(name.text()))) {
                    faults.about(why.code(), name, why.reason());
                }
            }
            switch (statement.kind()) {
                case ASSIGNMENT -> names.assign(head, parser.value(statement.formula()), wiring.readOnly());
                case PAY -> due = graph.apply(Op.ADD, due, parser.number(statement.formula()));
                case STOP -> {
                    settle();
                    alive = graph.and(alive, graph.not(parser.number(statement.formula())));
                }
                case BARE -> throw faults.syntax(head, notAStatement(head));
            }
        }

        /** A choice, not a product: an amount that is NaN on a path that has stopped must not count. */
        private void settle() {
            paid = due == zero ? paid : graph.apply(Op.ADD, paid, graph.choose(alive, due, zero));
            due = zero;
        }

        private Value read(Slot slot) {
            return slot.list()
                    ? Value.list(assets, i -> graph.price(slot.register() + i))
                    : Value.number(graph.price(slot.register()));
        }

        private SortedMap<Integer, Integer> written() {
            SortedMap<Integer, Integer> written = new TreeMap<>(Map.of(wiring.paid(), paid));
            if (stops()) {
                written.put(wiring.alive(), alive);
            }
            wiring.outputs().forEach((name, slot) -> {
                Value value = names.latest(name);
                if (value.kind() == Value.Kind.LIST && !slot.list()) {
                    throw new IllegalStateException("A list was given the place of a number: " + name);
                }
                for (int i = 0; i < slot.size(assets); i++) {
                    written.put(slot.register() + i, value.member(i));
                }
            });
            return written;
        }
    }

    private static String notAStatement(Token head) {
        if (head.kind() == Token.Kind.INVALID) {
            return head.text();
        }
        return head.isWord("stop")
                ? "'stop' needs a test. Write stop if worst >= 1, or stop if 1 to stop for certain."
                : "a line is name = formula, pay formula, or stop if formula. To pay on a condition, write"
                        + " pay if(test, amount, 0).";
    }
}
