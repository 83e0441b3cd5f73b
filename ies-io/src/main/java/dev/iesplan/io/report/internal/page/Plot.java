package dev.iesplan.io.report.internal.page;

import java.util.Arrays;
import java.util.List;

/** A chart. It reaches the page as JSON, and the script of the same name draws it. NaN leaves a gap. */
public sealed interface Plot extends Block {
    /** Returns its caption. */
    String title();

    /** Returns whether it may stand beside another chart. */
    boolean half();

    /** Returns numbers as a plot holds them. */
    static List<Double> list(double... values) {
        return Arrays.stream(values).boxed().toList();
    }

    /** Where a series takes its colour from. */
    enum Tone {
        /** Its name, which has one colour throughout the page. */
        NAME,
        /** Each bar's category, as a name. */
        CATEGORY,
        /** The quiet colour of a reference. */
        MUTED,
        /** The page's own colour. */
        ACCENT
    }

    /** Horizontal bars. */
    record Bars(String title, boolean half, String axis, List<String> categories, List<Bar> series, boolean stacked)
            implements Plot {}

    /** One value for each category. */
    record Bar(String name, Tone tone, List<Double> values) {}

    /** Lines, points and areas over a numeric axis, against one vertical axis or two. */
    record Curves(String title, boolean half, Axis xAxis, List<Axis> yAxes, List<Curve> series) implements Plot {
        /** Makes one with a single vertical axis. */
        public Curves(String title, boolean half, Axis xAxis, Axis yAxis, Curve... series) {
            this(title, half, xAxis, List.of(yAxis), List.of(series));
        }
    }

    /** One series, against the vertical axis of index {@code axis}. */
    record Curve(String name, Tone tone, Mark mark, int axis, List<Double> x, List<Double> y) {
        /** Makes one against the first vertical axis. */
        public Curve(String name, Tone tone, Mark mark, double[] x, double[] y) {
            this(name, tone, mark, 0, list(x), list(y));
        }
    }

    /** How a curve is drawn. */
    enum Mark {
        /** Points, joined. */
        LINE,
        /** Points alone. */
        POINTS,
        /** A line that holds each value until the next point. */
        STAIRS,
        /** The same, filled. */
        HISTOGRAM
    }

    /** An axis, with its measure in its name. */
    record Axis(String name, Scale scale) {}

    /** How an axis is laid out. */
    enum Scale {
        /** Around the values. */
        FITTED,
        /** From the least value to the greatest, exactly. */
        TIGHT,
        /** With zero in view. */
        FROM_ZERO,
        /** In whole numbers. */
        COUNT,
        /** In days since 1970, shown as dates. */
        DATE,
        /** In powers of ten. */
        LOG
    }

    /** Upright bars over categories in their order, such as months. Series of one stack lie on each other. */
    record Columns(String title, boolean half, String axis, List<String> categories, List<Stacked> series)
            implements Plot {}

    /** One series of such a chart. */
    record Stacked(String name, Tone tone, String stack, List<Double> values) {}

    /**
     * A figure by date and hour.
     *
     * @param days in days since 1970
     * @param shades for each of those and each hour, the value in hundredths of the most
     */
    record Heatmap(String title, String measure, double most, List<Long> days, List<List<Integer>> shades)
            implements Plot {
        @Override
        public boolean half() {
            return false;
        }
    }

    /** Flows between nodes, without a cycle. */
    record Sankey(String title, String measure, List<Node> nodes, List<Link> links) implements Plot {
        @Override
        public boolean half() {
            return false;
        }
    }

    /** A node: a junction if {@code hub}, else coloured by its name. The suffix tells two nodes of one name apart. */
    record Node(String name, String suffix, boolean hub) {}

    /** A flow between two nodes, given by index. */
    record Link(int from, int to, double value) {}
}
