package io.basketpricer.workbench;

import static io.basketpricer.workbench.Page.field;
import static io.basketpricer.workbench.Page.nameCell;
import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.ReferenceCase;
import java.util.Comparator;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

class FormTest extends BrowserTestBase {
    private static final Comparator<JsonNode> BY_VALUE =
            (a, b) -> a.isNumber() && b.isNumber() ? Double.compare(a.asDouble(), b.asDouble()) : a.equals(b) ? 0 : 1;

    @Test
    void presetsComeOutOfTheFormAsTheReferenceTrades() {
        var requests = page.script("""
                const { PRESETS } = await import('/workbench/presets.js');
                const { TradeForm } = await import('/workbench/form/trade-form.js');
                const form = new TradeForm(() => {});
                return Object.fromEntries(PRESETS.slice(1).map((preset) => {
                  form.load(preset);
                  return [preset.id, form.request()];
                }));
                """);
        assertThat(requests.propertyNames()).hasSize(28).contains("table1-call-100", "ex20", "knock-in-note");
        for (var preset : requests.properties()) {
            JsonNode reference = ReferenceCase.named(preset.getKey()).request();
            for (String part : new String[] {"model", "option"}) {
                assertThat(preset.getValue().get(part).equals(BY_VALUE, reference.get(part)))
                        .as("%s should have the %s %s", preset, part, reference.get(part))
                        .isTrue();
            }
        }
    }

    /** The worst-of is priced in PasteTest. Splits are left over from GRS, and must not be sent with other methods. */
    @ParameterizedTest
    @CsvSource({
        "table1-call-100, fas, 4, splits 1500",
        "ex7, grs, 2, splits 1500",
        "ex17, pca-control-variate, 2, Variance reduction",
        "spread-2, monte-carlo, 0, 95% interval",
        "max-put-2, auto, 3, evaluations",
        "knock-in-note, auto, 2, evaluations"
    })
    void pricesEveryOptionTypeAndMethod(String preset, String method, int decimals, String fact) {
        page.loadPreset(preset);
        page.select("#method-type", "grs");
        page.type("#splits", "1500");
        page.select("#method-type", method);
        page.price();

        assertShowsPriceOf(preset, decimals);
        assertThat(page.text("#facts")).contains(method, fact);
    }

    @Test
    void marksAResultThatTheFormHasLeftBehind() {
        page.type("#strike", "96");
        assertThat(page.text("#quote .stale-note")).startsWith("Out of date");
        assertThat(page.find("#price-digits").getCssValue("text-decoration-line"))
                .isEqualTo("line-through");

        page.type("#strike", "95.0");
        assertThat(page.text("#quote .stale-note")).isEmpty();
    }

    @Test
    void showsEachFaultBesideItsField() {
        page.type("#maturity", "200");
        page.select("#correlation-shape", "matrix");
        page.type("#matrix input", "");
        page.type(field("/model/spots/1"), "-5");
        page.price();

        assertThat(page.values("[aria-invalid]")).containsExactly("200", "-5", "");
        assertThat(page.text("#quote .fault")).contains("3 faults");
        assertThat(page.values("#matrix .fault"))
                .containsExactly("Correlation of Energy and Utilities: Give a number.");
        assertThat(page.focus()).isEqualTo("Maturity, years");
        assertThat(page.text(".fields:has(#maturity) + .fault")).contains("100");
        assertThat(page.text("tr:has(" + field("/model/spots/1") + ") + tr .fault"))
                .contains("-5");
        assertOnlyRefusalsLogged(422);

        page.type(field("/model/spots/1"), "5");
        page.type("#maturity", "2");
        page.type("#matrix input", "0,5");
        page.price();
        assertThat(page.count(".fault, [aria-invalid]")).isZero();
    }

