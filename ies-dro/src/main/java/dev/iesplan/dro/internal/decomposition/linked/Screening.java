package dev.iesplan.dro.internal.decomposition.linked;

import dev.iesplan.dro.internal.decomposition.TrialPoint;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts a trial point to a few blocks first, since they often show that it is not worth the others' time. These are the blocks
 * that were infeasible or badly predicted before. Far from the optimum a sample joins them, whose duals give the others a cut.
 */
public final class Screening {
    /** Fewer blocks than this are all solved each time. */
    private static final int LEAST_TO_SAMPLE = 24;

    /** Steps of the golden ratio spread the samples evenly, however many are taken. */
    private static final double GOLDEN = 0.618;

    /** A block borrows from so many sampled ones on either side. */
    private static final int LENDERS = 2;

    /** Of the blocks that are infeasible at a trial point, this many of the worst are solved first from then on. */
    private static final int NEW_CRITICAL = 3;

    /** A block is solved first too, if its cuts missed its cost by this many times the mean error. */
    private static final double BADLY_PREDICTED = 5;

    private final Blocks blocks;
    private final BitSet critical = new BitSet();
    private final BitSet badlyPredicted = new BitSet();
    private final BitSet insisted = new BitSet();
    private int samples;

    public Screening(Blocks blocks) {
        this.blocks = blocks;
    }

    /** Whether there are blocks enough for a sample to stand for them. */
    public boolean canSample() {
        return blocks.count() >= LEAST_TO_SAMPLE;
    }

    /** Solves the blocks that are likely to spoil a point, and keeps their cuts. */
    public SortedMap<Integer, BlockAnswer> screen(LinkedMaster master, double[] point, boolean isNear) {
        return solve(master, point, b -> critical.get(b) || badlyPredicted.get(b), isNear);
    }

    /** Solves a sample of the other blocks. The rest borrow a cut, which then stands for their cost, and have no values. */
    public List<BlockAnswer> estimate(LinkedMaster master, double[] point, Map<Integer, BlockAnswer> screened) {
        int stride = (int) Math.ceil(0.45 * Math.sqrt(blocks.count()));
        int offset = (int) ((0.5 + GOLDEN * samples++) * stride) % stride;
        IntStream.range(0, blocks.count())
                .filter(b -> !critical.get(b))
                .forEach(b -> blocks.get(b).forgetBasis());
        var answers = new TreeMap<>(screened);
        answers.putAll(solve(master, point, b -> b % stride == offset && !screened.containsKey(b), false));
        var borrowed = blocks.map(b -> !answers.containsKey(b), (b, solver) -> {
            List<Integer> near = Stream.concat(
                            answers.headMap(b, false).descendingKeySet().stream()
                                    .limit(LENDERS),
                            answers.tailMap(b).keySet().stream().limit(LENDERS))
                    .toList();
            return blocks.get(b)
                    .borrow(
                            master.columns().given(blocks.get(b), point),
                            near.stream().map(blocks::get).toList(),
                            near.stream()
                                    .map(answers::get)
                                    .mapToDouble(BlockAnswer::missed)
                                    .min()
                                    .orElse(0));
        });
        borrowed.forEach((b, answer) -> answer.ifPresent(found -> {
            master.add(b, point, found.cuts());
            answers.put(b, found);
        }));
        return complete(master, point, answers, false);
    }

    /** Solves the blocks that a screening left out, and keeps their cuts. Returns the answers of all. */
    public List<BlockAnswer> complete(
            LinkedMaster master, double[] point, Map<Integer, BlockAnswer> screened, boolean isNear) {
        var all = new TreeMap<>(screened);
        all.putAll(solve(master, point, b -> !screened.containsKey(b), isNear));
        return List.copyOf(all.values());
    }

    /** From now on, a point passes only if a block and its neighbours meet their links. */
    public void insistOn(int block) {
        insisted.set(Math.max(0, block - 1), Math.min(blocks.count(), block + 2));
        critical.or(insisted);
    }

    public boolean passes(Map<Integer, BlockAnswer> screened) {
        return screened.entrySet().stream()
                .allMatch(each -> insisted.get(each.getKey())
                        ? each.getValue().isJoined()
                        : Double.isFinite(each.getValue().cost()));
    }

    private SortedMap<Integer, BlockAnswer> solve(
            LinkedMaster master, double[] point, IntPredicate wanted, boolean isNear) {
        SortedMap<Integer, BlockAnswer> answers = master.relax(point, wanted, isNear);
        var errors = new TreeMap<Integer, Double>();
        var violations = new TreeMap<Integer, Double>();
        answers.forEach((b, answer) -> {
            errors.put(b, master.add(b, point, answer.cuts()));
            if (answer.cost() == Double.POSITIVE_INFINITY) {
                violations.put(
                        b,
                        answer.cuts()
                                .get(0)
                                .cut()
                                .at(TrialPoint.at(master.columns().given(blocks.get(b), point))));
            }
        });
        violations.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(NEW_CRITICAL)
                .forEach(worst -> critical.set(worst.getKey()));
        if (answers.size() > blocks.count() / 2) {
            double mean = errors.values().stream()
                    .mapToDouble(error -> error)
                    .average()
                    .orElse(0);
            badlyPredicted.clear();
            errors.forEach((b, error) -> badlyPredicted.set(b, error > BADLY_PREDICTED * mean));
        }
        return answers;
    }
}
