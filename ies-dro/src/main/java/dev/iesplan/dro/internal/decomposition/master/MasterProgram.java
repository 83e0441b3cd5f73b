package dev.iesplan.dro.internal.decomposition.master;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.internal.decomposition.Cut;
import dev.iesplan.dro.internal.problem.ModelVersion;
import dev.iesplan.dro.internal.problem.program.CostScale;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The master's columns and rows.
 *
 * <p>Columns: the design; the worst mean recourse cost R; a cost η for each scenario that has one; the variables of the
 * scenarios inside. R and η count in {@code costUnit}, so that the rows' scale does not depend on the currency.
 */
final class MasterProgram {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static final int FEW_ROWS = 30;

    private final int designSize;
    private final double costUnit;
    private final double leastCost;
    private final ProgramBuilder lasting;
    private final int[] costColumn;
    private final List<Embedded> embedded = new ArrayList<>();
    private final List<GeneratedRow> generated = new ArrayList<>();
    private ProgramBuilder current;
    private final Limits designBounds;
    private int revision;

    /** A scenario inside: its columns and rows start here, and the row of its cost follows them. */
    record Embedded(ModelVersion version, int firstColumn, int firstRow, int costRow) {}

    /** A generated row, {@code terms ≥ least}, which can be dropped and generated again. */
    private static final class GeneratedRow {
        final String kind;
        final Map<Integer, Double> terms;
        final double least;
        int idleSolves;

        GeneratedRow(String kind, Map<Integer, Double> terms, double least) {
            this.kind = kind;
            this.terms = terms;
            this.least = least;
        }
    }

    MasterProgram(Program firstStage, int scenarios, CostScale scale) {
        this.designSize = firstStage.columnCount();
        this.designBounds = firstStage.columns();
        this.costUnit = scale.unit();
        this.leastCost = scale.smallest();
        lasting = ProgramBuilder.from(firstStage);
        lasting.addCost(lasting.addColumn(-INFINITY, INFINITY, false), costUnit);
        costColumn = new int[scenarios];
        Arrays.fill(costColumn, -1);
        current = rebuilt();
    }

    Program build() {
        return current.build();
    }

    /** Rises whenever something is added. */
    int revision() {
        return revision;
    }

    List<Embedded> embedded() {
        return embedded;
    }

    int worstMeanColumn() {
        return designSize;
    }

    double worstMean(double[] point) {
        return costUnit * point[worstMeanColumn()];
    }

    boolean hasCost(int scenario) {
        return costColumn[scenario] >= 0;
    }

    double cost(int scenario, double[] point) {
        return costUnit * point[costColumn[scenario]];
    }

    /** Gives every scenario its η. */
    void addCostColumns() {
        Arrays.setAll(costColumn, s -> lasting.addColumn(-INFINITY, INFINITY, false));
        current = rebuilt();
    }

    /** Adds scenarios whole, each with η ≥ its cost. */
    void addScenarios(Map<ModelVersion, Program> scenarios) {
        scenarios.forEach((version, program) -> {
            int s = version.scenario();
            if (!hasCost(s)) {
                costColumn[s] = lasting.addColumn(-INFINITY, INFINITY, false);
            }
            revision++;
            embedded.add(new Embedded(
                    version, lasting.columnCount(), lasting.rowCount(), lasting.rowCount() + program.rowCount()));
            int shift = lasting.addColumns(program, designSize);
            lasting.addRows(program, designSize, shift);
            var row = new SparseRow().add(costColumn[s], 1);
            for (int j = 0; j < program.columnCount(); j++) {
                if (program.cost()[j] != 0) {
                    row.add(j < designSize ? j : j + shift, -program.cost()[j] / costUnit);
                }
            }
            lasting.addRow(row, program.offset() / costUnit, INFINITY);
        });
        current = rebuilt();
    }

    /** cut ≤ 0. */
    boolean addFeasibilityCut(Cut cut) {
        return add("feasibility cut", new TreeMap<>(), cut, 1);
    }

