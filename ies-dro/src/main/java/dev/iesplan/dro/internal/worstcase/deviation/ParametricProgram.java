package dev.iesplan.dro.internal.worstcase.deviation;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A recourse as rows in its columns v and the directions t of its set. A bound that moves is a row too.
 *
 * @param origin the program at t = 0, with those bounds open
 * @param cost the terms of the cost that move; its limits mean nothing
 */
public record ParametricProgram(Program origin, List<ParametricRow> rows, List<Slope> cost, int directionCount) {
    /** In place of a column, for a term in t alone. */
    public static final int CONSTANT = -1;

    /** The term {@code value × t(direction) × v(column)}. */
    public record Slope(int direction, int column, double value) {}

    /** {@code lower ≤ values · v + slopes ≤ upper}. */
    @SuppressWarnings("ArrayRecordComponent")
    public record ParametricRow(int[] columns, double[] values, List<Slope> slopes, double lower, double upper) {}

    static ParametricProgram of(AffineProgram affine, Directions directions) {
        Program at = affine.at(directions.origin());
        Map<Integer, List<Integer>> ofParameter = IntStream.range(0, directions.count())
                .boxed()
                .collect(Collectors.groupingBy(k -> directions.parameter()[k]));
        Map<Layout.Place, Map<Integer, List<Slope>>> moving = new EnumMap<>(Layout.Place.class);
        var cost = new ArrayList<Slope>();
        for (AffineProgram.Change change : affine.changes()) {
            Layout.Place place = affine.layout.placeOf(change.number());
            int row = affine.layout.rowOf(change.number());
            int column = affine.layout.columnOf(change.number());
            for (int k : ofParameter.getOrDefault(change.parameter(), List.of())) {
                double value = change.slope() * directions.length()[k];
                switch (place) {
                    case COST, OFFSET -> cost.add(new Slope(k, column, value));
                    default ->
                        moving.computeIfAbsent(place, any -> new HashMap<>())
                                .computeIfAbsent(row >= 0 ? row : column, any -> new ArrayList<>())
                                .add(
                                        place == Layout.Place.ENTRY
                                                ? new Slope(k, column, value)
                                                : new Slope(k, CONSTANT, -value));
                }
            }
        }
        BiFunction<Layout.Place, Integer, List<Slope>> slopes =
                (place, index) -> moving.getOrDefault(place, Map.of()).getOrDefault(index, List.of());
        var rows = new ArrayList<ParametricRow>();
        Matrix matrix = at.matrix();
        for (int i = 0; i < at.rowCount(); i++) {
            var whole = new ParametricRow(
                    Arrays.copyOfRange(matrix.column(), matrix.start()[i], matrix.start()[i + 1]),
                    Arrays.copyOfRange(matrix.value(), matrix.start()[i], matrix.start()[i + 1]),
                    slopes.apply(Layout.Place.ENTRY, i),
                    at.rows().lower()[i],
                    at.rows().upper()[i]);
            addSides(whole, slopes.apply(Layout.Place.ROW_LOWER, i), slopes.apply(Layout.Place.ROW_UPPER, i), rows);
        }
        Limits columns = at.columns().copy();
        for (int j = 0; j < columns.size(); j++) {
            List<Slope> below = slopes.apply(Layout.Place.COLUMN_LOWER, j);
            List<Slope> above = slopes.apply(Layout.Place.COLUMN_UPPER, j);
            if (!below.isEmpty() || !above.isEmpty()) {
                double lower = below.isEmpty() ? Double.NEGATIVE_INFINITY : columns.lower()[j];
                double upper = above.isEmpty() ? Double.POSITIVE_INFINITY : columns.upper()[j];
                addSides(
                        new ParametricRow(new int[] {j}, new double[] {1}, List.of(), lower, upper),
                        below,
                        above,
                        rows);
                boolean isPaired = Arrays.stream(at.integrality().pairs()).anyMatch(Integer.valueOf(j)::equals);
                columns.lower()[j] = below.isEmpty() ? columns.lower()[j] : isPaired ? 0 : Double.NEGATIVE_INFINITY;
                columns.upper()[j] = above.isEmpty() ? columns.upper()[j] : Double.POSITIVE_INFINITY;
            }
        }
        return new ParametricProgram(at.withColumns(columns), rows, cost, directions.count());
    }

