package io.basketpricer.option.formula;

import io.basketpricer.option.formula.Value.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Checks a call's arguments, and turns it into steps. */
final class Functions {
    /** For names that other languages have. */
    private static final Map<String, String> ADVICE = Map.of(
            "avg", "Write mean.",
            "prod", "Write product.",
            "iif", "Write if.",
            "pow", "Write a ^ b.",
            "count", "To count, sum a test, as in sum(S > 100).",
            "countif", "To count, sum a test, as in sum(S > 100).",
            "sumif", "Multiply by the test, as in sum((S > 100) * S).",
            "geomean", "Write exp(mean(log(S))).");

    /** Sorting takes n·log²n/2 steps, which are made before the size is next checked. */
    private static final int MOST_SORTED = 1000;

    private final Names names;
    private final Graph graph;
    private final Faults faults;

    Functions(Names names, Graph graph, Faults faults) {
        this.names = names;
        this.graph = graph;
        this.faults = faults;
    }

    Value call(Token name, List<Value> arguments) {
        Function function = Function.named(name.text());
        if (function == null) {
            return fault("unknown-function", name, "there is no function " + name.described() + ". " + cure(name));
        }
        int given = arguments.size();
        if (!function.takes(given)) {
            String counted = given == 1 ? "1 argument" : given + " arguments";
            String base = function == Function.LOG && given == 2 ? " For the base b, write ln(x) / ln(b)." : "";
            return fault(
                    "wrong-arguments",
                    name,
                    name.described() + " has " + counted + ". Write " + function.usage + "." + base);
        }
        if (arguments.stream().anyMatch(argument -> argument.kind() == Kind.FAULTY)) {
            return Value.FAULTY;
        }
        if (given == 0) {
            return Value.number(graph.constant(function == Function.TRUE ? 1 : 0));
        }
        Value first = arguments.get(0);
        return switch (function) {
            case IF -> choose(first, arguments.get(1), arguments.get(2));
            case IFS -> chooseFirst(name, arguments);
            case EXP, LOG, SQRT, ABS -> first.map(step -> graph.apply(Op.valueOf(function.name()), step));
            case LOG10 ->
                first.map(step -> graph.apply(Op.DIVIDE, graph.apply(Op.LOG, step), graph.constant(Math.log(10))));
            case POWER -> first.with(arguments.get(1), graph::power);
            case NOT -> first.map(graph::not);
            case MIN, MAX ->
                given == 1 ? reduce(function, name, first) : combine(Op.valueOf(function.name()), name, arguments);
            case SUMPRODUCT -> reduce(function, name, combine(Op.MULTIPLY, name, arguments));
            case SMALLEST, LARGEST ->
                isList(function, name, first) ? ranked(function, name, first, arguments.get(1)) : Value.FAULTY;
            case AND, OR -> reduce(function, name, joined(name, arguments));
            default -> reduce(function, name, given == 1 ? first : joined(name, arguments));
        };
    }

    /** The member of a list, as in {@code S[1]}. */
    Value member(Token name, Value list, Value index) {
        if (list.kind() == Kind.FAULTY || index.kind() == Kind.FAULTY) {
            return Value.FAULTY;
        }
        if (list.kind() != Kind.LIST) {
            return fault(
                    "number-for-list",
                    name,
                    name.described() + " is one number, and has no members. Remove the [...].");
        }
        int length = list.steps().length;
        int k = position(index, length);
        return k > 0
                ? Value.number(list.member(k - 1))
                : fault(
                        "no-such-asset",
                        name,
                        "the members of " + name.described() + " are counted from 1. Give " + whole(length));
    }

    /** People follow a hint, so there is one only for a known word or a likely slip. */
    private String cure(Token name) {
        if (names.knows(name.text())) {
            return "To multiply, write * before the bracket.";
        }
        String lower = name.text().toLowerCase(Locale.ROOT);
        return Optional.ofNullable(ADVICE.get(lower))
                .or(() -> Slips.ofFunction(lower).map(meant -> "The nearest is '" + meant + "'."))
                .orElse("It is not offered.");
    }

