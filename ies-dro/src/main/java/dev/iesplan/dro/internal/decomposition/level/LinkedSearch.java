package dev.iesplan.dro.internal.decomposition.level;

import dev.iesplan.dro.internal.decomposition.level.LevelSetMethod.State;
import dev.iesplan.dro.internal.decomposition.linked.Blocks;
import dev.iesplan.dro.internal.decomposition.linked.Joining;
import dev.iesplan.dro.internal.decomposition.linked.LinkedLayout;
import dev.iesplan.dro.internal.decomposition.linked.LinkedMaster;
import dev.iesplan.dro.internal.decomposition.linked.LinkedProblem;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.run.Workers;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.search.bounds.Incumbent;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One solve of linked blocks: branch and bound on the integers of the design and the settlement, the level-set method
 * in each node, and then column-and-constraint generation for what the blocks' own integers leave open.
 */
public final class LinkedSearch implements AutoCloseable {
    private static final Log LOG = Log.of(LinkedSearch.class);

    /** A node is branched on once its relaxation is known this well. */
    private static final GapLimit ROUGH = new GapLimit(0.02, 0);

    /** A first solution is sought this early where a time limit may come before the end. */
    private static final GapLimit EARLY = new GapLimit(0.1, 0);

    /** An integer is clearly fractional from here on. Less may be the interior-point method's distance from a bound. */
    private static final double FRACTIONAL = 0.02;

    /** A column is at its bound if the optimum is nearer to it than this share of a trial point's distance. */
    private static final double AT_BOUND = 0.2;

    private static final int JOINING_ATTEMPTS = 5;

    /** So many blocks simply enter the master. */
    private static final int FEW_BLOCKS = 16;

    /** A round of stronger cuts must leave less than this share of the gap for another to follow. */
    private static final double PAYS = 0.85;

    private final LinkedProblem problem;
    private final Bounds bounds;
    private final Solvers solvers;
    private final Blocks blocks;
    private final LinkedMaster master;
    private final Joining joining;
    private final BlockGeneration generation;
    private final int[] integers;
    private final Deque<LevelSetMethod> open = new ArrayDeque<>();
    private double leastClosed = Double.POSITIVE_INFINITY;
    private Optional<double[]> integralityGaps = Optional.empty();
    private boolean isEarlyTried;
    private @Nullable LinkedLayout unconfined;
    private @Nullable Iterate latest;

    public LinkedSearch(
            LinkedProblem problem,
            Bounds bounds,
            Solvers solvers,
            Workers workers,
            BiFunction<Stopped, Integer, Stopped> naming) {
        this.problem = problem;
        this.bounds = bounds;
        this.solvers = solvers;
        this.blocks = new Blocks(problem, false, solvers, workers, naming);
        this.master = new LinkedMaster(problem, blocks);
        this.joining = new Joining(problem, blocks, master.columns(), solvers);
        this.generation = new BlockGeneration(problem, master, blocks, joining, bounds, solvers);
        this.integers = Arrays.stream(master.base().integrality().integers())
                .filter(j -> !master.columns().isLink(j))
                .toArray();
        this.isEarlyTried = Double.isInfinite(solvers.deadline().secondsLeft());
    }

    /** Why a problem has no optimum. */
    public sealed interface NoOptimum {
        record Infeasible() implements NoOptimum {}

        /** The cost falls without end along a ray, given as one of each period. */
        record Unbounded(List<double[]> rays) implements NoOptimum {}
    }

