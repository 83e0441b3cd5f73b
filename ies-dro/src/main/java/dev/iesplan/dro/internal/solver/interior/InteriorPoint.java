package dev.iesplan.dro.internal.solver.interior;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.solver.interior.NewtonSystem.Change;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Mehrotra's predictor-corrector method, which keeps the points that it passes.
 *
 * <p>A level method needs a bound and a central point in every round, and one run of this gives both. The bundled
 * solvers show neither their path nor that the master is a chain, and take over ten times as long for each of two runs.
 */
public final class InteriorPoint {
    /** The time of a column that stands in rows all along the chain. */
    public static final int TIMELESS = Integer.MAX_VALUE;

    /** A row that changes its time more often than this is long. */
    static final int MOST_TIMES = 12;

    private static final int MOST_ITERATIONS = 120;

    /** So many steps in a row that go less than this fraction of their way show that the method is stuck. */
    private static final int MOST_SHORT_STEPS = 10;

    private static final double SHORT_STEP = 0.05;

    /** The fraction of the way to the boundary that a step goes. */
    private static final double STEP = 0.98;

    /** A row that the start meets exactly gets this fraction of its terms as slack. */
    private static final double LEAST_SLACK = 1e-2;

    /** Trial points are taken while the duality gap is above this fraction of the width, so there the path is kept to. */
    private static final double CENTRED_PART = 0.1;

    /** The least fraction of the duality gap that a step in that part aims to keep. */
    private static final double CENTRING = 0.3;

    private final Program program;
    private final Limits box;
    private final Inequalities rows;
    private final NewtonSystem system;
    private final double[] point;
    private final double[] slacks;
    private final double[] multipliers;
    private final double[] equationWeights;
    private final int inequalities;

    private final double width;

    /** What is left of the start's dual infeasibility, as a fraction of it. */
    private double dualLeft = 1;

    private int shortSteps;

    /**
     * Prepares a run.
     *
     * @param box limits within the program's own, which keep an early master bounded
     * @param time of each column, by which those of one row lie close together
     * @param start any point
     * @param width about how far above the optimum the path should begin, in the unit of cost
     */
    public InteriorPoint(Program program, Limits box, int[] time, double[] start, double width) {
        this.program = program;
        this.box = box;
        this.width = width;
        this.rows = new Inequalities(program, box, time);
        this.system = new NewtonSystem(rows);
        this.point = new double[rows.nodeCount()];
        for (int j = 0; j < start.length; j++) {
            if (rows.nodeOfColumn[j] >= 0) {
                point[rows.nodeOfColumn[j]] = box.clamp(j, start[j]);
            }
        }
        this.slacks = new double[rows.rowCount()];
        this.multipliers = new double[rows.rowCount()];
        this.equationWeights = new double[rows.rowCount()];
        double barrier = width / Math.max(1, rows.nodeCount());
        for (int i = 0; i < slacks.length; i++) {
            double magnitude = rows.magnitude(i, point);
            if (rows.isEquation[i]) {
                equationWeights[i] = Tolerances.ROUNDING * magnitude * magnitude / barrier;
            } else {
                double room = Math.abs(rows.activity(i, point) - rows.limits[i]);
                slacks[i] = room > Tolerances.PRECISION * magnitude ? room : LEAST_SLACK * magnitude;
                multipliers[i] = barrier / slacks[i];
            }
        }
        this.inequalities = (int) IntStream.range(0, slacks.length)
                .filter(i -> !rows.isEquation[i])
                .count();
    }

    /**
     * Follows the path, and returns nothing if it does not reach the rows: the box may hold no solution.
     *
     * @param accuracy the duality gap at which to stop, given the cost
     */
    public Optional<CentralPath> solve(DoubleUnaryOperator accuracy, Deadline deadline) {
        var points = new ArrayList<double[]>();
        for (int iterations = 0; iterations < MOST_ITERATIONS && !rows.isContradictory(); iterations++) {
            deadline.check();
            if (!step(deadline) || shortSteps > MOST_SHORT_STEPS) {
                break;
            }
            if (meetsRows()) {
                double[] reached = columns();
                points.add(reached);
                double gap = Vectors.dot(slacks, multipliers);
                if (dualLeft <= Tolerances.TINY && gap <= accuracy.applyAsDouble(program.objective(reached))) {
                    break;
                }
            }
        }

        if (points.isEmpty() || dualLeft > Tolerances.TINY) {
            return Optional.empty();
        }
        double estimate = program.objective(columns()) - Vectors.dot(slacks, multipliers);
        return Optional.of(new CentralPath(program, List.copyOf(points), withoutBox(deadline), estimate));
    }

    private boolean meetsRows() {
        return IntStream.range(0, slacks.length).allMatch(i -> {
            double room = rows.activity(i, point) - rows.limits[i];
            double missed = rows.isEquation[i] ? Math.abs(room) : -room;
            return missed <= 0 || missed <= Tolerances.PRECISION * rows.magnitude(i, point);
        });
    }

