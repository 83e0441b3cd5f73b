package dev.iesplan.dro.internal.decomposition.linked;

import dev.iesplan.dro.internal.decomposition.Presolve;
import dev.iesplan.dro.internal.decomposition.PresolvedProgram;
import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.disjunctive.Strengthening;
import dev.iesplan.dro.internal.problem.blocks.BlockWindow;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.check.DualBound;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.DualRepair;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.ortools.Basis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One block's subproblem, with the basis and the prices that it keeps from one trial point to the next.
 *
 * <p>It may miss its links at a penalty, so that nearly every trial point has a cost. The penalty starts low, which keeps
 * the cuts flat, and is raised while it is paid.
 */
public final class Block {
    private static final double RAISE = 4;

    /** A block that is unbounded after so many raises is so by itself, and not through its slacks. */
    private static final int MOST_RAISES = 18;

    /** After so many raises, a block likely misses because it must. */
    private static final int STUBBORN = 3;

    /** The first penalty, in typical cost coefficients. A lower one is raised in the end, and a higher one takes more rounds. */
    private static final double FIRST_PENALTY = 64;

    /** The first margin on settled budgets, where their own rates do not suffice. */
    private static final double FIRST_SPREAD = 0.3;

    private final int period;

    private final BlockWindow window;
    private final Presolve presolve;
    private Basis basis = new Basis();

    private final boolean keepsDuals;
    private double penalty;
    private double spread;
    private int raises;

    /** Whether its spread was too low. No spread holds back a block without weight, so it then needs feasibility cuts. */
    private boolean isWidened;

    private boolean hasOptimalityCut;
    private Program priced;
    private final Steps stepsOfPeriod;

    /** The duals of its last optimum without lift-and-project cuts, by presolved row. */
    private double[] lastDuals = new double[0];

    Block(LinkedProblem problem, int period, int index, boolean keepsDuals, @Nullable Block similar) {
        this.period = period;

        this.keepsDuals = keepsDuals;
        BlockWindow fresh = BlockWindow.of(problem.periods().get(period).partition(), index, 1);
        this.window = similar == null ? fresh : fresh.sharingWith(similar.window);
        boolean fits = similar != null
                && similar.window.given().length == window.given().length
                && similar.presolve.fits(window.program());
        this.presolve =
                similar != null && fits ? similar.presolve : new Presolve(window.program(), window.given().length);
        this.stepsOfPeriod = problem.periods().get(period).partition().cutting().steps();
        this.penalty = FIRST_PENALTY * problem.scale().unit();
        // A weight on a block's own cost is none on the settlement, so the rates are then only a guess.
        this.spread = problem.weighing().weighsBlocks() ? FIRST_SPREAD : 0;
        this.priced = window.priced(penalty, spread);
    }

    public int period() {
        return period;
    }

    public BlockWindow window() {
        return window;
    }

    double penalty() {
        return penalty;
    }

    double spread() {
        return spread;
    }

    /** An answer's cost at the prices that now hold. No less is needed there than that. */
    public double cost(BlockAnswer answer) {
        return costWithoutPenalty(answer) + penalty * answer.missed();
    }

    public double costWithoutPenalty(BlockAnswer answer) {
        return answer.cost() + spread * answer.strayed();
    }

    /** Returns false if it is as high as it goes. Any higher, the block's other costs would be lost in its rounding. */
    public boolean raisePenalty() {
        if (raises == MOST_RAISES) {
            return false;
        }
        raises++;
        penalty *= RAISE;
        priced = window.priced(penalty, spread);
        return true;
    }

    public void widenSpread() {
        isWidened = true;
        spread = Math.max(FIRST_SPREAD, RAISE * spread);
        priced = window.priced(penalty, spread);
    }

    /** The cuts for the designs in a box, which start from those for a wider one, if any. A block without integers has none. */
    Optional<Strengthening> cutsWithin(Limits designs, Optional<Strengthening> wider) {

        int[] given = window.given();
        Limits columns = window.program().columns();
        var box =
                new Limits(Arrays.copyOf(columns.lower(), given.length), Arrays.copyOf(columns.upper(), given.length));
        for (int k = 0; k < given.length && given[k] < designs.size(); k++) {
            box.lower()[k] = designs.lower()[given[k]];
            box.upper()[k] = designs.upper()[given[k]];
        }
        return window.program().integrality().isNone()
                ? Optional.empty()
                : wider.map(cuts -> cuts.within(box))
                        .or(() -> Optional.of(new Strengthening(window.steps(stepsOfPeriod), box)));
    }

