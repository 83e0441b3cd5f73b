package dev.iesplan.dro.internal.search.bounds;

import dev.iesplan.dro.internal.decomposition.master.Decomposition;
import dev.iesplan.dro.internal.decomposition.subproblem.IntegerRecourse;
import dev.iesplan.dro.internal.decomposition.subproblem.RelaxedRecourse;
import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.check.Violation;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.failure.Explanations;
import dev.iesplan.dro.internal.solver.Effort;
import dev.iesplan.dro.internal.solver.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns designs into upper bounds, by solving every scenario's recourse with its integers. */
public final class UpperBounding {

    /** So many variables in all might not be done within the grace, so they get a first solution as soon as can be. */
    private static final int MANY_COLUMNS = 30_000;

    /** The recourses are solved to this fraction of the gap that the design leaves, since the rest is not theirs to close. */
    private static final double GAP_FRACTION = 0.3;

    private static final double ANY_SOLUTION = Double.POSITIVE_INFINITY;

    /** The slack at which any solution with a finite bound will do. The solvers take no infinite one. */
    private static final double ANY_BOUND = 1e20;

    private final Decomposition problem;
    private final Bounds bounds;
    private @Nullable Candidate latest;

    /**
     * A design, and what is known of it.
     *
     * @param relaxedCost no more than it will cost
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Candidate(
            double[] design,
            double relaxedCost,
            Map<Integer, RelaxedRecourse> relaxations,
            SortedMap<Integer, IntegerRecourse> recourses) {}

    public UpperBounding(Decomposition problem, Bounds bounds) {
        this.problem = problem;
        this.bounds = bounds;
    }

    /** Whether a design is a solution of the first stage, integers and pairs included. */
    public boolean isFirstStageSolution(double[] design) {
        return PrimalCheck.ofSolution(problem.firstStage(), design).isEmpty();
    }

    /** Remembers a design in case of a stop, and takes it as a solution if its relaxed recourses happen to be integer. */
    public void consider(double[] design, double relaxedCost, Map<Integer, RelaxedRecourse> relaxations) {
        if (isFirstStageSolution(design)) {
            Candidate candidate = candidate(design, relaxedCost, relaxations);
            int scenarios = problem.subproblems().count();
            boolean isFree = candidate.recourses().size() == scenarios;
            boolean isUrgent = bounds.incumbent().isEmpty()
                    && !relaxations.isEmpty()
                    && problem.subproblems().columnCount() > MANY_COLUMNS;
            if (isFree || isUrgent) {
                evaluateRoughly(candidate);
            }
        }
    }

    /** Remembers a design in case of a stop, with the recourses that came with it. */
    public void remember(double[] design, double relaxedCost, Map<Integer, IntegerRecourse> recourses) {
        if (isFirstStageSolution(design)) {
            SortedMap<Integer, IntegerRecourse> known =
                    candidate(design, relaxedCost, Map.of()).recourses();
            recourses.forEach((s, recourse) -> known.merge(s, recourse, IntegerRecourse::better));
        }
    }

    /**
     * Solves every scenario at a design, and offers the result as the incumbent if all are feasible.
     *
     * @param relaxations of the scenarios outside the master
     * @param finest the least that is asked of how far the scenarios' mean cost may lie above its bound
     */
    public IntegralityGaps evaluate(
            double[] design, double relaxedCost, Map<Integer, RelaxedRecourse> relaxations, double finest) {
        Candidate candidate = candidate(design, relaxedCost, relaxations);
        if (!isFeasibleInAll(candidate, Math.max(4 * finest, slack(candidate, finest)))) {
            requireBounded(candidate);
            return IntegralityGaps.infeasible(infeasible(candidate).filter(relaxations::containsKey));
        }
        Incumbent solved = offer(candidate);
        for (Effort effort : List.of(Effort.BRIEF, Effort.MODERATE, Effort.FULL)) {
            double doubt = solved.doubt(Double.POSITIVE_INFINITY);
            if (bounds.areClosed()
                    || doubt <= slack(candidate, finest)
                    || solved.cost() - doubt > bounds.upper() + finest) {
                break;
            }
            solveRecourse(candidate, s -> true, solved.slackFor(slack(candidate, finest)), effort);
            solved = offer(candidate);
        }
        return IntegralityGaps.of(solved, relaxations.keySet(), problem.cuts());
    }

