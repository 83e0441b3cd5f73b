package dev.iesplan.dro.internal.worstcase.deviation;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An uncertainty set in the form that is searched: u = origin + Σ t(k) × length(k) along parameter(k), with each t from 0 to 1 and
 * within some rows. A parameter whose size counts, for a budget or a distance, has a direction for each side.
 *
 * @param polytope the rows on t, each with an upper limit alone
 * @param open for a Wasserstein ball, the sides without end: ±(parameter + 1)
 */
@SuppressWarnings("ArrayRecordComponent")
public record Directions(double[] origin, int[] parameter, double[] length, Program polytope, int[] open) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /**
     * Converts a set.
     *
     * @param hasDistance whether it is the support of a Wasserstein ball
     * @throws InvalidInputException if it is empty or unbounded
     */
    public static Directions of(SetTerms set, boolean hasDistance, String scenario, Solvers solvers) {
        var check = Validation.of("The uncertainty set of scenario \"" + scenario + "\"");
        int size = set.lower().length;
        var box = new Limits(set.lower().clone(), set.upper().clone());
        var counts = new BitSet();
        set.budgets().forEach(budget -> Arrays.stream(budget.parameters()).forEach(counts::set));
        IntStream.Builder open = IntStream.builder();
        if (hasDistance) {
            checkSupport(set, check);
            counts.set(0, size);
            for (int j = 0; j < size; j++) {
                for (int sign = -1; sign <= 1; sign += 2) {
                    if (Double.isInfinite(box.heldBy(j, -sign))) {
                        open.add(sign * (j + 1));
                        (sign > 0 ? box.upper() : box.lower())[j] = 0;
                    }
                }
            }
        } else {
            close(set, box, check, solvers);
        }
        var origin = new double[size];
        Arrays.setAll(origin, j -> counts.get(j) || box.upper()[j] <= 0 ? box.clamp(j, 0) : box.lower()[j]);
        int[] sides = IntStream.range(0, 2 * size)
                .filter(side -> end(box, side) != origin[side / 2])
                .toArray();
        int[] parameter = Arrays.stream(sides).map(side -> side / 2).toArray();
        double[] length = Arrays.stream(sides)
                .mapToDouble(side -> end(box, side) - origin[side / 2])
                .toArray();
        var directions = new Directions(
                origin,
                parameter,
                length,
                polytope(set, origin, parameter, length),
                open.build().toArray());
        try (LinearSolver solver = solvers.warm()) {
            if (!set.rows().isEmpty()
                    && directions.farthest(new double[sides.length], solver).isEmpty()) {
                check.problem(
                                "it is empty: no point within its box meets all of its rows. Look for a wrong sign or limit.")
                        .throwIfInvalid();
            }
        }
        return directions;
    }

    public int count() {
        return length.length;
    }

    /** Tells a direction in a way that holds from one scenario to another: ±(parameter + 1). */
    public int side(int direction) {
        return (length[direction] > 0 ? 1 : -1) * (parameter[direction] + 1);
    }

    /** The parameters at a point. */
    public double[] values(double[] point) {
        double[] values = origin.clone();
        IntStream.range(0, count()).forEach(k -> values[parameter[k]] += point[k] * length[k]);
        return values;
    }

    /** The box around all values, with one unit of each open side. */
    public Limits box() {
        Limits box = Limits.at(origin);
        IntStream.range(0, count())
                .forEach(k -> (length[k] > 0 ? box.upper() : box.lower())[parameter[k]] += length[k]);
        Arrays.stream(open)
                .forEach(side -> (side > 0 ? box.upper() : box.lower())[Math.abs(side) - 1] += Integer.signum(side));
        return box;
    }

    /** The vertex that lies farthest along a slope, unless the set is empty. */
    public Optional<double[]> farthest(double[] slope, LinearSolver solver) {
        if (count() == 0) {
            return Optional.of(slope)
                    .filter(any -> PrimalCheck.ofRows(polytope, slope).isEmpty());
        }
        int steepest = Vectors.largest(slope, 0);
        // What is next to nothing beside the steepest would only trouble the solver.
        double[] cost = Arrays.stream(slope)
                .map(value -> steepest < 0 ? 0 : -Math.rint(1e6 * value / Math.abs(slope[steepest])) / 1e6)
                .toArray();
        return solver.solve(polytope.withCost(cost)) instanceof Result.Solved solved
                ? Optional.of(solved.values())
                : Optional.empty();
    }

    /** The part in which one t lies within narrower limits. */
    public Directions within(int direction, double from, double to) {
        return within(polytope.columns().with(direction, from, to));
    }

    /** The part in which each t lies within some limits. A direction that is left no room is dropped. */
    Directions within(Limits part) {
        int[] kept = IntStream.range(0, count()).filter(k -> part.width(k) > 0).toArray();
        var builder = new ProgramBuilder();
        Arrays.stream(kept).forEach(k -> builder.addColumn(0, 1, false));
        Matrix matrix = polytope.matrix();
        var row = new SparseRow();
        for (int i = 0; i < polytope.rowCount(); i++) {
            int[] entries = IntStream.range(matrix.start()[i], matrix.start()[i + 1])
                    .filter(e -> part.width(matrix.column()[e]) > 0)
                    .toArray();
            for (int e : entries) {
                row.add(
                        Arrays.binarySearch(kept, matrix.column()[e]),
                        matrix.value()[e] * part.width(matrix.column()[e]));
            }
            if (entries.length > 0) {
                builder.addRow(row, -INFINITY, polytope.rows().upper()[i] - matrix.activity(i, part.lower()));
            }
        }
        return new Directions(
                values(part.lower()),
                Arrays.stream(kept).map(k -> parameter[k]).toArray(),
                Arrays.stream(kept).mapToDouble(k -> length[k] * part.width(k)).toArray(),
                builder.build(),
                open);
    }

    /** The set that runs one unit along an open side. */
    public Directions along(int side) {
        var builder = new ProgramBuilder();
        builder.addColumn(0, 1, false);
        return new Directions(
                origin,
                new int[] {Math.abs(side) - 1},
                new double[] {Integer.signum(side)},
                builder.build(),
                new int[0]);
    }

    private static double end(Limits box, int side) {
        return (side % 2 == 0 ? box.upper() : box.lower())[side / 2];
    }

    private static void checkSupport(SetTerms set, Validation check) {
        if (!set.budgets().isEmpty() || !set.rows().isEmpty()) {
            check.problem("it has budgets or rows, but the support of a Wasserstein ball must be a box. Drop them.");
        }
        IntStream.range(0, set.lower().length)
                .filter(j -> set.lower()[j] > 0 || set.upper()[j] < 0)
                .findFirst()
                .ifPresent(
                        j -> check.problem(
                                "parameter " + (j + 1)
                                        + " cannot be 0, so the scenario lies outside its own support. Give the box relative to the scenario."));
        check.throwIfInvalid();
    }

    /** Finds the limits that the rows put on the open sides. */
    private static void close(SetTerms set, Limits box, Validation check, Solvers solvers) {
        var builder = new ProgramBuilder();
        IntStream.range(0, box.size()).forEach(j -> builder.addColumn(box.lower()[j], box.upper()[j], false));
        var row = new SparseRow();
        for (SetTerms.Halfspace halfspace : set.rows()) {
            IntStream.range(0, box.size()).forEach(j -> row.add(j, halfspace.coefficients()[j]));
            builder.addRow(row, -INFINITY, halfspace.limit());
        }
        Program program = builder.build();
        try (LinearSolver solver = solvers.warm()) {
            for (int side = 0; side < 2 * box.size(); side++) {
                if (Double.isInfinite(end(box, side))) {
                    var cost = new double[box.size()];
                    cost[side / 2] = side % 2 == 0 ? -1 : 1;
                    Result result = solver.solve(program.withCost(cost));
                    if (!(result instanceof Result.Solved solved)) {
                        check.problem(
                                        result instanceof Result.Infeasible
                                                ? "it is empty: no point meets all of its rows. Look for a wrong sign or limit."
                                                : "parameter " + (side / 2 + 1) + " can "
                                                        + (side % 2 == 0 ? "rise" : "fall")
                                                        + " without end, but the set must be bounded. Give it a bound or a row.")
                                .throwIfInvalid();
                        return;
                    }
                    (side % 2 == 0 ? box.upper() : box.lower())[side / 2] =
                            box.clamp(side / 2, solved.values()[side / 2]);
                }
            }
        }
    }

    private static Program polytope(SetTerms set, double[] origin, int[] parameter, double[] length) {
        var builder = new ProgramBuilder();
        Arrays.stream(parameter).forEach(any -> builder.addColumn(0, 1, false));
        var row = new SparseRow();
        for (SetTerms.Budget budget : set.budgets()) {
            int[] counted = IntStream.range(0, parameter.length)
                    .filter(k -> Arrays.binarySearch(budget.parameters(), parameter[k]) >= 0)
                    .toArray();
            if (Arrays.stream(counted).map(k -> parameter[k]).distinct().count() > budget.most()) {
                Arrays.stream(counted).forEach(k -> row.add(k, 1));
                builder.addRow(row, -INFINITY, budget.most());
            }
        }
        for (SetTerms.Halfspace halfspace : set.rows()) {
            double[] coefficients = halfspace.coefficients();
            IntStream.range(0, parameter.length)
                    .filter(k -> coefficients[parameter[k]] != 0)
                    .forEach(k -> row.add(k, coefficients[parameter[k]] * length[k]));
            builder.addRow(row, -INFINITY, halfspace.limit() - Vectors.dot(coefficients, origin));
        }
        for (int k = 1; k < parameter.length; k++) {
            if (parameter[k] == parameter[k - 1]) {
                builder.addRow(row.add(k - 1, 1).add(k, 1), -INFINITY, 1);
            }
        }
        return builder.build();
    }
}
