package io.basketpricer.option.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A line of a text, with the lines that continue it.
 *
 * @param head its first token: the name that an assignment sets
 * @param formula the tokens of its formula, of which the last is the end
 */
record Statement(Kind kind, Token head, List<Token> formula) {
    enum Kind {
        ASSIGNMENT,
        PAY,
        STOP,
        /** A formula alone. */
        BARE
    }

    /**
     * Cuts a script into statements. A statement runs on over a line break if it is unfinished, or if the next line starts
     * with an operator.
     */
    static List<Statement> ofScript(List<Token> tokens) {
        return cut(tokens, true);
    }

    /** Cuts a formula into the lines that set names, and the rest. Without such lines it is one, wherever they break. */
    static List<Statement> ofFormula(List<Token> tokens) {
        if (!isAssignment(tokens, 0)) {
            return List.of(new Statement(Kind.BARE, tokens.get(0), tokens));
        }
        List<Statement> statements = cut(tokens, false);
        Statement last = statements.get(statements.size() - 1);
        int payoff = last.kind == Kind.ASSIGNMENT ? last.payoffLine() : 0;
        if (payoff > 0) {
            statements.set(
                    statements.size() - 1, new Statement(Kind.ASSIGNMENT, last.head, closed(last.formula, 0, payoff)));
            statements.add(new Statement(
                    Kind.BARE, last.formula.get(payoff), last.formula.subList(payoff, last.formula.size())));
        }
        return statements;
    }

    private static List<Statement> cut(List<Token> tokens, boolean script) {
        List<Statement> statements = new ArrayList<>();
        for (int start = 0; tokens.get(start).kind() != Token.Kind.END; ) {
            int end = endOf(tokens, start, script);
            Token head = tokens.get(start);
            if (script && head.isWord("pay")) {
                statements.add(new Statement(Kind.PAY, head, closed(tokens, start + 1, end)));
            } else if (script && head.isWord("stop")) {
                boolean tested = end > start + 1 && tokens.get(start + 1).isWord("if");
                statements.add(new Statement(
                        tested ? Kind.STOP : Kind.BARE, head, closed(tokens, tested ? start + 2 : start, end)));
            } else if (isAssignment(tokens, start)) {
                statements.add(new Statement(Kind.ASSIGNMENT, head, closed(tokens, start + 2, end)));
            } else {
                statements.add(new Statement(Kind.BARE, head, closed(tokens, start, end)));
            }
            start = end;
        }
        return statements;
    }

    /** A line such as {@code -worst} cannot continue the one that sets that name. Where it starts, or else 0. */
    private int payoffLine() {
        int line = 0;
        int depth = 0;
        for (int t = 0; t < formula.size(); t++) {
            line = depth == 0 && formula.get(t).startsLine() ? t : line;
            if (isVariable(t) && formula.get(t).text().equals(head.text())) {
                return line;
            }
            depth += formula.get(t).nesting();
        }
        return 0;
    }

    /** The names whose values the formula reads. Those past a stray sign may belong to what was meant as the next line. */
    List<Token> names() {
        List<Token> names = new ArrayList<>();
        int depth = 0;
        for (int t = 0; t < formula.size(); t++) {
            Token token = formula.get(t);
            depth += token.nesting();
            if (token.kind() == Token.Kind.INVALID || (depth == 0 && token.is(";"))) {
                break;
            }
            if (isVariable(t)) {
                names.add(formula.get(t));
            }
        }
        return names;
    }

    /** The names that make the formula a list if they are one: those outside every call such as sum(...). */
    List<String> unreducedNames() {
        var names = new BitSet();
        var open = new ArrayDeque<Integer>();
        var severalArguments = new BitSet();
        for (int t = 0; t < formula.size(); t++) {
            Token token = formula.get(t);
            if (isVariable(t) && !formula.get(t + 1).is("[")) {
                names.set(t);
            } else if (token.nesting() > 0) {
                open.push(t);
            } else if (token.isSeparator() && !open.isEmpty()) {
                severalArguments.set(open.element());
            } else if (token.nesting() < 0 && !open.isEmpty()) {
                int opening = open.pop();
                if (isCall(opening - 1) && reduces(formula.get(opening - 1), !severalArguments.get(opening))) {
                    names.clear(opening, t);
                }
            }
        }
        return names.stream().mapToObj(t -> formula.get(t).text()).toList();
    }

    private static boolean reduces(Token name, boolean oneArgument) {
        Function function = Function.named(name.text());
        return function == null || function.reduces(oneArgument);
    }

    /** After an operand, {@code and} and {@code or} are operators. */
    private boolean isCall(int t) {
        if (t < 0 || !formula.get(t + 1).is("(")) {
            return false;
        }
        boolean keyword = Lexer.isKeyword(formula.get(t).text());
        return formula.get(t).kind() == Token.Kind.NAME || (keyword && (t == 0 || !endsOperand(formula.get(t - 1))));
    }

    private boolean isVariable(int t) {
        return formula.get(t).kind() == Token.Kind.NAME && !formula.get(t + 1).is("(");
    }

    private static boolean isAssignment(List<Token> tokens, int start) {
        return tokens.get(start).kind() == Token.Kind.NAME
                && tokens.get(start + 1).is("=");
    }

    /** Where the next statement starts. Inside brackets, {@code name =} after an operator is a comparison. */
    private static int endOf(List<Token> tokens, int start, boolean script) {
        int depth = 0;
        for (int t = start + 1; ; t++) {
            Token before = tokens.get(t - 1);
            Token token = tokens.get(t);
            depth += before.nesting();
            boolean opens = token.is("not")
                    || (token.is("=") && t > start + 1)
                    || (token.is("(") && !(before.kind() == Token.Kind.NAME && Function.named(before.text()) != null));
            boolean fresh = endsOperand(before) && (token.kind() != Token.Kind.SYMBOL || (depth <= 0 && opens));
            boolean plain = (script && (token.isWord("pay") || token.isWord("stop")))
                    || (depth <= 0
                            && isAssignment(tokens, t)
                            && !tokens.get(t + 1).startsLine());
            if (token.kind() == Token.Kind.END || (token.startsLine() && (plain || fresh))) {
                return t;
            }
        }
    }

    private static boolean endsOperand(Token token) {
        return token.kind() != Token.Kind.SYMBOL || token.nesting() < 0 || token.is("%");
    }

    /** Those tokens, and an end just after the last. */
    private static List<Token> closed(List<Token> tokens, int from, int to) {
        List<Token> formula = new ArrayList<>(tokens.subList(from, to));
        Token last = tokens.get(to - 1);
        formula.add(new Token(Token.Kind.END, "", last.end(), last.end(), false));
        return formula;
    }
}