    @Test
    void refusesAnIndefiniteMatrixOrWarnsOfItsRepair() {
        page.loadPreset("table3-call-90");
        page.select("#method-type", "auto");
        page.paste("#correlation", "0.9\n0.9\t-0.9");
        page.awaitText("#matrix-note", "Took");
        page.price();
        assertThat(page.text("#matrix .fault")).contains("eigenvalue");
        assertOnlyRefusalsLogged(422);

        page.click("#repair");
        page.price();
        assertThat(page.text("#warnings")).contains("nearest");
    }

    @Test
    void keepsMarkupAsText() {
        String markup = "<img src=x onerror=alert(1)><b>x</b>";
        page.loadPreset("capped-basket");
        page.paste(nameCell(0), markup + "\nB\nC");
        page.awaitText("#assets-note", "Filled 3 assets");
        page.click("#more summary");
        page.type("#reference", markup);
        page.price();
        assertThat(page.values("#matrix tbody th, #greeks-per-asset tbody th"))
                .containsExactly(markup, "B", "C", markup, "B", "C");
        assertThat(page.text("#facts")).contains(markup);

        page.type("#payoff", markup);
        page.price();
        assertThat(page.text(".field:has(#payoff) + .fault")).contains("<");
        page.click("#copy-curl");
        page.awaitText("#curl-text", "\"payoff\":\"" + markup);
        assertThat(page.count("main img, main b:not(#verdict b)")).isZero();
        assertOnlyRefusalsLogged(422);
    }

    @Test
    void hasAPolicyThatRefusesMarkupAndInlineScripts() {
        var refusals = page.script("""
                return [['p', 'innerHTML'], ['script', 'text']].map(([tag, property]) => {
                  try {
                    document.createElement(tag)[property] = '1';
                  } catch (error) {
                    return error.name;
                  }
                });
                """);
        assertThat(refusals.valueStream().map(JsonNode::asString)).containsExactly("TypeError", "TypeError");
        assertThat(page.consoleErrors()).allMatch(line -> line.contains("Trusted"));
        assertThat(page.script("return performance.getEntriesByType('resource').map(({ name }) => name)"))
                .isNotEmpty()
                .allMatch(name -> name.asString().startsWith(page.origin() + "/"));
    }

    @Test
    void refusesTwoParametersWithOneName() {
        page.select("#option-type", "formula");
        for (String value : new String[] {"1", "2"}) {
            page.click("#add-parameter");
            page.press("k", Keys.TAB, value);
        }
        page.price();
        assertThat(page.text("#parameters .fault")).contains("Two parameters are called “k”");
    }

    @Test
    void worksByKeyboardAlone() {
        page.press(Keys.TAB, "Table 1", Keys.TAB, Keys.ENTER);
        page.awaitIdle();
        assertShowsPriceOf("table1-call-100", 5);

        page.press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.ARROW_DOWN, Keys.TAB, "300", Keys.ENTER);
        page.awaitIdle();
        assertShowsPriceOf("table1-put-300", 5);

        page.press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.ARROW_DOWN);
        assertThat(page.focus()).isEqualTo("Spot, asset 2");
        page.press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER);
        assertThat(page.focus()).isEqualTo("Add asset");
        assertThat(page.count("#assets tbody tr")).isOne();
        page.press(Keys.ENTER);
        assertThat(page.focus()).isEqualTo("Name, asset 2");
    }

    @Test
    void fitsANarrowWindow() {
        page.loadPreset("ex1");
        page.type("#splits", "50");
        page.click("#meshes .draw");
        page.awaitIdle();
        // Ten assets make the matrix wider than the window.
        page.loadPreset("ex20");
        page.driver()
                .executeCdpCommand(
                        "Emulation.setDeviceMetricsOverride",
                        Map.of("width", 360, "height", 700, "deviceScaleFactor", 1, "mobile", false));
        try {
            assertThat(page.script("return document.documentElement.scrollWidth")
                            .asInt())
                    .isBetween(300, 360);
            assertThat(page.find("#quote").getRect().getWidth()).isGreaterThan(300);
        } finally {
            page.driver().executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }
}
