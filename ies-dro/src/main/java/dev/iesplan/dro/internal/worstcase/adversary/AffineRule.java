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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Bounds the cost over a set with any number of vertices, by an affine decision rule: a recourse that is affine in the deviation. Any rule that passes the check is a proof, so which columns may follow which direction only decides
 * how good the bound is.
 *
 * <p>A design that only just serves the set may be too tight for any such rule. So what is built may grow, at a high price.
 */
final class AffineRule {
    /** The effort from which a rule has every response. */
    static final int FULL = 4;

    /** A rule with so few responses in all is tried at once. */
    private static final int SMALL = 2000;

    private static final int MOST_ROWS_FOR_SIMPLEX = 10_000;

    private final Responder responder;
    private final Program firstStage;
    private final Solvers solvers;

    /**
     * A rule that holds.
     *
     * @param cost the most that it costs over the set, less the price of the distance
     * @param design that it needs
     * @param hints points at which its inequalities press hardest, the dearest first
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Proof(double cost, double[] design, List<double[]> hints, Outline outline) {}

    AffineRule(Responder responder, Program firstStage, Solvers solvers) {
        this.responder = responder;
        this.firstStage = firstStage;
        this.solvers = solvers;
    }

    /** The best rule with the responses of an earlier one. */
    Optional<Proof> like(Outline earlier) {
        if (earlier.setting().length != responder.columns.size()) {
            return Optional.empty();
        }
        return solve(
                responder.question.isPriced() ? responder.setting(earlier.setting()) : responder.columns,
                support -> support.follow(earlier).all());
    }

    /** The best rule with the responses of an earlier one, those within a step, and those that are seen at more probes with each effort. */
    Optional<Proof> search(int effort, Outline earlier, LinearSolver onSet) {
        Directions directions = responder.recourse.directions();
        var random = new Random(effort);
        List<double[]> probes = Stream.concat(
                        Stream.of(responder.worstPoint()),
                        Stream.generate(() -> directions
                                .farthest(random.doubles(directions.count()).toArray(), onSet)
                                .orElseThrow()))
                .limit(effort == 0 ? 0 : 1L << (2 * (Math.min(effort, FULL) - 1)))
                .toList();
        probes.forEach(responder::respond);
        if (responder.hasFailed()) {
            return Optional.empty();
        }
        Function<RuleSupport, List<BitSet>> fill = support -> {
            if (effort >= FULL || responder.columns.size() * directions.count() <= SMALL) {
                support.addAll();
            } else {
                support.addOwnSteps();
                support.follow(earlier);
                probes.forEach(support::observeNear);
            }
            return support.pruned();
        };
        // The setting that is cheapest in the worst case is a good guess. Without costs, it is any that serves that
        // case alone.
        Optional<Proof> guessed = responder.question.isPriced()
                ? solve(responder.setting(responder.worstSolution()), fill)
                : Optional.empty();
        return guessed.isPresent()
                        || (responder.question.isPriced()
                                && responder.conditions.origin().integrality().isNone())
                ? guessed
                : solve(responder.columns, fill);
    }

    private Optional<Proof> solve(Limits setting, Function<RuleSupport, List<BitSet>> fill) {
        Limits columns = withoutIdleColumns(setting);
        var support = new RuleSupport(responder, columns);

        var counterpart = new RobustCounterpart(responder, firstStage, withRoomToGrow(columns), fill.apply(support));
        Program program = counterpart.program();
        try (LinearSolver linear = program.rowCount() > MOST_ROWS_FOR_SIMPLEX ? solvers.interior() : solvers.cold()) {
            return linear.claimed(program)
                    .flatMap(relaxed -> checked(program, relaxed.values())
                            .map(values -> new Proof(
                                    counterpart.cost(values),
                                    grown(values),
                                    counterpart.hints(relaxed.duals()),
                                    counterpart.outline(values))));
        }
    }

    /** The relaxation's point if it passes the check, integers and all, and else one from a brief search. */
    private Optional<double[]> checked(Program program, double[] relaxed) {
        if (PrimalCheck.ofSolution(program, relaxed).isEmpty()) {
            return Optional.of(relaxed);
        }

        var gapLimit = new GapLimit(responder.question.isPriced() ? 0 : 0.9, responder.question.slack() / 4);
        return solvers.briefly(program, gapLimit);
    }

    /** Fixes what cannot move at this design, such as the flows of a unit that is not built. */
    private Limits withoutIdleColumns(Limits setting) {
        int count = responder.conditions.directionCount();
        Program lifted = responder.conditions.lifted(setting, new double[count]);
        Limits implied = Propagation.implied(lifted, lifted.columns());
        Limits fixed = setting.copy();
        IntStream.range(0, fixed.size())
                .filter(j -> implied.upper()[count + j] - fixed.lower()[j] <= Tolerances.STRICT)
                .forEach(j -> fixed.upper()[j] = fixed.lower()[j]);
        return fixed;
    }

    private Limits withRoomToGrow(Limits setting) {
        Limits roomy = setting.copy();
        Limits whole = firstStage.fixedAt(setting.lower()).columns();
        IntStream.range(0, responder.recourse.designSize())
                .filter(j -> setting.lower()[j] > 0 && firstStage.cost()[j] > 0)
                .forEach(j -> roomy.upper()[j] = Math.max(setting.lower()[j], whole.upper()[j]));
        return roomy;
    }

    /** The design of a solution, unless it has only grown by rounding. */
    private double[] grown(double[] values) {
        double[] design = responder.question.design();
        return IntStream.range(0, design.length).allMatch(j -> values[j] - design[j] <= Tolerances.FEASIBILITY)
                ? design
                : Arrays.copyOf(values, design.length);
    }
}
