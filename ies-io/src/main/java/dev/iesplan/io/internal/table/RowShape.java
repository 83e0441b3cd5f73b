package dev.iesplan.io.internal.table;

import dev.iesplan.io.internal.cell.CellKind;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the data rows of a sheet look like.
 *
 * @param kinds the kind of each cell, up to the last that is filled
 * @param width the number of cells, with the empty ones at the end
 */
record RowShape(List<CellKind> kinds, int width) {
    private static final int SAMPLE = 300;

    /** The shape that holds the most values in a sample of the rows, so that many short titles do not outvote them. */
    static Optional<RowShape> commonIn(List<Row> rows) {
        Map<RowShape, Long> votes = sample(rows)
                .map(row -> new RowShape(row.cells().stream().map(CellKind::of).toList(), row.width()))
                .filter(shape -> shape.kinds.contains(CellKind.NUMBER))
                .collect(Collectors.groupingBy(
                        shape -> shape, LinkedHashMap::new, Collectors.summingLong(RowShape::values)));
        return commonest(votes);
    }

    /** The commonest kind among a column's filled cells. */
    static CellKind commonKind(List<Row> rows, int index) {
        return commonKind(sample(rows), index)
                .or(() -> commonKind(rows.stream(), index))
                .orElse(CellKind.MISSING);
    }

    private static Optional<CellKind> commonKind(Stream<Row> rows, int index) {
        return commonest(rows.map(row -> CellKind.of(row.cell(index)))
                .filter(kind -> kind != CellKind.MISSING)
                .limit(SAMPLE)
                .collect(Collectors.groupingBy(kind -> kind, LinkedHashMap::new, Collectors.counting())));
    }

    private static <T> Optional<T> commonest(Map<T, Long> votes) {
        return votes.entrySet().stream()
                .max(Comparator.comparingLong(Map.Entry::getValue))
                .map(Map.Entry::getKey);
    }

    private static Stream<Row> sample(List<Row> rows) {
        int size = Math.min(SAMPLE, rows.size());
        return IntStream.range(0, size).mapToObj(i -> rows.get((int) ((long) i * rows.size() / size)));
    }

    private long values() {
        return kinds.stream()
                .filter(kind -> kind != CellKind.TEXT && kind != CellKind.MISSING)
                .count();
    }

    /** With a date column, the date decides. Without one, no number may be a word, and one must be there. */
    boolean fits(Row row) {
        int date = kinds.indexOf(CellKind.DATE);
        if (date >= 0) {
            return CellKind.of(row.cell(date)) == CellKind.DATE;
        }
        List<CellKind> found = underNumbers(row);
        return !found.contains(CellKind.TEXT)
                && (found.contains(CellKind.NUMBER) || (kinds.size() == 1 && row.filledWidth() == 1))
                && (kinds.get(0) == CellKind.TEXT || CellKind.of(row.cell(0)) != CellKind.TEXT);
    }

    /** A quick test that passes nearly every data row: it starts with a digit, and so does its date. */
    boolean surelyFits(Row row) {
        return startsWithDigit(row.cell(0)) && startsWithDigit(row.cell(Math.max(0, kinds.indexOf(CellKind.DATE))));
    }

    private static boolean startsWithDigit(String cell) {
        return !cell.isEmpty() && Character.isDigit(cell.charAt(0));
    }

    /** Whether a row has all the numbers of a data row, which a title such as "Year, 2021" has not. */
    boolean isComplete(Row row) {
        return underNumbers(row).stream().allMatch(kind -> kind == CellKind.NUMBER);
    }

    private List<CellKind> underNumbers(Row row) {
        List<String> cells = row.cells();
        return IntStream.range(0, kinds.size())
                .filter(i -> kinds.get(i) == CellKind.NUMBER)
                .mapToObj(i -> i < cells.size() ? CellKind.of(cells.get(i)) : CellKind.MISSING)
                .toList();
    }
}
