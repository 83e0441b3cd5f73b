package dev.iesplan.dro.property;

import dev.iesplan.dro.property.RandomProblem.Column;
import dev.iesplan.dro.property.RandomProblem.Row;
import dev.iesplan.dro.property.RandomProblem.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Makes a problem from a seed. Most rows are laid around a planted point, or few problems would be feasible. */
final class ProblemGenerator {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final SplittableRandom random;
    private final boolean planted;

    private ProblemGenerator(long seed) {
        random = new SplittableRandom(seed);
        planted = chance(0.88);
    }

    static RandomProblem problem(long seed) {
        return new ProblemGenerator(seed).problem();
    }

    private RandomProblem problem() {
        Stage shape = shape(1 + random.nextInt(3), 0, random.nextInt(2), chance(0.1));
        List<Double> design = point(shape);
        Stage first = around(shape, design);

        Stage core = shape(1 + random.nextInt(4), design.size(), 1 + random.nextInt(3), chance(0.3));
        boolean varies = chance(0.5);
        double penalty = chance(0.35) ? 10 + random.nextInt(40) : 0;
        var scenarios = new ArrayList<Stage>();
        for (int s = random.nextInt(chance(0.1) ? 25 : 7); s >= 0; s--) {
            Stage own = varies ? varied(core) : core;
            var point = new ArrayList<>(design);
            point.addAll(point(own));
            Stage scenario = around(own, point);
            scenarios.add(penalty > 0 ? completed(scenario, penalty) : scenario);
        }

        double[] weights = random.ints(scenarios.size(), 0, 4).asDoubleStream().toArray();
        if (chance(0.15)) {
            weights[random.nextInt(weights.length)] = Math.pow(10, -random.nextInt(4, 14));
        }
        weights[random.nextInt(weights.length)]++;
        double sum = Arrays.stream(weights).sum();
        double scale = chance(0.4) ? 1 : Math.pow(10, random.nextInt(-3, 10));
        return new RandomProblem(
                first, scenarios, Arrays.stream(weights).mapToObj(w -> w / sum).toList(), scale);
    }

    /** A stage whose rows' limits say only which sides they have. */
    private Stage shape(int columnCount, int earlier, int rowCount, boolean wantsPair) {
        boolean paired = wantsPair && columnCount >= 2;
        boolean integers = chance(0.45);
        List<Column> columns = IntStream.range(0, columnCount)
                .mapToObj(j -> paired && j < 2
                        ? new Column(0, 1 + random.nextInt(9), false, half(-6, 3))
                        : column(integers && chance(0.6)))
                .toList();
        var rows = new ArrayList<Row>();
        for (int i = 0; i < rowCount; i++) {
            List<Double> coefficients = IntStream.range(0, earlier + columnCount)
                    .mapToObj(j -> chance(0.3) ? 0 : half(-4, 4))
                    .toList();
            rows.add(
                    switch (random.nextInt(7)) {
                        case 0 -> new Row(coefficients, 0, 0);
                        case 1 -> new Row(coefficients, -1, 1);
                        case 2, 3 -> new Row(coefficients, -INFINITY, 1);
                        default -> new Row(coefficients, -1, INFINITY);
                    });
        }
        double openingCost = columns.get(0).upper() < INFINITY && chance(0.2) ? half(1, 12) : 0;
        return new Stage(columns, rows, chance(0.3) ? half(-20, 20) : 0, paired, openingCost);
    }

    private Column column(boolean integer) {
        return switch (random.nextInt(integer ? 7 : 10)) {
            case 0, 1 -> new Column(0, 1, integer, half(-8, 8));
            case 2, 3, 4 -> new Column(0, 2 + random.nextInt(8), integer, half(-6, 8));
            case 5 -> new Column(-random.nextInt(5) - 1.0, random.nextInt(6), integer, half(-6, 6));
            case 6, 7, 8 -> new Column(0, INFINITY, integer, half(-2, 8));
            default -> new Column(-INFINITY, chance(0.5) ? INFINITY : 4, integer, half(-2, 2));
        };
    }

    private Stage varied(Stage core) {
        List<Column> columns = core.columns().stream()
                .map(column -> new Column(
                        column.lower(),
                        column.upper() + (chance(0.2) ? random.nextInt(3) : 0),
                        column.integer(),
                        column.cost() + (chance(0.3) ? half(-1, 3) : 0)))
                .toList();
        List<Row> rows = core.rows().stream()
                .map(row -> new Row(
                        row.coefficients().stream()
                                .map(value -> chance(0.25) ? value + half(-2, 2) : value)
                                .toList(),
                        row.lower(),
                        row.upper()))
                .toList();
        return new Stage(
                columns, rows, chance(0.3) ? half(-9, 9) : core.fixedCost(), core.paired(), core.openingCost());
    }

    private List<Double> point(Stage stage) {
        var point = new ArrayList<Double>();
        for (Column column : stage.columns()) {
            double value = half(Math.max(column.lower(), -5), Math.min(column.upper(), 8));
            point.add(column.integer() ? Math.floor(value) : value);
        }
        if (stage.paired()) {
            point.set(random.nextInt(2), 0.0);
        }
        return point;
    }

    private Stage around(Stage shape, List<Double> point) {
        var rows = new ArrayList<Row>();
        for (Row row : shape.rows()) {
            double activity = IntStream.range(0, point.size())
                            .mapToDouble(j -> row.coefficients().get(j) * point.get(j))
                            .sum()
                    + (planted ? 0 : half(-8, 8));
            rows.add(new Row(
                    row.coefficients(),
                    activity + row.lower() * (0.25 + half(0, 3)),
                    activity + row.upper() * (0.25 + half(0, 3))));
        }
        return new Stage(shape.columns(), rows, shape.fixedCost(), shape.paired(), shape.openingCost());
    }

    /** Lets every row be missed at a price, which makes the recourse complete. */
    private static Stage completed(Stage stage, double penalty) {
        int count = stage.rows().size();
        var columns = new ArrayList<>(stage.columns());
        columns.addAll(Collections.nCopies(2 * count, new Column(0, INFINITY, false, penalty)));
        var rows = new ArrayList<Row>();
        for (Row row : stage.rows()) {
            var coefficients = new ArrayList<>(row.coefficients());
            for (int k = 0; k < 2 * count; k++) {
                coefficients.add(k / 2 == rows.size() ? 1 - 2.0 * (k % 2) : 0);
            }
            rows.add(new Row(coefficients, row.lower(), row.upper()));
        }
        return new Stage(columns, rows, stage.fixedCost(), stage.paired(), stage.openingCost());
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** A multiple of one half, from one limit to the other. */
    private double half(double least, double most) {
        return least + random.nextInt((int) (2 * (most - least)) + 1) / 2.0;
    }
}
