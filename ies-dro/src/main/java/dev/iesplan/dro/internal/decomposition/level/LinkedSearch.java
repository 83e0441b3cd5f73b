package dev.iesplan.dro.internal.decomposition.level;

import dev.iesplan.dro.internal.decomposition.level.LevelSetMethod.State;
import dev.iesplan.dro.internal.decomposition.linked.BlockAnswer;
import dev.iesplan.dro.internal.decomposition.linked.Joining;
import dev.iesplan.dro.internal.decomposition.linked.LinkedMaster;
import dev.iesplan.dro.internal.problem.blocks.FirstStageUse;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Integrality;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.search.bounds.Incumbent;
import dev.iesplan.dro.internal.solver.Effort;
import dev.iesplan.dro.internal.solver.Frontier;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The search of one box of designs over linked blocks, as far as the blocks' relaxations reach: branch and bound on the
 * integers of the design and the settlement, with the level-set method in each node, and a solution from each leaf.
 */
public final class LinkedSearch {

    private static final Log LOG = Log.of(LinkedSearch.class);

    /** A node is branched on once its relaxation is known this well. */
    private static final double ROUGH = 0.02;

    /** Down to this relative gap, a few more rounds take less time than joining the blocks twice. */
    private static final double QUICK = 1e-3;

    /** A first solution is sought from this relative gap on, where a time limit may come before the end. */
    private static final double EARLY = 0.1;

    /** An integer is clearly fractional from here on. Less may be the interior-point method's distance from a bound. */
    private static final double FRACTIONAL = 0.02;

    /** With more fractional integers than this the tree would be large, so a mixed-integer solver chooses them. */
    private static final int FEW_FRACTIONAL = 3;

    /** A column is at its bound if the optimum is nearer to it than this fraction of a trial point's distance. */
    private static final double AT_BOUND = 0.2;

    /** Crumbs are first cleared at this many times the wanted gap, so that the rounds which follow serve both ends. */
    private static final double AHEAD = 3;

    /** The slack at which any solution will do. The solvers take no infinite one. */
    private static final double ANY_SOLUTION = 1e20;

    /** Misses in fewer than this fraction of the blocks cost little beside their integers. */
    private static final double MANY_MISS = 0.05;

    private static final int JOINING_ATTEMPTS = 12;

    private final LinkedMaster master;
    private final LevelSetMethod root;
    private final Bounds bounds;
    private final Solvers solvers;
    private final Joining joining;
    private final Effort effort;
    private final int[] integers;
    private final boolean hasIntegerLinks;
    private final Frontier<LevelSetMethod> tree = new Frontier<>(LevelSetMethod::bound);
    private int depth;
    private double earlyGap;
    private @Nullable LevelSetMethod latest;
    private @Nullable Gaps gaps;

    /**
     * The point with the least relaxed cost that was joined.
     *
     * @param ofBlock by how much each block's integers cost more there; +∞ for one that could not be joined
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Gaps(double[] point, double relaxedCost, double[] ofBlock) {}

    /** The search of all designs. */
    public LinkedSearch(LinkedMaster master, Bounds bounds, Solvers solvers) {
        this(master, new LevelSetMethod(master, solvers), Effort.DIVE, bounds, solvers);
    }

    private LinkedSearch(LinkedMaster master, LevelSetMethod root, Effort effort, Bounds bounds, Solvers solvers) {
        this.master = master;
        this.root = root;
        this.effort = effort;
        this.bounds = bounds;
        this.solvers = solvers;
        this.joining = new Joining(master, solvers);
        this.integers = Arrays.stream(master.base().integrality().integers())
                .filter(j -> !master.columns().isLink(j))
                .toArray();
        this.hasIntegerLinks = integers.length < master.base().integrality().integers().length;
        this.earlyGap = Double.isInfinite(solvers.deadline().secondsLeft()) ? 0 : EARLY;
    }

    /** The search on the master of a narrower box, which begins where this one stands and tries harder for solutions. */
    public LinkedSearch on(LinkedMaster confined) {
        // The tighter relaxations of the first box make a dive better too. After that, solutions need more effort.
        Effort more = depth == 0 ? Effort.DIVE : Effort.MODERATE;
        var search =
                new LinkedSearch(confined, root.on(confined, confined.base().columns()), more, bounds, solvers);
        search.gaps = gaps;
        search.depth = depth + 1;
        return search;
    }

