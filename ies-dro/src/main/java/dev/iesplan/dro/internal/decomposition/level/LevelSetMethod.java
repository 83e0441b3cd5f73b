package dev.iesplan.dro.internal.decomposition.level;

import dev.iesplan.dro.internal.decomposition.linked.BlockAnswer;
import dev.iesplan.dro.internal.decomposition.linked.Blocks;
import dev.iesplan.dro.internal.decomposition.linked.LinkedMaster;
import dev.iesplan.dro.internal.problem.check.DualBound;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Propagation;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.solver.DualRepair;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.solver.interior.CentralPath;
import dev.iesplan.dro.internal.solver.interior.InteriorPoint;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Benders decomposition of linked blocks, regularized by a level set (Pecci and Jenkins 2025). Each trial point is the
 * centre of all points whose cost, as far as the cuts know, is at most
 *
 * <pre>
 * level = lower + 0.2 × (upper − lower)
 * </pre>
 *
 * <p>One instance minimizes the linear relaxation within one set of limits. The cuts hold for all.
 */
final class LevelSetMethod {
    private static final Log LOG = Log.of(LevelSetMethod.class);
    private static final double LEVEL = 0.2;

    /** The master is solved to this share of the distance between the bounds. */
    private static final double ACCURACY = 0.05;

    /** The path begins so many times the last gap above the optimum, since the new cuts may lower the level's place on it. */
    private static final double HEADROOM = 3;

    /** Once the gap is this small, an optimum on the edge of the trust region means that the region is too small. */
    private static final double NEAR = 0.2;

    /** So many rounds that do not shrink the gap by a tenth end the method. */
    private static final int PATIENCE = 40;

    /** How a round ended. */
    enum State {
        GOING,
        CONVERGED,
        INFEASIBLE,
        /** The relaxation may be unbounded, or the precision does not suffice. */
        STUCK
    }

    private final LinkedMaster master;
    private final Blocks blocks;
    private final TrustRegion region;
    private final Solvers solvers;
    private final Limits limits;
    private double[] start;
    private double width;
    private double bound = Double.NEGATIVE_INFINITY;
    private double estimate = Double.NEGATIVE_INFINITY;
    private double leastGap = Double.POSITIVE_INFINITY;
    private int idleRounds;
    private @Nullable Iterate best;
    private @Nullable CentralPath path;

    /** Starts with no point. */
    LevelSetMethod(LinkedMaster master, Solvers solvers) {
        this(master, new TrustRegion(master), solvers, master.base().columns());
        start = region.middle(region.within(limits));
    }

    private LevelSetMethod(LinkedMaster master, TrustRegion region, Solvers solvers, Limits limits) {
        this.master = master;
        this.blocks = master.blocks();
        this.region = region;
        this.solvers = solvers;
        this.limits = limits;
        this.start = new double[0];
        this.width = Double.POSITIVE_INFINITY;
    }

    /** The method within narrower limits, which begins where this one stands. */
    LevelSetMethod within(Limits narrower) {
        return on(master, narrower);
    }

    /** The same, on the master of a narrower region. */
    LevelSetMethod on(LinkedMaster confined, Limits narrower) {
        var child = new LevelSetMethod(confined, region, solvers, narrower);
        child.start = start;
        child.width = width;
        child.bound = bound;
        child.estimate = estimate;
        return child;
    }

    /** Takes a bound that was proven in another way. */
    void raiseBound(double proven) {
        bound = Math.max(bound, proven);
    }

    Limits limits() {
        return limits;
    }

    /** Nothing within the limits costs less. This is proven. */
    double bound() {
        return bound;
    }

    Optional<Iterate> best() {
        return Optional.ofNullable(best);
    }

    /** The relaxed cost of the best point, penalties included. */
    double value() {
        return best == null ? Double.POSITIVE_INFINITY : value(best);
    }

    /** The last master's path, with multipliers for the cuts that it has now. */
    CentralPath path() {
        return Objects.requireNonNull(path);
    }

