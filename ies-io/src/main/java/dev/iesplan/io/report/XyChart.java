package dev.iesplan.io.report;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.io.report.internal.page.Plot;
import java.util.ArrayList;
import java.util.List;

/** Lines and points on two numeric axes, such as a frontier of cost against emissions. Immutable. */
public final class XyChart implements Chart {
    private final Plot plot;

    private XyChart(Plot plot) {
        this.plot = plot;
    }

    /** Starts a chart with the given title. It needs both axes and a series. */
    public static Builder named(String title) {
        return new Builder(title);
    }

    Plot plot() {
        return plot;
    }

    /** Collects the chart's attributes. A point with a coordinate that is not finite leaves a gap. */
    public static final class Builder {
        private final String title;
        private final List<Plot.Curve> series = new ArrayList<>();
        private String xAxis = "";
        private String yAxis = "";

        private Builder(String title) {
            this.title = title;
        }

        /** Names the horizontal axis, with its measure, as in "Emissions (kg per day)". */
        public Builder xAxis(String xAxis) {
            this.xAxis = xAxis;
            return this;
        }

        /** Names the vertical axis, with its measure. */
        public Builder yAxis(String yAxis) {
            this.yAxis = yAxis;
            return this;
        }

        /** Adds a series of points that are joined in the order given. */
        public Builder line(String name, double[] x, double[] y) {
            return add(name, Plot.Mark.LINE, x, y);
        }

        /** Adds a series of points that are not joined. */
        public Builder points(String name, double[] x, double[] y) {
            return add(name, Plot.Mark.POINTS, x, y);
        }

        private Builder add(String name, Plot.Mark mark, double[] x, double[] y) {
            series.add(new Plot.Curve(name, Plot.Tone.NAME, mark, x, y));
            return this;
        }

        /**
         * Checks the attributes and returns the chart.
         *
         * @throws InvalidInputException with everything that is wrong
         */
        public XyChart build() {
            var check = Validation.of("Chart \"" + title + "\"");
            if (xAxis.isBlank() || yAxis.isBlank()) {
                check.problem("an axis has no name. Name both, as in xAxis(\"Emissions (kg per day)\").");
            }
            if (series.isEmpty()) {
                check.problem("it has nothing to show. Add a line or points.");
            }
            for (Plot.Curve curve : series) {
                check.require(
                        curve.y().size() == curve.x().size(),
                        "the number of y values of series \"" + curve.name() + "\"",
                        curve.y().size(),
                        curve.x().size() + ", one for each x value");
            }
            check.throwIfInvalid();
            return new XyChart(new Plot.Curves(
                    title,
                    false,
                    new Plot.Axis(xAxis, Plot.Scale.FITTED),
                    List.of(new Plot.Axis(yAxis, Plot.Scale.FITTED)),
                    List.copyOf(series)));
        }
    }
}
