package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.program.Limits;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.Tolerance;
import dev.iesplan.dro.internal.program.Vectors;
import dev.iesplan.dro.internal.recourse.Cut;
import dev.iesplan.dro.internal.recourse.CutSum;
import dev.iesplan.dro.internal.recourse.Edition;
import dev.iesplan.dro.internal.recourse.Subproblems;
import dev.iesplan.dro.internal.recourse.Trial;
import dev.iesplan.dro.internal.solver.IntegerSolver;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The master problem: a relaxation of the whole, whose rows are generated as they are violated.
 *
 * <p>For any distribution p in the ambiguity set, R ≥ Σ p × (a lower bound on each scenario's cost) is valid. For a
 * scenario inside, that bound is its η. For one outside it is one of its cuts, summed into the row, so the master does
 * not grow with the number of scenarios. Only where the design has many variables for its scenarios does each get an η
 * and rows of its own, which then take fewer solves.
 */
final class Master implements AutoCloseable {
    /** A generated row that has been slack for so many solves may go. */
    private static final int IDLE_SOLVES = 20;

    private static final int FEASIBILITY_CUTS_PER_SOLVE = 5;

    /** Below this, a weight on a column of its own would spoil the scaling, so its cut is summed in instead. */
    private static final double TINY_WEIGHT = 1e-7;

    private final Program firstStage;
    private final Sample sample;
    private final Cuts cuts;
    private final MasterProgram program;
    private final BitSet inside = new BitSet();
    private final LinearSolver linear;
    private final Solvers solvers;
    private @Nullable MasterLayout unconfined;

    Master(Program firstStage, Sample sample, Cuts cuts, double costUnit, Solvers solvers) {
        this.firstStage = firstStage;
        this.sample = sample;
        this.cuts = cuts;
        this.solvers = solvers;
        this.linear = solvers.warmWithoutPrices();
        program = new MasterProgram(firstStage, sample.size(), costUnit);
        // Summed cuts take about n² solves to shape a cost of n variables; cuts by scenario take a row each.
        if (sample.size() <= 0.5 * Math.pow(firstStage.columnCount(), 2)) {
            program.addCostColumns();
        }
    }

    /** Rises whenever the master gains a row or a scenario. */
    int revision() {
        return program.revision();
    }

    int insideCount() {
        return inside.cardinality();
    }

    boolean isInside(int scenario) {
        return inside.get(scenario);
    }

    boolean holdsAll() {
        return insideCount() == sample.size();
    }

    /** Takes scenarios in whole. Only for a master over all scenarios. */
    void enter(Collection<Integer> scenarios, Subproblems subproblems) {
        var programs = new LinkedHashMap<Edition, Program>();
        for (int s : scenarios) {
            if (!inside.get(s)) {
                inside.set(s);
                programs.put(subproblems.edition(s), subproblems.program(s));
            }
        }
        program.addScenarios(programs);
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
     * @param slack given a bound, by how much the proposal's value may exceed it
     */
    Optional<Proposal> relaxed(DoubleUnaryOperator slack) {
        program.dropIdleRows(IDLE_SOLVES);
        return generateRows(UnaryOperator.identity(), slack);
    }

    /** Solves the linear program that is left with the integers as an earlier proposal has them. */
    Optional<Proposal> withIntegersOf(Proposal proposal, DoubleUnaryOperator slack) {
        return generateRows(master -> master.fixedAt(proposal.point()), slack);
    }

    /** Solves the master as it stands, with its integers. The proposal may violate rows that are not yet there. */
    Optional<Proposal> integer(Tolerance tolerance) {
        IntegerSolver solver = solvers.integer(linear);
        while (true) {
            Optional<Proposal> proposal = proposal(solver.solve(current(), tolerance));
            if (proposal.isEmpty() || !proposal.get().trial().isRay() || !addViolatedRows(proposal.get(), 0)) {
                return proposal;
            }
        }
    }

    /** Keeps to a box around all designs that may cost less than the target, and returns it unless there are none. */
    Optional<Limits> confineTo(double target, double slack) {
        unconfined = layout();
        Limits box = program.designBounds().copy();
        for (int j = 0; j < box.size(); j++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                int column = j;
                int direction = sign;
                Optional<Proposal> farthest =
                        generateRows(master -> master.reach(column, direction, target), bound -> slack);
                if (farthest.isEmpty()) {
                    return Optional.empty();
                }
                double reach = -farthest.get().bound();
                (sign < 0 ? box.lower() : box.upper())[j] = box.clamp(j, sign * (reach + 1e-6 * Math.abs(reach)));
            }
        }
        program.confineTo(box);
        return Optional.of(box);
    }

    /** Whether every scenario's cost is bounded from below. Until then, the master only seeks a feasible design. */
    boolean isReady() {
        return IntStream.range(0, sample.size()).allMatch(k -> inside.get(k) || cuts.bounds(sample.scenario(k)));
    }

    /** Adds the rows that a proposal violates by more than the slack, and returns whether there was a new one. */
    boolean addViolatedRows(Proposal proposal, double slack) {
        Trial trial = proposal.trial();
        boolean added = addFeasibilityCuts(trial);
        if (!isReady()) {
            return added;
        }
        Estimate estimate = estimate(trial, proposal.point());
        double worstMean = program.worstMean(proposal.point());
        double rounding = 1e-12 * (Vectors.magnitude(estimate.worst(), estimate.costs()) + Math.abs(worstMean));
        if (estimate.worstMean() - worstMean <= Math.max(trial.isRay() ? 0 : slack, rounding)) {
            return added;
        }
        for (int k = 0; k < sample.size(); k++) {
            if (program.hasCost(k) && estimate.costs()[k] > program.cost(k, proposal.point()) + rounding) {
                added |= program.addOptimalityCut(k, cuts.best(sample.scenario(k), trial));
            }
        }
        return addWorstCase(estimate.worst(), trial) || added;
    }

    /** Adds the row of one distribution, tight at the trial, and returns whether it is new. */
    boolean addWorstCase(double[] distribution, Trial trial) {
        var weights = new double[sample.size()];
        var rest = new CutSum(firstStage.columnCount());
        for (int k = 0; k < sample.size(); k++) {
            if (inside.get(k) || (program.hasCost(k) && distribution[k] > TINY_WEIGHT)) {
                weights[k] = distribution[k];
            } else if (distribution[k] > 0) {
                rest.add(distribution[k], cuts.best(sample.scenario(k), trial));
            }
        }
        return program.addWorstCase(weights, rest.cut());
    }

    /** The total cost that the cuts promise for a design, while no scenario is inside. */
    double promise(double[] design) {
        return firstStage.objective(design)
                + estimate(Trial.at(design), new double[0]).worstMean();
    }

    /** The total cost that the master now expects of a proposal, with the cuts found since. */
    double revalue(Proposal proposal) {
        return value(proposal.trial(), proposal.point());
    }

    /** The last master that was a relaxation of the whole problem. */
    MasterLayout layout() {
        return unconfined == null ? program.layout() : unconfined;
    }

    @Override
    public void close() {
        linear.close();
    }

    private Optional<Proposal> generateRows(UnaryOperator<Program> restriction, DoubleUnaryOperator slack) {
        while (true) {
            Program master = restriction.apply(current());
            Optional<Proposal> found = proposal(linear.solve(master));
            if (found.isEmpty()) {
                return found;
            }
            Proposal proposal = found.get();
            program.noteIdleRows(master, proposal.point());
            if (!addViolatedRows(proposal, slack.applyAsDouble(proposal.bound()))) {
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

    private Optional<Proposal> proposal(Result result) {
        double unknown = Double.NEGATIVE_INFINITY;
        if (result instanceof Result.Solved solved) {
            var trial = Trial.at(Arrays.copyOf(solved.values(), firstStage.columnCount()));
            return Optional.of(
                    isReady()
                            ? new Proposal(trial, solved.values(), solved.bound(), value(trial, solved.values()))
                            : new Proposal(trial, solved.values(), unknown, unknown));
        }
        if (result instanceof Result.Unbounded unbounded) {
            var trial = new Trial(Arrays.copyOf(unbounded.ray(), firstStage.columnCount()), true);
            return Optional.of(new Proposal(trial, unbounded.ray(), unknown, unknown));
        }
        return Optional.empty();
    }

    private double value(Trial trial, double[] point) {
        return firstStage.objective(trial.design()) + estimate(trial, point).worstMean();
    }

    private boolean addFeasibilityCuts(Trial trial) {
        boolean added = false;
        for (Cut cut : cuts.refusals().stream()
                .filter(refusal -> refusal.excludes(trial))
                .map(Cuts.Refusal::cut)
                .sorted(Comparator.comparingDouble(cut -> -cut.at(trial)))
                .limit(FEASIBILITY_CUTS_PER_SOLVE)
                .toList()) {
            added |= program.addFeasibilityCut(cut);
        }
        return added;
    }

    private Estimate estimate(Trial trial, double[] point) {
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
