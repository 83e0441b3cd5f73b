package dev.iesplan.examples.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.iesplan.io.report.Report;
import java.io.PrintWriter;
import picocli.CommandLine.Mixin;

/** The options that say where a comparison goes: to text or JSON, and to a report. */
final class ComparisonOutput {
    @Mixin
    private JsonOutput json = new JsonOutput();

    @Mixin
    private ReportOption report = new ReportOption();

    /** Refuses a path that cannot be written. Call it before solving. */
    void check() {
        report.check();
    }

    /** Shows a comparison, and returns the command's exit code. */
    int show(Comparison comparison, Inputs inputs, PrintWriter out, PrintWriter err) {
        Lineup lineup = comparison.lineup();
        if (json.isWanted()) {
            ObjectNode result = comparison.json();
            inputs.addTo(result);
            JsonOutput.print(out, result);
        } else if (lineup.hasScore()) {
            comparison.sheets().forEach(sheet -> sheet.print(out));
            out.println();
            out.println(comparison.explanation().replace(". ", "." + System.lineSeparator()));
        }
        lineup.problems().forEach(json.isWanted() ? err::println : out::println);
        if (lineup.hasScore()) {
            report.write(() -> reportOf(comparison, inputs));
        }
        return lineup.exitCode();
    }

    private static Report reportOf(Comparison comparison, Inputs inputs) {
        var page = Report.named(comparison.title()).summary(inputs.origin()).summary(comparison.explanation());
        comparison.lineup().problems().forEach(page::summary);
        comparison.sections().forEach(page::section);
        return page.inputs(inputs.asText()).notes(inputs.notes()).build();
    }
}
