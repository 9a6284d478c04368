package io.basketpricer.option.formula;

import io.basketpricer.option.formula.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Reads a formula by recursive descent, and builds its steps as it goes. Chains of one precedence are loops, so only
 * nesting uses the stack.
 *
 * <pre>
 * formula    = ["="] either
 * either     = both {"or" both}
 * both       = negation {"and" negation}
 * negation   = "not" negation | comparison
 * comparison = sum [comparator sum]
 * sum        = product {("+" | "-") product}
 * product    = signed {("*" | "/") signed}
 * signed     = ("+" | "-") signed | atom ["%"] ["^" signed]
 * atom       = number | name ["[" either "]"] | "S[" quoted "]" | name "(" [either {"," either}] ")" | "(" either ")"
 * </pre>
 */
final class Parser {
    private static final String[] COMPARATORS = {"<", "<=", ">", ">=", "==", "=", "!="};

    private static final int PERCENT = 100;

    private final Names names;
    private final Functions functions;
    private final Graph graph;
    private final Faults faults;
    private List<Token> tokens = List.of();
    private int at;
    private Token next = new Token(Kind.END, "", 1, 1, false);
    private Readings readings;
    private int depth;

    /** The value of {@link #at} when a power was last read to its end. */
    private int powerEnd;

    Parser(Names names, Graph graph, Faults faults) {
        this.names = names;
        this.functions = new Functions(names, graph, faults);
        this.graph = graph;
        this.faults = faults;
        readings = new Readings(List.of(next), faults);
    }

    /** The step that holds the result of a formula that must give one number. */
    int number(List<Token> formula) {
        Value result = value(formula);
        if (result.kind() == Value.Kind.LIST) {
            String list = "the formula gives a list, with one number per asset, and must give one number.";
            String cure = " Reduce the list with sum, mean, min or max, or use one price such as S1.";
            faults.note("list-for-number", formula.get(0), list + cure);
        }
        return result.member(0);
    }

    /** Reads a formula, whose last token is the end. */
    Value value(List<Token> formula) {
        tokens = formula;
        at = 0;
        depth = 0;
        powerEnd = 0;
        readings = new Readings(formula, faults);
        take();
        if (next.is("=")) {
            take();
        }
        Value result = either();
        if (next.nesting() < 0) {
            throw faults.syntax(
                    next, "this " + next.described() + " closes nothing. Remove it, or open a bracket before it.");
        }
        if (next.kind() != Kind.END) {
            throw unexpected();
        }
        faults.checkSize(graph, next);
        return result;
    }

    private Value either() {
        return chain(this::both, "or");
    }

    private Value both() {
        return chain(this::negation, "and");
    }

    private Value negation() {
        return next.is("not") && !readings.isNotCalled(at - 1)
                ? nested(take(), this::negation).map(graph::not)
                : comparison();
    }

    private Value comparison() {
        Value left = sum();
        if (!nextIsOneOf(COMPARATORS)) {
            return left;
        }
        Value result = combine(left, take(), sum());
        if (nextIsOneOf(COMPARATORS)) {
            throw faults.syntax(
                    next, "comparisons cannot be chained. Use 'and': for a < b < c, write a < b and b < c.");
        }
        return result;
    }

    private Value sum() {
        return chain(this::product, "+", "-");
    }

    private Value product() {
        return chain(this::signed, "*", "/");
    }

    private Value signed() {
        if (nextIsOneOf("+", "-")) {
            Token sign = take();
            Value operand = nested(sign, this::signed);
            if (sign.is("-") && powerEnd == at) {
                readings.powerAfter(sign);
            }
            return sign.is("-") ? operand.map(graph::negate) : operand;
        }
        Value base = atom();
        if (next.is("%")) {
            take();
            base = functions.divide(base, PERCENT);
        }
        if (!next.is("^")) {
            return base;
        }
        Token caret = take();
        Value exponent = nested(caret, this::signed);
        if (powerEnd == at) {
            readings.powerAfter(caret);
        }
        powerEnd = at;
        return combine(base, caret, exponent);
    }

    private Value atom() {
        if (next.kind() == Kind.NUMBER) {
            return literal(take());
        }
        if (next.kind() == Kind.ASSET) {
            return names.asset(take());
        }
        if (next.kind() == Kind.NAME
                || (nextIsOneOf("and", "or", "not") && tokens.get(at).is("("))) {
            Token name = take();
            if (next.is("[")) {
                return functions.member(name, names.resolve(name), bracketed());
            }
            return next.is("(") ? call(name) : names.resolve(name);
        }
        if (!next.is("(")) {
            throw faults.syntax(next, "expected a number, a name or '(', and found " + next.described() + ".");
        }
        return bracketed();
    }

