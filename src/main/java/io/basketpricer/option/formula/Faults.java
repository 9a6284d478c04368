package io.basketpricer.option.formula;

import io.basketpricer.option.formula.FormulaException.Fault;
import io.basketpricer.option.formula.FormulaException.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** Collects what is wrong with a formula, so that one answer can name it all. */
final class Faults {
    /** More than anyone mends in one go; it also bounds the search for nearest names. */
    static final int MOST = 50;

    private static final int QUOTED_LENGTH = 40;

    private final List<Fault> found = new ArrayList<>();

    private final List<Fault> doubts = new ArrayList<>();

    /** The words that say where a character is. */
    private final IntFunction<String> place;

    Faults(IntFunction<String> place) {
        this.place = place;
    }

    /** The text up to a position, in lines. */
    static List<String> linesBefore(String text, int position) {
        return List.of(text.substring(0, Math.min(position - 1, text.length())).split("\\R", -1));
    }

    /** A user's words, cut short enough for a message. */
    static String quote(String words) {
        return words.codePointCount(0, words.length()) <= QUOTED_LENGTH
                ? "'" + words + "'"
                : "'" + words.substring(0, words.offsetByCodePoints(0, QUOTED_LENGTH)) + "...'";
    }

    /** Notes a fault after which the text can still be read, and returns what stands in for the faulty part. */
    Value note(String code, Token token, String message) {
        add(inText(code, token.position(), message));
        return Value.FAULTY;
    }

    /** The same, in a sentence that starts with the token. */
    Value about(String code, Token token, String predicate) {
        return note(code, token, token.described() + " " + predicate);
    }

    /** Notes text that is valid, and has another likely reading. */
    void doubt(Token token, String message) {
        if (doubts.size() < MOST) {
            doubts.add(inText("ambiguous-formula", token.position(), message));
        }
    }

    List<Fault> doubts() {
        return doubts;
    }

    /** Notes a fault that ends the reading, and returns what to throw. */
    FormulaException fatal(String code, int position, String message) {
        add(inText(code, position, message));
        return new FormulaException(found);
    }

    FormulaException syntax(Token token, String message) {
        return fatal("formula-syntax", token.position(), message);
    }

    /** Ends the reading if the steps so far are too many. */
    void checkSize(Graph graph, Token reached) {
        if (graph.isTooLarge()) {
            String excess =
                    String.format(Locale.ROOT, "passes the limit of %,d operations here.", Formula.MAX_OPERATIONS);
            String cure = " Split it into parts, and add their prices.";
            throw fatal(
                    "formula-too-large",
                    reached.position(),
                    "with its lists written out, the formula " + excess + cure);
        }
    }

    boolean isFull() {
        return found.size() >= MOST;
    }

    void throwIfAny() {
        if (!found.isEmpty()) {
            throw new FormulaException(found);
        }
    }

    void add(Fault fault) {
        found.add(fault);
        if (isFull()) {
            throw new FormulaException(found);
        }
    }

    private Fault inText(String code, int position, String message) {
        return new Fault(code, Field.PAYOFF, "", position, place.apply(position) + ": " + message);
    }
}