    public Optional<Gaps> gaps() {
        return Optional.ofNullable(gaps);
    }

    /** Raises the box's bound to that of the blocks' relaxations, which is +∞ if they have no solution. */
    public void branchAndBound() {
        gaps = null;
        tree.add(root);
        while (!tree.isEmpty() && !bounds.areClosedHere()) {
            LevelSetMethod node = tree.newest();
            List<Limits> children = bounds.closes(node.bound()) ? List.of() : explore(node);
            if (children.isEmpty()) {
                tree.close(node, node.bound());
            } else {
                tree.branch(node, children.stream().map(node::within).toList());
            }
            bounds.raiseLower(tree.bound());
        }
    }

    /** The box of all designs that may cost less than a target, as far as some of their columns go, unless there is none. */
    public Optional<Limits> boxBelow(double target, int[] wanted) {
        return root.boxBelow(target, wanted);
    }

    /** Joins the best point by rounding, if it may be the best solution. */
    public void joinLatest() {
        if (latest != null && latest.value() < bounds.upper()) {
            join(latest, Effort.ROUNDING);
        }
    }

    /** The first period's values at the best point so far, where its blocks may neither join nor be whole. */
    public Optional<double[]> bestPoint() {
        return Optional.ofNullable(latest).flatMap(LevelSetMethod::best).map(best -> {
            double[] point = master.columns().pointOf(0, best.point());
            for (int b = 0; b < master.problem().periods().get(0).partition().blockCount(); b++) {
                master.blocks().get(b).window().copyOwn(best.answers().get(b).values(), point);
            }
            return point;
        });
    }

    /** Returns the limits to branch into, the more promising last, or none once the node is closed or its blocks' integers stall it. */
    private List<Limits> explore(LevelSetMethod node) {
        GapLimit asked = bounds.gapLimit();
        double fraction = firstFraction();
        double lastExcess = Double.POSITIVE_INFINITY;
        boolean isOpen = converge(node, new GapLimit(Math.max(ROUGH, asked.relative()), asked.absolute()));
        for (int attempt = 0; attempt < JOINING_ATTEMPTS && isOpen; attempt++) {
            if (fractional(node, FRACTIONAL).length == 0
                    && !converge(node, bounds.gapLimit().times(attempt == 0 ? AHEAD * fraction : fraction))) {
                break;
            }
            int[] fractional = fractional(node, FRACTIONAL);
            if (fractional.length > 0) {
                return fractional.length > FEW_FRACTIONAL ? chooseIntegers(node) : branches(node, fractional);
            }
            double allowed = bounds.gapLimit().at(node.value());
            GapLimit aim = bounds.gapLimit().times(fraction);
            Optional<LevelSetMethod> whole =
                    rounded(node, depth == 0 || attempt > 0, aim).or(() -> rounded(node, false, aim));
            if (whole.isEmpty()) {
                // Rounding the integers has cost something, so a fraction that looked like none was one.
                return fractional(node, 0).length > 0 && !bounds.closes(node.bound())
                        ? branches(node, fractional(node, 0))
                        : List.of();
            }
            double relaxed = whole.get().value();
            double excess = join(whole.get(), effort) - relaxed;
            bounds.endIteration(0);
            isOpen = !bounds.closes(node.bound());
            boolean mayShrink = excess > allowed / 4
                    && blamesMisses(whole.get(), excess)
                    && isOpen
                    && whole.get().raisePrices()
                    && (isLinear() || excess <= lastExcess / 2 || Double.isInfinite(excess));
            if (excess > allowed && !mayShrink) {
                break;
            }
            if (mayShrink) {
                node.forgetBest();
            }
            lastExcess = excess;
            // If the best solution is within the gap of the relaxed cost, a closer bound may be all that it lacks.
            double room = (relaxed - bounds.upper()) / allowed + 1;
            fraction = room > 0
                    ? Math.max(fraction / 8, Math.min(fraction, room) / 2)
                    : mayShrink ? fraction : fraction / 2;
        }

        return List.of();
    }