    /** Returns whether the step came out in finite numbers. */
    private boolean step(Deadline deadline) {
        int count = slacks.length;
        var residuals = new double[count];
        var weights = new double[count];
        for (int i = 0; i < count; i++) {
            residuals[i] = rows.limits[i] + slacks[i] - rows.activity(i, point);
            weights[i] = rows.isEquation[i] ? equationWeights[i] : slacks[i] / multipliers[i];
        }
        double[] dual = dualResiduals(multipliers);
        system.factorize(weights, deadline);
        double gap = Vectors.dot(slacks, multipliers);
        var targets = new double[count];
        Move predictor = move(residuals, dual, targets, 1);
        double left = 0;
        for (int i = 0; i < count; i++) {
            left += (slacks[i] + predictor.primal() * predictor.slacks()[i])
                    * (multipliers[i] + predictor.dual() * predictor.direction().multipliers()[i]);
        }
        double centring = Math.max(
                gap > 0 ? Math.pow(left / gap, 3) : 0, gap > CENTRED_PART * width || dualLeft > 1e-2 ? CENTRING : 0.01);
        double second = Math.min(predictor.primal(), predictor.dual());
        for (int i = 0; i < count; i++) {
            targets[i] = Math.min(1, centring) * gap / inequalities
                    - second * predictor.slacks()[i] * predictor.direction().multipliers()[i];
        }
        Move move = move(residuals, dual, targets, STEP);
        if (!Double.isFinite(
                Vectors.magnitude(move.direction().point(), move.direction().point()) + move.primal() + move.dual())) {
            return false;
        }
        Arrays.setAll(
                point, node -> point[node] + move.primal() * move.direction().point()[node]);
        for (int i = 0; i < count; i++) {
            slacks[i] += move.primal() * move.slacks()[i];
            multipliers[i] += move.dual() * move.direction().multipliers()[i];
        }

        dualLeft *= 1 - move.dual();
        shortSteps = Math.min(move.primal(), move.dual()) < SHORT_STEP ? shortSteps + 1 : 0;

        return true;
    }

    /** The Newton step toward the products of slack and multiplier that are aimed at, as far as it stays inside. */
    private Move move(double[] residuals, double[] dual, double[] targets, double fraction) {
        var primal = new double[slacks.length];
        for (int i = 0; i < primal.length; i++) {
            primal[i] = residuals[i] + (rows.isEquation[i] ? 0 : targets[i] / multipliers[i] - slacks[i]);
        }
        Change direction = system.solve(primal, dual);
        var slackChanges = new double[slacks.length];
        double primalStep = 1;
        double dualStep = 1;
        for (int i = 0; i < primal.length; i++) {
            if (!rows.isEquation[i]) {
                double change = direction.multipliers()[i];
                slackChanges[i] = (targets[i] - slacks[i] * change) / multipliers[i] - slacks[i];
                primalStep = slackChanges[i] < 0
                        ? Math.min(primalStep, -fraction * slacks[i] / slackChanges[i])
                        : primalStep;
                dualStep = change < 0 ? Math.min(dualStep, -fraction * multipliers[i] / change) : dualStep;
            }
        }
        return new Move(direction, slackChanges, primalStep, dualStep);
    }

    private double[] dualResiduals(double[] at) {
        double[] residuals = rows.cost.clone();
        for (int i = 0; i < at.length; i++) {
            rows.addRowTo(residuals, i, -at[i]);
        }
        return residuals;
    }

    /** The multipliers of the program's rows, moved so that they need none on the box, to the last digits. */
    private double[] withoutBox(Deadline deadline) {
        double[] moved = multipliers.clone();
        var weights = new double[moved.length];
        for (int i = 0; i < moved.length; i++) {
            boolean isBox = rows.source[i] == Inequalities.BOX;
            weights[i] =
                    isBox ? Double.POSITIVE_INFINITY : rows.isEquation[i] ? equationWeights[i] : slacks[i] / moved[i];
            moved[i] = isBox ? 0 : moved[i];
        }
        system.factorize(weights, deadline);
        for (int round = 0; round < 3; round++) {
            double[] changes =
                    system.solve(new double[moved.length], dualResiduals(moved)).multipliers();
            Arrays.setAll(moved, i -> moved[i] + changes[i]);
        }
        var result = new double[program.rowCount()];
        for (int i = 0; i < moved.length; i++) {
            if (rows.source[i] >= 0) {
                result[rows.source[i]] += rows.sign[i] * moved[i];
            }
        }
        return result;
    }

    private double[] columns() {
        var columns = new double[program.columnCount()];
        Arrays.setAll(
                columns, j -> rows.nodeOfColumn[j] < 0 ? box.lower()[j] : box.clamp(j, point[rows.nodeOfColumn[j]]));
        return columns;
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Move(Change direction, double[] slacks, double primal, double dual) {}
}
