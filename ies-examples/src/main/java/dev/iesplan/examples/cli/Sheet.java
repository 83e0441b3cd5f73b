package dev.iesplan.examples.cli;

import dev.iesplan.io.report.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A table that is filled column by column, for the terminal and for a report alike. */
final class Sheet {
    private final String title;
    private final Table.Builder table;
    private final List<String> headings = new ArrayList<>();
    private final List<List<String>> columns = new ArrayList<>();

    Sheet(String title) {
        this.title = title;
        this.table = Table.named(title);
    }

    Sheet text(String heading, List<String> cells) {
        table.text(heading, cells);
        return column(heading, cells);
    }

    /** Adds figures. Where there is none, NaN stands. */
    Sheet numbers(String heading, double[] values, int decimals) {
        table.numbers(heading, values, decimals);
        return column(
                heading,
                Arrays.stream(values)
                        .mapToObj(value -> Figures.fixed(value, decimals))
                        .toList());
    }

    Table forReport() {
        return table.build();
    }

    void print(PrintWriter out) {
        var text = new TextTable().row(headings);
        IntStream.range(0, columns.get(0).size())
                .forEach(row ->
                        text.row(columns.stream().map(cells -> cells.get(row)).toList()));
        text.print(out, title);
    }

    private Sheet column(String heading, List<String> cells) {
        headings.add(heading);
        columns.add(cells);
        return this;
    }
}
