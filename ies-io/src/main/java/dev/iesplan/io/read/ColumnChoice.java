package dev.iesplan.io.read;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.io.internal.message.Option;
import dev.iesplan.io.internal.message.Words;
import dev.iesplan.io.internal.table.Column;
import dev.iesplan.io.internal.table.DataTable;
import java.util.List;
import java.util.Optional;

/** Decides which column of a file holds a series. */
final class ColumnChoice {
    private ColumnChoice() {}

    /** One column; or, in a table with one row for each day, the column of each step. */
    static List<Column> of(OpenFile file, Request.FromFile request) {
        DataTable table = file.table();
        String picked = request.settings().column;
        if (!file.axis().stepColumns().isEmpty()) {
            if (picked != null || request.tidy()) {
                throw table.error("the table has one row for each day, so all of it is one series. Read it with series "
                        + "(--series NAME=FILE), and without " + Option.COLUMN + ".");
            }
            return file.axis().stepColumns().steps();
        }
        if (picked == null && !request.tidy() && file.valueColumns().size() == 1) {
            return file.valueColumns();
        }
        String wanted = picked == null ? request.name() : picked;
        Column column = labelled(table, wanted)
                .or(() -> picked == null ? Optional.empty() : table.numbered(picked))
                .orElseThrow(() -> notFound(file, request, wanted));
        if (file.axis().timeColumns().contains(column)) {
            throw table.error("column " + column + " tells the time. Set " + Option.COLUMN + " to one of "
                    + Words.list(file.valueColumns()) + ".");
        }
        return List.of(column);
    }

    private static InvalidInputException notFound(OpenFile file, Request.FromFile request, String wanted) {
        DataTable table = file.table();
        boolean named = request.tidy() || request.settings().column != null;
        boolean headless =
                table.columns().stream().allMatch(column -> column.label().isEmpty());
        String otherwise = "";
        if (request.tidy()) {
            otherwise = ", or make the series a constant (--series " + request.name() + "=0)";
        } else if (headless && table.columns().size() == 2) {
            otherwise = "; if the commas are decimal marks, set " + Option.SEPARATOR + " to a semicolon instead";
        }
        return table.error(
                (named ? "there is no column " + Words.quote(wanted) : "it is not clear which column to read")
                        + (headless ? ", since the table has no header" : "")
                        + ". Set " + Option.COLUMN + " to one of "
                        + Words.list(file.valueColumns().isEmpty() ? table.columns() : file.valueColumns()) + otherwise
                        + ".");
    }

    /** The name that a column gives its series when a whole table is read. */
    static String nameOf(Column column) {
        String name = Label.of(column.label()).name();
        return name.isEmpty() ? Label.of(column.upperLabel()).name() : name;
    }

    private static Optional<Column> labelled(DataTable table, String wanted) {
        String key = Column.key(wanted);
        List<Column> found = table.columns().stream()
                .filter(column ->
                        column.isLabelled(wanted) || key.equals(Column.key(column.upperLabel() + column.label())))
                .toList();
        if (found.isEmpty()) {
            found = table.columns().stream()
                    .filter(column ->
                            key.equals(Column.key(Label.of(column.label()).name()))
                                    || key.equals(Column.key(
                                            Label.of(column.upperLabel()).name())))
                    .toList();
        }
        if (found.size() > 1) {
            throw table.error("several columns are called " + Words.quote(wanted) + ". Set " + Option.COLUMN
                    + " to the number of one: "
                    + Words.list(
                            found.stream().map(column -> column.index() + 1).toList()) + ".");
        }
        return found.stream().findFirst();
    }
}
