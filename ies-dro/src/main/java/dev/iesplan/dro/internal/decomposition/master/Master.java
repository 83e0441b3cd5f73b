package dev.iesplan.dro.internal.decomposition.master;

import dev.iesplan.dro.internal.decomposition.Cut;
import dev.iesplan.dro.internal.decomposition.CutSum;
import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.subproblem.IntegerRecourse;
import dev.iesplan.dro.internal.decomposition.subproblem.Subproblems;
import dev.iesplan.dro.internal.problem.ModelVersion;
import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.problem.program.CostScale;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.IntegerSolver;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The master problem: a relaxation of the whole, whose rows are generated as they are violated.
 *
 * <p>For any distribution p in the ambiguity set, R ≥ Σ p × (a lower bound on each scenario's cost) is valid. For a
 * scenario inside, that bound is its η. For one outside it is one of its cuts, summed into the row, so the master does
 * not grow with the number of scenarios. Only where the design has many variables for its scenarios does each get an η
 * and rows of its own, which then take fewer solves.
 */
public final class Master implements AutoCloseable {
    /** A generated row that has been slack for so many solves may go. */
    private static final int IDLE_SOLVES = 20;

    private static final int FEASIBILITY_CUTS_PER_SOLVE = 5;

    /** With more columns than this, HiGHS solves the master faster than GLOP. */
    private static final int LARGE = 40_000;

    private final Program firstStage;
    private final ScenarioSample sample;
    private final CutPool cuts;
    private final MasterProgram program;
    private final BitSet inside = new BitSet();
    private final Solvers solvers;
    private LinearSolver linear;

    Master(Program firstStage, ScenarioSample sample, CutPool cuts, CostScale scale, Solvers solvers) {
        this.firstStage = firstStage;
        this.sample = sample;
        this.cuts = cuts;
        this.solvers = solvers;
        this.linear = solvers.warm();
        program = new MasterProgram(firstStage, sample.size(), scale);
        // Summed cuts take about n² solves to shape a cost of n variables; cuts by scenario take a row each.
        if (sample.size() <= 0.5 * Math.pow(firstStage.columnCount(), 2)) {
            program.addCostColumns();
        }
    }

    /** Rises whenever the master gains a row or a scenario. */
    public int revision() {
        return program.revision();
    }

    public int insideCount() {
        return inside.cardinality();
    }

    public List<Integer> inside() {
        return inside.stream().boxed().toList();
    }

    public boolean isInside(int scenario) {
        return inside.get(scenario);
    }

    public boolean holdsAll() {
        return insideCount() == sample.size();
    }

    /** Takes scenarios in whole. Only for a master over all scenarios. */
    public void enter(Collection<Integer> scenarios, Subproblems subproblems) {
        var programs = new LinkedHashMap<ModelVersion, Program>();
        for (int s : scenarios) {
            if (!inside.get(s)) {
                inside.set(s);
                programs.put(subproblems.version(s), subproblems.program(s));
            }
        }
        program.addScenarios(programs);
        if (program.build().columnCount() > LARGE) {
            linear.close();
            linear = solvers.withBases();
        }
        if (holdsAll()) {
            // Without any such row, the first solve would be spent on finding that R is unbounded.
            program.addWorstCase(
                    sample.worstCase().distribution(new double[sample.size()]),
                    new CutSum(firstStage.columnCount()).cut());
        }
    }

    /**
     * Solves the linear relaxation, and returns nothing if it is infeasible.
     *
     * @param slack given a bound, by how much the solution's value may exceed it
     */
    public Optional<MasterSolution> relaxed(DoubleUnaryOperator slack) {
        program.dropIdleRows(IDLE_SOLVES);
        return generateRows(UnaryOperator.identity(), slack);
    }

    /** Solves the linear program that is left with the integers as an earlier solution has them. */
    public Optional<MasterSolution> withIntegersOf(MasterSolution solution, DoubleUnaryOperator slack) {
        return generateRows(master -> master.fixedAt(solution.point()), slack);
    }

    /** Solves the master as it stands, with its integers. The solution may violate rows that are not yet there. */
    public Optional<MasterSolution> integer(GapLimit gapLimit) {
        IntegerSolver solver = solvers.integer(linear);
        while (true) {
            Optional<MasterSolution> solution = solution(solver.solve(current(), gapLimit));
            if (solution.isEmpty() || !solution.get().trial().isRay() || !addViolatedRows(solution.get(), 0)) {
                return solution;
            }
        }
    }

    /** Optimization-based bound tightening: the box of all designs that may cost less than the target, if there is any. */
    public Optional<Limits> boxBelow(double target, double slack) {
        return BoundTightening.box(
                firstStage,
                (column, sign) -> generateRows(master -> master.reach(column, sign, target), bound -> slack)
                        .map(MasterSolution::bound));
    }

    /** Whether every scenario's cost is bounded from below. Until then, the master only seeks a feasible design. */
    public boolean isReady() {
        return IntStream.range(0, sample.size()).allMatch(k -> inside.get(k) || cuts.bounds(sample.scenario(k)));
    }

    /** Adds the rows that a solution violates by more than the slack, and returns whether there was a new one. */
    public boolean addViolatedRows(MasterSolution solution, double slack) {
        TrialPoint trial = solution.trial();
        boolean added = addFeasibilityCuts(trial);
        if (!isReady()) {
            return added;
        }
        Estimate estimate = estimate(trial, solution.point());
        double worstMean = program.worstMean(solution.point());
        double rounding = 10
                * Tolerances.ROUNDING
                * (Vectors.magnitude(estimate.worst(), estimate.costs()) + Math.abs(worstMean));
        if (estimate.worstMean() - worstMean <= Math.max(trial.isRay() ? 0 : slack, rounding)) {
            return added;
        }
        for (int k = 0; k < sample.size(); k++) {
            if (program.hasCost(k) && estimate.costs()[k] > program.cost(k, solution.point()) + rounding) {
                added |= program.addOptimalityCut(k, cuts.best(sample.scenario(k), trial));
            }
        }
        return addWorstCase(estimate.worst(), trial) || added;
    }

    /** Adds the row of one distribution, tight at the trial, and returns whether it is new. */
    public boolean addWorstCase(double[] distribution, TrialPoint trial) {
        var weights = new double[sample.size()];
        var rest = new CutSum(firstStage.columnCount());
        for (int k = 0; k < sample.size(); k++) {
            // A tiny weight on a column of its own would spoil the scaling, so its cut is summed in instead.
            if (inside.get(k) || (program.hasCost(k) && distribution[k] > Tolerances.TINY)) {
                weights[k] = distribution[k];
            } else if (distribution[k] > 0) {
                rest.add(distribution[k], cuts.best(sample.scenario(k), trial));
            }
        }
        return program.addWorstCase(weights, rest.cut());
    }

    /** The recourses that a solution holds for the scenarios inside. They may be poor where a scenario has no weight. */
    public Map<Integer, IntegerRecourse> recoursesIn(MasterSolution solution, Subproblems subproblems) {
        var recourses = new TreeMap<Integer, IntegerRecourse>();
        valuesIn(solution, subproblems)
                .forEach((s, own) -> subproblems
                        .recourseOf(s, solution.trial().design(), own)
                        .ifPresent(found -> recourses.put(s, found)));
        return recourses;
    }

    /** The values of each inside scenario's own variables, in a solution or along a ray. */
    public Map<Integer, double[]> valuesIn(MasterSolution solution, Subproblems subproblems) {
        var values = new TreeMap<Integer, double[]>();
        for (MasterProgram.Embedded scenario : program.embedded()) {
            int s = scenario.version().scenario();
            int count = subproblems.program(s).columnCount() - firstStage.columnCount();
            values.put(s, Arrays.copyOfRange(solution.point(), scenario.firstColumn(), scenario.firstColumn() + count));
        }
        return values;
    }

    /** The total cost that the cuts predict for a design, while no scenario is inside. */
    public double modelValue(double[] design) {
        return firstStage.objective(design)
                + estimate(TrialPoint.at(design), new double[0]).worstMean();
    }

    /** The total cost that the master now expects of a solution, with the cuts found since. */
    public double revalue(MasterSolution solution) {
        return value(solution.trial(), solution.point());
    }

    public MasterExport export() {
        return program.export();
    }

    /** Names the row or variable at fault in a numerical failure of the master as it now stands. */
    public Stopped explain(Stopped stop, ScenarioModels<?> models) {
        return stop.naming(violation -> export().nameOf(violation, models));
    }

    @Override
    public void close() {
        linear.close();
    }

    private Optional<MasterSolution> generateRows(UnaryOperator<Program> restriction, DoubleUnaryOperator slack) {
        while (true) {
            Program master = restriction.apply(current());
            Optional<MasterSolution> found = solution(linear.solve(master));
            if (found.isEmpty()) {
                return found;
            }
            MasterSolution solution = found.get();
            program.noteIdleRows(master, solution.point());
            if (!addViolatedRows(solution, slack.applyAsDouble(solution.bound()))) {
                return found;
            }
        }
    }

    private Program current() {
        Program master = program.build();
        if (isReady()) {
            return master;
        }
        // The cheapest design, if there is one, and else any.
        double[] cost = master.cost().clone();
        cost[program.worstMeanColumn()] = 0;
        for (int j = 0; j < firstStage.columnCount(); j++) {
            if (Double.isInfinite(
                    (cost[j] > 0 ? master.columns().lower() : master.columns().upper())[j])) {
                cost[j] = 0;
            }
        }
        return master.withCost(cost);
    }

    private Optional<MasterSolution> solution(Result result) {
        double unknown = Double.NEGATIVE_INFINITY;
        if (result instanceof Result.Solved solved) {
            var trial = TrialPoint.at(Arrays.copyOf(solved.values(), firstStage.columnCount()));
            return Optional.of(
                    isReady()
                            ? new MasterSolution(trial, solved.values(), solved.bound(), value(trial, solved.values()))
                            : new MasterSolution(trial, solved.values(), unknown, unknown));
        }
        if (result instanceof Result.Unbounded unbounded) {
            var trial = new TrialPoint(Arrays.copyOf(unbounded.ray(), firstStage.columnCount()), true);
            return Optional.of(new MasterSolution(trial, unbounded.ray(), unknown, unknown));
        }
        return Optional.empty();
    }

    private double value(TrialPoint trial, double[] point) {
        return firstStage.objective(trial.design()) + estimate(trial, point).worstMean();
    }

    private boolean addFeasibilityCuts(TrialPoint trial) {
        boolean added = false;
        var kinds = new HashSet<BitSet>();
        for (Cut cut : cuts.feasibilityCuts().stream()
                .filter(cut -> cut.excludes(trial))
                .map(CutPool.FeasibilityCut::cut)
                .sorted(Comparator.comparingDouble(cut -> -cut.at(trial)))
                .filter(cut -> kinds.add(cut.support()))
                .limit(Math.max(FEASIBILITY_CUTS_PER_SOLVE, firstStage.columnCount() / 2))
                .toList()) {
            added |= program.addFeasibilityCut(cut);
        }
        return added;
    }

    private Estimate estimate(TrialPoint trial, double[] point) {
        var costs = new double[sample.size()];
        Arrays.setAll(
                costs,
                k -> inside.get(k)
                        ? program.cost(k, point)
                        : cuts.best(sample.scenario(k), trial).at(trial));
        return new Estimate(costs, sample.worstCase().distribution(costs));
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Estimate(double[] costs, double[] worst) {
        double worstMean() {
            return Vectors.dot(worst, costs);
        }
    }
}
