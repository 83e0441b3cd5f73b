package dev.iesplan.io.report;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.io.report.internal.page.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A table for a {@link Section}, given column by column. Immutable. */
public final class Table {
    private final Grid grid;

    private Table(Grid grid) {
        this.grid = grid;
    }

    /** Starts a table with the given caption. It needs a column. */
    public static Builder named(String caption) {
        return new Builder(caption);
    }

    Grid grid() {
        return grid;
    }

    /** Collects a table's columns, from left to right. A measure belongs in the heading. NaN is shown as a dash. */
    public static final class Builder {
        private static final int MOST_DECIMALS = 17;

        private final String caption;
        private final List<Grid.Column> columns = new ArrayList<>();

        private Builder(String caption) {
            this.caption = caption;
        }

        /** Adds a column of text. */
        public Builder text(String heading, List<String> cells) {
            columns.add(Grid.Column.text(heading, cells));
            return this;
        }

        /** Adds a column of numbers, with the decimals that show the greatest to four digits. */
        public Builder numbers(String heading, double... values) {
            columns.add(Grid.Column.numbers(heading, values));
            return this;
        }

        /** Adds a column of numbers, with 0 to 17 decimals. */
        public Builder numbers(String heading, double[] values, int decimals) {
            check().require(
                            decimals >= 0 && decimals <= MOST_DECIMALS,
                            "decimals",
                            decimals,
                            "from 0 to " + MOST_DECIMALS)
                    .throwIfInvalid();
            columns.add(Grid.Column.numbers(heading, values, decimals));
            return this;
        }

        /**
         * Checks the columns and returns the table.
         *
         * @throws InvalidInputException if there is none, or they differ in length
         */
        public Table build() {
            var check = check();
            if (columns.isEmpty()) {
                check.problem("it has no column. Add one with text or numbers.");
            }
            for (Grid.Column column : columns) {
                int rows = columns.get(0).cells().size();
                check.require(
                        column.cells().size() == rows,
                        "the length of column \"" + column.heading() + "\"",
                        column.cells().size(),
                        rows + ", like the first");
            }
            check.throwIfInvalid();
            return new Table(new Grid(caption, List.copyOf(columns), Set.of()));
        }

        private Validation check() {
            return Validation.of("Table \"" + caption + "\"");
        }
    }
}
