package dev.iesplan.dro.export;

import static dev.iesplan.dro.error.Validation.text;

import dev.iesplan.dro.export.Listing.Column;
import dev.iesplan.dro.export.Listing.ListedRow;
import dev.iesplan.dro.export.Listing.OrderedSet;
import dev.iesplan.dro.export.Listing.Term;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Writes free MPS. */
record MpsWriter(Listing listing, Appendable out) {
    void write() throws IOException {
        out.append("NAME model FREE\nROWS\n");
        line("N", Listing.OBJECTIVE);
        for (ListedRow row : listing.rows) {
            String type = switch (row.sense()) {
                case AT_MOST -> "L";
                case AT_LEAST -> "G";
                case EQUAL -> "E";
            };
            line(type, row.name());
        }
        out.append("COLUMNS\n");
        columns();
        out.append("RHS\n");
        for (ListedRow row : listing.rows) {
            if (row.limit() != 0) {
                line("RHS", row.name(), text(row.limit()));
            }
        }
        out.append("BOUNDS\n");
        for (Column column : listing.columns) {
            bounds(column);
        }
        sets();
        out.append("ENDATA\n");
    }

    private void columns() throws IOException {
        var entries = new ArrayList<List<Entry>>();
        listing.columns.forEach(column -> entries.add(new ArrayList<>()));
        for (ListedRow row : listing.rows) {
            for (Term term : row.terms()) {
                entries.get(term.column()).add(new Entry(row.name(), term.coefficient()));
            }
        }
        boolean withinIntegers = false;
        for (int j = 0; j < entries.size(); j++) {
            Column column = listing.columns.get(j);
            if (column.integer() != withinIntegers) {
                withinIntegers = column.integer();
                marker(withinIntegers);
            }
            // A column exists only by its entries.
            if (column.cost() != 0 || entries.get(j).isEmpty()) {
                line(column.name(), Listing.OBJECTIVE, text(column.cost()));
            }
            for (Entry entry : entries.get(j)) {
                line(column.name(), entry.row(), text(entry.coefficient()));
            }
        }
        if (withinIntegers) {
            marker(false);
        }
    }

    private void marker(boolean opens) throws IOException {
        line("MARKER", "'MARKER'", opens ? "'INTORG'" : "'INTEND'");
    }

    /** Readers disagree on an integer's default bounds, so both of those are always written. */
    private void bounds(Column column) throws IOException {
        if (column.lower() == column.upper()) {
            line("FX", "BND", column.name(), text(column.lower()));
            return;
        }
        if (Double.isInfinite(column.lower()) && Double.isInfinite(column.upper())) {
            line("FR", "BND", column.name());
            return;
        }
        if (Double.isInfinite(column.lower())) {
            line("MI", "BND", column.name());
        } else if (column.lower() != 0 || column.integer()) {
            line("LO", "BND", column.name(), text(column.lower()));
        }
        if (Double.isFinite(column.upper())) {
            line("UP", "BND", column.name(), text(column.upper()));
        } else if (column.integer()) {
            line("PL", "BND", column.name());
        }
    }

    private void sets() throws IOException {
        if (!listing.sets.isEmpty()) {
            out.append("SOS\n");
        }
        for (OrderedSet set : listing.sets) {
            line("S1", "SOS", set.name(), "1");
            line("  ", listing.columns.get(set.first()).name(), "1");
            line("  ", listing.columns.get(set.second()).name(), "2");
        }
    }

    private void line(String... fields) throws IOException {
        out.append(" " + String.join(" ", fields) + "\n");
    }

    private record Entry(String row, double coefficient) {}
}
