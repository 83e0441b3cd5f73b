package dev.iesplan.io.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.stream.Collectors;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** A report as an HTML parser reads it, with no script run. */
record ReadPage(Document document) {
    ReadPage(Report report) {
        this(Jsoup.parse(report.html()));
    }

    List<String> headings() {
        return document.select("h2").eachText();
    }

    String text(String heading) {
        return section(heading).text().replace('\u00a0', ' ');
    }

    List<String> rows(String heading) {
        return section(heading).select("tbody tr").stream()
                .map(row -> row.children().stream().map(Element::text).collect(Collectors.joining(" | ")))
                .toList();
    }

    JsonNode chart(String heading) {
        return charts(heading).get(0);
    }

    List<JsonNode> charts(String heading) {
        return section(heading).select("script").stream().map(ReadPage::json).toList();
    }

    private Element section(String heading) {
        return document.select("section").get(headings().indexOf(heading));
    }

    private static JsonNode json(Element script) {
        try {
            return new ObjectMapper().readTree(script.data());
        } catch (JsonProcessingException e) {
            throw new AssertionError(e);
        }
    }
}
