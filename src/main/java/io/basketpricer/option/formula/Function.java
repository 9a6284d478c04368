package io.basketpricer.option.formula;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The functions of the language. */
enum Function {
    IF("if(test, a, b)", 3),
    IFS("ifs(test, a, test, b, ...)", Function.ANY_NUMBER),
    EXP("exp(x)", 1),
    LOG("log(x)", 1),
    LOG10("log10(x)", 1),
    SQRT("sqrt(x)", 1),
    ABS("abs(x)", 1),
    POWER("power(a, b)", 2),
    NOT("not(test)", 1),
    TRUE("true", 0),
    FALSE("false", 0),
    MIN("min(list) or min(a, b, ...)", Function.ANY_NUMBER),
    MAX("max(list) or max(a, b, ...)", Function.ANY_NUMBER),
    // Those from here on always reduce a list to one number.
    SUM("sum(list) or sum(a, b, ...)", Function.ANY_NUMBER),
    MEAN("mean(list) or mean(a, b, ...)", Function.ANY_NUMBER),
    PRODUCT("product(list) or product(a, b, ...)", Function.ANY_NUMBER),
    MEDIAN("median(list) or median(a, b, ...)", Function.ANY_NUMBER),
    SUMPRODUCT("sumproduct(list, list, ...)", Function.ANY_NUMBER),
    AND("and(a, b, ...)", Function.ANY_NUMBER),
    OR("or(a, b, ...)", Function.ANY_NUMBER),
    ALL("all(list)", 1),
    ANY("any(list)", 1),
    SMALLEST("smallest(list, k)", 2),
    LARGEST("largest(list, k)", 2);

    private static final int ANY_NUMBER = -1;

    /** With the names that spreadsheets have for them. */
    private static final Map<String, Function> BY_NAME =
            new HashMap<>(Map.of("ln", LOG, "average", MEAN, "small", SMALLEST, "large", LARGEST));

    static {
        Arrays.stream(values()).forEach(function -> BY_NAME.put(function.name().toLowerCase(Locale.ROOT), function));
    }

    final String usage;
    private final int arguments;

    Function(String usage, int arguments) {
        this.usage = usage;
        this.arguments = arguments;
    }

    /** In any letter case. */
    static @Nullable Function named(String name) {
        return BY_NAME.get(name.toLowerCase(Locale.ROOT));
    }

    static Set<String> names() {
        return BY_NAME.keySet();
    }

    /** Whether a call gives one number even from lists. Other calls work member by member. */
    boolean reduces(boolean oneArgument) {
        return compareTo(SUM) >= 0 || (isExtremum() && oneArgument);
    }

    boolean isExtremum() {
        return this == MIN || this == MAX;
    }

    boolean takes(int count) {
        return arguments == ANY_NUMBER ? count > 0 && (this != IFS || count % 2 == 0) : count == arguments;
    }
}
