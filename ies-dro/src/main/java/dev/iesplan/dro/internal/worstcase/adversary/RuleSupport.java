package dev.iesplan.dro.internal.worstcase.adversary;

import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.worstcase.deviation.Directions;
import dev.iesplan.dro.internal.worstcase.deviation.ParametricProgram;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which columns of an affine rule may follow which direction. All of them would make its program far too large. */
final class RuleSupport {
    /** A probe starts this far from the set's origin toward a vertex, which leaves room for one direction more. */
    private static final double INWARD = 0.8;

    private final RecourseOracle oracle;
    private final Limits columns;
    private final List<BitSet> followers;
    private final BitSet free = new BitSet();

    RuleSupport(RecourseOracle oracle, Limits columns) {
        this.oracle = oracle;
        this.columns = columns;
        this.followers = Stream.generate(BitSet::new)
                .limit(oracle.parametric.directionCount())
                .toList();
        IntStream.range(oracle.recourse.designSize(), columns.size())
                .filter(j -> columns.width(j) > 0)
                .forEach(free::set);
        Arrays.stream(oracle.parametric.origin().integrality().integers()).forEach(free::clear);
    }

    /** Adds the columns of each direction's own steps, and those of no step. */
    void addOwnSteps() {
        addOwnSteps(k -> true);
    }

    /** Adds what an earlier rule used. A direction that it did not have gets its own steps. */
    RuleSupport follow(RulePattern earlier) {
        Directions directions = oracle.recourse.directions();
        IntStream.range(0, followers.size())
                .forEach(k -> earlier.followers().getOrDefault(directions.side(k), new BitSet()).stream()
                        .filter(way -> free.get(way / 2))
                        .forEach(followers.get(k)::set));
        addOwnSteps(k -> !earlier.followers().containsKey(directions.side(k)));
        return this;
    }

    private void addOwnSteps(IntPredicate wanted) {
        int[] steps = oracle.recourse.steps().ofColumn();
        List<Set<Integer>> touched = Stream.<Set<Integer>>generate(() -> new HashSet<>(Set.of(Steps.NONE)))
                .limit(followers.size())
                .toList();
        oracle.parametric
                .rows()
                .forEach(row -> row.slopes().stream()
                        .filter(slope -> wanted.test(slope.direction()))
                        .forEach(slope -> Arrays.stream(row.columns())
                                .forEach(j -> touched.get(slope.direction()).add(steps[j]))));
        IntStream.range(0, followers.size())
                .filter(wanted)
                .forEach(k -> followers
                        .get(k)
                        .or(bothWays(free.stream().filter(j -> touched.get(k).contains(steps[j])))));
    }

    /** Adds the columns that do follow each direction in the best recourse near a point. */
    void observeNear(double[] point) {
        double[] base = Vectors.between(new double[point.length], point, INWARD);
        RecourseOracle.Lifted program = oracle.lift(columns, base);
        for (int k = 0; k < point.length; k++) {
            double[] low = base.clone();
            double[] high = base.clone();
            low[k] = 0;
            high[k] = 1;
            double[] before = oracle.solve(program, low).values();
            double[] after = oracle.solve(program, high).values();
            for (int j = 0; j < Math.min(before.length, after.length); j++) {
                if (free.get(j) && Math.abs(after[j] - before[j]) > Tolerances.FEASIBILITY) {
                    followers.get(k).set(2 * j + (after[j] > before[j] ? 0 : 1));
                }
            }
        }
    }

    /** Adds the columns of each direction's best response at the duals of a rule. */
    RuleSupport addPriced(List<ResponsePricing.Binding> binding, Solvers solvers) {
        var pricing = new ResponsePricing(oracle.parametric, columns, free, binding);
        try (LinearSolver solver = solvers.warm()) {
            IntStream.range(0, followers.size()).forEach(k -> followers.get(k).or(pricing.bestResponse(k, solver)));
        }
        return this;
    }

    void addAll() {
        followers.forEach(ways -> ways.or(bothWays(free.stream())));
    }

    List<BitSet> all() {
        return followers;
    }

    /** The support, less what an equation would hold at 0 anyway. */
    List<BitSet> pruned() {
        List<ParametricProgram.ParametricRow> equations = oracle.parametric.rows().stream()
                .filter(row -> row.lower() == row.upper())
                .toList();
        return IntStream.range(0, followers.size())
                .mapToObj(k -> {
                    var kept = (BitSet) followers.get(k).clone();
                    int before;
                    do {
                        before = kept.cardinality();
                        for (ParametricProgram.ParametricRow equation : equations) {
                            if (equation.slopes().stream().noneMatch(slope -> slope.direction() == k)) {
                                prune(equation, kept);
                            }
                        }
                    } while (kept.cardinality() < before);
                    return kept;
                })
                .toList();
    }

    /** A column can move one way only if another can make up for it. */
    private static void prune(ParametricProgram.ParametricRow equation, BitSet ways) {
        int[] columns = equation.columns();
        IntBinaryOperator way =
                (entry, lowers) -> 2 * columns[entry] + (equation.values()[entry] > 0 ? lowers : 1 - lowers);
        var movers = new int[2];
        for (int e = 0; e < 2 * columns.length; e++) {
            movers[e % 2] += ways.get(way.applyAsInt(e / 2, e % 2)) ? 1 : 0;
        }
        for (int e = 0; e < 2 * columns.length; e++) {
            int others = movers[1 - e % 2] - (ways.get(way.applyAsInt(e / 2, 1 - e % 2)) ? 1 : 0);
            if (others <= 0) {
                ways.clear(way.applyAsInt(e / 2, e % 2));
            }
        }
    }

    private static BitSet bothWays(IntStream columns) {
        return columns.flatMap(j -> IntStream.of(2 * j, 2 * j + 1)).collect(BitSet::new, BitSet::set, BitSet::or);
    }
}