    /**
     * The value after the first test that is true. As in a spreadsheet there is none where no test is, unless one test is
     * plainly the opposite of the last.
     */
    private Value chooseFirst(Token name, List<Value> arguments) {
        int last = arguments.size() - 2;
        Value lastTest = arguments.get(last);
        Value opposite = lastTest.map(graph::not);
        boolean covered = false;
        for (int k = 0; k < last; k += 2) {
            covered |= Arrays.equals(arguments.get(k).steps(), opposite.steps())
                    || Arrays.equals(arguments.get(k).map(graph::not).steps(), lastTest.steps());
        }
        Value result = covered ? arguments.get(last + 1) : Value.number(graph.constant(Double.NaN));
        for (int k = covered ? last - 2 : last; k >= 0; k -= 2) {
            result = choose(arguments.get(k), arguments.get(k + 1), result);
            Formula.checkSize(graph, faults, name);
        }
        return result;
    }

    private Value choose(Value test, Value then, Value otherwise) {
        return Value.across(
                i -> graph.choose(test.member(i), then.member(i), otherwise.member(i)), test, then, otherwise);
    }

    /** Member by member. */
    private Value combine(Op op, Token name, List<Value> arguments) {
        Value result = arguments.get(0);
        for (Value argument : arguments.subList(1, arguments.size())) {
            result = result.with(argument, (a, b) -> graph.apply(op, a, b));
            Formula.checkSize(graph, faults, name);
        }
        return result;
    }

    /** The numbers and the lists' members in one list, as a spreadsheet takes cells and ranges. */
    private Value joined(Token name, List<Value> arguments) {
        graph.charge(arguments.stream()
                .mapToLong(argument -> argument.steps().length)
                .sum());
        Formula.checkSize(graph, faults, name);
        return new Value(
                Kind.LIST,
                arguments.stream()
                        .flatMapToInt(argument -> Arrays.stream(argument.steps()))
                        .toArray());
    }

    private Value reduce(Function function, Token name, Value list) {
        if (!isList(function, name, list)) {
            return Value.FAULTY;
        }
        return switch (function) {
            case MIN -> fold(Op.MIN, list);
            case MAX -> fold(Op.MAX, list);
            case SUM, SUMPRODUCT -> fold(Op.ADD, list);
            case MEAN -> mean(list);
            case PRODUCT -> fold(Op.MULTIPLY, list);
            case ALL -> fold(Op.MIN, list.map(graph::test));
            case ANY -> fold(Op.MAX, list.map(graph::test));
            case AND -> Value.number(Arrays.stream(list.steps()).reduce(graph.constant(1), graph::and));
            case OR -> Value.number(Arrays.stream(list.steps()).reduce(graph.constant(0), graph::or));
            case MEDIAN -> median(name, list);
            default -> throw new IllegalStateException(function + " does not reduce one list");
        };
    }

    private boolean isList(Function function, Token name, Value value) {
        if (value.kind() != Kind.LIST) {
            fault(
                    "number-for-list",
                    name,
                    name.described() + " needs a list, such as S, and has one number. Write " + function.usage + ".");
        }
        return value.kind() == Kind.LIST;
    }

    private Value fold(Op op, Value list) {
        return Value.number(Arrays.stream(list.steps())
                .reduce((a, b) -> graph.apply(op, a, b))
                .orElseThrow());
    }

    private Value mean(Value list) {
        return fold(Op.ADD, list).map(sum -> graph.apply(Op.DIVIDE, sum, graph.constant(list.steps().length)));
    }

    private Value median(Token name, Value list) {
        int length = list.steps().length;
        if (length > MOST_SORTED) {
            return fault(
                    "wrong-arguments",
                    name,
                    name.described() + " has " + length + " numbers, and takes " + MOST_SORTED + ".");
        }
        return mean(
                new Value(Kind.LIST, Arrays.copyOfRange(graph.sorted(list.steps()), (length - 1) / 2, length / 2 + 1)));
    }

    private Value ranked(Function function, Token name, Value list, Value rank) {
        int length = list.steps().length;
        int k = position(rank, length);
        if (k == 0) {
            return fault(
                    rank.kind() == Kind.LIST ? "list-for-number" : "wrong-arguments",
                    name,
                    "k in " + function.usage + " must be " + whole(length));
        }
        return Value.number(graph.sorted(list.steps())[function == Function.SMALLEST ? k - 1 : length - k]);
    }

    /** The constant from 1 to the length that the value is, or else 0. */
    private int position(Value value, int length) {
        double k = graph.constantValue(value.member(0));
        return value.kind() != Kind.LIST && k >= 1 && k <= length && k == Math.rint(k) ? (int) k : 0;
    }

    private static String whole(int length) {
        return "one whole number from 1 to " + length + " that does not depend on the prices or the date.";
    }

    private Value fault(String code, Token name, String message) {
        faults.inText(code, name.position(), message);
        return Value.FAULTY;
    }
}