    /**
     * Returns once the bounds are closed, or with the reason why they cannot be.
     *
     * @param decomposes false to let every block enter the master at once
     */
    public Optional<NoOptimum> closeGap(boolean decomposes) {
        if (decomposes) {
            var root = new LevelSetMethod(master, blocks, new Box(master, blocks, problem.designSize()), solvers);
            branchAndBound(root);
            if (leastClosed == Double.POSITIVE_INFINITY && bounds.incumbent().isEmpty()) {
                return Optional.of(new NoOptimum.Infeasible());
            }
            strengthen(root);
        }
        return generation
                .closeGap(integralityGaps)
                .filter(result -> {
                    // Nothing within a box is as good as a proof that nothing in it is cheaper.
                    bounds.raiseLower(unconfined == null ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
                    return unconfined == null;
                })
                .map(result -> result instanceof Result.Unbounded unbounded
                        ? new NoOptimum.Unbounded(generation.points(unbounded.ray()))
                        : new NoOptimum.Infeasible());
    }

    /** After a stop, joins the best point, if it may be the best solution and that can be done in a moment. */
    public void joinAfterStop() {
        if (open.isEmpty() || open.element().value() >= bounds.upper()) {
            return;
        }
        solvers.deadline().grantGrace();

        try {
            join(open.element());
        } catch (Stopped stop) {
            LOG.debug("The last point was not joined: {}", stop.getMessage());
        }
    }

    /** How many blocks the master holds whole. */
    public int insideCount() {
        return generation.insideCount();
    }

    /** The last master that was a relaxation of the whole problem. */
    public LinkedLayout layout() {
        return unconfined == null ? LinkedLayout.of(problem, master) : unconfined;
    }

    /** Each period's values at the best point so far, where its blocks may neither join nor be whole. */
    public List<double[]> bestPoints() {
        Iterate best = latest;
        if (best == null) {
            return List.of();
        }
        List<double[]> points = IntStream.range(0, problem.periods().size())
                .mapToObj(s -> master.columns().pointOf(s, best.point()))
                .toList();
        for (int b = 0; b < blocks.count(); b++) {
            blocks.get(b)
                    .window()
                    .copyOwn(
                            best.answers().get(b).values(),
                            points.get(blocks.get(b).period()));
        }
        return points;
    }

    @Override
    public void close() {
        blocks.close();
    }

    /** While that pays, confines the design to where it may win, and searches again with the cuts that hold there. */
    private void strengthen(LevelSetMethod root) {
        double gap = Double.POSITIVE_INFINITY;
        while (!bounds.areClosed() && blocks.count() > FEW_BLOCKS && bounds.upper() - bounds.lower() < PAYS * gap) {
            gap = bounds.upper() - bounds.lower();
            unconfined = layout();
            double target = bounds.aimAtTarget();
            bounds.turnTo(bounds.lower(), target);
            Optional<Limits> box = master.confineBelow(target, solvers);
            LOG.debug(
                    "The design is confined to {}",
                    box.map(designs -> Arrays.toString(designs.lower()) + " to " + Arrays.toString(designs.upper())));
            leastClosed = target;
            if (box.isPresent()) {
                blocks.confineTo(box.get(), gap / 50);
                branchAndBound(root.within(master.base().columns()));
            }
            raiseLower();
        }
    }

    private void branchAndBound(LevelSetMethod root) {
        open.push(root);
        while (!open.isEmpty() && !bounds.areClosed()) {
            LevelSetMethod node = open.element();
            List<Limits> children = explore(node);
            open.pop();
            children.forEach(child -> open.push(node.within(child)));
            raiseLower();
        }
    }

    /** Returns the limits to branch into, the more promising last, or none once the node is closed. */
    private List<Limits> explore(LevelSetMethod node) {
        double share = problem.periods().stream()
                        .allMatch(period -> period.program().integrality().isNone())
                ? 0.8
                : 0.6;
        State state = State.CONVERGED;
        double lastExcess = Double.POSITIVE_INFINITY;
        if (integers.length > 0) {
            state = converge(node, () -> looser(ROUGH, bounds.gapLimit()));
        }
        for (int attempt = 0; attempt < JOINING_ATTEMPTS && state == State.CONVERGED && !isBeaten(node); attempt++) {
            double part = share;
            if (integers.length == 0 || branches(node, FRACTIONAL).isEmpty()) {
                state = converge(node, () -> bounds.gapLimit().times(part));
            }
            if (state != State.CONVERGED || isBeaten(node)) {
                break;
            }
            List<Limits> children = branches(node, FRACTIONAL);
            if (!children.isEmpty()) {
                return children;
            }
            LevelSetMethod whole = cleared(node, share, attempt < 2);
            double allowed = bounds.gapLimit().at(node.value());
            if (whole.best().isEmpty() || whole.bound() > node.value() + allowed / 4) {
                // Rounding the integers has cost something, so a fraction that looked like none was one.
                children = attempt < 2 ? List.of() : branches(node, 0);
                if (!children.isEmpty()) {
                    return children;
                }
                attempt = Math.max(attempt, 1);
            }
            double excess = join(whole) - whole.value();
            boolean mayShrink = excess > allowed / 4
                    && !isBeaten(node)
                    && whole.raisePrices()
                    && !(excess > lastExcess / 2 && Double.isFinite(excess));
            if (excess > allowed && !mayShrink) {
                break;
            }
            lastExcess = excess;
            share /= excess > allowed / 4 && attempt == 0 ? 1 : 2;
        }
        leastClosed = state == State.INFEASIBLE ? leastClosed : Math.min(leastClosed, node.bound());
        return List.of();
    }

    private State converge(LevelSetMethod method, Supplier<GapLimit> gapLimit) {
        while (true) {
            State state = method.solveMaster(gapLimit.get());
            raiseLower();
            if (state != State.GOING || isBeaten(method)) {
                return state == State.GOING ? State.CONVERGED : state;
            }
            if (!isEarlyTried
                    && EARLY.closes(method.value(), method.bound())
                    && method.best().orElseThrow().missingCount() <= blocks.count() / 50) {
                isEarlyTried = true;
                join(method);
            }
            if (method.solveBlocks() == State.STUCK) {
                return State.STUCK;
            }
            latest = method.best().orElse(latest);
            bounds.endIteration(0);
        }
    }

    /**
     * The node with its integers rounded, and its crumbs cleared: an interior point has a little of everything, even of
     * what the optimum leaves out.
     */
    private LevelSetMethod cleared(LevelSetMethod node, double share, boolean clearsCrumbs) {
        double[] optimum = node.path().optimum();
        double[] inner = node.best().orElseThrow().point();
        Limits fixed = node.limits().copy();
        for (int j = 0; j < problem.designSize() && clearsCrumbs; j++) {
            for (double bound :
                    new double[] {node.limits().upper()[j], node.limits().lower()[j]}) {
                if (Double.isFinite(bound) && Math.abs(optimum[j] - bound) < AT_BOUND * Math.abs(inner[j] - bound)) {
                    fixed.lower()[j] = fixed.upper()[j] = bound;
                }
            }
        }
        Arrays.stream(integers).forEach(j -> fixed.lower()[j] = fixed.upper()[j] = Math.rint(optimum[j]));
        int[] pairs = problem.firstStage().integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            fixed.upper()[problem.firstStage().integrality().lesser(k, optimum)] = 0;
        }
        if (Arrays.equals(fixed.lower(), node.limits().lower())
                && Arrays.equals(fixed.upper(), node.limits().upper())) {
            return node;
        }
        LevelSetMethod whole = node.within(fixed);
        converge(whole, () -> bounds.gapLimit().times(share));
        return whole;
    }

