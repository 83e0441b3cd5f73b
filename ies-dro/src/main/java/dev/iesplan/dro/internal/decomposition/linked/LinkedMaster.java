package dev.iesplan.dro.internal.decomposition.linked;

import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.disjunctive.Strengthening;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The master of linked blocks: a relaxation of the whole, in which each block's cost θ is bounded by its cuts. A cut has
 * only the few columns that its block is given, so the master is a chain in time.
 */
public final class LinkedMaster {
    /** A cut goes once it has had less than this fraction in its block's duals for so many solves. */
    private static final double IDLE_FRACTION = 1e-2;

    private static final int IDLE_SOLVES = 25;

    /** Idle cuts still shape the level set, and the method cycles without them. So they stay until a block has this many. */
    private static final int MANY_CUTS = 60;

    private final LinkedProblem problem;
    private final Blocks blocks;
    private final MasterColumns columns;
    private final WorstMean worstMean;
    private final Program base;
    private final int[] times;
    private final List<List<HeldCut>> cuts;

    /** Each block's lift-and-project cuts, which it has only once the designs are confined to a box. */
    private final List<Optional<Strengthening>> strengthenings;

    private final double cutSlack;

    private static final class HeldCut {
        final BlockCut cut;
        int idleSolves;

        HeldCut(BlockCut cut) {
            this.cut = cut;
        }
    }

    /** Hears of a cut, with its row in the last program. */
    @FunctionalInterface
    public interface CutVisitor {
        void visit(int block, BlockCut cut, int row);
    }

    public LinkedMaster(LinkedProblem problem, Blocks blocks) {
        this.problem = problem;
        this.blocks = blocks;
        ProgramBuilder builder = ProgramBuilder.from(problem.firstStage());
        this.columns = new MasterColumns(problem, builder);
        var allTimes = new ArrayList<>(columns.times());
        for (int b = 0; b < blocks.count(); b++) {
            for (int j : blocks.get(b).window().given()) {
                if (problem.design().isAllowance(j)) {
                    allTimes.set(j, b);
                }
            }
        }
        this.worstMean = new WorstMean(problem.weighing(), columns.terms(), builder, allTimes);
        this.base = builder.build();
        this.times = allTimes.stream().mapToInt(time -> time).toArray();
        this.cuts = Stream.<List<HeldCut>>generate(ArrayList::new)
                .limit(blocks.count())
                .toList();
        this.strengthenings = Collections.nCopies(blocks.count(), Optional.empty());
        this.cutSlack = 0;
    }

    private LinkedMaster(LinkedMaster wider, Limits designs, double slack) {
        this.problem = wider.problem;
        this.blocks = wider.blocks;
        this.columns = wider.columns;
        this.worstMean = wider.worstMean;
        this.times = wider.times;
        this.base = wider.base.withColumns(wider.base.columns().startingWith(designs));
        this.cuts = wider.cuts.stream()
                .<List<HeldCut>>map(held -> held.stream()
                        .map(each -> new HeldCut(each.cut))
                        .collect(Collectors.toCollection(ArrayList::new)))
                .toList();
        this.strengthenings = IntStream.range(0, blocks.count())
                .mapToObj(b -> blocks.get(b).cutsWithin(designs, wider.strengthenings.get(b)))
                .toList();
        this.cutSlack = slack / problem.weighing().weightOfBlocks();
    }

    /**
     * The master for the designs in a narrower box. It inherits the cuts, and keeps its further ones to itself.
     *
     * @param slack a gain in the total cost for which no further lift-and-project cuts are sought
     */
    public LinkedMaster within(Limits designs, double slack) {
        return new LinkedMaster(this, designs, slack);
    }

    public LinkedProblem problem() {
        return problem;
    }

    public Blocks blocks() {
        return blocks;
    }

    /**
     * Solves the wanted blocks' relaxations at a point. Those that miss a link give a feasibility cut too, which takes a
     * second solve. That is spared while the point is far from the optimum and many do.
     */
    public SortedMap<Integer, BlockAnswer> relax(double[] point, IntPredicate wanted, boolean isNear) {
        SortedMap<Integer, BlockAnswer> answers = blocks.map(
                wanted,
                (b, solver) -> blocks.get(b)
                        .relax(columns.given(blocks.get(b), point), strengthenings.get(b), cutSlack, solver));
        boolean isEarly = !isNear
                && answers.values().stream()
                                .filter(answer -> answer.missed() > 0)
                                .count()
                        > answers.size() / 4;
        var missing = new BitSet();
        answers.forEach((b, answer) -> missing.set(b, blocks.get(b).needsFeasibilityCut(answer, isEarly)));
        blocks.map(
                        missing::get,
                        (b, solver) -> blocks.get(b).feasibilityCut(columns.given(blocks.get(b), point), solver))
                .forEach((b, cut) ->
                        cut.ifPresent(found -> answers.computeIfPresent(b, (any, answer) -> answer.with(found))));
        return answers;
    }

    /** By how much some blocks' costs at a point would rise above their cuts, if the designs were confined to a box. */
    public Map<Integer, Double> gainsWithin(Limits designs, double[] point, Set<Integer> wanted) {
        return blocks.map(wanted::contains, (b, solver) -> {
            Block block = blocks.get(b);
            double[] given = columns.given(block, point);
            return block.cost(block.relax(given, block.cutsWithin(designs, strengthenings.get(b)), cutSlack, solver))
                    - modelCost(b, TrialPoint.at(given));
        });
    }

    public MasterColumns columns() {
        return columns;
    }

    /** The master without any cut. */
    public Program base() {
        return base;
    }

