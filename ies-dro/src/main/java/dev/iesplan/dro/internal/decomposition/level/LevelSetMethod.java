package dev.iesplan.dro.internal.decomposition.level;

import dev.iesplan.dro.internal.decomposition.linked.BlockAnswer;
import dev.iesplan.dro.internal.decomposition.linked.Blocks;
import dev.iesplan.dro.internal.decomposition.linked.LinkedMaster;
import dev.iesplan.dro.internal.decomposition.linked.Screening;
import dev.iesplan.dro.internal.decomposition.master.BoundTightening;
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
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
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

    /** The master is solved to this fraction of the distance between the bounds. */
    private static final double ACCURACY = 0.05;

    /** The path begins so many times the last gap above the optimum, since the new cuts may lower the level's place on it. */
    private static final double HEADROOM = 3;

    /** A path that begins too low gets stuck, and is begun again this many times as high. */
    private static final double FARTHER = 1000;

    /** Once the gap is this small, an optimum on the edge of the trust region means that the region is too small. */
    private static final double NEAR = 0.2;

    /** So many rounds that do not shrink the gap by a tenth end the method. */
    private static final int PATIENCE = 40;

    /** Blocks are only sampled until the gap seems this small, or until so many rounds have not shrunk it by a tenth. */
    private static final double SAMPLED_GAP = 0.015;

    private static final int IDLE_SAMPLES = 6;

    /** After so many trial points in a row that the screening rejects, the next one goes to all blocks. */
    private static final int MOST_REJECTED = 10;

    /** The ends of a box are found to this fraction of their size. */
    private static final double BOX_ACCURACY = 0.01;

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
    private final Screening screening;
    private final Solvers solvers;
    private final Limits limits;
    private double[] start;
    private double width;
    private double bound = Double.NEGATIVE_INFINITY;
    private double estimate = Double.NEGATIVE_INFINITY;
    private double leastGap = Double.POSITIVE_INFINITY;
    private int idleRounds;

    /** While this holds, the best point's cost is only an estimate, and it is no solution. */
    private boolean isSampling;

    private int rejected;
    private @Nullable Iterate best;
    private @Nullable CentralPath path;

    /** Starts with no point. */
    LevelSetMethod(LinkedMaster master, Solvers solvers) {
        this(
                master,
                new TrustRegion(master),
                new Screening(master.blocks()),
                solvers,
                master.base().columns());
        isSampling = screening.canSample();
        start = region.middle(region.within(limits));
    }

    private LevelSetMethod(
            LinkedMaster master, TrustRegion region, Screening screening, Solvers solvers, Limits limits) {
        this.screening = screening;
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
        var child = new LevelSetMethod(confined, region, screening, solvers, narrower);
        child.start = start;
        child.width = width;
        child.bound = bound;
        child.estimate = estimate;
        return child;
    }

    /** Learns from a method within narrower limits. Its best point may be the best here too, and its cuts raise the bound. */
    void learnFrom(LevelSetMethod narrower, GapLimit gapLimit) {
        if (narrower.value() < value()) {
            best = narrower.best;
            start = narrower.start;
        }
        solveMaster(gapLimit);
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
        return Optional.ofNullable(isSampling ? null : best);
    }

    /** The relaxed cost of the best point, penalties included. */
    double value() {
        return isSampling ? Double.POSITIVE_INFINITY : upper();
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

        double upper = upper();
        double scale = Double.isFinite(width) ? width : program.magnitude(master.withModelCosts(start, 0)) + 1;
        DoubleUnaryOperator accuracy = cost ->
                ACCURACY * Math.max(gapLimit.at(cost), best == null ? Math.min(scale, Math.abs(cost)) : upper - cost);
        Optional<CentralPath> found =
                follow(program, boxed, scale, accuracy).or(() -> follow(program, boxed, FARTHER * scale, accuracy));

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
        if (gapLimit.closes(value(), bound)) {
            return State.CONVERGED;
        }
        boolean hasGrown = upper - estimate < NEAR * Math.abs(upper) + gapLimit.absolute()
                && region.growAround(path.optimum(), limits, 0.4);
        boolean lacksProof = !hasGrown && !isNew && gapLimit.times(0.3).closes(value(), estimate);
        return lacksProof ? solveBySimplex(program, true, gapLimit) : State.GOING;
    }

    /** Puts the next trial point to the blocks, and keeps their cuts. */
    State solveBlocks() {
        boolean isReady = IntStream.range(0, blocks.count()).allMatch(master::bounds);
        double lowest = path().program().objective(path().optimum());
        if (isSampling
                && (idleRounds > IDLE_SAMPLES || (best != null && upper() - lowest < SAMPLED_GAP * Math.abs(lowest)))) {
            LOG.debug("The samples end, and all blocks are solved from now on");
            isSampling = false;
            width = best == null ? width : Math.max(upper() - lowest, SAMPLED_GAP / 3 * Math.abs(lowest));
            best = null;
            idleRounds = 0;
            leastGap = Double.POSITIVE_INFINITY;
        }
        double above = best != null ? upper() - lowest : Double.isFinite(width) ? width : Math.abs(lowest);
        double[] point =
                isReady ? path().at(lowest + LEVEL * above) : path().points().get(0);

        if (isReady) {
            master.dropIdleCuts(path().multipliers());
        }

        boolean isNear = isReady && above < NEAR * master.base().magnitude(point);
        Map<Integer, BlockAnswer> screened = screening.screen(master, point, isNear);

        boolean isPromising =
                screening.passes(screened) && !(isReady && predicted(point) > lowest + (1 + LEVEL) / 2 * above);

        if (!isPromising && screened.size() < blocks.count() / 2 && rejected++ < MOST_REJECTED) {
            return State.GOING;
        }
        rejected = 0;
        var trial = new Iterate(
                point,
                isSampling
                        ? screening.estimate(master, point, screened)
                        : screening.complete(master, point, screened, isNear));

        if (trial.isUnbounded()) {
            return State.STUCK;
        }

        if (trial.isFeasible()) {
            master.addWorstCase(costed(trial));
            best = value(trial) < upper() ? trial : best;
        }
        start = best == null ? point : best.point();
        if (best != null && isReady) {
            boolean hasGrown = region.growAround(best.point(), limits, 0.7);
            boolean hasChanged = raisePenaltiesIfPaid(best) || hasGrown;
            width = Math.max(upper() - estimate, Tolerances.PRECISION * Math.abs(upper()));
            idleRounds = hasChanged || width < 0.9 * leastGap ? 0 : idleRounds + 1;
            leastGap = idleRounds == 0 ? width : leastGap;
        } else {
            idleRounds++;
        }
        return State.GOING;
    }

    /** The cost of a point, as far as the cuts know. */
    private double predicted(double[] point) {
        return master.total(master.withModelCosts(point, 0));
    }

    /** The box of all designs that may cost less than a target, as far as some of their columns go, unless there is none. */
    Optional<Limits> boxBelow(double target, int[] wanted) {
        Program program = master.withCuts(any -> true).build().withColumns(limits);
        Limits boxed = region.within(limits);
        Limits implied = Propagation.implied(master.base(), limits);
        double[] from = raisedBy(Math.abs(target - bound));
        // The two ends of each column, side by side. The interior-point method is many times as fast on a chain as the
        // simplex.
        var farthest = new double[2 * wanted.length];
        blocks.workers().forEach(farthest.length, k -> {
            int j = wanted[k / 2];
            Program reach = program.reach(j, k % 2 == 0 ? -1 : 1, target);
            Program proving = reach.withColumns(implied);
            farthest[k] = new InteriorPoint(reach, boxed, master.times(), from, boxed.width(j) / 10)
                    .solve(cost -> BOX_ACCURACY * (Math.abs(cost) + BOX_ACCURACY * boxed.width(j)), solvers.deadline())
                    .map(end -> DualRepair.of(proving, DualBound.of(proving, end.multipliers()))
                            .value())
                    .orElse(Double.NEGATIVE_INFINITY);
        });
        return BoundTightening.box(master.firstStage(), (j, sign) -> {
            int k = Arrays.binarySearch(wanted, j);
            return Optional.of(k < 0 ? Double.NEGATIVE_INFINITY : farthest[2 * k + (sign + 1) / 2]);
        });
    }

    /** Raises the prices of all that the best point misses or strays from, and returns whether there was any. */
    boolean raisePrices() {
        boolean any = false;
        for (int b = 0; best != null && b < blocks.count(); b++) {
            BlockAnswer answer = best.answers().get(b);
            if (answer.missed() > 0) {
                blocks.get(b).raisePenalty();
            }
            if (!answer.isJoined()) {
                screening.insistOn(b);
            }
            if (answer.strayed() > 0) {
                blocks.get(b).widenSpread();
            }
            any |= answer.missed() + answer.strayed() > 0;
        }
        return any;
    }

    /** For when the best point has been joined, and another is wanted. */
    void forgetBest() {
        best = null;
    }

    /** If the best point without its penalties costs less than the bound, its misses are no accident. They pay at that price. */
    private boolean raisePenaltiesIfPaid(Iterate at) {
        double unpaid = master.total(master.withCosts(
                at.point(), b -> blocks.get(b).costWithoutPenalty(at.answers().get(b))));
        if (value(at) - estimate > NEAR * master.base().magnitude(costed(at)) || unpaid >= estimate) {
            return false;
        }

        boolean isRaised = false;
        for (int b = 0; b < blocks.count(); b++) {
            isRaised |= at.answers().get(b).missed() > 0 && blocks.get(b).raisePenalty();
        }
        return isRaised;
    }

    /** Follows the central path, from about so far above the optimum. */
    private Optional<CentralPath> follow(Program program, Limits boxed, double height, DoubleUnaryOperator accuracy) {
        return new InteriorPoint(program, boxed, master.times(), raisedBy(height), HEADROOM * height)
                .solve(accuracy, solvers.deadline());
    }

    /** The start, with the blocks' costs so far above their cuts in all. */
    private double[] raisedBy(double height) {
        return master.withModelCosts(start, height / master.problem().weighing().weightOfBlocks());
    }

    /** Settles what the interior-point method could not: whether the master has a solution, and a bound that is proven. */
    private State solveBySimplex(Program program, boolean isReady, GapLimit gapLimit) {
        LOG.debug("Turning to the simplex method");
        Result result;
        try (LinearSolver solver = solvers.interior()) {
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

    private double upper() {
        return best == null ? Double.POSITIVE_INFINITY : value(best);
    }

    private double value(Iterate at) {
        // An estimate may be far too low, and later cuts show that.
        return Math.max(master.total(costed(at)), isSampling ? predicted(at.point()) : Double.NEGATIVE_INFINITY);
    }

    private double[] costed(Iterate at) {
        return master.withCosts(at.point(), b -> blocks.get(b).cost(at.answers().get(b)));
    }
}
