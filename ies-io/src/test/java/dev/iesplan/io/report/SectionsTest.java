package dev.iesplan.io.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.io.SampleSites;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SectionsTest {
    static final String MARKUP = "</script><img src=x onerror=alert(1)><!--{{b}}{a|\"'&lt;}";

    /** Returns a report with the given text in every place that takes text. */
    static Report.Builder saying(String text) {
        double[] values = {1, 2};
        Section section = Section.named(text)
                .text(text)
                .table(Table.named(text).text(text, List.of(text)).build())
                .chart(BarChart.named(text)
                        .axis(text)
                        .categories(List.of(text, "b"))
                        .series(text, values)
                        .series("other", 3, Double.NaN)
                        .stacked()
                        .build())
                .chart(XyChart.named(text)
                        .xAxis(text)
                        .yAxis(text)
                        .points(text, values, values)
                        .line("other", values, new double[] {3, 1})
                        .build())
                .build();
        return Report.named(text)
                .summary(text)
                .section(section)
                .currency(text)
                .inputs(Map.of(text, text))
                .notes(List.of(text));
    }

    private static ReadPage pageOf(Section.Builder section) {
        return new ReadPage(Report.named("Study").section(section.build()).build());
    }

    @Test
    void comparisonsAloneMakeAReport() {
        Table table = Table.named("Cases")
                .text("Case", List.of("a", "b", "c"))
                .numbers("Cost", 1234567.4, -0.2, Double.NaN)
                .numbers("Share", 0.012345, -0.5, 0)
                .numbers("Fine", new double[] {1, 2.346, Double.POSITIVE_INFINITY}, 2)
                .build();
        ReadPage page = pageOf(Section.named("Cases").table(table));
        assertThat(page.headings()).containsExactly("Cases");
        assertThat(page.rows("Cases"))
                .containsExactly("a | 1,234,567 | 0.0123 | 1.00", "b | 0 | −0.5000 | 2.35", "c | – | 0.0000 | ∞");
    }

    @Test
    void ownSectionsFollowTheDecision() {
        Report report = Report.named("Study")
                .section(Section.named("Cases").build())
                .plan(SampleSites.shopPlan("battery"))
                .build();
        assertThat(new ReadPage(report).headings()).startsWith("Decision", "Cases", "Capacities");
    }

    @Test
    void aMissingValueReachesTheChartAsAGap() {
        Chart chart = BarChart.named("Cost")
                .axis("EUR")
                .categories(List.of("a", "b"))
                .series("s", 1.5, Double.NaN)
                .build();
        assertThat(pageOf(Section.named("Cases").chart(chart)).chart("Cases").findValue("values"))
                .hasToString("[1.5,null]");
    }

    @Test
    void markupInAnyTextAddsNoElement() {
        var plain =
                new ReadPage(saying("plain").plan(SampleSites.shopPlan("plain")).build());
        var marked =
                new ReadPage(saying(MARKUP).plan(SampleSites.shopPlan(MARKUP)).build());
        assertThat(marked.document().getAllElements().stream()
                        .map(element -> element.tagName())
                        .toList())
                .isEqualTo(plain.document().getAllElements().stream()
                        .map(element -> element.tagName())
                        .toList());
        assertThat(marked.document().title()).isEqualTo(MARKUP);
        assertThat(marked.chart(MARKUP).get("title").asText()).isEqualTo(MARKUP);
    }

    @Test
    void thePageLinksToNothingOutsideAndCarriesTheChartLibrarysLicence() {
        var page = new ReadPage(
                        saying("plain").plan(SampleSites.shopPlan("battery")).build())
                .document();
        assertThat(page.select("[src]")).isEmpty();
        assertThat(page.select("[href]").eachAttr("href")).allMatch(target -> target.matches("#.*|data:,"));
        assertThat(page.select("footer").text())
                .contains("The Apache Software Foundation", "TERMS AND CONDITIONS", "Mike Bostock");
    }

    @Test
    void contentThatDoesNotFitTogetherIsRefusedWithAllItsProblems() {
        assertThatThrownBy(BarChart.named("Cost").categories(List.of("a", "b")).series("s", 1)::build)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("its axis has no name", "series \"s\" is 1, but must be 2");
        assertThatThrownBy(XyChart.named("Frontier").xAxis("x").line("s", new double[2], new double[3])::build)
                .hasMessageContainingAll("an axis has no name", "series \"s\" is 3, but must be 2");
        assertThatThrownBy(Table.named("Cases").text("Case", List.of("a")).numbers("Cost", 1, 2)::build)
                .hasMessage("Table \"Cases\": the length of column \"Cost\" is 2, but must be 1, like the first.");
        assertThatThrownBy(() -> Table.named("Cases").numbers("Cost", new double[1], -1))
                .hasMessageContaining("decimals is -1");
        assertThatThrownBy(Table.named("Cases")::build).hasMessageContaining("no column");
        assertThatThrownBy(Section.named(" ")::build).hasMessageContaining("title is blank");
        assertThatThrownBy(Report.named("Empty")::build).hasMessageContaining("nothing to show");
    }
}
