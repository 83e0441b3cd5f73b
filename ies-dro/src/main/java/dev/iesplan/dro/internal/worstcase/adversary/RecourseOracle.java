package dev.iesplan.dro.internal.worstcase.adversary;

import dev.iesplan.dro.internal.decomposition.Cut;
import dev.iesplan.dro.internal.decomposition.Presolve;
import dev.iesplan.dro.internal.decomposition.PresolvedProgram;
import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.Effort;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.worstcase.deviation.DeviatingRecourse;
import dev.iesplan.dro.internal.worstcase.deviation.Directions;
import dev.iesplan.dro.internal.worstcase.deviation.ParametricProgram;
import dev.iesplan.dro.solve.Status;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Solves one scenario's recourse to one design at points of its set, and keeps the worst that it has seen. Not thread-safe. */
final class RecourseOracle implements AutoCloseable {
    /** So many solutions are kept, to tell which way an idle pair should be open. */
    private static final int REMEMBERED = 200;

    final DeviatingRecourse recourse;
    final ParametricProgram parametric;
    final Separation separation;
    final Limits columns;
    private final Solvers solvers;
    private final LinearSolver linear;

    private final boolean hasProducts;
    private final Deque<double[]> solutions = new ArrayDeque<>();
    private @Nullable Lifted relaxation;
    private final List<EvaluatedPoint> found = new ArrayList<>();
    private double[] worstPoint = new double[0];
    private double[] worstSolution = new double[0];

    /** A program in t and v, ready to be solved at any t. */
    record Lifted(Program program, Presolve presolve) {}

    /**
     * A linear program at a point.
     *
     * @param values of the design and the recourse; empty if it is infeasible
     * @param cost less the price of the distance; 0 if costs do not count, and +∞ if it is infeasible
     * @param cut in t: no more than that cost anywhere, or, if it is infeasible, no more than 0 wherever it is feasible
     */
    @SuppressWarnings("ArrayRecordComponent")
    record RecourseValue(double[] values, double cost, Cut cut) {
        boolean isFeasible() {
            return cost < Double.POSITIVE_INFINITY;
        }
    }

    RecourseOracle(DeviatingRecourse recourse, Separation separation, Solvers solvers) {
        this.recourse = recourse;
        this.parametric = recourse.parametric();
        this.separation = separation;
        this.solvers = solvers;
        this.linear = solvers.warm();
        this.columns = parametric.origin().columns().startingWith(Limits.at(separation.design()));
        this.hasProducts = parametric.hasProductsFrom(recourse.designSize());
    }

    /** The points that were each the worst so far, in that order. */
    List<EvaluatedPoint> found() {
        return List.copyOf(found);
    }

    double worstCost() {
        return found.isEmpty()
                ? Double.NEGATIVE_INFINITY
                : found.get(found.size() - 1).cost();
    }

    /** Whether a point without a recourse has been seen. */
    boolean hasFailed() {
        return worstCost() == Double.POSITIVE_INFINITY;
    }

    double[] worstPoint() {
        return worstPoint;
    }

    double[] worstSolution() {
        return worstSolution;
    }

    /** The linear relaxation at any point, also one outside the set. */
    RecourseValue relax(double[] point) {
        return solve(relaxationAt(point), point, false);
    }

    /** The recourse with its integers, at a point of the set. The cut is the relaxation's. */
    RecourseValue evaluate(double[] point) {
        RecourseValue response = solve(relaxationAt(point), point, true);
        var seen = new EvaluatedPoint(
                recourse.directions().values(point),
                response.cost(),
                response.isFeasible() ? 0 : Math.max(0, response.cut().at(TrialPoint.at(point))));
        if (found.isEmpty() || EvaluatedPoint.BY_HARM.compare(seen, found.get(found.size() - 1)) > 0) {
            found.add(seen);
            worstPoint = point;
            worstSolution = response.values();
        }
        if (response.isFeasible()) {
            solutions.addFirst(response.values());
        }
        if (solutions.size() > REMEMBERED) {
            solutions.removeLast();
        }
        return response;
    }

