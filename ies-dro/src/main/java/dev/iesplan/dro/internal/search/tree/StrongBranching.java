package dev.iesplan.dro.internal.search.tree;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the variable whose range holds the cuts down. On a few subproblems, it compares the cuts for a box that is a
 * single design with those for a box in which one variable is free.
 */
public final class StrongBranching {

    private static final int DRAWS = 8;

    /** Cuts are worth a box's search if they close this fraction of the integrality gaps. */
    private static final double WORTHWHILE = 0.35;

    private final Limits box;
    private final int[] columns;
    private final double[] design;
    private final Map<Integer, Integer> draws = new TreeMap<>();

    /**
     * What would raise a box's bound.
     *
     * @param cutsPay whether new cuts are worth a search within the box as it is
     * @param narrowingPays whether they would be within a single design
     * @param column the one whose range costs most, unless none costs anything
     */
    public record Choice(boolean cutsPay, boolean narrowingPays, OptionalInt column) {

        public static final Choice NONE = new Choice(false, false, OptionalInt.empty());
    }

    /**
     * Draws subproblems in proportion to their integrality gaps at a design.
     *
     * @param order the subproblems, with similar ones side by side
     */
    public StrongBranching(DesignNode node, double[] stalledAt, int[] order, IntToDoubleFunction gap) {
        this.box = node.firstStage().columns();
        this.columns = node.branchingColumns();
        this.design = IntStream.range(0, box.size())
                .mapToDouble(j -> box.clamp(j, stalledAt[j]))
                .toArray();
        double stride = Arrays.stream(order).mapToDouble(gap).sum() / DRAWS;
        double sum = 0;
        for (int s : order) {
            long before = Math.round(sum / stride);
            sum += gap.applyAsDouble(s);
            if (Math.round(sum / stride) > before) {
                draws.put(s, (int) (Math.round(sum / stride) - before));
            }
        }
    }

    /** The stall's design, moved into the box. */
    public double[] design() {
        return design;
    }

    public Set<Integer> drawn() {
        return draws.keySet();
    }

    /**
     * Compares the box as it is with narrower ones.
     *
     * @param closedWithin for a box, the fraction of each drawn subproblem's gap that new cuts close at the design
     */
    public Choice choose(Function<Limits, Map<Integer, Double>> closedWithin) {
        ToDoubleFunction<Limits> closed = limits -> closedWithin.apply(limits).entrySet().stream()
                        .mapToDouble(entry ->
                                draws.getOrDefault(entry.getKey(), 0) * Math.max(0, Math.min(1, entry.getValue())))
                        .sum()
                / DRAWS;
        double asItIs = closed.applyAsDouble(box);
        Limits point = box.copy();
        Arrays.stream(columns).forEach(j -> point.lower()[j] = point.upper()[j] = design[j]);
        double atBest = closed.applyAsDouble(point);
        OptionalInt worst = OptionalInt.empty();
        double most = 0.01;
        for (int j : columns) {
            if (box.width(j) > Tolerances.INTEGER_PRECISION * (1 + Math.abs(design[j]))) {
                // A variable may do harm by itself, or only together with another.
                double alone = atBest - closed.applyAsDouble(point.with(j, box.lower()[j], box.upper()[j]));
                double loss = alone + closed.applyAsDouble(box.with(j, design[j], design[j])) - asItIs;
                if (loss > most) {
                    most = loss;
                    worst = OptionalInt.of(j);
                }
            }
        }
        return new Choice(asItIs > WORTHWHILE, atBest >= WORTHWHILE, worst);
    }
}
