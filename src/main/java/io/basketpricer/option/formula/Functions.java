package io.basketpricer.option.formula;

import io.basketpricer.option.formula.Value.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Checks a call's arguments, and turns it into steps. */
record Functions(Names names, Graph graph, Faults faults) {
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

    Value call(Token name, List<Value> arguments) {
        Function function = Function.named(name.text());
        if (function == null) {
            return faults.note(
                    "unknown-function", name, "there is no function " + name.described() + ". " + cure(name));
        }
        int given = arguments.size();
        if (!function.takes(given)) {
            String counted = given == 1 ? "1 argument" : given + " arguments";
            String base = function == Function.LOG && given == 2 ? " For the base b, write ln(x) / ln(b)." : "";
            return faults.about("wrong-arguments", name, "has " + counted + ". Write " + function.usage + "." + base);
        }
        if (arguments.stream().anyMatch(argument -> argument.kind() == Kind.FAULTY)) {
            return Value.FAULTY;
        }
        if (given == 0) {
            return Value.number(graph.constant(function == Function.TRUE ? 1 : 0));
        }
        return function.reduces(given == 1) ? reduce(function, name, arguments) : map(function, name, arguments);
    }

    /** The member of a list, as in {@code S[1]}. */
    Value member(Token name, Value list, Value index) {
        if (list.kind() == Kind.FAULTY || index.kind() == Kind.FAULTY) {
            return Value.FAULTY;
        }
        if (list.kind() != Kind.LIST) {
            return faults.about("number-for-list", name, "is one number, and has no members. Remove the [...].");
        }
        int length = list.steps().length;
        int k = position(index, length);
        String counted = "the members of " + name.described() + " are counted from 1. Give " + whole(length);
        return k > 0 ? Value.number(list.member(k - 1)) : faults.note("no-such-asset", name, counted);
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

    /** A function that works member by member. */
    private Value map(Function function, Token name, List<Value> arguments) {
        Value first = arguments.get(0);
        return switch (function) {
            case IF -> choose(first, arguments.get(1), arguments.get(2));
            case IFS -> chooseFirst(name, arguments);
            case LOG10 -> divide(first.map(step -> graph.apply(Op.LOG, step)), Math.log(10));
            case POWER -> first.with(arguments.get(1), graph::power);
            case NOT -> first.map(graph::not);
            case MIN, MAX -> combine(Op.valueOf(function.name()), name, arguments);
            default -> first.map(step -> graph.apply(Op.valueOf(function.name()), step));
        };
    }

    /** A function that makes one number of a list. */
    private Value reduce(Function function, Token name, List<Value> arguments) {
        Value list = switch (function) {
            case SUMPRODUCT -> combine(Op.MULTIPLY, name, arguments);
            case SMALLEST, LARGEST -> arguments.get(0);
            case AND, OR -> joined(name, arguments);
            default -> arguments.size() == 1 ? arguments.get(0) : joined(name, arguments);
        };
        if (list.kind() != Kind.LIST) {
            String usage = " Write " + function.usage + ".";
            return faults.about("number-for-list", name, "needs a list, such as S, and has one number." + usage);
        }
        return switch (function) {
            case MIN, MAX -> fold(Op.valueOf(function.name()), list);
            case MEAN -> mean(list);
            case PRODUCT -> fold(Op.MULTIPLY, list);
            case ALL -> fold(Op.MIN, list.map(graph::test));
            case ANY -> fold(Op.MAX, list.map(graph::test));
            case AND -> Value.number(Arrays.stream(list.steps()).reduce(graph.constant(1), graph::and));
            case OR -> Value.number(Arrays.stream(list.steps()).reduce(graph.constant(0), graph::or));
            case MEDIAN -> median(name, list);
            case SMALLEST, LARGEST -> ranked(function, name, list, arguments.get(1));
            default -> fold(Op.ADD, list);
        };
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
            faults.checkSize(graph, name);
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
            faults.checkSize(graph, name);
        }
        return result;
    }

    /** The numbers and the lists' members in one list, as a spreadsheet takes cells and ranges. */
    private Value joined(Token name, List<Value> arguments) {
        List<int[]> parts = arguments.stream().map(Value::steps).toList();
        graph.charge(parts.stream().mapToLong(steps -> steps.length).sum());
        faults.checkSize(graph, name);
        return new Value(Kind.LIST, parts.stream().flatMapToInt(Arrays::stream).toArray());
    }

    private Value fold(Op op, Value list) {
        return Value.number(Arrays.stream(list.steps())
                .reduce((a, b) -> graph.apply(op, a, b))
                .orElseThrow());
    }

    private Value mean(Value list) {
        return divide(fold(Op.ADD, list), list.steps().length);
    }

    Value divide(Value value, double divisor) {
        return value.map(step -> graph.apply(Op.DIVIDE, step, graph.constant(divisor)));
    }

    private Value median(Token name, Value list) {
        int length = list.steps().length;
        if (length > MOST_SORTED) {
            return faults.about("wrong-arguments", name, "has " + length + " numbers, and takes " + MOST_SORTED + ".");
        }
        return mean(
                new Value(Kind.LIST, Arrays.copyOfRange(graph.sorted(list.steps()), (length - 1) / 2, length / 2 + 1)));
    }

    private Value ranked(Function function, Token name, Value list, Value rank) {
        int length = list.steps().length;
        int k = position(rank, length);
        if (k == 0) {
            String code = rank.kind() == Kind.LIST ? "list-for-number" : "wrong-arguments";
            return faults.note(code, name, "k in " + function.usage + " must be " + whole(length));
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
}
