package io.basketpricer.option.formula;

import io.basketpricer.option.formula.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds the places where a spreadsheet, or a person, reads a formula otherwise than we do. Where both readings are likely
 * it is a fault, and where ours is the likelier a doubt.
 */
final class Readings {
    private static final Pattern THOUSANDS = Pattern.compile("[1-9][0-9]{0,2},[0-9]{3}(?:\\.[0-9]*+)?");

    /** Decimals end in 0 only where they are cents, so max(0,100-S1,100-S2) and max(S1-100,0,S2) have none. */
    private static final Pattern DECIMALS = Pattern.compile("[0-9]++,(?:[0-9]*[1-9]|[0-9]0|0[0-9]++)");

    /** What only a spreadsheet's user writes. */
    private static final Set<String> SPREADSHEET_WORDS = Set.of(
            "%", "LN", "LOG10", "AVERAGE", "POWER", "SUMPRODUCT", "MEDIAN", "SMALL", "LARGE", "IFS", "TRUE", "FALSE");

    private static final Set<String> TIGHTER_THAN_NOT =
            Set.of("+", "-", "*", "/", "^", "%", "<", "<=", ">", ">=", "==", "=", "!=");

    /** A message lists this many other readings. */
    private static final int LISTED = 4;

    private final List<Token> tokens;
    private final Faults faults;

    /** Whether the formula was written for a spreadsheet: it starts with =, or has ; between arguments. */
    private final boolean pasted;

    private final boolean spreadsheetWords;

    Readings(List<Token> tokens, Faults faults) {
        this.tokens = tokens;
        this.faults = faults;
        pasted = tokens.get(0).is("=") || tokens.stream().anyMatch(token -> token.is(";"));
        spreadsheetWords = tokens.stream().anyMatch(token -> SPREADSHEET_WORDS.contains(token.text()));
    }

    /** For a power that directly follows this sign or caret. */
    void powerAfter(Token operator) {
        if (pasted) {
            String readings = operator.is("-")
                    ? "a spreadsheet reads -a^b as (-a)^b, and this language as -(a^b)."
                    : "a spreadsheet reads a^b^c as (a^b)^c, and this language as a^(b^c).";
            faults.note("ambiguous-formula", operator, readings + " Write the brackets that you mean.");
        }
    }

    /** Whether the {@code not} at this place is a spreadsheet's function, which ends at its bracket. */
    boolean isNotCalled(int place) {
        Token not = tokens.get(place);
        Token opening = tokens.get(place + 1);
        if (!opening.is("(") || !(pasted || not.touches(opening))) {
            return false;
        }
        int after = place + 2;
        for (int depth = 1; depth > 0 && tokens.get(after).kind() != Kind.END; after++) {
            depth += tokens.get(after).nesting();
        }
        boolean called = pasted && not.touches(opening);
        if (!called && TIGHTER_THAN_NOT.stream().anyMatch(tokens.get(after)::is)) {
            faults.doubt(
                    not,
                    "not(a) * b was read as not (a * b), and a spreadsheet reads it as (not a) * b. Write the brackets that you mean.");
        }
        return called;
    }

    /**
     * Looks at a call.
     *
     * @param bounds the places of its opening bracket, its separators and its closing bracket
     */
    void call(Token name, List<Value> arguments, List<Integer> bounds) {
        Function function = Function.named(name.text());
        if (function == null || !function.takes(arguments.size())) {
            return;
        }
        boolean capitals = name.text().equals(name.text().toUpperCase(Locale.ROOT));
        boolean lists = arguments.stream().anyMatch(value -> value.kind() == Value.Kind.LIST);
        if (name.isWord("log")) {
            log(name, capitals);
        } else if (function.isExtremum() && arguments.size() == 1) {
            lostArgument(name, bounds);
        } else if (function.isExtremum() && pasted && capitals && lists) {
            String read = " of a list and more was taken member by member, and gives a list.";
            String cure =
                    " A spreadsheet gives one number: for that, write %1$s(%1$s(list), b). For a list, write %1$s.";
            faults.doubt(
                    name, name.described() + read + cure.formatted(name.text().toLowerCase(Locale.ROOT)));
        }
        // With one argument fewer, min and max of two would be another function, and others would lack one.
        if (function.takes(arguments.size() - 1) && !(function.isExtremum() && arguments.size() == 2)) {
            splitNumbers(name, bounds.subList(1, bounds.size() - 1));
        }
    }

    private void log(Token name, boolean capitals) {
        String readings = name.described()
                + " is the logarithm to base 10 in a spreadsheet, and the natural one in this language.";
        String cure = " Write LOG10(x) for the first, or LN(x) for the second.";
        if (pasted) {
            faults.note("ambiguous-formula", name, readings + cure);
        } else if (capitals && spreadsheetWords) {
            faults.doubt(name, readings + " The natural one was taken." + cure);
        }
    }

    /** Beside semicolons, max(S-100,0) has one argument. */
    private void lostArgument(Token name, List<Integer> bounds) {
        int depth = 0;
        for (Token token : tokens.subList(bounds.get(0) + 1, bounds.get(1))) {
            depth += token.nesting();
            if (depth == 0 && token.kind() == Kind.NUMBER && token.text().contains(",")) {
                faults.doubt(
                        token,
                        token.described() + " was read as one number, since this text has ; between arguments. If "
                                + name.described() + " has two arguments, write ; here too.");
            }
        }
    }

    /** Commas between digits, which may belong to a number. */
    private void splitNumbers(Token name, List<Integer> separators) {
        List<String> others = new ArrayList<>();
        Token first = null;
        for (int place : separators) {
            Token left = tokens.get(place - 1);
            Token comma = tokens.get(place);
            Token right = tokens.get(place + 1);
            boolean digits = left.kind() == Kind.NUMBER && right.kind() == Kind.NUMBER;
            if (digits && comma.is(",") && left.touches(comma) && comma.touches(right)) {
                String both = left.text() + "," + right.text();
                if (THOUSANDS.matcher(both).matches()) {
                    others.add(Faults.quote(both.replace(",", "")));
                }
                if (DECIMALS.matcher(both).matches()) {
                    others.add(Faults.quote(both.replace(',', '.')));
                }
                first = first == null && !others.isEmpty() ? comma : first;
            }
        }
        if (first != null) {
            String read = name.described() + " was read with " + (separators.size() + 1) + " arguments.";
            String numbers = String.join(" or ", others.subList(Math.max(0, others.size() - LISTED), others.size()));
            String cure = ", write it so. If not, put a space after each comma.";
            faults.doubt(first, read + " If you meant the number " + numbers + cure);
        }
    }
}
