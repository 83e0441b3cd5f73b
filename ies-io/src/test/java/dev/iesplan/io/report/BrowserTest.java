package dev.iesplan.io.report;

import static dev.iesplan.io.SampleSites.days;
import static dev.iesplan.io.SampleSites.shopPlan;
import static dev.iesplan.io.report.SectionsTest.MARKUP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.io.SampleSites;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

@EnabledIfSystemProperty(named = "ies.browser", matches = "true")
class BrowserTest {
    private static final int WIDE = 1200;
    private static final int NARROW = 380;
    private static final String CHARTS_FIT =
            "[...document.querySelectorAll('.chart')].every(c => c.querySelector('svg').clientWidth === c.clientWidth)";

    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void nothingWasLoggedAndOnlyThePageWasLoaded() {
        assertThat(browser.console()).isEmpty();
        assertThat(browser.requests())
                .filteredOn(address -> !address.startsWith("data:"))
                .containsExactly(folder.resolve("report.html").toUri().toString());
    }

    private void open(Report report, int width) {
        report.write(folder.resolve("report.html"));
        browser.open(folder.resolve("report.html"), width);
    }

    @Test
    void thePickerShowsTheChosenDay() {
        open(Report.of(shopPlan("battery")), WIDE);
        WebElement electricity = browser.find(".days .chart");
        assertThat(browser.find(".picker .name").getText()).isEqualTo("2024-03-02");
        assertThat(words(browser.hover(electricity, -150)))
                .isEqualTo("00:00 to 12:00 · kW grid 250 battery −50 load −200");

        browser.find(".picker .previous").click();
        awaitDay("2024-03-01");
        assertThat(words(browser.hover(electricity, 100)))
                .isEqualTo("12:00 to 24:00 · kW grid 50 battery 50 load −100");
        assertThat(browser.find(".picker .facts").getText()).isEqualTo("Operating cost 3,740 · emissions 1,200 kg");
        assertThat(browser.find(".picker .previous").isEnabled()).isFalse();
        assertThat(words(browser.hover(browser.findAll(".days .chart").get(1), 0)))
                .isEqualTo("12:00 · kWh battery 600");

        browser.findAll(".picker option").get(1).click();
        awaitDay("2024-03-02");
        browser.findAll(".picker .shortcut").get(2).click();
        awaitDay("2024-03-01");
    }

    @Test
    void aUnitNamedWithMarkupStaysTextInLegendsLabelsAndTooltips() {
        open(SectionsTest.saying(MARKUP).plan(shopPlan(MARKUP)).build(), WIDE);
        assertThat(browser.findAll(".days .legend button"))
                .map(WebElement::getText)
                .contains(MARKUP);
        assertThat(browser.hover(browser.find(".days .chart"), -150)).contains(MARKUP);
        assertThat(browser.hover(browser.find("[data-kind=bars] .chart"), 150)).contains(MARKUP);

        String colour = colourInLegend(MARKUP);
        for (String kind : List.of("curves", "sankey")) {
            WebElement mark = browser.findAll("[data-kind=" + kind + "] path[fill='" + colour + "']").stream()
                    .reduce((first, last) -> last)
                    .orElseThrow();
            assertThat(browser.hover(mark, 0)).as(kind).contains(MARKUP);
        }
        assertThat(browser.findAll("svg text"))
                .map(text -> text.getDomProperty("textContent"))
                .contains(MARKUP);
        assertThat(browser.findAll("img")).isEmpty();
    }

    @Test
    void aUnitHasOneColourInEveryChartAndItsLegendHidesIt() {
        open(Report.of(shopPlan("battery")), WIDE);
        String battery = "path[fill='" + colourInLegend("battery") + "']";
        assertThat(colourInLegend("grid")).isNotEqualTo(colourInLegend("battery"));
        for (String kind : List.of("bars", "sankey", "daypicker")) {
            assertThat(browser.findAll("[data-kind=" + kind + "] " + battery))
                    .as(kind)
                    .isNotEmpty();
        }
        browser.findAll(".days .legend button").get(1).click();
        assertThat(browser.findAll(".days " + battery)).isEmpty();
    }

    @Test
    void chartsFollowANarrowScreenAndThePaper() {
        open(Report.of(shopPlan("a battery with a name that is a good deal longer than most")), WIDE);
        browser.resize(NARROW);
        browser.await("innerWidth === " + NARROW + " && " + CHARTS_FIT);
        assertThat((Long) browser.evaluate("document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(NARROW);

        browser.evaluate("dispatchEvent(new Event('beforeprint'))");
        assertThat(browser.evaluate(CHARTS_FIT)).isEqualTo(true);
        assertThat(browser.find("[data-kind=bars] svg").getDomAttribute("width"))
                .as("180 mm")
                .isEqualTo("680");
    }

    @Test
    void loopsAndCarriersOfTheUsersOwnAreDrawn() {
        open(Report.of(SampleSites.loop("water")), NARROW);
        assertThat(browser.findAll("svg text"))
                .map(text -> text.getDomProperty("textContent"))
                .contains("engine", "hydrogen", "rinse", "m³/h");
    }

    @Test
    void unservedDemandIsShown() {
        open(Report.of(shopPlan("battery").evaluate(days(100, 500))), WIDE);
        assertThat(browser.find(".days .legend").getText()).contains("not served");
    }

    @Test
    void aDayOfQuarterHoursIsLabelledByTheClock() {
        open(Report.of(SampleSites.noise(3, Duration.ofMinutes(15), 4)), WIDE);
        assertThat(browser.findAll(".days svg text"))
                .map(text -> text.getDomProperty("textContent"))
                .containsSubsequence("00:00", "12:00", "24:00");
    }

    private static void awaitDay(String name) {
        browser.await("document.querySelector('.picker .name').textContent === '" + name + "'");
    }

    private static String colourInLegend(String name) {
        WebElement button = browser.findAll(".days .legend button").stream()
                .filter(entry -> entry.getText().equals(name))
                .findFirst()
                .orElseThrow();
        return (String) browser.evaluate("'#' + echarts.color.toHex(arguments[0].firstChild.style.background)", button);
    }

    private static String words(String text) {
        return text.replaceAll("\\s+", " ").strip();
    }
}
