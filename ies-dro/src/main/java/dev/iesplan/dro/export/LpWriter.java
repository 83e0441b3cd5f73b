package dev.iesplan.dro.export;

import static dev.iesplan.dro.error.Validation.text;

import dev.iesplan.dro.export.Listing.Column;
import dev.iesplan.dro.export.Listing.ListedRow;
import dev.iesplan.dro.export.Listing.OrderedSet;
import dev.iesplan.dro.export.Listing.Term;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Writes CPLEX's LP format. */
record LpWriter(Listing listing, Appendable out) {
    private static final int LINE_WIDTH = 100;

    void write() throws IOException {
        out.append("Minimize\n");
        sum(Listing.OBJECTIVE, costs());
        out.append("\nSubject To\n");
        for (ListedRow row : listing.rows) {
            sum(row.name(), row.terms());
            String sign = switch (row.sense()) {
                case AT_MOST -> " <= ";
                case AT_LEAST -> " >= ";
                case EQUAL -> " = ";
            };
            out.append(sign + text(row.limit()) + "\n");
        }
        out.append("Bounds\n");
        for (Column column : listing.columns) {
            out.append(" " + bounds(column) + "\n");
        }
        section(
                "Generals",
                listing.columns.stream()
                        .filter(Column::integer)
                        .map(Column::name)
                        .toList());
        section("SOS", listing.sets.stream().map(this::set).toList());
        out.append("End\n");
    }

    /** A column that is in no row is listed even at no cost, or some readers would not know it. */
    private List<Term> costs() {
        var inRows = new BitSet();
        listing.rows.forEach(row -> row.terms().forEach(term -> inRows.set(term.column())));
        return IntStream.range(0, listing.columns.size())
                .mapToObj(j -> new Term(j, listing.columns.get(j).cost()))
                .filter(term -> term.coefficient() != 0 || !inRows.get(term.column()))
                .toList();
    }

    private void sum(String label, List<Term> terms) throws IOException {
        out.append(" " + label + ":");
        int width = label.length() + 2;
        // The format has no empty sum.
        for (Term term : terms.isEmpty() ? List.of(new Term(0, 0)) : terms) {
            double size = Math.abs(term.coefficient());
            String text = (term.coefficient() < 0 ? " - " : " + ")
                    + (size == 1 ? "" : text(size) + " ")
                    + name(term.column());
            if (width + text.length() > LINE_WIDTH) {
                out.append("\n ");
                width = 1;
            }
            out.append(text);
            width += text.length();
        }
    }

    private static String bounds(Column column) {
        if (column.lower() == column.upper()) {
            return column.name() + " = " + text(column.lower());
        }
        if (Double.isInfinite(column.upper())) {
            return column.name() + (Double.isInfinite(column.lower()) ? " free" : " >= " + text(column.lower()));
        }
        String lower = Double.isInfinite(column.lower()) ? "-inf" : text(column.lower());
        return lower + " <= " + column.name() + " <= " + text(column.upper());
    }

    private String set(OrderedSet set) {
        return set.name() + ": S1:: " + name(set.first()) + ":1 " + name(set.second()) + ":2";
    }

    private void section(String header, List<String> lines) throws IOException {
        if (!lines.isEmpty()) {
            out.append(header + "\n");
        }
        for (String line : lines) {
            out.append(" " + line + "\n");
        }
    }

    private String name(int column) {
        return listing.columns.get(column).name();
    }
}
