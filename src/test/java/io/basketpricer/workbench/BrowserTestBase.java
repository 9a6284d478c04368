package io.basketpricer.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.ReferenceCase;
import java.math.BigDecimal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.chrome.ChromeDriver;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

/** Opens the page of a real service before each test, and fails any test that leaves an error in the console. */
@ExtendWith(Chromium.class)
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
abstract class BrowserTestBase {
    Page page;

    @LocalServerPort
    private int port;

    @BeforeEach
    void connect(ChromeDriver driver) {
        page = new Page(driver, port);
        open();
    }

    /** The page prices its first preset by itself. */
    void open() {
        page.open();
        page.awaitIdle();
    }

    @AfterEach
    void consoleIsClean() {
        assertThat(page.consoleErrors()).isEmpty();
    }

    /** The browser logs every refused call, whatever the page does about it. */
    void assertOnlyRefusalsLogged(int status) {
        assertThat(page.consoleErrors()).isNotEmpty().allMatch(line -> line.contains("status of " + status));
    }

    /** The price is right to its last digit, has enough of them, and the interval under it holds the true price. */
    void assertShowsPriceOf(String id, int leastDecimals) {
        ReferenceCase reference = ReferenceCase.named(id);
        assertThat(page.text("#quote .status")).isEmpty();
        assertThat(page.count("#quote.stale")).isZero();
        assertHolds(page.text("#price-digits"), reference.price(), reference.accuracy(), leastDecimals);
        String[] interval = page.text("#price-error").split(" ± ");
        assertThat(Double.parseDouble(interval[0]))
                .isCloseTo(reference.price(), within(Double.parseDouble(interval[1]) + reference.accuracy()));
    }

    static void assertHolds(String digits, double truth, double accuracy, int leastDecimals) {
        var shown = new BigDecimal(digits);
        assertThat(shown.scale()).as("decimals of %s", digits).isGreaterThanOrEqualTo(leastDecimals);
        assertThat(shown.doubleValue()).isCloseTo(truth, within(shown.ulp().doubleValue() + accuracy));
    }
}
