package dev.iesplan.dro.internal.master;

import dev.iesplan.dro.internal.cut.Cut;
import dev.iesplan.dro.internal.model.ModelVersion;
import dev.iesplan.dro.internal.program.Limits;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.ProgramBuilder;
import dev.iesplan.dro.internal.program.SparseRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The master's columns and rows.
 *
 * <p>Columns: the design; the worst mean recourse cost R; a cost η for each scenario that has one; the variables of the
 * scenarios inside. R and η count in {@code costUnit}, so that the rows' scale does not depend on the currency.
 */
final class MasterProgram {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A term that can move a row by no more than this share of its limit. */
    private static final double NEGLIGIBLE = 1e-11;

    /** A slope below this, in a row whose typical one is 1, is rounding. */
    private static final double NOISE = 1e-13;

    private static final int FEW_ROWS = 30;

    private final int designSize;
    private final double costUnit;
    private final ProgramBuilder lasting;
    private final int[] costColumn;
    private final List<MasterLayout.EmbeddedScenario> embedded = new ArrayList<>();
    private final List<GeneratedRow> generated = new ArrayList<>();
    private ProgramBuilder current;
    private Limits designBounds;
    private int revision;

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

    MasterProgram(Program firstStage, int scenarios, double costUnit) {
        this.designSize = firstStage.columnCount();
        this.designBounds = firstStage.columns();
        this.costUnit = costUnit;
        lasting = ProgramBuilder.from(firstStage);
        lasting.addCost(lasting.addColumn(-INFINITY, INFINITY, false), costUnit);
        costColumn = new int[scenarios];
        Arrays.fill(costColumn, -1);
        current = rebuilt();
    }

    Program build() {
        Program built = current.build();
        System.arraycopy(designBounds.lower(), 0, built.columns().lower(), 0, designSize);
        System.arraycopy(designBounds.upper(), 0, built.columns().upper(), 0, designSize);
        return built;
    }

    Limits designBounds() {
        return designBounds;
    }

    void confineTo(Limits box) {
        designBounds = box;
        revision++;
    }

    /** Rises whenever something is added. */
    int revision() {
        return revision;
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
            embedded.add(new MasterLayout.EmbeddedScenario(version, lasting.columnCount(), lasting.rowCount()));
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
            GeneratedRow plane = generated.get(k);
            double slack = solved.matrix().activity(lasting.rowCount() + k, point) - plane.least;
            plane.idleSolves = slack > 1e-9 * (1 + Math.abs(plane.least)) ? plane.idleSolves + 1 : 0;
        }
    }

    /** Dropping rows costs the warm start, so it is done only if it makes the program much smaller. */
    void dropIdleRows(int idleSolves) {
        long idle = generated.stream()
                .filter(plane -> plane.idleSolves > idleSolves)
                .count();
        if (idle > Math.max(FEW_ROWS, current.rowCount() / 2)) {
            generated.removeIf(plane -> plane.idleSolves > idleSolves);
            current = rebuilt();
        }
    }

    MasterLayout layout() {
        return new MasterLayout(
                build(),
                costUnit,
                costColumn.clone(),
                List.copyOf(embedded),
                generated.stream().map(plane -> plane.kind).toList());
    }

    /** Adds {@code terms ≥ cut / unit}, unless it is there already. */
    private boolean add(String kind, Map<Integer, Double> terms, Cut cut, double unit) {
        double least = cut.constant() / unit;
        for (int j = 0; j < designSize; j++) {
            double slope = cut.slope()[j] / unit;
            double reach = Math.max(-designBounds.lower()[j], designBounds.upper()[j]);
            if (Math.abs(slope) * reach <= NEGLIGIBLE * (1 + Math.abs(least))) {
                // Solvers cycle on such a coefficient. The row stays valid with the least that the term can be.
                least -= Math.abs(slope) * reach;
            } else if (Math.abs(slope) > NOISE || (slope != 0 && Double.isFinite(reach))) {
                terms.put(j, -slope);
            }
        }
        var plane = new GeneratedRow(kind, terms, least);
        for (GeneratedRow known : generated) {
            if (known.least == plane.least && known.terms.equals(terms)) {
                return false;
            }
        }
        generated.add(plane);
        revision++;
        append(plane, current);
        return true;
    }

    private ProgramBuilder rebuilt() {
        ProgramBuilder builder = ProgramBuilder.from(lasting.build());
        generated.forEach(plane -> append(plane, builder));
        return builder;
    }

    private static void append(GeneratedRow plane, ProgramBuilder builder) {
        var row = new SparseRow();
        plane.terms.forEach(row::add);
        builder.addRow(row, plane.least, INFINITY);
    }
}