    private Value bracketed() {
        Token opening = take();
        Value inside = nested(opening, this::either);
        close(opening);
        return inside;
    }

    /** A percentage moves the point, so that 1.1% is the same double as 0.011. */
    private Value literal(Token token) {
        String text = token.text().replace(',', '.');
        boolean exponent = text.contains("e") || text.contains("E");
        if (next.is("%") && !exponent && !tokens.get(at).is("%")) {
            take();
            text += "e-2";
        }
        double value = Double.parseDouble(text);
        if (Double.isInfinite(value)) {
            throw faults.syntax(token, token.described() + " is too large. Numbers go up to 1e308.");
        }
        return Value.number(graph.constant(value));
    }

    private Value call(Token name) {
        List<Value> arguments = new ArrayList<>();
        List<Integer> bounds = new ArrayList<>(List.of(at - 1));
        Token opening = take();
        if (!next.is(")")) {
            arguments.add(nested(opening, this::either));
            while (next.isSeparator()) {
                bounds.add(at - 1);
                arguments.add(nested(take(), this::either));
            }
        }
        bounds.add(at - 1);
        close(opening);
        readings.call(name, arguments, bounds);
        Value result = functions.call(name, arguments);
        faults.checkSize(graph, name);
        return result;
    }

    private void close(Token opening) {
        String closing = opening.is("(") ? ")" : "]";
        if (next.kind() == Kind.END || (next.nesting() < 0 && !next.is(closing))) {
            throw faults.syntax(opening, "this " + opening.described() + " is never closed. Add a '" + closing + "'.");
        }
        if (!next.is(closing)) {
            throw unexpected();
        }
        take();
    }

    private Value chain(Supplier<Value> operand, String... operators) {
        Value result = operand.get();
        while (nextIsOneOf(operators)) {
            result = combine(result, take(), operand.get());
        }
        return result;
    }

    private Value combine(Value left, Token operator, Value right) {
        Value result = left.with(right, (a, b) -> switch (operator.text()) {
            case "or" -> graph.or(a, b);
            case "and" -> graph.and(a, b);
            case "<" -> graph.apply(Op.LESS, a, b);
            case ">" -> graph.apply(Op.LESS, b, a);
            case "<=" -> graph.not(graph.apply(Op.LESS, b, a));
            case ">=" -> graph.not(graph.apply(Op.LESS, a, b));
            case "==", "=" -> graph.not(graph.differs(a, b));
            case "!=" -> graph.differs(a, b);
            case "+" -> graph.apply(Op.ADD, a, b);
            case "-" -> graph.apply(Op.SUBTRACT, a, b);
            case "*" -> graph.apply(Op.MULTIPLY, a, b);
            case "/" -> graph.apply(Op.DIVIDE, a, b);
            case "^" -> graph.power(a, b);
            default -> throw new IllegalStateException("Not an operator: " + operator);
        });
        faults.checkSize(graph, operator);
        return result;
    }

    private Value nested(Token opening, Supplier<Value> inside) {
        if (++depth > Formula.MAX_DEPTH) {
            String deep = "the formula is nested more than " + Formula.MAX_DEPTH + " deep.";
            String cure = " Remove brackets, or write nested choices as a sum.";
            throw faults.fatal("formula-too-deep", opening.position(), deep + cure);
        }
        Value value = inside.get();
        depth--;
        faults.checkSize(graph, opening);
        return value;
    }

    /** The fault of what follows an operand, and neither continues nor closes it. */
    private FormulaException unexpected() {
        if (next.isSeparator()) {
            String sign = next.is(";") ? "a ';'" : "a comma";
            String cure = next.is(";")
                    ? "Give each statement its own line."
                    : "Write numbers as 1000.5, with a point and no commas.";
            return faults.syntax(next, sign + " only separates a function's arguments. " + cure);
        }
        Token before = tokens.get(at - 2);
        if (before.is("%")) {
            String percent = "% is per cent, as in 70%, and an operator must follow it. A remainder is not offered.";
            return faults.syntax(before, percent);
        }
        return faults.syntax(next, "an operator, such as *, is missing before " + next.described() + ".");
    }

    private boolean nextIsOneOf(String... symbols) {
        return next.kind() == Kind.SYMBOL && List.of(symbols).contains(next.text());
    }

    private Token take() {
        Token taken = next;
        next = tokens.get(at++);
        if (next.kind() == Kind.INVALID) {
            throw faults.syntax(next, next.text());
        }
        return taken;
    }
}
