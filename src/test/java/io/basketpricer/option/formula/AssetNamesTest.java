package io.basketpricer.option.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prices by their assets' names. The two assets end at 3 and 5, and the parameter k is 7. */
class AssetNamesTest {
    private static Formula compile(String first, String second, String text) {
        var scope = new Scope(Map.of("k", 7.0), Map.of(), 2, Map.of(first, 0, second, 1));
        return Formula.compile(text, scope, doubt -> {});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Alpha | Brent Dec | S["Brent Dec"] - Alpha         | 2
            Alpha | Brent Dec | S[ 'Alpha' ] * S[“Brent Dec”]  | 15
            Alpha | Brent Dec | sum(S) + S2                    | 13
            max   | and       | max(max, 1) + S["and"]         | 8
            k     | S1        | S["k"] * S["S1"]               | 15
            S1    | S2        | S2 - S1                        | 2
            """)
    void standForTheirPrices(String first, String second, String text, double value) {
        assertThat(compile(first, second, text).at(new double[] {3, 5})).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            k     | Beta      | 1 + k          | ambiguous-name | 5 | a parameter
            S2    | S1        | S1             | ambiguous-name | 1 | price of asset 1
            S     | T         | max(S - T)     | ambiguous-name | 5 | list of all prices
            Alpha | Beta      | alpha          | unknown-name   | 1 | 'Alpha'
            Alpha | Brent Dec | BrentDec       | unknown-name   | 1 | S["Brent Dec"]
            Alpha | Brent Dec | 2 * S["Brent"] | no-such-asset  | 5 | 'Brent Dec'
            Alpha | Beta      | S["Alpha]      | formula-syntax | 2 | S["name"]
            """)
    void areNeverGuessed(String first, String second, String text, String code, int position, String message) {
        assertThat(catchThrowableOfType(FormulaException.class, () -> compile(first, second, text))
                        .faults())
                .singleElement()
                .satisfies(fault -> {
                    assertThat(fault.code()).isEqualTo(code);
                    assertThat(fault.position()).isEqualTo(position);
                    assertThat(fault.message()).contains(message);
                });
    }
}
