package io.basketpricer.workbench;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Platform;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.WebDriverWait;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The workbench as a user handles it. Elements are named by CSS selectors. */
record Page(ChromeDriver driver, int port) {
    private static final Keys COMMAND = Platform.getCurrent().is(Platform.MAC) ? Keys.COMMAND : Keys.CONTROL;

    /** The field that holds a place in the request. */
    static String field(String pointer) {
        return "input[data-pointer='" + pointer + "']";
    }

    static String nameCell(int asset) {
        return "#assets [data-row='" + asset + "'][data-column='0']";
    }

    String origin() {
        return "http://127.0.0.1:" + port;
    }

    void open() {
        driver.executeCdpCommand(
                "Browser.grantPermissions",
                Map.of("origin", origin(), "permissions", List.of("clipboardReadWrite", "clipboardSanitizedWrite")));
        driver.get(origin() + "/");
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    /** What is visible of an element's text. */
    String text(String selector) {
        return find(selector).getText();
    }

    /** The values of inputs, or the texts of other elements. */
    List<String> values(String selector) {
        return script("return [...document.querySelectorAll(args[0])].map((e) => e.value ?? e.textContent)", selector)
                .valueStream()
                .map(JsonNode::asString)
                .toList();
    }

    void click(String selector) {
        find(selector).click();
    }

    /** Picks from a list. ChromeDriver's click on an option fires no input event, as a user's does. */
    void select(String selector, String value) {
        script("""
                const list = document.querySelector(args[0]);
                list.selectedIndex = [...list.options].find((option) => option.value === args[1]).index;
                ['input', 'change'].forEach((type) => list.dispatchEvent(new Event(type, { bubbles: true })));
                """, selector, value);
    }

    void type(String selector, String text) {
        find(selector).sendKeys(Keys.chord(COMMAND, "a"), text.isEmpty() ? Keys.DELETE : text);
    }

    /** Pastes by the keyboard, through the browser's real clipboard. */
    void paste(String selector, String text) {
        script("await navigator.clipboard.writeText(args[0])", text);
        find(selector).sendKeys(Keys.chord(COMMAND, "v"));
    }

    /** Presses keys wherever the focus is. */
    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** The accessible name of what has the focus. */
    String focus() {
        return driver.switchTo().activeElement().getAccessibleName();
    }

    /** Presses the button of the open question that starts with these words. */
    void answer(String words) {
        By button = By.xpath("//dialog//button[starts-with(., '" + words + "')]");
        await("the answer " + words, () -> !driver.findElements(button).isEmpty());
        driver.findElement(button).click();
    }

    /** Loading a preset also prices it. That is cancelled before it is sent, since most tests first change the form. */
    void loadPreset(String id) {
        select("#preset", id);
        script("['#load-preset', '#quote .cancel'].forEach((button) => document.querySelector(button).click())");
        awaitIdle();
    }

    void price() {
        click("#price");
        awaitIdle();
    }

    void awaitIdle() {
        await("the work to end", () -> count("[aria-busy]") == 0);
    }

    void awaitText(String selector, String part) {
        await(
                part + " in " + selector,
                () -> String.join("\n", values(selector)).contains(part));
    }

    void await(String what, BooleanSupplier condition) {
        new WebDriverWait(driver, Chromium.PATIENCE, Duration.ofMillis(40))
                .withMessage(() -> "waited for " + what + "; the page says " + values(".status, .fault, dialog"))
                .until(ignored -> condition.getAsBoolean());
    }

    /** Runs the body of an async function of {@code args} in the page, and gives what it returns. */
    JsonNode script(String body, Object... args) {
        Object json = driver.executeScript(
                "return (async (args) => {" + body + "\n})(arguments).then((value) => JSON.stringify(value ?? null))",
                args);
        return JsonMapper.shared().readTree((String) json);
    }

    /** The errors and warnings that the console has shown since the last call. */
    List<String> consoleErrors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
                .map(LogEntry::getMessage)
                // On a loaded machine a quote may find its weight table unfinished. The page goes on with a job.
                .filter(message -> !message.matches(".*/v1/prices - .* status of 503.*"))
                .toList();
    }
}
