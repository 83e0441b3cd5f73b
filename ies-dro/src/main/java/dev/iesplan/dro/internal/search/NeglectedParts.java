package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.decomposition.linked.LinkedProblem;
import dev.iesplan.dro.internal.decomposition.linked.Period;
import dev.iesplan.dro.internal.problem.blocks.Partition;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.Effort;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lets the parts without weight use what a solution leaves of the rows that join them, such as a yearly cap. Their allowances do not
 * bear on the optimum, so they are arbitrary, and may force a dear recourse though the row is slack. Each part in turn is
 * solved with all other parts as they stand, so none gets dearer.
 */
final class NeglectedParts {
    /** Parts are solved one after another. With more than these, searching their integers would take longer than the plan. */
    private static final int MOST_SEARCHED = 120;

    private final boolean keepsIntegers;
    private final LinkedProblem problem;
    private final List<double[]> points;
    private final GapLimit gapLimit;
    private final Solvers solvers;

    /** The first stage's columns that cost nothing and that at most one period uses. They are free to move with any part. */
    private final int[] allowances;

    /** The first stage and then each period, each with its rows that have any of those. */
    private final List<Program> stages;

    private final List<int[]> rowsWithAllowances;

    NeglectedParts(LinkedProblem problem, List<double[]> points, GapLimit gapLimit, Solvers solvers) {
        this.problem = problem;
        this.keepsIntegers = problem.periods().stream()
                        .mapToInt(period -> period.partition().blockCount())
                        .sum()
                > MOST_SEARCHED;
        this.points = points;
        this.gapLimit = gapLimit;
        this.solvers = solvers;
        this.stages = Stream.concat(
                        Stream.of(problem.firstStage()),
                        problem.periods().stream().map(Period::program))
                .toList();
        this.allowances = IntStream.range(0, points.size() > 1 ? problem.designSize() : 0)
                .filter(j -> !problem.design().hasSeveralUsers(j)
                        && !problem.firstStage().integrality().isInteger(j)
                        && stages.stream().allMatch(stage -> stage.cost()[j] == 0))
                .toArray();
        this.rowsWithAllowances = stages.stream()
                .map(stage -> stage.matrix()
                        .rowsWith(j -> Arrays.binarySearch(allowances, j) >= 0)
                        .toArray())
                .toList();
    }

    /**
     * Improves the points in place. Parts are counted through all periods.
     *
     * @param wereInside whether parts stood in the master, where one without weight is arbitrary even with nothing to spare
     */
    void solve(IntPredicate isNeglected, boolean wereInside) {
        try (LinearSolver linear = solvers.withBases()) {
            for (int s = 0, first = 0; s < points.size(); s++) {
                Partition partition = problem.periods().get(s).partition();
                var joining = new BitSet();
                List<BitSet> rows = rowsOfParts(partition, joining);
                for (int part = 0; part < rows.size(); part++) {
                    int period = s;
                    if (isNeglected.test(first++)
                            && (wereInside || rows.get(part).stream().anyMatch(i -> hasSpare(period, i, joining)))) {
                        solve(s, partition.columns(part), rows.get(part), linear);
                    }
                }
            }
        }
    }

    private void solve(int period, int[] own, BitSet rows, LinearSolver linear) {
        int[] columns =
                IntStream.concat(Arrays.stream(allowances), Arrays.stream(own)).toArray();
        double[] point = points.get(period);
        Arrays.stream(rowsWithAllowances.get(period + 1)).forEach(rows::set);
        ProgramBuilder builder =
                ProgramBuilder.from(stages.get(period + 1).restrictedTo(columns, rows.stream(), point));
        IntStream.range(0, allowances.length > 0 ? stages.size() : 0)
                .filter(k -> k != period + 1)
                .forEach(k -> builder.addRows(
                        stages.get(k)
                                .restrictedTo(
                                        allowances,
                                        Arrays.stream(rowsWithAllowances.get(k)),
                                        points.get(Math.max(0, k - 1))),
                        0,
                        0));
        Program alone = builder.build();
        double[] now = Arrays.stream(columns).mapToDouble(j -> point[j]).toArray();
        Program searched = keepsIntegers ? alone.withIntegersAt(now) : alone;
        try {
            if (solvers.integer(linear)
                                    .solve(
                                            searched,
                                            linear.solve(searched),
                                            gapLimit,
                                            keepsIntegers ? Effort.ROUNDING : Effort.BRIEF)
                            instanceof Result.Solved solved
                    && solved.cost() < alone.objective(now)) {

                for (int c = 0; c < columns.length; c++) {
                    for (double[] changed : c < allowances.length ? points : List.of(point)) {
                        changed[columns[c]] = solved.values()[c];
                    }
                }
            }
        } catch (Stopped outOfEffort) {
            solvers.deadline().check();
        }
    }

    private boolean hasSpare(int period, int row, BitSet joining) {
        Program program = stages.get(period + 1);
        double activity = program.matrix().activity(row, points.get(period));
        double room =
                Math.min(activity - program.rows().lower()[row], program.rows().upper()[row] - activity);
        return Arrays.binarySearch(rowsWithAllowances.get(period + 1), row) >= 0
                || (joining.get(row)
                        && room
                                > Tolerances.GIVEN_ROW_FRACTION
                                        * (1 + program.matrix().magnitude(row, points.get(period))));
    }

    /** Returns the rows that have each part's columns, and notes those that have several parts'. */
    private static List<BitSet> rowsOfParts(Partition partition, BitSet joining) {
        List<BitSet> rows =
                Stream.generate(BitSet::new).limit(partition.blockCount()).toList();
        Matrix matrix = partition.program().matrix();
        for (int i = 0; i < matrix.rowCount(); i++) {
            int last = Steps.NONE;
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                int part = partition.cutting().blockOf(matrix.column()[k]);
                if (part != Steps.NONE) {
                    rows.get(part).set(i);
                    joining.set(i, joining.get(i) || (last != Steps.NONE && last != part));
                    last = part;
                }
            }
        }
        return rows;
    }
}
