package dev.iesplan.io.report;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Chapter;
import java.util.ArrayList;
import java.util.List;

/** A part of a {@link Report} that you write: text, tables and charts under a title. Immutable. */
public final class Section {
    private final Chapter chapter;

    private Section(Chapter chapter) {
        this.chapter = chapter;
    }

    /** Starts a section with the given title. */
    public static Builder named(String title) {
        return new Builder(title);
    }

    Chapter chapter() {
        return chapter;
    }

    /** Collects a section's content, in the order in which it is shown. */
    public static final class Builder {
        private final String title;
        private final List<Block> blocks = new ArrayList<>();

        private Builder(String title) {
            this.title = title;
        }

        /** Adds a paragraph of plain text. */
        public Builder text(String paragraph) {
            blocks.add(new Block.Paragraph(paragraph));
            return this;
        }

        /** Adds a table. */
        public Builder table(Table table) {
            blocks.add(table.grid());
            return this;
        }

        /** Adds a chart. */
        public Builder chart(Chart chart) {
            blocks.add(chart instanceof BarChart bars ? bars.plot() : ((XyChart) chart).plot());
            return this;
        }

        /**
         * Returns the section.
         *
         * @throws InvalidInputException if its title is blank
         */
        public Section build() {
            if (title.isBlank()) {
                throw new InvalidInputException("Section: its title is blank, but the report's contents need one.");
            }
            return new Section(new Chapter(title, blocks));
        }
    }
}