    /** Solves the master, which raises the bound. */
    State solveMaster(GapLimit gapLimit) {
        if (region.hasRunAway() || idleRounds > PATIENCE) {
            return State.STUCK;
        }
        Limits boxed = region.within(limits);
        int[] unbounded = IntStream.range(0, blocks.count())
                .filter(b -> !master.bounds(b))
                .map(master.columns()::costOf)
                .toArray();
        Arrays.stream(unbounded).forEach(j -> boxed.lower()[j] = boxed.upper()[j] = 0);
        Program program = master.withCuts(b -> true).build().withColumns(limits);

        double upper = value();
        double scale = Double.isFinite(width) ? width : program.magnitude(master.withModelCosts(start, 0)) + 1;
        double[] from = master.withModelCosts(start, scale / blocks.count());
        Optional<CentralPath> found = new InteriorPoint(program, boxed, master.times(), from, HEADROOM * scale)
                .solve(
                        cost -> ACCURACY
                                * Math.max(
                                        gapLimit.at(cost),
                                        best == null ? Math.min(scale, Math.abs(cost)) : upper - cost),
                        solvers.deadline());
        if (found.isEmpty()) {
            return solveBySimplex(program, unbounded.length == 0, gapLimit);
        }
        path = found.get();
        if (unbounded.length > 0) {
            return State.GOING;
        }
        estimate = path.estimate();
        Program implied = program.withColumns(Propagation.implied(master.base(), limits));
        bound = Math.max(
                bound,
                DualRepair.of(implied, DualBound.of(implied, path.multipliers()))
                        .value());
        LOG.debug("The relaxation lies between {} ({} is proven) and {}", estimate, bound, upper);
        boolean isNew = master.addWorstCase(path.optimum());
        if (upper - estimate < NEAR * Math.abs(upper) + gapLimit.absolute()
                && region.growAround(path.optimum(), limits, 0.4)) {
            return State.GOING;
        }
        if (!gapLimit.closes(upper, bound) && !isNew && gapLimit.times(0.3).closes(upper, estimate)) {
            return solveBySimplex(program, true, gapLimit);
        }
        return gapLimit.closes(upper, bound) ? State.CONVERGED : State.GOING;
    }

    /** Puts the next trial point to the blocks, and keeps their cuts. */
    State solveBlocks() {
        boolean isReady = IntStream.range(0, blocks.count()).allMatch(master::bounds);
        double lowest = path().program().objective(path().optimum());
        double above = best != null ? value() - lowest : Double.isFinite(width) ? width : Math.abs(lowest);
        double[] point =
                isReady ? path().at(lowest + LEVEL * above) : path().points().get(0);

        if (isReady) {
            master.dropIdleCuts(path().multipliers());
        }
        var trial = new Iterate(
                point,
                master.relax(point, isReady && above < NEAR * master.base().magnitude(point)));
        master.add(point, trial.answers());
        if (trial.isUnbounded()) {
            return State.STUCK;
        }

        if (trial.isFeasible()) {
            master.addWorstCase(costed(trial));
            best = value(trial) < value() ? trial : best;
        }
        start = best == null ? point : best.point();
        if (best != null && isReady) {
            boolean hasGrown = region.growAround(best.point(), limits, 0.7);
            boolean hasChanged = raisePenaltiesIfPaid(best) || hasGrown;
            width = Math.max(value() - estimate, Tolerances.PRECISION * Math.abs(value()));
            idleRounds = hasChanged || width < 0.9 * leastGap ? 0 : idleRounds + 1;
            leastGap = idleRounds == 0 ? width : leastGap;
        } else {
            idleRounds++;
        }
        return State.GOING;
    }

    /** Raises the prices of all that the best point misses or strays from, and returns whether there was any. */
    boolean raisePrices() {
        boolean any = false;
        for (int b = 0; best != null && b < blocks.count(); b++) {
            BlockAnswer answer = best.answers().get(b);
            if (answer.missed() > 0) {
                blocks.get(b).raisePenalty();
            }
            if (answer.strayed() > 0) {
                blocks.get(b).widenSpread();
            }
            any |= answer.missed() + answer.strayed() > 0;
        }
        return any;
    }

    /** Misses that cost more than the gap are no accident of a trial point: the relaxation wants them at that price. */
    private boolean raisePenaltiesIfPaid(Iterate at) {
        double unpaid = master.total(master.withCosts(
                at.point(), b -> blocks.get(b).costWithoutPenalty(at.answers().get(b))));
        if (value(at) - estimate > NEAR * master.base().magnitude(costed(at))
                || value(at) - unpaid <= 0.5 * (value(at) - estimate)) {
            return false;
        }
        int[] missing = IntStream.range(0, blocks.count())
                .filter(b -> at.answers().get(b).missed() > 0)
                .toArray();
        Arrays.stream(missing).forEach(b -> blocks.get(b).raisePenalty());
        LOG.debug("The penalty of {} blocks is raised", missing.length);
        return missing.length > 0;
    }

    /** Settles what the interior-point method could not: whether the master has a solution, and a bound that is proven. */
    private State solveBySimplex(Program program, boolean isReady, GapLimit gapLimit) {
        LOG.debug("Turning to the simplex method");
        Result result;
        try (LinearSolver solver = solvers.cold()) {
            result = solver.solve(isReady ? program : program.withoutCost());
        }
        if (!(result instanceof Solved solved)) {
            return result instanceof Result.Infeasible ? State.INFEASIBLE : State.STUCK;
        }
        path = new CentralPath(program, List.of(solved.values()), solved.duals().multipliers(), solved.bound());
        region.growAround(solved.values(), limits, 0.4);
        if (isReady) {
            estimate = solved.bound();
            bound = Math.max(bound, estimate);
            master.addWorstCase(solved.values());
        }

        return gapLimit.closes(value(), bound) ? State.CONVERGED : State.GOING;
    }

    private double value(Iterate at) {
        return master.total(costed(at));
    }

    private double[] costed(Iterate at) {
        return master.withCosts(at.point(), b -> blocks.get(b).cost(at.answers().get(b)));
    }
}
