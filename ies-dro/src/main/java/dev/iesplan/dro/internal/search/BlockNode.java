package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.decomposition.level.BlockGeneration;
import dev.iesplan.dro.internal.decomposition.level.LinkedSearch;
import dev.iesplan.dro.internal.decomposition.linked.LinkedMaster;
import dev.iesplan.dro.internal.decomposition.master.MasterExport;
import dev.iesplan.dro.internal.problem.blocks.FirstStageUse;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.search.tree.DesignNode;
import dev.iesplan.dro.internal.search.tree.StrongBranching;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.solve.Method;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The search of one box of designs over linked blocks: the level-set method on their relaxations, and only then
 * column-and-constraint generation.
 */
final class BlockNode implements DesignNode {

    /** So many blocks simply enter the master. */
    private static final int FEW = 16;

    private final LongScenarios scenarios;
    private final LinkedMaster master;
    private final LinkedSearch search;
    private final BlockGeneration generation;
    private final Bounds bounds;
    private final Run run;

    /** The node of all designs. */
    BlockNode(LongScenarios scenarios, LinkedMaster master, Bounds bounds, Run run) {
        this(scenarios, master, new LinkedSearch(master, bounds, run.solvers()), bounds, run);
    }

    private BlockNode(LongScenarios scenarios, LinkedMaster master, LinkedSearch search, Bounds bounds, Run run) {
        this.scenarios = scenarios;
        this.master = master;
        this.search = search;
        this.generation = new BlockGeneration(master, bounds, run.solvers());
        this.bounds = bounds;
        this.run = run;
    }

    @Override
    public Program firstStage() {
        return master.firstStage();
    }

    @Override
    public int[] branchingColumns() {
        FirstStageUse use = master.problem().design();
        Limits box = firstStage().columns();
        return IntStream.range(0, box.size())
                .filter(j -> box.width(j) > 0 && use.isSize(j))
                .toArray();
    }

    @Override
    public Optional<Stall> explore() {
        if (run.options().method() != Method.SHARED_RECOURSE) {
            search.branchAndBound();
        }
        int count = master.blocks().count();
        if (!bounds.areClosedHere() && (count <= FEW || search.gaps().isEmpty())) {
            closeByEntering();
        }
        return search.gaps().filter(any -> !bounds.areClosedHere()).map(gaps -> new Stall(gaps.point(), count));
    }

    @Override
    public void closeByEntering() {
        Optional<Result> noOptimum = generation.closeGap(search.gaps().map(LinkedSearch.Gaps::ofBlock));
        if (noOptimum.isPresent() && noOptimum.get() instanceof Result.Unbounded unbounded) {
            throw scenarios.unbounded(master.problem(), generation.points(unbounded.ray()));
        }
        noOptimum.ifPresent(infeasible -> bounds.raiseLower(Double.POSITIVE_INFINITY));
    }

    @Override
    public Optional<Limits> boxBelow(double target) {
        return search.boxBelow(target, branchingColumns());
    }

    @Override
    public DesignNode within(Limits box) {
        double gap = Math.min(bounds.upper() - bounds.lowerHere(), Math.abs(bounds.lowerHere()) / 10);
        LinkedMaster confined = master.within(box, gap / 8);
        return new BlockNode(scenarios, confined, search.on(confined), bounds, run);
    }

    @Override
    public StrongBranching.Choice probe() {
        LinkedSearch.Gaps gaps = search.gaps().orElseThrow();
        if (bounds.incumbent().isEmpty()) {
            return StrongBranching.Choice.NONE;
        }
        IntToDoubleFunction gap = b -> Double.isFinite(gaps.ofBlock()[b]) ? Math.max(0, gaps.ofBlock()[b]) : 0;
        var branching = new StrongBranching(
                this, gaps.point(), IntStream.range(0, gaps.ofBlock().length).toArray(), gap);
        double[] point = gaps.point().clone();
        System.arraycopy(branching.design(), 0, point, 0, branching.design().length);
        return branching.choose(box -> {
            var closed = new TreeMap<>(master.gainsWithin(box, point, branching.drawn()));
            closed.replaceAll((b, gain) -> gain / gap.applyAsDouble(b));
            return closed;
        });
    }

    @Override
    public void finishAfterStop() {
        search.joinLatest();
    }

    @Override
    public void solveNeglected() {
        scenarios.finish(master.problem(), bounds, insideCount() > 0);
    }

    @Override
    public String obstacles() {
        return search.bestPoint()
                .map(point -> scenarios.obstacles(master.problem(), point))
                .orElse("");
    }

    @Override
    public int insideCount() {
        return generation.insideCount();
    }

    @Override
    public MasterExport master() {
        return generation.export();
    }

    /** The blocks and their solvers belong to the whole search. */
    @Override
    public void close() {}
}