    /** The columns' limits with a solution's integers, and one side of each pair shut. The cost is then convex in t. */
    Limits assignment(double[] solution) {
        double[] point = solution.clone();
        int[] pairs = parametric.origin().integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            int one = pairs[k];
            int other = pairs[k + 1];
            if (solution[one] + solution[other] <= Tolerances.FEASIBILITY) {
                point[one] = solutions.stream().mapToDouble(seen -> seen[one]).sum();
                point[other] =
                        solutions.stream().mapToDouble(seen -> seen[other]).sum();
            }
        }
        return parametric.origin().withColumns(columns).fixedAt(point).columns();
    }

    /** One assignment under which no point costs more than so much, if one is found. */
    Optional<Limits> commonAssignment(List<double[]> points, double most) {
        var recourses = new ArrayList<Program>();
        for (double[] point : points) {
            Program own = presolved(relaxationAt(point), point).program();
            recourses.add(
                    !separation.isPriced()
                            ? own.withoutCost()
                            : new Program(
                                    own.matrix(),
                                    own.rows(),
                                    own.columns(),
                                    own.cost(),
                                    own.offset()
                                            - separation.priceOf(
                                                    recourse.directions().values(point)),
                                    own.integrality()));
        }
        return CommonAssignment.of(recourses, most, new GapLimit(0, separation.tolerance() / 4), solvers)
                .map(own -> assignment(Vectors.joined(separation.design(), own)));
    }

    Lifted lift(Limits limits, double[] point) {
        Program program = parametric.lifted(limits, point);
        return new Lifted(program, new Presolve(program, point.length + recourse.designSize()));
    }

    RecourseValue solve(Lifted lifted, double[] point) {
        return solve(lifted, point, false);
    }

    @Override
    public void close() {
        linear.close();
    }

    private Lifted relaxationAt(double[] point) {
        relaxation = relaxation == null || hasProducts ? lift(columns, point) : relaxation;
        return relaxation;
    }

    private RecourseValue solve(Lifted lifted, double[] point, boolean whole) {
        PresolvedProgram presolved = presolved(lifted, point);
        if (presolved.conflict().isPresent()) {
            return infeasible(inDirections(presolved.conflict().get(), 0));
        }
        Result relaxed = linear.solve(presolved.program());
        if (relaxed instanceof Result.Infeasible none) {
            return infeasible(
                    none.proof().multipliers().length + none.proof().reducedCosts().length == 0
                            ? new Cut(0, new double[point.length])
                            : inDirections(presolved.feasibilityCut(none.proof()), 0));
        }
        if (!(relaxed instanceof Result.Solved solved)) {
            throw new Stopped(
                    Status.NUMERICAL_FAILURE,
                    "A recourse's relaxation is unbounded at a deviation. Give its variables bounds.");
        }
        Cut cut = inDirections(presolved.optimalityCut(solved.duals()), separation.distancePrice());
        GapLimit gapLimit = separation.isPriced() ? new GapLimit(0, separation.tolerance() / 4) : new GapLimit(1, 0);
        Result result =
                whole ? solvers.integer(linear).solve(presolved.program(), relaxed, gapLimit, Effort.FULL) : relaxed;
        if (!(result instanceof Result.Solved best)) {
            return infeasible(new Cut(0, new double[point.length]));
        }
        double cost = separation.isPriced()
                ? best.cost() - separation.priceOf(recourse.directions().values(point))
                : 0;
        return new RecourseValue(Vectors.joined(separation.design(), best.values()), cost, cut);
    }

    private PresolvedProgram presolved(Lifted lifted, double[] point) {
        return new PresolvedProgram(
                lifted.program(), lifted.presolve(), TrialPoint.at(Vectors.joined(point, separation.design())));
    }

    private static RecourseValue infeasible(Cut cut) {
        return new RecourseValue(new double[0], Double.POSITIVE_INFINITY, cut);
    }

    private Cut inDirections(Cut cut, double distancePrice) {
        Directions directions = recourse.directions();
        int count = directions.count();
        var slope = new double[count];
        Arrays.setAll(
                slope, k -> cut.slope()[k] - distancePrice * Math.abs(directions.length()[k]));
        double ofDesign = Vectors.dot(separation.design(), Arrays.copyOfRange(cut.slope(), count, cut.slope().length));
        return new Cut(
                cut.constant() + ofDesign - (distancePrice == 0 ? 0 : separation.priceOf(directions.origin())), slope);
    }
}
