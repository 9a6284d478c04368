package io.basketpricer.option.formula;

import io.basketpricer.option.formula.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts a text into tokens. A text with a semicolon inside brackets is in the dialect of continental spreadsheets: that
 * separates arguments, and a comma is the decimal sign.
 */
final class Lexer {
    static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}0-9_]*+");
    private static final Pattern NUMBER = Pattern.compile("(?:[0-9]++\\.?+[0-9]*+|\\.[0-9]++)(?:[eE][+-]?[0-9]++)?");

    private static final Pattern DECIMAL_COMMA = Pattern.compile("[0-9]++,[0-9]++(?:[eE][+-]?[0-9]++)?");

    /** A group that starts with 0 is no argument of its own, so this is one number whatever surrounds it. */
    private static final Pattern COMMA_THOUSANDS =
            Pattern.compile("[1-9][0-9]{0,2}(?:,[1-9][0-9]{2})*+,0[0-9]{2}(?:,[0-9]{3})*+(?![0-9])");

    /** Beside semicolons: 1.250 is either of two numbers, and nobody writes 1,000 for 1. */
    private static final Pattern ANY_THOUSANDS =
            Pattern.compile("[1-9][0-9]{0,2}(?:(?:\\.[0-9]{3})++|(?:,[0-9]{3}){2,}+|,000)(?![0-9])");

    /** A price by its asset's name, in straight or typeset quotes. */
    private static final Pattern ASSET =
            Pattern.compile("S\\h*+\\[\\h*+(\"[^\"]*+\"|'[^']*+'|“[^”]*+”|‘[^’]*+’)\\h*+]");

    /** Those of the pattern \R that count as blanks. */
    private static final String LINE_BREAKS = "\n\r\f\013\u2028\u2029";

    private static final Set<String> KEYWORDS = Set.of("and", "or", "not");

    /** Longer ones first. */
    private static final List<String> SYMBOLS =
            List.of("<=", ">=", "==", "!=", "<", ">", "+", "-", "*", "/", "^", "(", ")", "[", "]", ",", ";", "=", "%");

    /** Signs as a term sheet prints them, or as other languages have them. */
    private static final Map<String, String> SPELLINGS =
            Map.of("−", "-", "–", "-", "×", "*", "÷", "/", "≤", "<=", "≥", ">=", "≠", "!=", "<>", "!=", "**", "^");

    /** Habits from other languages, each with its cure; longer ones first. */
    private static final List<Map.Entry<String, String>> HABITS = List.of(
            Map.entry("[\"", "Write an asset's price as S[\"name\"], with both quotes."),
            Map.entry("//", "Write # before a comment."),
            Map.entry("\\n", "Break the line there. In JSON that takes one backslash, not two."),
            Map.entry(":=", "Write name = formula."),
            Map.entry("+=", "Write total = total + x."),
            Map.entry("=<", "Write <=."),
            Map.entry("=>", "Write >=."),
            Map.entry("&", "Write 'and'."),
            Map.entry("|", "Write 'or', or abs(x) for an absolute value."),
            Map.entry("!", "Write 'not'."),
            Map.entry("{", "Write round brackets."),
            Map.entry("$", "Write S1, S2, ... or a parameter in place of a cell, and an amount without its currency."),
            Map.entry(":", "Write S for the list of all prices, and if(test, a, b) for a choice."),
            Map.entry("?", "Write if(test, a, b)."));

    private final String text;
    private final boolean semicolons;
    private int at;
    private boolean startsLine;

    private Lexer(String text, boolean semicolons) {
        this.text = text;
        this.semicolons = semicolons;
    }

    /** All tokens, of which the last is the end. */
    static List<Token> tokens(String text) {
        List<Token> tokens = new Lexer(text, false).all();
        int depth = 0;
        for (Token token : tokens) {
            depth += token.nesting();
            if (depth > 0 && token.is(";")) {
                return new Lexer(text, true).all();
            }
        }
        return tokens;
    }

    static boolean isKeyword(String name) {
        return KEYWORDS.contains(name.toLowerCase(Locale.ROOT));
    }

    private List<Token> all() {
        List<Token> tokens = new ArrayList<>();
        do {
            skipBlanks();
            tokens.add(next());
        } while (tokens.get(tokens.size() - 1).kind() != Kind.END);
        return tokens;
    }

    /** And comments, which run from # to the end of the line. */
    private void skipBlanks() {
        for (boolean comment = false; at < text.length(); at++) {
            char c = text.charAt(at);
            boolean lineBreak = LINE_BREAKS.indexOf(c) >= 0;
            comment = !lineBreak && (comment || c == '#');
            if (!comment && !isBlank(c)) {
                return;
            }
            startsLine |= lineBreak;
        }
    }

    private Token next() {
        if (at == text.length()) {
            return take(Kind.END, "", 0);
        }
        Matcher word =
                (semicolons ? ANY_THOUSANDS : COMMA_THOUSANDS).matcher(text).region(at, text.length());
        if (word.lookingAt()) {
            return take(Kind.INVALID, thousands(word.group()), word.end() - at);
        }
        if ((semicolons && word.usePattern(DECIMAL_COMMA).lookingAt())
                || word.usePattern(NUMBER).lookingAt()) {
            return take(Kind.NUMBER, word.group(), word.end() - at);
        }
        if (word.usePattern(ASSET).lookingAt()) {
            String name = text.substring(word.start(1) + 1, word.end(1) - 1);
            return take(Kind.ASSET, name.strip(), word.end() - at);
        }
        if (word.usePattern(NAME).lookingAt()) {
            String name = word.group();
            return isKeyword(name)
                    ? take(Kind.SYMBOL, name.toLowerCase(Locale.ROOT), name.length())
                    : take(Kind.NAME, name, name.length());
        }
        return symbol();
    }

    private String thousands(String number) {
        String whole = number.replaceAll("[.,]", "");
        String cure = semicolons && number.length() == whole.length() + 1
                ? ", or " + number.replace('.', ',').replaceFirst(",?0*$", "") + " if it is a decimal sign."
                : ". If these are separate arguments, put a space after the comma.";
        return Faults.quote(number) + " looks like a number with a thousands separator. Write " + Faults.quote(whole)
                + cure;
    }

    private Token symbol() {
        for (var spelling : SPELLINGS.entrySet()) {
            if (text.startsWith(spelling.getKey(), at)) {
                return take(Kind.SYMBOL, spelling.getValue(), spelling.getKey().length());
            }
        }
        if (semicolons && text.charAt(at) == ',') {
            String why = "this text has ; between arguments, so a comma is a decimal sign. Write ; here too.";
            return take(Kind.INVALID, why, 1);
        }
        String symbol =
                SYMBOLS.stream().filter(s -> text.startsWith(s, at)).findFirst().orElse("");
        for (var habit : HABITS) {
            String sign = habit.getKey();
            if (sign.length() > symbol.length() && text.startsWith(sign, at)) {
                return foreign("'" + sign + "'", habit.getValue(), sign.length());
            }
        }
        if (symbol.isEmpty()) {
            int stray = text.codePointAt(at);
            String shown = stray > ' ' && stray < 127
                    ? "'" + (char) stray + "'"
                    : String.format(Locale.ROOT, "the character U+%04X", stray);
            return foreign(shown, "Remove it.", Character.charCount(stray));
        }
        return take(Kind.SYMBOL, symbol, symbol.length());
    }

    private Token foreign(String shown, String cure, int length) {
        return take(Kind.INVALID, shown + " is not part of the language. " + cure, length);
    }

    private Token take(Kind kind, String spelling, int length) {
        var token = new Token(kind, spelling, at + 1, at + 1 + length, startsLine);
        startsLine = false;
        at += length;
        return token;
    }

    /** Pasted text brings no-break spaces, zero-width spaces and byte-order marks. */
    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
    }
}