    /** The fraction of the gap that the relaxation may take at first. The rest is for what the blocks' integers add. */
    private double firstFraction() {
        // In a narrower box the blocks seek cuts, so a round takes as long as joining them.
        return isLinear()
                ? 0.8
                : depth > 0
                        ? 0.6
                        : Math.max(0.15, Math.min(0.6, QUICK / bounds.gapLimit().relative()));
    }

    /** Outer approximation: the master is solved with its integers, and gets the cuts that are exact at their values. */
    private List<Limits> chooseIntegers(LevelSetMethod node) {
        var tried = new HashSet<List<Double>>();
        while (!bounds.closes(node.bound())) {
            Program program = master.withCuts(any -> true)
                    .build()
                    .withColumns(node.limits())
                    .withIntegrality(new Integrality(integers, new int[0]));
            Result result;
            try (LinearSolver linear = solvers.withBases()) {
                result = solvers.integer(linear)
                        .solveDirectly(program, bounds.gapLimit().times(0.2));
            }
            if (!(result instanceof Solved solved)) {
                node.raiseBound(result instanceof Result.Infeasible ? Double.POSITIVE_INFINITY : node.bound());
                break;
            }
            node.raiseBound(solved.bound());
            bounds.raiseLower(tree.bound());
            if (!tried.add(
                    Arrays.stream(integers).mapToObj(j -> solved.values()[j]).toList())) {
                break;
            }
            if (!bounds.closes(node.bound())) {
                explore(node.within(program.fixedAt(solved.values()).columns()));
            }
        }
        return List.of();
    }

    /** Solves a node's relaxation to a gap, and returns whether there is then more to do in the node. */
    private boolean converge(LevelSetMethod node, GapLimit gapLimit) {
        return converge(node, gapLimit, Double.POSITIVE_INFINITY);
    }

    /** The same, but it gives up once the node's bound passes a cost. */
    private boolean converge(LevelSetMethod node, GapLimit gapLimit, double tooDear) {
        while (true) {
            State state = node.solveMaster(gapLimit);
            if (state == State.INFEASIBLE) {
                node.raiseBound(Double.POSITIVE_INFINITY);
            }
            bounds.raiseLower(tree.bound());
            boolean isOpen = !bounds.closes(node.bound()) && node.bound() <= tooDear;
            // A node that has converged is about to be joined anyway, but deciding integer links makes that slow.
            if (isOpen && (state == State.GOING || (state == State.CONVERGED && hasIntegerLinks))) {
                state = joinEarly(node) ? state : State.GOING;
            }
            if (state != State.GOING || !isOpen) {
                return state == State.CONVERGED && !bounds.closes(node.bound());
            }

            if (node.solveBlocks() == State.STUCK) {
                return false;
            }
            latest = node.best().isPresent() ? node : latest;
            bounds.endIteration(0);
        }
    }

    /** Seeks a first solution, if one is due. Returns false if the node has given its best point up for one that joins. */
    private boolean joinEarly(LevelSetMethod node) {
        FirstStageUse design = master.problem().design();
        // Rounded sizes seldom serve, so those are branched on first.
        if (bounds.incumbent().isPresent()
                || !new GapLimit(earlyGap, 0).closes(node.value(), node.bound())
                || Arrays.stream(fractional(node, FRACTIONAL))
                        .anyMatch(j -> j < design.designSize() && design.isSize(j))) {
            return true;
        }
        if (Double.isInfinite(join(node, Effort.ROUNDING))) {
            if (node.raisePrices()) {
                node.forgetBest();
            }
            earlyGap /= 2;
        }
        bounds.endIteration(0);
        return node.best().isPresent();
    }

