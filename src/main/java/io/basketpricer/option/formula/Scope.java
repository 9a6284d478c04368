package io.basketpricer.option.formula;

import io.basketpricer.Internal;
import io.basketpricer.option.formula.FormulaException.Fault;
import io.basketpricer.option.formula.FormulaException.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/**
 * What a text may name besides its own variables.
 *
 * @param assetNames the place of each asset that has a name, counted from 0
 */
@Internal
public record Scope(
        Map<String, Double> parameters,
        Map<String, double[]> assetParameters,
        int assets,
        Map<String, Integer> assetNames) {
    static final Pattern NUMBERED_PRICE = Pattern.compile("S[0-9]++");

    boolean isParameter(String name) {
        return parameters.containsKey(name) || assetParameters.containsKey(name);
    }

    boolean isPrice(String name) {
        return assetNames.containsKey(name) || isPriceByNumber(name);
    }

    /** Whether the name has its meaning from here, so that no line can set it. */
    public boolean has(String name) {
        return isParameter(name) || isPrice(name);
    }

    /** What is wrong with the parameters' names and values. */
    public List<Fault> faults() {
        List<Fault> faults = new ArrayList<>();
        parameters.forEach((name, value) -> check(faults, Field.PARAMETERS, name, value));
        assetParameters.forEach((name, values) -> check(faults, Field.ASSET_PARAMETERS, name, values));
        return faults.subList(0, Math.min(faults.size(), Faults.MOST));
    }

    private void check(List<Fault> faults, Field field, String name, double... values) {
        BiConsumer<String, String> fault =
                (code, predicate) -> faults.add(new Fault(code, field, name, 0, Faults.quote(name) + " " + predicate));
        String badName = "invalid-parameter-name";
        if (!Lexer.NAME.matcher(name).matches()) {
            fault.accept(badName, "cannot be a name. Use letters, digits and _, and do not start with a digit.");
        } else if (isPriceByNumber(name) || Lexer.isKeyword(name)) {
            String taken = "S, S1, S2, ... are the prices, and 'and', 'or' and 'not' are operators.";
            fault.accept(badName, "is taken: " + taken + " Choose another name.");
        }
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            fault.accept("invalid-parameter", "must be finite.");
        }
        if (field == Field.ASSET_PARAMETERS && parameters.containsKey(name)) {
            fault.accept(badName, "is in both parameters and assetParameters. Keep one.");
        }
        if (field == Field.ASSET_PARAMETERS && values.length != assets) {
            fault.accept("wrong-length", "needs one number per asset: " + assets + ", not " + values.length + ".");
        }
    }

    private static boolean isPriceByNumber(String name) {
        return name.equals("S") || NUMBERED_PRICE.matcher(name).matches();
    }
}
