package dev.iesplan.io.report;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.io.report.internal.page.Plot;
import java.util.ArrayList;
import java.util.List;

/** Bars that compare one or more series over named categories. Immutable. */
public final class BarChart implements Chart {
    private final Plot plot;

    private BarChart(Plot plot) {
        this.plot = plot;
    }

    /** Starts a chart with the given title. It needs categories, an axis and a series. */
    public static Builder named(String title) {
        return new Builder(title);
    }

    Plot plot() {
        return plot;
    }

    /** Collects a bar chart's attributes. */
    public static final class Builder {
        private final String title;
        private final List<Plot.Bar> series = new ArrayList<>();
        private List<String> categories = List.of();
        private String axis = "";
        private boolean stacked;

        private Builder(String title) {
            this.title = title;
        }

        /** Sets what is compared, from top to bottom. */
        public Builder categories(List<String> categories) {
            this.categories = List.copyOf(categories);
            return this;
        }

        /** Names the axis of the values, with their measure, as in "Capacity (kW)". */
        public Builder axis(String axis) {
            this.axis = axis;
            return this;
        }

        /** Adds a series, with one value for each category. A value that is not finite has no bar. */
        public Builder series(String name, double... values) {
            series.add(new Plot.Bar(name, Plot.Tone.NAME, Plot.list(values)));
            return this;
        }

        /** Joins each category's bars end to end. By default they lie side by side. */
        public Builder stacked() {
            stacked = true;
            return this;
        }

        /**
         * Checks the attributes and returns the chart.
         *
         * @throws InvalidInputException with everything that is wrong
         */
        public BarChart build() {
            var check = Validation.of("Bar chart \"" + title + "\"");
            if (axis.isBlank()) {
                check.problem("its axis has no name. Give one with its measure, as in axis(\"Capacity (kW)\").");
            }
            if (series.isEmpty() || categories.isEmpty()) {
                check.problem("it has nothing to show. Set its categories and add a series.");
            }
            for (Plot.Bar bar : series) {
                check.require(
                        bar.values().size() == categories.size(),
                        "the length of series \"" + bar.name() + "\"",
                        bar.values().size(),
                        categories.size() + ", one value for each category");
            }
            check.throwIfInvalid();
            return new BarChart(new Plot.Bars(title, false, axis, categories, List.copyOf(series), stacked));
        }
    }
}