    /** @param slack a gain for which no further lift-and-project cuts are sought */
    BlockAnswer relax(double[] given, Optional<Strengthening> strengthening, double slack, LinearSolver solver) {
        var cuts = new ArrayList<BlockCut>();
        Result result = strengthening
                .flatMap(known -> known.relax(priced, given, slack, solver))
                .filter(relaxed -> relaxed.result() instanceof Solved)
                .map(relaxed -> {
                    cuts.add(new BlockCut(
                            relaxed.presolved().optimalityCut(((Solved) relaxed.result()).duals()),
                            true,
                            new double[0]));
                    return relaxed.result();
                })
                .orElseGet(() -> solve(given, solver, cuts));
        while (result instanceof Result.Unbounded && raisePenalty()) {
            widenSpread();
            result = solve(given, solver, cuts);
        }

        if (!(result instanceof Solved solved)) {
            return BlockAnswer.without(
                    result instanceof Result.Unbounded ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY, cuts);
        }
        double missed = 0;
        double strayed = 0;
        boolean isJoined = true;
        for (int k = 0; k < window.slacks().size(); k++) {
            BlockWindow.Slack miss = window.slacks().get(k);
            double amount = solved.values()[window.own().length + k];
            boolean isSettled = miss.role() == BlockWindow.Slack.Role.SETTLED;
            missed += isSettled || amount <= Tolerances.STRICT ? 0 : miss.scale() * amount;
            isJoined &= miss.role() != BlockWindow.Slack.Role.LINK || amount <= Tolerances.STRICT;
            strayed += isSettled ? miss.scale() * amount : 0;
        }

        return new BlockAnswer(
                solved.values(), solved.cost() - penalty * missed - spread * strayed, missed, isJoined, strayed, cuts);
    }

    /**
     * An answer without a solve. Any multipliers give a valid cut, and those of a similar block give a good one. So this takes
     * the best of some other blocks' last duals, unless none of them fits.
     *
     * @param missed how far it is taken to miss its links
     */
    Optional<BlockAnswer> borrow(double[] given, List<Block> lenders, double missed) {
        var presolved = new PresolvedProgram(priced, presolve, TrialPoint.at(given));
        Program program = presolved.program();
        try {
            return lenders.stream()
                    .filter(lender -> presolved.conflict().isEmpty() && lender.lastDuals.length == program.rowCount())
                    .map(lender -> DualRepair.of(program, DualBound.of(program, lender.lastDuals)))
                    .filter(bound -> Double.isFinite(bound.value()))
                    .max(Comparator.comparingDouble(DualBound::value))
                    .map(bound -> new BlockAnswer(
                            new double[0],
                            bound.value() - penalty * missed,
                            missed,
                            false,
                            0,
                            List.of(new BlockCut(presolved.optimalityCut(bound), true, duals(presolved, bound)))));
        } catch (Stopped unproven) {
            return Optional.empty();
        }
    }

    /** Lets its next solve start where its solver last ended. After a long move, a neighbour's basis is nearer than its own. */
    void forgetBasis() {
        basis = new Basis();
    }

    /** The block where it may miss its links. */
    Program lenient() {
        return priced;
    }

    /** One of its programs at given values, ready to be solved from its own basis. */
    PresolvedProgram presolved(Program program, double[] given, LinearSolver solver) {
        solver.use(basis);
        return new PresolvedProgram(program, presolve, TrialPoint.at(given));
    }

    /**
     * Whether an answer's miss is worth a second solve, for a feasibility cut. A missed allowance has a price, which the optimality
     * cut tells the master. That does, unless it has had to be raised.
     *
     * @param isEarly whether the point is far from the optimum and many blocks miss, so that only a stubborn one is worth it
     */
    boolean needsFeasibilityCut(BlockAnswer answer, boolean isEarly) {
        return (isWidened && answer.strayed() > 0)
                || (answer.missed() > 0 && (isEarly ? raises >= STUBBORN : raises > 0 || !answer.isJoined()));
    }

    /**
     * The least miss is convex in what is given, and must be 0. Unlike a penalty, that also rules out misses that cost next to nothing. */
    Optional<BlockCut> feasibilityCut(double[] given, LinearSolver solver) {
        var presolved = new PresolvedProgram(window.leastMiss(isWidened), presolve, TrialPoint.at(given));
        solver.use(basis.withRows(any -> true));
        if (solver.solve(presolved.program()) instanceof Solved least && least.bound() > 0) {
            return Optional.of(
                    new BlockCut(presolved.optimalityCut(least.duals()), false, duals(presolved, least.duals())));
        }
        return Optional.empty();
    }

    private Result solve(double[] given, LinearSolver solver, List<BlockCut> cuts) {
        PresolvedProgram presolved = presolved(priced, given, solver);

        try {
            presolved.conflict().ifPresent(cut -> cuts.add(new BlockCut(cut, false, new double[0])));
            if (presolved.conflict().isPresent() && hasOptimalityCut) {
                return Result.Infeasible.UNEXPLAINED;
            }
            Result result = solver.solve(presolved.program());
            Result nearby = result;
            if (result instanceof Result.Infeasible infeasible) {
                cuts.add(new BlockCut(
                        presolved.feasibilityCut(infeasible.proof()), false, duals(presolved, infeasible.proof())));
                // Duals hold whatever the limits, so a first optimality cut can come from a feasible program nearby.
                nearby = hasOptimalityCut
                        ? result
                        : solver.solve(presolved.program().widenedTo(infeasible.nearest()));
            }
            if (nearby instanceof Solved solved) {
                hasOptimalityCut = true;
                lastDuals = solved.duals().multipliers();
                cuts.add(new BlockCut(presolved.optimalityCut(solved.duals()), true, duals(presolved, solved.duals())));
            }
            return presolved.conflict().isPresent() ? Result.Infeasible.UNEXPLAINED : result;
        } catch (Stopped stop) {
            throw stop.renumbered(violation -> window.asWritten(presolved.asWritten(violation)));
        }
    }

    private double[] duals(PresolvedProgram presolved, DualBound bound) {
        return keepsDuals ? presolved.dualsOfWrittenRows(bound) : new double[0];
    }
}
