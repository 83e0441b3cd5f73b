package dev.iesplan.dro.internal.sensitivity;

import dev.iesplan.dro.internal.problem.ModelVersion;
import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.search.MarginalCosts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The first stage and some scenarios as one program, with the scenarios one after another in time. The first-stage columns
 * that are held come first, as its design. The others are like a long scenario's own.
 */
public final class JointProgram {
    private final ProgramBuilder builder = new ProgramBuilder();
    private final IntStream.Builder steps = IntStream.builder();
    private final DoubleStream.Builder point = DoubleStream.builder();
    private final int[] firstColumns;
    private final double[] heldValues;
    private int stepCount;

    /** @param weight of the first stage's cost */
    public JointProgram(Program first, double[] design, BitSet held, double weight) {
        this.firstColumns = new int[design.length];
        this.heldValues = held.stream().mapToDouble(j -> design[j]).toArray();
        IntStream.concat(held.stream(), IntStream.range(0, design.length).filter(j -> !held.get(j)))
                .forEach(j -> firstColumns[j] = addColumn(first, j, design[j], Steps.NONE));
        // A solution meets the rows on what is held only to within a tolerance.
        addRows(first.widenedTo(design), j -> firstColumns[j], weight);
    }

    /** Adds a scenario with its own columns' values, and returns the index of its first row. */
    public int add(Stage<?> stage, double[] own, double weight) {
        int firstRow = builder.rowCount();
        int shift = builder.columnCount() - firstColumns.length;
        for (int j = firstColumns.length; j < stage.program().columnCount(); j++) {
            int step = stage.steps().ofColumn()[j];
            addColumn(stage.program(), j, own[j - firstColumns.length], step == Steps.NONE ? step : stepCount + step);
        }
        stepCount += stage.steps().count();
        addRows(stage.program(), j -> j < firstColumns.length ? firstColumns[j] : j + shift, weight);
        return firstRow;
    }

    /** Returns the duals of all rows, with the integers fixed. */
    public double[] duals(ModelVersion version) {
        return MarginalCosts.of(
                builder.build(),
                new Steps(steps.build().toArray()),
                version,
                heldValues,
                point.build().toArray(),
                false);
    }

    private int addColumn(Program program, int j, double value, int step) {
        steps.add(step);
        point.add(value);
        return Arrays.binarySearch(program.integrality().integers(), j) >= 0
                ? builder.addColumn(Math.rint(value), Math.rint(value), false)
                : builder.addColumn(
                        program.columns().lower()[j], program.columns().upper()[j], false);
    }

    private void addRows(Program program, IntUnaryOperator column, double weight) {
        builder.addRows(program, column);

        IntStream.range(0, program.columnCount())
                .forEach(j -> builder.addCost(column.applyAsInt(j), weight * program.cost()[j]));
        int[] pairs = program.integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            builder.addPair(column.applyAsInt(pairs[k]), column.applyAsInt(pairs[k + 1]));
        }
    }
}
