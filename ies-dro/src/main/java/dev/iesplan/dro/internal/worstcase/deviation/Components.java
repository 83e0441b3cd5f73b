package dev.iesplan.dro.internal.worstcase.deviation;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.worstcase.deviation.ParametricProgram.ParametricRow;
import dev.iesplan.dro.internal.worstcase.deviation.ParametricProgram.Slope;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The connected components of a recourse at a given design, such as steps that no store or ramp links. The worst case of the whole is
 * the sum of theirs, which spares a search all combinations of their integers.
 */
public final class Components {
    private final DeviatingRecourse whole;
    private final int directionCount;

    /** A union-find forest over the directions and then the columns. A component's root is its first member. */
    private final int[] parent;

    private Components(DeviatingRecourse whole) {
        this.whole = whole;
        this.directionCount = whole.directions().count();
        this.parent = IntStream.range(
                        0, directionCount + whole.parametric().origin().columnCount())
                .toArray();
    }

    /**
     * Returns those that deviate, each with its own directions. The first also has all that does not deviate.
     *
     * @param isPriced if not, a budget links nothing: what one component cannot serve, it cannot serve while the others rest
     */
    public static List<DeviatingRecourse> of(DeviatingRecourse whole, boolean isPriced) {
        var components = new Components(whole);
        components.link(isPriced);
        int[] roots = IntStream.range(0, components.directionCount)
                .filter(k -> components.root(k) == k)
                .toArray();
        return roots.length <= 1
                ? List.of(whole)
                : Arrays.stream(roots).mapToObj(components::part).toList();
    }

    private void link(boolean isPriced) {
        ParametricProgram parametric = whole.parametric();
        parametric.rows().forEach(row -> join(members(row)));
        parametric
                .cost()
                .forEach(slope -> join(members(new ParametricRow(new int[0], new double[0], List.of(slope), 0, 0))));
        int[] pairs = parametric.origin().integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            join(directionCount + pairs[k], directionCount + pairs[k + 1]);
        }
        Matrix set = whole.directions().polytope().matrix();
        boolean areBudgets = Arrays.stream(set.value()).allMatch(value -> value >= 0);
        for (int i = 0; i < set.rowCount() && (isPriced || !areBudgets); i++) {
            join(Arrays.copyOfRange(set.column(), set.start()[i], set.start()[i + 1]));
        }
    }

    /** The columns of the others stay in place, fixed at 0 and without their rows. */
    private DeviatingRecourse part(int root) {
        IntPredicate isOwn = member -> root(member) == root || (root == 0 && root(member) >= directionCount);
        int[] own = IntStream.range(0, directionCount).filter(isOwn).toArray();
        UnaryOperator<List<Slope>> renumbered = slopes -> slopes.stream()
                .filter(slope -> isOwn.test(slope.direction()))
                .map(slope -> new Slope(Arrays.binarySearch(own, slope.direction()), slope.column(), slope.value()))
                .toList();
        List<ParametricRow> rows = whole.parametric().rows().stream()
                .filter(row ->
                        isOwn.test(Arrays.stream(members(row)).findFirst().orElse(0)))
                .map(row -> new ParametricRow(
                        row.columns(), row.values(), renumbered.apply(row.slopes()), row.lower(), row.upper()))
                .toList();

        Program all = whole.parametric().origin();
        Limits columns = all.columns().copy();
        double[] cost = all.cost().clone();
        for (int j = 0; j < cost.length; j++) {
            if (j >= whole.designSize() && !isOwn.test(directionCount + j)) {
                columns.lower()[j] = 0;
                columns.upper()[j] = 0;
            }
            cost[j] = isOwn.test(directionCount + j) ? cost[j] : 0;
        }
        var origin =
                new Program(all.matrix(), all.rows(), columns, cost, root == 0 ? all.offset() : 0, all.integrality());
        var parametric = new ParametricProgram(
                origin, rows, renumbered.apply(whole.parametric().cost()), own.length);
        var room = new Limits(new double[directionCount], new double[directionCount]);
        Arrays.stream(own).forEach(k -> room.upper()[k] = 1);
        return new DeviatingRecourse(
                whole.directions().within(room), whole.program(), parametric, whole.steps(), whole.designSize());
    }

    private int[] members(ParametricRow row) {
        IntStream columns = IntStream.concat(
                Arrays.stream(row.columns()), row.slopes().stream().mapToInt(Slope::column));
        return IntStream.concat(
                        row.slopes().stream().mapToInt(Slope::direction),
                        columns.filter(j -> j >= whole.designSize()).map(j -> directionCount + j))
                .toArray();
    }

    private void join(int... members) {
        int first = Arrays.stream(members).map(this::root).min().orElse(0);
        Arrays.stream(members).forEach(member -> parent[root(member)] = first);
    }

    private int root(int member) {
        int root = member;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }
}
