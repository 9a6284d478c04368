package io.basketpricer.contract.reading;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** How numbers, names and the caller's own text appear in messages. */
public final class Words {
    private static final int LONGEST_QUOTE = 60;
    private static final Pattern SEPARATORS = Pattern.compile("[-_\\s\\h]");

    private Words() {}

    /** With all its digits, and without a needless ".0". */
    public static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value).replace(".0E", "E").replace('E', 'e');
    }

    /** To three digits, for a number that the service worked out. */
    public static String roughly(double value) {
        return number(Double.isFinite(value) ? new BigDecimal(value, new MathContext(3)).doubleValue() : value);
    }

    /** The constant's name in JSON. */
    public static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The pointer to a member whose name the caller chose (RFC 6901). */
    public static String pointer(String parent, String name) {
        return parent + "/" + shorten(name).replace("~", "~0").replace("/", "~1");
    }

    static String quote(String text) {
        return '"' + shorten(text) + '"';
    }

    /** What is left of a name without its letter case, spaces, hyphens and underscores. */
    static String essence(String text) {
        return SEPARATORS.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** The known name that the text most likely stands for: one that it abbreviates or extends, or else the closest. */
    static String nearest(String text, Collection<String> names) {
        String given = essence(shorten(text));
        Comparator<String> byOverlap = Comparator.comparing(name -> !overlap(given, essence(name)));
        return Collections.min(
                names,
                byOverlap.thenComparing(
                        name -> LevenshteinDistance.getDefaultInstance().apply(given, essence(name))));
    }

    private static boolean overlap(String given, String name) {
        String stem = given.endsWith("s") ? given.substring(0, given.length() - 1) : given;
        return stem.length() >= 3 && (name.contains(stem) || given.contains(name));
    }

    static String shorten(String text) {
        return text.length() <= LONGEST_QUOTE || text.codePointCount(0, text.length()) <= LONGEST_QUOTE
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "…";
    }
}
