package dev.iesplan.dro.internal.worstcase.adversary;

import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Propagation;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.worstcase.deviation.Directions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Bounds the cost over a set with any number of vertices, by an affine decision rule: a recourse that is affine in the deviation.
 * Any rule that passes the check is a proof, so which columns may follow which direction only decides how good the bound is.
 *
 * <p>A design that only just serves the set may be too tight for any such rule. So what is built may grow, at a price.
 */
final class AffineRule {
    /** The effort from which a rule has every response. */
    static final int FULL = 4;

    /** A rule with so few responses in all is tried at once. */
    private static final int SMALL = 2000;

    private static final int MOST_ROWS_FOR_SIMPLEX = 5000;

    /** In column generation, a response costs this fraction of a column's mean cost, so that those which gain nothing drop out. */
    private static final double PRICE_OF_MOVING = 3e-4;

    private final RecourseOracle oracle;
    private final Program firstStage;
    private final Solvers solvers;

    /**
     * A rule that holds.
     *
     * @param cost the most that it costs over the set, less the price of the distance
     * @param design that it needs
     * @param hints points at which its inequalities press hardest, the dearest first
     * @param binding gives its duals, which take too much memory to be kept for every rule
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Proof(
            double cost,
            double[] design,
            List<double[]> hints,
            RulePattern pattern,
            Supplier<List<ResponsePricing.Binding>> binding) {}

    AffineRule(RecourseOracle oracle, Program firstStage, Solvers solvers) {
        this.oracle = oracle;
        this.firstStage = firstStage;
        this.solvers = solvers;
    }

    /** The best rule with the responses of an earlier one. */
    Optional<Proof> like(RulePattern earlier) {
        return assignmentOf(earlier)
                .flatMap(assignment ->
                        solve(assignment, support -> support.follow(earlier).all(), 0));
    }

    /** One round of column generation: the best rule with the responses of an earlier one, and those that its duals ask for. */
    Optional<Proof> improve(RulePattern earlier) {
        return Optional.of(earlier.binding())
                .filter(known -> !known.isEmpty())
                .or(() -> like(earlier).map(proof -> proof.binding().get()))
                .flatMap(binding -> solve(
                        assignmentOf(earlier).orElseThrow(),
                        support -> support.follow(earlier)
                                .addPriced(binding, solvers)
                                .all(),
                        oracle.separation.isPriced() ? PRICE_OF_MOVING * oracle.parametric.meanCost() : 0));
    }

    /** The best rule with the responses of an earlier one, those within a step, and those that are seen at more probes with each effort. */
    Optional<Proof> search(int effort, RulePattern earlier, LinearSolver onSet) {
        Directions directions = oracle.recourse.directions();
        var random = new Random(effort);
        List<double[]> probes = Stream.concat(
                        Stream.of(oracle.worstPoint()),
                        Stream.generate(() -> directions
                                .farthest(random.doubles(directions.count()).toArray(), onSet)
                                .orElseThrow()))
                .limit(effort == 0 ? 0 : 1L << (2 * (Math.min(effort, FULL) - 1)))
                .toList();
        probes.forEach(oracle::evaluate);
        if (oracle.hasFailed()) {
            return Optional.empty();
        }
        Function<RuleSupport, List<BitSet>> fill = support -> {
            if (effort >= FULL || oracle.columns.size() * directions.count() <= SMALL) {
                support.addAll();
            } else {
                support.addOwnSteps();
                support.follow(earlier);
                probes.forEach(support::observeNear);
            }
            return support.pruned();
        };
        // The assignment that is cheapest in the worst case is a good guess. Without costs, it is any that serves that
        // case alone.
        Optional<Proof> guessed = oracle.separation.isPriced()
                ? solve(oracle.assignment(oracle.worstSolution()), fill, 0)
                : Optional.empty();
        return guessed.isPresent()
                        || (oracle.separation.isPriced()
                                && oracle.parametric.origin().integrality().isNone())
                ? guessed
                : solve(oracle.columns, fill, 0);
    }

    /** Without costs the integers are left open, since the earlier ones may serve only the earlier scenario. */
    private Optional<Limits> assignmentOf(RulePattern earlier) {
        return Optional.of(earlier.assignment())
                .filter(point -> point.length == oracle.columns.size())
                .map(point -> oracle.separation.isPriced() ? oracle.assignment(point) : oracle.columns);
    }

    private Optional<Proof> solve(Limits assignment, Function<RuleSupport, List<BitSet>> fill, double priceOfMoving) {
        Limits columns = withoutIdleColumns(assignment);
        var support = new RuleSupport(oracle, columns);

        var counterpart = new RobustCounterpart(oracle, firstStage, withRoomToMove(columns), fill.apply(support));
        Program program = counterpart.program(priceOfMoving);
        try (LinearSolver linear = program.rowCount() > MOST_ROWS_FOR_SIMPLEX ? solvers.interior() : solvers.cold()) {
            return linear.claimed(program)
                    .flatMap(relaxed -> checked(program, relaxed.values())
                            .map(values -> new Proof(
                                    counterpart.cost(values),
                                    designOf(values),
                                    counterpart.hints(relaxed.duals()),
                                    counterpart.pattern(values),
                                    () -> counterpart.binding(relaxed.values(), relaxed.duals()))));
        }
    }

    /** The relaxation's point if it passes the check, integers and all, and else one from a brief search. */
    private Optional<double[]> checked(Program program, double[] relaxed) {
        if (PrimalCheck.ofSolution(program, relaxed).isEmpty()) {
            return Optional.of(relaxed);
        }

        var gapLimit = new GapLimit(oracle.separation.isPriced() ? 0 : 0.9, oracle.separation.tolerance() / 4);
        return solvers.briefly(program, gapLimit);
    }

    /** Fixes what cannot move at this design, such as the flows of a unit that is not built. */
    private Limits withoutIdleColumns(Limits assignment) {
        int count = oracle.parametric.directionCount();
        Program lifted = oracle.parametric.lifted(assignment, new double[count]);
        Limits implied = Propagation.implied(lifted, lifted.columns());
        Limits fixed = assignment.copy();
        IntStream.range(0, fixed.size())
                .filter(j -> implied.upper()[count + j] - fixed.lower()[j] <= Tolerances.STRICT)
                .forEach(j -> fixed.upper()[j] = fixed.lower()[j]);
        return fixed;
    }

    /** Lets each continuous size that is built grow. It may also shrink, unless more of it can only help. */
    private Limits withRoomToMove(Limits assignment) {
        Limits roomy = assignment.copy();
        double[] design = oracle.separation.design();
        Limits allowed = firstStage.fixedAt(design).columns();
        for (int j = 0; j < design.length; j++) {
            if (design[j] != 0 && firstStage.cost()[j] != 0) {
                roomy.upper()[j] = Math.max(design[j], allowed.upper()[j]);
                roomy.lower()[j] = oracle.parametric.isEasedBy(j) ? design[j] : Math.min(design[j], allowed.lower()[j]);
            }
        }
        return roomy;
    }

    /** The design of a solution, unless it has only moved by rounding. */
    private double[] designOf(double[] values) {
        double[] design = oracle.separation.design();
        return IntStream.range(0, design.length)
                        .allMatch(j -> Math.abs(values[j] - design[j]) <= Tolerances.FEASIBILITY)
                ? design
                : Arrays.copyOf(values, design.length);
    }
}