    /** η ≥ cut. */
    boolean addOptimalityCut(int scenario, Cut cut) {
        return add("optimality cut", new TreeMap<>(Map.of(costColumn[scenario], 1.0)), cut, costUnit);
    }

    /** R ≥ Σ weight × η + rest, where the rest stands for the scenarios whose weight is 0 here. */
    boolean addWorstCase(double[] weights, Cut rest) {
        var terms = new TreeMap<>(Map.of(worstMeanColumn(), 1.0));
        for (int s = 0; s < weights.length; s++) {
            if (weights[s] != 0) {
                terms.put(costColumn[s], -weights[s]);
            }
        }
        return add("worst case", terms, rest, costUnit);
    }

    /** Notes which generated rows a solution of {@code solved}, the latest build, does not touch. */
    void noteIdleRows(Program solved, double[] point) {
        for (int k = 0; k < generated.size(); k++) {
            GeneratedRow row = generated.get(k);
            double slack = solved.matrix().activity(lasting.rowCount() + k, point) - row.least;
            row.idleSolves = slack > Tolerances.PRECISION * (1 + Math.abs(row.least)) ? row.idleSolves + 1 : 0;
        }
    }

    /** Dropping rows costs the warm start, so it is done only if it makes the program much smaller. */
    void dropIdleRows(int idleSolves) {
        long idle =
                generated.stream().filter(row -> row.idleSolves > idleSolves).count();
        if (idle > Math.max(FEW_ROWS, current.rowCount() / 2)) {
            generated.removeIf(row -> row.idleSolves > idleSolves);
            current = rebuilt();
        }
    }

    MasterExport export() {
        return new MasterExport(build(), labels -> {
            String unit = " in units of " + Validation.text(costUnit);
            labels.column(worstMeanColumn(), "worst mean cost" + unit);
            IntStream.range(0, costColumn.length)
                    .filter(this::hasCost)
                    .forEach(s -> labels.column(costColumn[s], "cost of " + labels.ofScenario(s) + unit));
            for (Embedded scenario : embedded) {
                String prefix = labels.ofScenario(scenario.version().scenario()) + ".";
                IntStream.range(scenario.firstRow(), scenario.costRow())
                        .forEach(i -> labels.row(i, prefix + "implied limit"));
                labels.row(scenario.costRow(), prefix + "cost");
                labels.scenario(
                        scenario.version(), j -> scenario.firstColumn() + j - designSize, i -> scenario.firstRow() + i);
            }
            IntStream.range(0, generated.size())
                    .forEach(k -> labels.row(lasting.rowCount() + k, generated.get(k).kind + " " + (k + 1)));
        });
    }

    /** Adds {@code terms ≥ cut / unit}, unless it is there already. */
    private boolean add(String kind, Map<Integer, Double> terms, Cut cut, double unit) {
        double least = cut.constant() / unit;
        double negligible = Tolerances.ROW_FRACTION * (Math.abs(least) + leastCost / costUnit);
        for (int j = 0; j < designSize; j++) {
            double slope = cut.slope()[j] / unit;
            double reach = Math.max(-designBounds.lower()[j], designBounds.upper()[j]);
            if (slope != 0 && Math.abs(slope) * reach <= negligible) {
                // Solvers cycle on such a coefficient. The row stays valid with the least that the term can be.
                least += slope * designBounds.heldBy(j, slope);
            } else if (slope != 0) {
                terms.put(j, -slope);
            }
        }
        var row = new GeneratedRow(kind, terms, least);
        for (GeneratedRow known : generated) {
            if (known.least == row.least && known.terms.equals(terms)) {
                return false;
            }
        }
        generated.add(row);
        revision++;
        append(row, current);
        return true;
    }

    private ProgramBuilder rebuilt() {
        ProgramBuilder builder = ProgramBuilder.from(lasting.build());
        generated.forEach(row -> append(row, builder));
        return builder;
    }

    private static void append(GeneratedRow row, ProgramBuilder builder) {
        var terms = new SparseRow();
        row.terms.forEach(terms::add);
        builder.addRow(terms, row.least, INFINITY);
    }
}