    /**
     * The program in t and then v, within limits on v.
     *
     * @param point the t at which a product with a column is taken, unless that column is fixed
     */
    public Program lifted(Limits columns, double[] point) {
        var builder = new ProgramBuilder();
        IntStream.range(0, directionCount).forEach(k -> builder.addColumn(0, 1, false));
        builder.addColumns(origin.withColumns(columns), 0);
        IntStream.range(0, columns.size()).forEach(j -> builder.addCost(directionCount + j, origin.cost()[j]));
        builder.addOffset(origin.offset());
        spell(cost, columns, point, builder::addCost);
        var row = new SparseRow();
        for (ParametricRow condition : rows) {
            for (int e = 0; e < condition.columns().length; e++) {
                row.add(directionCount + condition.columns()[e], condition.values()[e]);
            }
            spell(condition.slopes(), columns, point, row::add);
            builder.addRow(row, condition.lower(), condition.upper());
        }
        return builder.build();
    }

    /** Whether more of a column costs nothing here, and makes no row harder to meet anywhere in the box. */
    public boolean isEasedBy(int column) {
        return origin.cost()[column] == 0
                && cost.stream().noneMatch(slope -> slope.column() == column)
                && rows.stream().allMatch(row -> {
                    double least = IntStream.range(0, row.columns().length)
                            .filter(e -> row.columns()[e] == column)
                            .mapToDouble(e -> row.values()[e])
                            .sum();
                    double most = least;
                    for (Slope slope : row.slopes()) {
                        least += slope.column() == column ? Math.min(0, slope.value()) : 0;
                        most += slope.column() == column ? Math.max(0, slope.value()) : 0;
                    }
                    return (least >= 0 || row.lower() == Double.NEGATIVE_INFINITY)
                            && (most <= 0 || row.upper() == Double.POSITIVE_INFINITY);
                });
    }

    /** Opens each lower bound that a row on that column and the design implies, as {@code y ≥ 0.1 x} does {@code y ≥ 0}. */
    public Limits withoutImpliedLowerBounds(Limits columns, int designSize) {
        Limits needed = columns.copy();
        for (ParametricRow row : rows) {
            int last = row.columns().length - 1;
            if (!row.slopes().isEmpty()
                    || Arrays.stream(row.columns()).filter(j -> j >= designSize).count() != 1) {
                continue;
            }
            double most = IntStream.range(0, last)
                    .mapToDouble(e -> row.values()[e] * columns.heldBy(row.columns()[e], -row.values()[e]))
                    .sum();
            int j = row.columns()[last];
            if (row.values()[last] > 0 && (row.lower() - most) / row.values()[last] >= columns.lower()[j]) {
                needed.lower()[j] = Double.NEGATIVE_INFINITY;
            }
        }
        return needed;
    }

    /** The mean size of the costs that are not 0, as a unit for small prices. */
    public double meanCost() {
        return Arrays.stream(origin.cost())
                .map(Math::abs)
                .filter(size -> size > 0)
                .average()
                .orElse(1);
    }

    /** Whether t multiplies a column from some index on. */
    public boolean hasProductsFrom(int column) {
        return Stream.concat(cost.stream(), rows.stream().flatMap(row -> row.slopes().stream()))
                .anyMatch(slope -> slope.column() >= column);
    }

    private void spell(List<Slope> slopes, Limits columns, double[] point, BiConsumer<Integer, Double> terms) {
        for (Slope slope : slopes) {
            if (slope.column() == CONSTANT || columns.width(slope.column()) == 0) {
                terms.accept(
                        slope.direction(),
                        slope.value() * (slope.column() == CONSTANT ? 1 : columns.lower()[slope.column()]));
            } else {
                terms.accept(directionCount + slope.column(), slope.value() * point[slope.direction()]);
            }
        }
    }

    private static void addSides(ParametricRow row, List<Slope> below, List<Slope> above, List<ParametricRow> rows) {
        BiFunction<List<Slope>, double[], ParametricRow> with = (more, limits) -> new ParametricRow(
                row.columns(),
                row.values(),
                Stream.concat(row.slopes().stream(), more.stream()).toList(),
                limits[0],
                limits[1]);
        if (below.equals(above)) {
            rows.add(with.apply(below, new double[] {row.lower(), row.upper()}));
            return;
        }
        if (Double.isFinite(row.lower())) {
            rows.add(with.apply(below, new double[] {row.lower(), Double.POSITIVE_INFINITY}));
        }
        if (Double.isFinite(row.upper())) {
            rows.add(with.apply(above, new double[] {Double.NEGATIVE_INFINITY, row.upper()}));
        }
    }
}