    /** Offers the solution at a method's best point, and returns its cost. */
    private double join(LevelSetMethod method) {
        if (method.best().isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        Iterate best = method.best().get();
        double[] point = best.point().clone();
        Arrays.stream(integers).forEach(j -> point[j] = Math.rint(point[j]));
        Joining.Joined joined =
                joining.join(point, best::joined, bounds.gapLimit().at(method.value()) / 4);
        joined.solution().ifPresent(bounds::offer);
        var gaps = new double[blocks.count()];
        Arrays.setAll(gaps, b -> joined.costs()[b] - best.answers().get(b).cost());
        integralityGaps = Optional.of(gaps);
        LOG.debug("Joined {} into {}", method.value(), joined.solution().map(Incumbent::cost));
        return joined.solution().map(Incumbent::cost).orElse(Double.POSITIVE_INFINITY);
    }

    /** The two sides of the most fractional integer, if it is more so than the least. */
    private List<Limits> branches(LevelSetMethod node, double least) {
        double[] optimum = node.path().optimum();
        Limits limits = node.limits();
        return Arrays.stream(integers)
                .filter(j -> Math.abs(optimum[j] - Math.rint(optimum[j])) > least)
                .boxed()
                .max(Comparator.comparingDouble(j -> Math.abs(optimum[j] - Math.rint(optimum[j]))))
                .map(j -> {
                    Limits down = limits.with(j, limits.lower()[j], Math.floor(optimum[j]));
                    Limits up = limits.with(j, Math.ceil(optimum[j]), limits.upper()[j]);
                    return optimum[j] < Math.rint(optimum[j]) ? List.of(down, up) : List.of(up, down);
                })
                .orElse(List.of());
    }

    /** Whether nothing within a method's limits can beat the best solution by more than the gap. */
    private boolean isBeaten(LevelSetMethod method) {
        return bounds.gapLimit().closes(bounds.upper(), method.bound());
    }

    private void raiseLower() {
        double least = open.stream().mapToDouble(LevelSetMethod::bound).reduce(leastClosed, Math::min);
        if (least < Double.POSITIVE_INFINITY) {
            bounds.raiseLower(least);
        }
    }

    private static GapLimit looser(GapLimit one, GapLimit other) {
        return new GapLimit(Math.max(one.relative(), other.relative()), Math.max(one.absolute(), other.absolute()));
    }
}