    /** What a scenario without weight does is all one to the bounds, but the user may read it. */
    public void solveNeglected() {
        Incumbent best = bounds.incumbent().orElseThrow();
        var recourses = new TreeMap<Integer, IntegerRecourse>();
        best.recourses().forEach(recourse -> recourses.put(recourses.size(), recourse));
        solveRecourse(
                new Candidate(best.design(), best.cost(), Map.of(), recourses),
                best::neglects,
                bounds.gapLimit().at(best.cost()),
                Effort.FULL);
        bounds.replace(Incumbent.of(
                problem.firstStage(), best.design(), List.copyOf(recourses.values()), problem.worstCase()));
    }

    /** Drops the relaxations of scenarios that are about to be written again. Their recourses stay feasible. */
    public void forget(Set<Integer> scenarios) {
        if (latest != null) {
            latest.relaxations().keySet().removeAll(scenarios);
        }
    }

    /** After a stop, evaluates the last design, if it may be the best . */
    public void evaluateAfterStop() {
        if (latest != null && latest.relaxedCost() < bounds.upper()) {
            evaluateRoughly(latest);
        }
    }

    private double slack(Candidate candidate, double finest) {
        return Math.max(finest, Math.min(ANY_BOUND, GAP_FRACTION * (bounds.upper() - candidate.relaxedCost())));
    }

    private void evaluateRoughly(Candidate candidate) {
        if (isFeasibleInAll(candidate, ANY_SOLUTION)) {
            offer(candidate);
        }
    }

    private boolean isFeasibleInAll(Candidate candidate, double slack) {
        // If any scenario has no integer recourse, it is likely one whose relaxation was infeasible before.
        for (IntPredicate wanted : List.<IntPredicate>of(problem.cuts()::isCritical, s -> true)) {
            if (infeasible(candidate).findAny().isEmpty()) {
                solveRecourse(candidate, wanted, slack, Effort.DIVE);
                solveRecourse(candidate, wanted, ANY_SOLUTION, Effort.FULL);
            }
        }
        return infeasible(candidate).findAny().isEmpty();
    }

    private Candidate candidate(double[] design, double relaxedCost, Map<Integer, RelaxedRecourse> relaxations) {
        SortedMap<Integer, IntegerRecourse> recourses =
                latest != null && Arrays.equals(latest.design(), design) ? latest.recourses() : new TreeMap<>();
        relaxations.forEach((s, relaxation) -> {
            if (relaxation instanceof RelaxedRecourse.Optimal feasible) {
                feasible.whole().ifPresent(whole -> recourses.merge(s, whole, IntegerRecourse::better));
            }
        });
        latest = new Candidate(design, relaxedCost, new TreeMap<>(relaxations), recourses);
        return latest;
    }

    private void solveRecourse(Candidate candidate, IntPredicate wanted, double slack, Effort effort) {
        var gapLimit = new GapLimit(0, Math.min(ANY_BOUND, slack));
        SortedMap<Integer, IntegerRecourse> known = candidate.recourses();
        IntPredicate open = s ->
                known.get(s) == null || (slack < ANY_SOLUTION && !known.get(s).isSettled(gapLimit));
        problem.subproblems()
                .solveRecourse(candidate.design(), wanted.and(open), candidate.relaxations(), gapLimit, effort)
                .forEach((s, recourse) -> known.merge(s, recourse, IntegerRecourse::better));
    }

    private Incumbent offer(Candidate candidate) {
        Optional<Violation> violation = PrimalCheck.ofSolution(problem.firstStage(), candidate.design());
        if (violation.isPresent()) {
            throw new Stopped(violation.get())
                    .naming(problem.subproblems().models().first()::nameOf);
        }
        Incumbent solved = Incumbent.of(
                problem.firstStage(),
                candidate.design(),
                List.copyOf(candidate.recourses().values()),
                problem.worstCase());
        bounds.offer(solved);
        return solved;
    }

    /** A scenario without a least cost makes the problem unbounded, if the design serves all the others. */
    private void requireBounded(Candidate candidate) {
        for (IntegerRecourse recourse : List.copyOf(candidate.recourses().values())) {
            if (recourse.result() instanceof Result.Unbounded unbounded) {
                solveRecourse(candidate, s -> true, ANY_SOLUTION, Effort.FULL);
                if (candidate.recourses().values().stream()
                        .allMatch(other -> other.cost() < Double.POSITIVE_INFINITY)) {
                    throw Explanations.unboundedScenario(
                            problem.subproblems(), recourse.version().scenario(), unbounded.ray());
                }
                return;
            }
        }
    }

    private static Stream<Integer> infeasible(Candidate candidate) {
        return candidate.recourses().values().stream()
                .filter(recourse -> !Double.isFinite(recourse.cost()))
                .map(recourse -> recourse.version().scenario());
    }
}
