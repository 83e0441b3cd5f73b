package dev.iesplan.io.report.internal.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table, its cells already written out.
 *
 * @param caption what it shows
 * @param columns all of one length
 * @param stressed the rows in bold
 */
public record Grid(String caption, List<Column> columns, Set<Integer> stressed) implements Block {
    /** Starts a table with one row for each item. */
    public static <T> Rows<T> of(String caption, Collection<T> items) {
        return new Rows<>(caption, List.copyOf(items), new ArrayList<>());
    }

    /** Returns named amounts with their sums in a last row. All columns take the decimals of the first. */
    public static Grid totalled(String caption, String heading, List<String> names, Map<String, double[]> amounts) {
        var columns = new ArrayList<Column>();
        columns.add(Column.text(
                heading, Stream.concat(names.stream(), Stream.of("Total")).toList()));
        int decimals = Numbers.decimalsFor(withSum(amounts.values().iterator().next()));
        amounts.forEach((name, values) -> columns.add(Column.numbers(name, withSum(values), decimals)));
        return new Grid(caption, columns, Set.of(names.size()));
    }

    private static double[] withSum(double[] amounts) {
        return DoubleStream.concat(
                        Arrays.stream(amounts),
                        DoubleStream.of(Arrays.stream(amounts).sum()))
                .toArray();
    }

    /** Collects a table's columns, each read from the same items. */
    public record Rows<T>(String caption, List<T> items, List<Column> columns) {
        public Rows<T> text(String heading, Function<T, String> cell) {
            return add(Column.text(heading, items.stream().map(cell).toList()));
        }

        /** Adds figures that are already written out. */
        public Rows<T> figures(String heading, Function<T, String> cell) {
            return add(new Column(heading, items.stream().map(cell).toList(), true));
        }

        public Rows<T> numbers(String heading, ToDoubleFunction<T> cell) {
            return add(Column.numbers(heading, items.stream().mapToDouble(cell).toArray()));
        }

        public Rows<T> numbers(String heading, ToDoubleFunction<T> cell, int decimals) {
            return add(Column.numbers(heading, items.stream().mapToDouble(cell).toArray(), decimals));
        }

        public Rows<T> percentages(String heading, ToDoubleFunction<T> share) {
            return numbers(heading + " (%)", item -> 100 * share.applyAsDouble(item), 1);
        }

        public Grid build() {
            return stressing(item -> false);
        }

        /** Returns the table with some items in bold. */
        public Grid stressing(Predicate<T> test) {
            IntStream rows = IntStream.range(0, items.size()).filter(row -> test.test(items.get(row)));
            return new Grid(caption, columns, rows.boxed().collect(Collectors.toSet()));
        }

        private Rows<T> add(Column column) {
            columns.add(column);
            return this;
        }
    }

    /** A heading and its cells, aligned to the right if {@code numeric}. */
    public record Column(String heading, List<String> cells, boolean numeric) {
        /** Returns a column of words. */
        public static Column text(String heading, List<String> cells) {
            return new Column(heading, List.copyOf(cells), false);
        }

        /** Returns a column with as many decimals as its numbers need. */
        public static Column numbers(String heading, double[] values) {
            return numbers(heading, values, Numbers.decimalsFor(values));
        }

        /** Returns a column with the given decimals. */
        public static Column numbers(String heading, double[] values, int decimals) {
            return new Column(
                    heading,
                    Arrays.stream(values)
                            .mapToObj(value -> Numbers.fixed(value, decimals))
                            .toList(),
                    true);
        }
    }

    /** Returns the cells row by row, as the template reads them. */
    public List<TableRow> rows() {
        return IntStream.range(0, columns.get(0).cells().size())
                .mapToObj(row -> new TableRow(
                        columns.stream()
                                .map(column -> new Cell(column.cells().get(row), column.numeric()))
                                .toList(),
                        stressed.contains(row)))
                .toList();
    }

    /** One row. */
    public record TableRow(List<Cell> cells, boolean stressed) {}

    /** One cell. */
    public record Cell(String text, boolean numeric) {}
}
