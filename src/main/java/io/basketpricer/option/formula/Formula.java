package io.basketpricer.option.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A checked and compiled formula: a function from the assets' prices to one number. Threads may share it. */
public final class Formula {
    /** The most characters. */
    public static final int MAX_LENGTH = 10_000;

    /** The most brackets, calls, signs and powers inside one another. */
    static final int MAX_DEPTH = 100;

    /**
     * The most work for one point, in additions, once lists are written out and repeats are dropped. At this size a
     * block of points takes some tens of milliseconds, and a deadline is looked at between blocks. No formula on up to 5
     * assets that keeps to the other limits comes near it, unless it is little but powers.
     */
    public static final int MAX_OPERATIONS = 250_000;

    /** Points in one pass over the steps: a small formula's rows then stay in the first-level cache. */
    private static final int LONGEST_ROW = 256;

    /** One vector. */
    private static final int SHORTEST_ROW = 8;

    final Program program;

    /** Each asset's number in the text, for messages. */
    final int[] labels;

    /** Found when first asked for. Threads that ask at once each find the same. */
    private volatile @Nullable Structure structure;

    Formula(Program program, int[] labels) {
        this.program = program;
        this.labels = labels;
    }

    /**
     * Reads the text, with its parameters taken as constants.
     *
     * @throws FormulaException with every fault found
     */
    public static Formula compile(
            String text, Map<String, Double> parameters, Map<String, double[]> assetParameters, int assets) {
        return compile(text, new Scope(parameters, assetParameters, assets, Map.of()), doubt -> {});
    }

    /**
     * Reads a text that may also call the assets by name, and tells of what is valid but has another likely reading.
     *
     * @throws FormulaException with every fault found
     */
    public static Formula compile(String text, Scope scope, Consumer<FormulaException.Fault> doubts) {
        if (scope.assets() < 1) {
            throw new IllegalArgumentException("A formula needs at least one asset");
        }
        var faults = new Faults(position -> place(text, position));
        var graph = new Graph();
        scope.faults().forEach(faults::add);
        if (text.length() > MAX_LENGTH) {
            String excess = String.format(
                    Locale.ROOT, "the formula has %,d characters, and the limit is %,d.", text.length(), MAX_LENGTH);
            throw faults.fatal("formula-too-long", MAX_LENGTH + 1, excess + " Lists such as sum(w * S) are shorter.");
        }
        int result = read(Lexer.tokens(text), scope, graph, faults);
        faults.throwIfAny();
        faults.doubts().forEach(doubts);
        return graph.formula(result, scope.assets());
    }

    /** Every line but the last sets a name. The last is the payoff, in which {@code S1 = 100} is a comparison. */
    private static int read(List<Token> tokens, Scope scope, Graph graph, Faults faults) {
        List<Statement> lines = Statement.ofFormula(tokens);
        var names = new Names(scope, graph, faults, Set.of());
        var parser = new Parser(names, graph, faults);
        for (Statement line : lines.subList(0, lines.size() - 1)) {
            Value value = parser.value(line.formula());
            if (line.kind() != Statement.Kind.ASSIGNMENT) {
                throw faults.syntax(
                        line.head(), "only the last line is the payoff. Each line before it is name = formula.");
            }
            names.assign(line.head(), value, Map.of());
        }
        Statement last = lines.get(lines.size() - 1);
        if (last.kind() == Statement.Kind.BARE) {
            return parser.number(last.formula());
        }
        if (!scope.isPrice(last.head().text())) {
            // A fault within the line, such as a ; before the payoff, says more.
            parser.value(last.formula());
            throw faults.syntax(
                    last.head(),
                    "the last line is the payoff, and this one sets a name. Add the payoff on a line of its own, with = before it"
                            + " if it starts with a sign. To compare, write ==.");
        }
        return parser.number(tokens.subList(tokens.indexOf(last.head()), tokens.size()));
    }

    private static String place(String text, int position) {
        int line = Faults.linesBefore(text, position).size();
        return "At character " + position + (line > 1 ? ", in line " + line : "");
    }

    /** The work for one point, in additions. */
    public int cost() {
        return program.cost();
    }

    /** The assets on which the value depends, counted from 0, in rising order. */
    public int[] assetsUsed() {
        return program.reads();
    }

    /** The same formula, as a function of the prices of {@link #assetsUsed} alone. */
    public Formula onAssetsUsed() {
        int[] used = assetsUsed();
        Step[] renumbered = Arrays.stream(program.steps)
                .map(step -> step.op() == Op.PRICE ? Step.price(Arrays.binarySearch(used, step.asset())) : step)
                .toArray(Step[]::new);
        int[] usedLabels = Arrays.stream(used).map(asset -> labels[asset]).toArray();
        return new Formula(new Program(renumbered, program.writes, program.results), usedLabels);
    }

    /** The prices that matter, under their names in the text: "S1 = 90.0, S3 = 101.5". */
    public String describe(double[] prices) {
        String named = Arrays.stream(assetsUsed())
                .mapToObj(asset -> "S" + labels[asset] + " = " + prices[asset])
                .collect(Collectors.joining(", "));
        return named.isEmpty() ? "all prices" : named;
    }

    /** The value at one point, which may be NaN or infinite. */
    public double at(double[] prices) {
        return program.values(prices)[program.results[0]];
    }

    /** A new evaluator, for one thread. */
    public BlockEvaluator onBlocks() {
        return new BlockEvaluator(program, SHORTEST_ROW, LONGEST_ROW);
    }

    /** A new evaluator, for one thread. */
    public IntervalEvaluator onIntervals() {
        return program.onIntervals();
    }

    /** The formula as a sum of pieces, as far as it is one. */
    public Structure structure() {
        Structure known = structure;
        if (known == null) {
            known = Decomposition.of(this);
            structure = known;
        }
        return known;
    }

    /** The formula that is a weighted sum of some of this one's steps. */
    Formula sumOf(Map<Integer, Double> weights) {
        var graph = new Graph();
        List<Integer> numbers = program.values(graph, graph::price);
        int sum = graph.constant(0);
        for (var term : weights.entrySet()) {
            int product = graph.apply(Op.MULTIPLY, numbers.get(term.getKey()), graph.constant(term.getValue()));
            sum = graph.apply(Op.ADD, product, sum);
        }
        return new Formula(graph.program(sum), labels);
    }
}