    /** The first stage, within this master's box. */
    public Program firstStage() {
        return problem.firstStage()
                .withColumns(new Limits(
                        Arrays.copyOf(base.columns().lower(), problem.designSize()),
                        Arrays.copyOf(base.columns().upper(), problem.designSize())));
    }

    /** The block that each column belongs to. */
    public int[] times() {
        return times;
    }

    /** Whether a block's cost is bounded by a cut. */
    public boolean bounds(int block) {
        return cuts.get(block).stream().anyMatch(held -> held.cut.isOptimality());
    }

    /** The master with the cuts of some blocks, which follow the rows of the base. */
    public ProgramBuilder withCuts(IntPredicate ofBlock) {
        ProgramBuilder builder = ProgramBuilder.from(base);
        var row = new SparseRow();
        forEachCut((b, cut, any) -> {
            if (ofBlock.test(b)) {
                Block block = blocks.get(b);
                int[] shared = columns.ofPeriod(block.period());
                double[] slope = cut.cut().slope();
                for (int k = 0; k < slope.length; k++) {
                    if (slope[k] != 0) {
                        row.add(shared[block.window().given()[k]], -slope[k]);
                    }
                }
                builder.addRow(
                        cut.isOptimality() ? row.add(columns.costOf(b), 1) : row,
                        cut.cut().constant(),
                        Double.POSITIVE_INFINITY);
            }
        });
        worstMean.addWorstCases(builder);
        return builder;
    }

    public void forEachCut(CutVisitor visitor) {
        int row = base.rowCount();
        for (int b = 0; b < cuts.size(); b++) {
            for (HeldCut held : cuts.get(b)) {
                visitor.visit(b, held.cut, row++);
            }
        }
    }

    /** Keeps a block's cuts, but for those that add nothing at a point. Returns by how much they raise its cost there. */
    public double add(int block, double[] point, List<BlockCut> found) {
        TrialPoint given = TrialPoint.at(columns.given(blocks.get(block), point));
        double before = modelCost(block, given);
        double gain = 0;
        for (BlockCut cut : found) {
            double value = cut.cut().at(given);
            double rounding = Tolerances.PRECISION
                    * (Math.abs(value) + Vectors.magnitude(cut.cut().slope(), given.design()));
            if (!cut.isOptimality() || value > before + rounding) {
                cuts.get(block).add(new HeldCut(cut));
                gain = cut.isOptimality() ? Math.max(gain, value - before) : gain;
            }
        }
        return gain;
    }

    /** Drops the cuts that have long played no part, by the multipliers of a program with all of them. */
    public void dropIdleCuts(double[] multipliers) {
        int row = base.rowCount();
        for (List<HeldCut> ofBlock : cuts) {
            double[] fractions = fractions(ofBlock, Arrays.copyOfRange(multipliers, row, row + ofBlock.size()));
            row += fractions.length;
            for (int k = 0; k < fractions.length; k++) {
                HeldCut held = ofBlock.get(k);
                held.idleSolves = fractions[k] < IDLE_FRACTION && held.cut.isOptimality() ? held.idleSolves + 1 : 0;
            }
            if (ofBlock.size() > MANY_CUTS) {
                ofBlock.removeIf(held -> held.idleSolves > IDLE_SOLVES);
            }
        }
    }

    /** Each cut's largest fraction in the dual of any one column. A steep cut matters although its multiplier is tiny. */
    private static double[] fractions(List<HeldCut> ofBlock, double[] multipliers) {
        var fractions = new double[multipliers.length];
        int columns = ofBlock.isEmpty() ? 0 : ofBlock.get(0).cut.cut().slope().length;
        var terms = new double[fractions.length];
        for (int column = 0; column <= columns; column++) {
            double sum = 0;
            for (int k = 0; k < terms.length; k++) {
                terms[k] = Math.abs(multipliers[k]
                        * (column == columns ? 1 : ofBlock.get(k).cut.cut().slope()[column]));
                sum += terms[k];
            }
            for (int k = 0; k < terms.length && sum > 0; k++) {
                fractions[k] = Math.max(fractions[k], terms[k] / sum);
            }
        }
        return fractions;
    }

    /** The point with each block's cost a margin above what its cuts have. */
    public double[] withModelCosts(double[] point, double margin) {
        return withCosts(
                point, b -> bounds(b) ? margin + modelCost(b, TrialPoint.at(columns.given(blocks.get(b), point))) : 0);
    }

    /** The point with other costs of the blocks. */
    public double[] withCosts(double[] point, IntToDoubleFunction cost) {
        double[] changed = point.clone();
        IntStream.range(0, blocks.count()).forEach(b -> changed[columns.costOf(b)] = cost.applyAsDouble(b));
        return changed;
    }

    /** The total cost of a point, under the worst distribution for the blocks' costs in it. */
    public double total(double[] point) {
        double[] terms = terms(point);
        return problem.firstStage().objective(point)
                + Vectors.dot(problem.weighing().ofTerms(problem.weighing().worst(terms)), terms);
    }

    /** Adds the row of that distribution, if the master works with such rows and lacks it. Returns whether it did. */
    public boolean addWorstCase(double[] point) {
        return worstMean.note(problem.weighing().worst(terms(point)));
    }

    private double[] terms(double[] point) {
        return columns.terms().stream().mapToDouble(term -> term.at(point)).toArray();
    }

    private double modelCost(int block, TrialPoint given) {
        double highest = Double.NEGATIVE_INFINITY;
        for (HeldCut held : cuts.get(block)) {
            highest = held.cut.isOptimality() ? Math.max(highest, held.cut.cut().at(given)) : highest;
        }
        return highest;
    }
}
