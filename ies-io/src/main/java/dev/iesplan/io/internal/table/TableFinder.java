package dev.iesplan.io.internal.table;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.io.internal.cell.CellKind;
import dev.iesplan.io.internal.message.Notes;
import dev.iesplan.io.internal.message.Option;
import dev.iesplan.io.internal.message.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a sheet's data rows from its titles, header, totals and footer. */
public final class TableFinder {
    private static final int LONGEST_LABEL = 300;
    private static final Pattern COMMENT = Pattern.compile("#(?![A-Z/0]+[!?]?$)|//");
    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)(?<!\\p{L})(?:(?:sub|grand )?totals?|sum|summe|gesamt|somme|average|mean)(?!\\p{L})|合计|总计|小计");

    private final Sheet sheet;
    private final List<SheetRow> rows;
    private final RowShape shape;
    private final Notes notes;

    private TableFinder(Sheet sheet, int from, Notes notes) {
        this.sheet = sheet;
        this.rows = sheet.rows();
        this.shape = RowShape.commonIn(rows.subList(from, rows.size())).orElseThrow(() -> noNumbers(sheet));
        this.notes = notes;
    }

    /** Finds the table in a sheet of unknown form. */
    public static DataTable find(Sheet sheet, Notes notes) {
        var finder = new TableFinder(sheet, 0, notes);
        int first = finder.firstDataRow();
        List<SheetRow> above = finder.rows.subList(0, first);
        SheetRow header = first > 0 ? above.get(first - 1) : null;
        SheetRow upper = first > 1 && finder.mayBeHeader(above.get(first - 2), above.get(first - 1))
                ? above.get(first - 2)
                : null;
        List<SheetRow> titles = above.subList(0, Math.max(0, first - 1));
        int skipped = titles.size() - (upper == null ? 0 : 1);
        notes.skipped(skipped, "Passed over " + Words.count(skipped, "title row") + " above the table.");
        return finder.table(titles, cells(header), cells(upper), first);
    }

    /** Takes the table of a known format, whose data start at a known row under known labels. */
    public static DataTable at(Sheet sheet, int firstDataRow, List<String> labels, Notes notes) {
        return new TableFinder(sheet, firstDataRow, notes)
                .table(sheet.rows().subList(0, firstDataRow), labels, List.of(), firstDataRow);
    }

    private static InvalidInputException noNumbers(Sheet sheet) {
        SheetRow last = sheet.rows().get(sheet.rows().size() - 1);
        boolean unsplit = sheet.separator() != null && last.filledWidth() == 1;
        return sheet.error("there are no rows of numbers; the last row is " + Words.quote(last.text()) + ". "
                + (unsplit
                        ? "If something else than a comma, semicolon or tab parts its cells, set " + Option.SEPARATOR
                                + "."
                        : "Export the values again, as plain numbers."));
    }

    private static List<String> cells(@Nullable SheetRow row) {
        return row == null ? List.of() : row.cells();
    }

    private int firstDataRow() {
        for (int i = 0; i < rows.size(); i++) {
            if (shape.fits(rows.get(i)) && opensData(i)) {
                return i;
            }
        }
        throw noNumbers(sheet);
    }

    /** A title may look like data, but then the header follows it. */
    private boolean opensData(int index) {
        if (index + 1 == rows.size() || shape.fits(rows.get(index + 1))) {
            return true;
        }
        return shape.isComplete(rows.get(index)) && !shape.isHeader(rows.get(index + 1));
    }

    /** So may a footer, such as the date of the export, but it has no values and stands apart. */
    private boolean closesData(int index) {
        SheetRow row = rows.get(index);
        SheetRow before = rows.get(index - 1);
        boolean attached = before.line() + 1 == row.line() && shape.fits(before);
        return shape.fits(row)
                && (attached || row.filledWidth() > 1 || shape.kinds().size() == 1);
    }

    /** Names over units, or groups over names, fill about as many cells as each other. A title fills one. */
    private boolean mayBeHeader(SheetRow upper, SheetRow lower) {
        long filled = upper.cells().stream().filter(cell -> !cell.isEmpty()).count();
        return upper.line() + 1 == lower.line()
                && filled > 1
                && upper.filledWidth()
                        >= Math.min(lower.filledWidth(), shape.kinds().size());
    }

    private DataTable table(List<SheetRow> titles, List<String> labels, List<String> upperLabels, int first) {
        int end = rows.size();
        while (end > first + 1 && !closesData(end - 1)) {
            end--;
        }
        if (end < rows.size()) {
            notes.skipped(
                    rows.size() - end,
                    "Passed over " + Words.count(rows.size() - end, "footer row") + " from line "
                            + rows.get(end).line() + ": "
                            + Words.quote(rows.get(end).text()) + ".");
        }
        int named = Math.max(labels.size(), upperLabels.size());
        List<SheetRow> remarks = new ArrayList<>(titles);
        List<SheetRow> data = dataRows(rows.subList(first, end), labels, remarks);
        remarks.addAll(rows.subList(end, rows.size()));
        checkWidths(
                data,
                first > 0 && named > 0 ? Math.max(named, rows.get(first - 1).width()) : 0,
                named);
        List<Column> columns = new ArrayList<>();
        for (CellKind kind :
                RowShape.columnKinds(data, Math.max(named, shape.kinds().size()))) {
            int i = columns.size();
            columns.add(new Column(i, label(labels, i), label(upperLabels, i), kind));
        }
        return new DataTable(sheet, titles, remarks, columns, data);
    }

    private static String label(List<String> labels, int index) {
        String label = index < labels.size() ? labels.get(index).replaceFirst("^#\\s*", "") : "";
        return label.substring(0, Math.min(label.length(), LONGEST_LABEL));
    }

    /** A row that does not fit and is no comment, header or total stays, so that reading it names the flaw. */
    private List<SheetRow> dataRows(List<SheetRow> body, List<String> labels, List<SheetRow> remarks) {
        List<SheetRow> data = new ArrayList<>(body.size());
        List<Integer> skipped = new ArrayList<>();
        for (SheetRow row : body) {
            boolean other = row.hasWords()
                    && (COMMENT.matcher(row.cell(0)).lookingAt()
                            || row.cells().equals(labels)
                            || (TOTAL.matcher(row.text()).find() && !shape.fits(row)));
            if (other) {
                skipped.add(row.line());
                if (!row.cells().equals(labels)) {
                    remarks.add(row);
                }
            } else {
                data.add(row);
            }
        }
        if (data.isEmpty()) {
            throw noNumbers(sheet);
        }
        notes.skipped(
                skipped.size(),
                "Passed over " + Words.count(skipped.size(), "row")
                        + " of comments, totals or repeated headers, at line " + Words.list(skipped) + ".");
        return data;
    }

    /** In text, a cell too many or too few puts every later value under the wrong name. */
    private void checkWidths(List<SheetRow> data, int headerWidth, int named) {
        if (sheet.separator() == null) {
            return;
        }
        int most = headerWidth > 0 ? headerWidth : shape.width();
        int fewest =
                headerWidth > 0 ? Math.min(named, shape.width()) : shape.kinds().size();
        for (SheetRow row : data) {
            if (row.filledWidth() > most || (row.filledWidth() > named && row.width() > shape.width())) {
                throw sheet.error(
                        row.line(),
                        "the row has " + Words.count(row.filledWidth(), "cell") + ", but the table has "
                                + Words.count(most, "column") + ". If a number holds the separator, as 1,234.5 does, "
                                + "put it in quotes; if the cells are parted wrongly, set " + Option.SEPARATOR + ".");
            }
            if (row.width() < fewest) {
                throw sheet.error(
                        row.line(),
                        "the row " + Words.quote(row.text()) + " has " + Words.count(row.width(), "cell")
                                + ", but the table has " + fewest + " columns. Complete or remove it.");
            }
        }
    }
}