    /**
     * Solves the node with its integers rounded. Returns nothing if that raises its cost.
     *
     * @param clearsCrumbs whether sizes go to the bounds that the optimum has them at. An interior point has a little of everything
     */
    private Optional<LevelSetMethod> rounded(LevelSetMethod node, boolean clearsCrumbs, GapLimit gapLimit) {
        double[] optimum = node.path().optimum();
        double[] inner = node.best().map(Iterate::point).orElse(optimum);
        Limits fixed = node.limits().copy();
        for (int j = 0; j < master.problem().designSize() && clearsCrumbs; j++) {
            for (double bound :
                    new double[] {node.limits().upper()[j], node.limits().lower()[j]}) {
                if (master.problem().design().isSize(j)
                        && Double.isFinite(bound)
                        && Math.abs(optimum[j] - bound) < AT_BOUND * Math.abs(inner[j] - bound)) {
                    fixed.lower()[j] = fixed.upper()[j] = bound;
                }
            }
        }
        Arrays.stream(integers).forEach(j -> fixed.lower()[j] = fixed.upper()[j] = Math.rint(optimum[j]));
        Integrality ofDesign = master.problem().firstStage().integrality();
        for (int k = 0; k < ofDesign.pairs().length; k += 2) {
            fixed.upper()[ofDesign.lesser(k, optimum)] = 0;
        }

        if (Arrays.equals(fixed.lower(), node.limits().lower())
                && Arrays.equals(fixed.upper(), node.limits().upper())) {
            converge(node, gapLimit);
            return node.best().map(any -> node);
        }
        LevelSetMethod whole = node.within(fixed);
        double tooDear = node.value() + bounds.gapLimit().at(node.value()) / 4;
        converge(whole, gapLimit, tooDear);
        node.learnFrom(whole, gapLimit);
        bounds.raiseLower(tree.bound());
        return Optional.of(whole).filter(any -> whole.best().isPresent() && whole.bound() <= tooDear);
    }

    /** Whether it is likely what the blocks missed, and not their integers, that made a solution dearer than the relaxation. */
    private boolean blamesMisses(LevelSetMethod node, double excess) {
        List<BlockAnswer> answers = node.best().orElseThrow().answers();
        return isLinear()
                || Double.isInfinite(excess)
                || answers.stream()
                                .filter(answer -> answer.missed() + answer.strayed() > 0)
                                .count()
                        > MANY_MISS * answers.size();
    }

    private boolean isLinear() {
        return master.problem().periods().stream()
                .allMatch(period -> period.program().integrality().isNone());
    }

    /** Joins the blocks at a node's best point, offers the solution and returns its cost. */
    private double join(LevelSetMethod node, Effort allowed) {

        Iterate best = node.best().orElseThrow();
        double[] point = best.point().clone();
        Arrays.stream(integers).forEach(j -> point[j] = Math.rint(point[j]));
        Joining.Joined joined = joining.join(
                point,
                best::joined,
                allowed == Effort.ROUNDING ? ANY_SOLUTION : bounds.gapLimit().at(node.value()) / 4,
                allowed);
        joined.solution().ifPresent(bounds::offer);
        if (gaps == null || node.value() <= gaps.relaxedCost()) {
            var ofBlock = new double[joined.costs().length];
            Arrays.setAll(
                    ofBlock, b -> joined.costs()[b] - best.answers().get(b).cost());
            gaps = new Gaps(point, node.value(), ofBlock);
        }
        LOG.debug("Joined {} into {}", node.value(), joined.solution().map(Incumbent::cost));
        return joined.solution().map(Incumbent::cost).orElse(Double.POSITIVE_INFINITY);
    }

    /** The integers that lie more than a distance from a whole number at the master's optimum, the farthest first. */
    private int[] fractional(LevelSetMethod node, double least) {
        IntToDoubleFunction distance =
                j -> Math.abs(node.path().optimum()[j] - Math.rint(node.path().optimum()[j]));
        return Arrays.stream(integers)
                .filter(j -> distance.applyAsDouble(j) > least)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -distance.applyAsDouble(j)))
                .mapToInt(j -> j)
                .toArray();
    }

    private static List<Limits> branches(LevelSetMethod node, int[] fractional) {
        int j = fractional[0];
        double value = node.path().optimum()[j];
        Limits down = node.limits().with(j, node.limits().lower()[j], Math.floor(value));
        Limits up = node.limits().with(j, Math.ceil(value), node.limits().upper()[j]);
        return value < Math.rint(value) ? List.of(down, up) : List.of(up, down);
    }
}
