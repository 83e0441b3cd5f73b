package dev.iesplan.io.report;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium and its driver, both found on the PATH. */
final class Browser implements AutoCloseable {
    private static final Pattern REQUEST = Pattern.compile("\"Network\\.requestWillBeSent\".*?\"url\":\"([^\"]*)\"");

    private final ChromeDriver driver;

    Browser() {
        var options = new ChromeOptions()
                .setBinary(onPath("chromium", "chromium-browser", "google-chrome"))
                .addArguments(
                        "--headless", "--disable-gpu", "--disable-quic", "--disable-dev-shm-usage", "--no-first-run")
                .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync");
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox"); // Chromium does not start as root without it.
        }
        var logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.ALL);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        options.setCapability("goog:loggingPrefs", logs);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    private static File onPath(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new AssertionError("-Dies.browser=true needs " + names[0]
                        + " on the PATH. On Debian: apt-get install chromium chromium-driver"))
                .toFile();
    }

    /** Opens a report in a window of the given width, and waits for its charts. */
    void open(Path file, int width) {
        driver.get("about:blank");
        requests();
        resize(width);
        driver.get(file.toUri().toString());
        await("document.documentElement.classList.contains('drawn')");
    }

    void resize(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    void await(String condition) {
        Object met = driver.executeAsyncScript("""
                const done = arguments[0], end = Date.now() + 20000;
                (function poll() { const met = %s; met || Date.now() > end ? done(met) : setTimeout(poll, 20); })();
                """.formatted(condition));
        if (!Boolean.TRUE.equals(met)) {
            throw new AssertionError("Never true: " + condition + ". Console: " + console());
        }
    }

    Object evaluate(String expression, Object... arguments) {
        return driver.executeScript("return " + expression, arguments);
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    List<WebElement> findAll(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    /** Moves the mouse to an offset from a part's middle, and returns the tooltip of the chart there. */
    String hover(WebElement part, int right) {
        evaluate("arguments[0].scrollIntoView({block: 'center'})", part);
        new Actions(driver, Duration.ZERO)
                .moveToElement(part, right, 0)
                .pause(100)
                .moveByOffset(1, 0)
                .pause(100)
                .perform();
        return (String) evaluate("arguments[0].closest('.chart').querySelector('.tip')?.innerText ?? ''", part);
    }

    /** Returns all that pages have logged since the last call. */
    List<String> console() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** Returns the addresses that pages have asked for since the last call. */
    List<String> requests() {
        var addresses = new ArrayList<String>();
        for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
            REQUEST.matcher(entry.getMessage()).results().forEach(request -> addresses.add(request.group(1)));
        }
        return addresses;
    }

    @Override
    public void close() {
        driver.quit();
    }
}
