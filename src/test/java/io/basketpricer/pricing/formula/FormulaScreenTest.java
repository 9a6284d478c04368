package io.basketpricer.pricing.formula;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.basketpricer.option.UndefinedPayoffException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaScreenTest {
    private static void screen(String text) {
        FormulaScreen.check(Desk.market(3, 0.5), Desk.option(text, 3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            log(S1 - 100)                      ; .*NaN. at S1 = [0-9]{1,2}\\..*
            max(sqrt(S3 - 10), 0)              ; .*NaN. at S3 = [0-9]\\..*
            sqrt(abs(S2 - 77) - 0.01)          ; .*NaN. at S2 = 7[67]\\..*
            1 / (S2 - 120)                     ; .*infinite at S2 = (119.9999|120.0000).*
            if(S1 > 120, 1 / (S1 - 120), 0)    ; .*infinite at S1 = (119.9999|120.0000).*
            S3 / (S1 - S2)^2                   ; .*infinite at S1 = (.{8}).*, S2 = \\1.*
            exp(S1)                            ; .*infinite at S1 = .*
            0 / 0                              ; .*NaN. at all prices.*
            """)
    void findsWhereThePayoffHasNoValue(String text, String message) {
        assertThatThrownBy(() -> screen(text))
                .isInstanceOf(UndefinedPayoffException.class)
                .hasMessageMatching(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 / S1 + log(S2) + S3^4",
                "if(S1 > 100, log(S1 - 100), 0)",
                "if(S1 > S2, sqrt(S1 - S2), 0)",
                "min(1 / abs(S1 - 120), 1000)",
                "abs(S1 - S2) / (S1 - S2)",
                "sqrt(mean(S^2) - mean(S)^2)",
                "1 / (1 + exp(100 * (S1 - 100)))"
            })
    void passesPayoffsThatHaveAPrice(String text) {
        assertThatCode(() -> screen(text)).doesNotThrowAnyException();
    }
}
