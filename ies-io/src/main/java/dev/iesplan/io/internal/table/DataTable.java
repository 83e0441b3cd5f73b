package dev.iesplan.io.internal.table;

import dev.iesplan.dro.error.InvalidInputException;
import java.util.List;
import java.util.Optional;

/**
 * The data rows of a sheet, and what their columns are called.
 *
 * @param sheet where they came from
 * @param titles the rows above the header
 * @param remarks the titles, comments, totals and footers
 * @param columns the columns
 * @param rows the data rows; at least one
 */
public record DataTable(
        Sheet sheet, List<SheetRow> titles, List<SheetRow> remarks, List<Column> columns, List<SheetRow> rows) {
    /** The first column that has the first of these labels to occur. */
    public Optional<Column> labelled(String... labels) {
        return List.of(labels).stream()
                .flatMap(label -> columns.stream().filter(column -> column.isLabelled(label)))
                .findFirst();
    }

    /** The column with this number, from 1, if the text is such a number. */
    public Optional<Column> numbered(String text) {
        return columns.stream()
                .filter(column -> text.equals(String.valueOf(column.index() + 1)))
                .findFirst();
    }

    /** An error about the header or the table as a whole, placed at the first data row. */
    public InvalidInputException error(String problem) {
        return sheet.error(rows.get(0).line(), problem);
    }

    /** An error about one cell. */
    public InvalidInputException error(SheetRow row, Column column, String problem) {
        return sheet.error(row.line(), "in column " + column + ", " + problem);
    }
}
