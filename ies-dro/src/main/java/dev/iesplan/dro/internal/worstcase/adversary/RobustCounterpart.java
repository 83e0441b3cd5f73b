package dev.iesplan.dro.internal.worstcase.adversary;

import dev.iesplan.dro.internal.problem.check.DualBound;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.worstcase.deviation.Directions;
import dev.iesplan.dro.internal.worstcase.deviation.ParametricProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The program that finds the best recourse of the form y = y0 + Σ t(k) d(k). Each inequality holds over the whole set, by duality.
 * Integers do not follow t, and of each pair one side is 0 everywhere.
 */
final class RobustCounterpart {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Shrinking the design costs so many times what growing it does, since the other scenarios mostly need what is built. */
    private static final double SHRINKING_FACTOR = 30;

    /** Where costs do not count, whatever moves or switches costs this fraction of the cheapest growth, so that little does. */
    private static final double PRICE_OF_MOVING = 1e-4;

    private final ParametricProgram parametric;
    private final Directions directions;
    private final Separation separation;
    private final Limits columns;
    private final ProgramBuilder builder = new ProgramBuilder();

    /** For each column, the parts of its d. */
    private final List<List<Part>> responses = new ArrayList<>();

    /** Those parts' own columns, which are 0 or more. */
    private final BitSet parts = new BitSet();

    /** For each direction, its entries in the rows of the set. */
    private final List<Map<Integer, Double>> inSet = new ArrayList<>();

    private final List<Dualized> dualized = new ArrayList<>();

    private final Sum cost;
    private final Program program;

    /** For each column of a pair, the one that holds its highest value. */
    private final Map<Integer, Integer> peaks = new TreeMap<>();

    /** How far a column rises (sign 1) or falls (−1) along a direction. */
    private record Part(int direction, int sign, int column) {}

    /**
     * How an inequality, or the cost, is made to hold over the set.
     *
     * @param index of the row that limits its highest value
     * @param guards the row of each of its directions
     * @param prices the dual variable of each row of the set
     */
    private record Dualized(
            ParametricProgram.ParametricRow row,
            int sign,
            int index,
            Map<Integer, Integer> guards,
            Map<Integer, Integer> prices) {}

    /** {@code terms + constant}, in the rule's columns. */
    private static final class Sum {
        final Map<Integer, Double> terms = new TreeMap<>();
        double constant;
    }

    /**
     * Writes it.
     *
     * @param columns within which the design may grow, and integers and pairs are chosen
     * @param support for each direction, the ways in which columns may follow it: 2j if column j may rise, and 2j + 1 if it may fall
     */
    RobustCounterpart(RecourseOracle oracle, Program firstStage, Limits columns, List<BitSet> support) {
        this.parametric = oracle.parametric;
        this.directions = oracle.recourse.directions();
        this.separation = oracle.separation;
        this.columns = columns;
        Matrix rows = directions.polytope().matrix();
        IntStream.range(0, directions.count()).forEach(k -> inSet.add(new TreeMap<>()));
        for (int i = 0; i < rows.rowCount(); i++) {
            for (int e = rows.start()[i]; e < rows.start()[i + 1]; e++) {
                inSet.get(rows.column()[e]).put(i, rows.value()[e]);
            }
        }
        addColumns(support);
        builder.addRows(firstStage, 0, 0);
        parametric.rows().forEach(this::require);
        Limits needed = parametric.withoutImpliedLowerBounds(columns, separation.design().length);
        IntStream.range(0, columns.size())
                .filter(j -> !responses.get(j).isEmpty())
                .forEach(j -> require(boundsOf(j, needed)));
        addPairs();
        this.cost = separation.isPriced() ? highestCost() : new Sum();
        addCosts(firstStage.cost());
        this.program = builder.build();
    }

    /** The program, in which each unit of a response costs a further price. */
    Program program(double priceOfMoving) {
        double[] costs = program.cost().clone();
        parts.stream().forEach(j -> costs[j] += priceOfMoving);
        return program.withCost(costs);
    }

    /** The most that a solution's rule costs over the set, less the price of the distance. */
    double cost(double[] values) {
        return cost.constant
                + cost.terms.entrySet().stream()
                        .mapToDouble(term -> term.getValue() * values[term.getKey()])
                        .sum();
    }

    RulePattern pattern(double[] values) {
        double[] assignment = Arrays.copyOf(values, columns.size());
        Arrays.stream(parametric.origin().integrality().pairs())
                .forEach(j -> assignment[j] = peaks.containsKey(j)
                        ? values[peaks.get(j)]
                        : columns.width(j) > 0 && !isInteger(j) ? 1 : assignment[j]);
        var followers = new TreeMap<Integer, BitSet>();
        IntStream.range(0, directions.count()).forEach(k -> followers.put(directions.side(k), new BitSet()));
        IntStream.range(0, columns.size())
                .forEach(j -> responses.get(j).stream()
                        .filter(part -> values[part.column()] > 0)
                        .forEach(part -> Objects.requireNonNull(followers.get(directions.side(part.direction())))
                                .set(2 * j + (part.sign() > 0 ? 0 : 1))));
        return new RulePattern(assignment, followers, List.of());
    }

    private void addColumns(List<BitSet> support) {
        for (int j = 0; j < columns.size(); j++) {
            // With a response, a column's bounds are inequalities like any other.
            int column = j;
            boolean follows =
                    support.stream().anyMatch(followers -> followers.get(2 * column) || followers.get(2 * column + 1));
            builder.addColumn(
                    follows ? -INFINITY : columns.lower()[j],
                    follows ? INFINITY : columns.upper()[j],
                    columns.width(j) > 0 && isInteger(j));
            responses.add(new ArrayList<>());
        }
        for (int k = 0; k < support.size(); k++) {
            int direction = k;
            support.get(k).stream().forEach(way -> {
                int part = builder.addColumn(0, INFINITY, false);
                parts.set(part);
                responses.get(way / 2).add(new Part(direction, way % 2 == 0 ? 1 : -1, part));
            });
        }
    }

    private void addPairs() {
        int[] pairs = parametric.origin().integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            if (columns.upper()[pairs[k]] > 0 && columns.upper()[pairs[k + 1]] > 0) {
                builder.addPair(
                        peaks.computeIfAbsent(pairs[k], this::addPeak),
                        peaks.computeIfAbsent(pairs[k + 1], this::addPeak));
            }
        }
    }

    private int addPeak(int column) {
        if (responses.get(column).isEmpty()) {
            return column;
        }
        Sum excess = highest(boundsOf(column, columns), 1);
        int peak = builder.addColumn(0, columns.upper()[column], false);
        excess.terms.put(peak, -1.0);
        add(excess, -INFINITY, 0);
        return peak;
    }

    private void addCosts(double[] prices) {
        cost.terms.forEach(builder::addCost);
        for (int j = 0; j < prices.length; j++) {
            double growth = separation.growthPrice() * Math.abs(prices[j]);
            builder.addCost(j, growth);
            builder.addOffset(-growth * separation.design()[j]);
            if (columns.lower()[j] < separation.design()[j]) {
                int shrinking = builder.addColumn(0, INFINITY, false);
                builder.addCost(shrinking, SHRINKING_FACTOR * growth);
                builder.addRow(
                        new SparseRow().add(j, 1).add(shrinking, 1), separation.design()[j], INFINITY);
            }
        }
        if (!separation.isPriced()) {
            double price = PRICE_OF_MOVING
                    * Arrays.stream(prices).filter(each -> each > 0).min().orElse(1);
            Stream.of(
                            parts.stream(),
                            peaks.values().stream().mapToInt(j -> j),
                            IntStream.range(prices.length, columns.size())
                                    .filter(j -> isInteger(j) && columns.lower()[j] == 0))
                    .flatMapToInt(some -> some)
                    .forEach(j -> builder.addCost(j, price));
        }
    }

    private boolean isInteger(int column) {
        return parametric.origin().integrality().isInteger(column);
    }

    private static ParametricProgram.ParametricRow boundsOf(int column, Limits limits) {
        return new ParametricProgram.ParametricRow(
                new int[] {column}, new double[] {1}, List.of(), limits.lower()[column], limits.upper()[column]);
    }

    private Sum highestCost() {
        Program origin = parametric.origin();
        int[] priced = IntStream.range(0, origin.columnCount())
                .filter(j -> origin.cost()[j] != 0)
                .toArray();
        List<ParametricProgram.Slope> slopes = Stream.concat(
                        parametric.cost().stream(),
                        IntStream.range(0, directions.count())
                                .mapToObj(k -> new ParametricProgram.Slope(
                                        k,
                                        ParametricProgram.CONSTANT,
                                        -separation.distancePrice()
                                                * Math.abs(directions.length()[k]))))
                .toList();
        Sum highest = highest(
                new ParametricProgram.ParametricRow(
                        priced,
                        Arrays.stream(priced).mapToDouble(j -> origin.cost()[j]).toArray(),
                        slopes,
                        0,
                        0),
                1);
        highest.constant += origin.offset() - separation.priceOf(directions.origin());
        return highest;
    }

    private void require(ParametricProgram.ParametricRow row) {
        if (row.lower() == row.upper()) {
            add(atOrigin(row, 1), row.lower(), row.upper());
            slopes(row, 1).values().forEach(slope -> add(slope, 0, 0));
            return;
        }
        if (Double.isFinite(row.upper())) {
            add(highest(row, 1), -INFINITY, row.upper());
        }
        if (Double.isFinite(row.lower())) {
            add(highest(row, -1), -INFINITY, -row.lower());
        }
    }

    /** What is never less than a multiple of a row's activity over the set: the dual of finding the highest. */
    private Sum highest(ParametricProgram.ParametricRow row, int sign) {
        Sum highest = atOrigin(row, sign);
        Map<Integer, Sum> slopes = slopes(row, sign);
        slopes.values().removeIf(this::neverRises);
        boolean isBound = row.columns().length == 1;
        var prices = new TreeMap<Integer, Integer>();
        var rowOf = new TreeMap<Integer, Integer>();
        double[] limits = directions.polytope().rows().upper();
        var reach = new TreeMap<Integer, Double>();
        slopes.keySet()
                .forEach(k -> inSet.get(k).forEach((i, value) -> reach.merge(i, Math.max(0, value), Double::sum)));
        // A row of the set that these directions cannot reach by themselves is left out, which only widens it.
        reach.entrySet().stream()
                .filter(most -> most.getValue() > limits[most.getKey()])
                .forEach(most -> prices.put(most.getKey(), builder.addColumn(0, INFINITY, false)));
        prices.forEach((i, price) -> highest.terms.put(price, limits[i]));
        for (int k = 0; k < directions.count() && !(prices.isEmpty() && slopes.isEmpty()); k++) {
            Sum slope = slopes.get(k);
            if (slope == null
                    && (prices.isEmpty()
                            || inSet.get(k).entrySet().stream()
                                    .noneMatch(entry -> entry.getValue() < 0 && prices.containsKey(entry.getKey())))) {
                continue;
            }
            Sum guard = slope == null ? new Sum() : slope;
            if (isBound
                    && guard.constant == 0
                    && guard.terms.keySet().stream().allMatch(parts::get)
                    && inSet.get(k).keySet().stream().noneMatch(prices::containsKey)) {
                // Of a column's two parts, only one need be above 0. So its excess is that part, and takes no row.
                guard.terms.forEach((part, value) -> highest.terms.put(part, Math.max(0, value)));
                continue;
            }
            inSet.get(k)
                    .forEach((i, value) ->
                            Optional.ofNullable(prices.get(i)).ifPresent(price -> guard.terms.put(price, -value)));
            if (guard.terms.isEmpty()) {
                highest.constant += Math.max(0, guard.constant);
                continue;
            }
            int excess = builder.addColumn(0, INFINITY, false);
            highest.terms.put(excess, 1.0);
            guard.terms.put(excess, -1.0);
            rowOf.put(k, add(guard, -INFINITY, 0));
        }
        dualized.add(new Dualized(row, sign, builder.rowCount(), rowOf, prices));
        return highest;
    }

    private boolean neverRises(Sum slope) {
        return slope.constant <= 0
                && slope.terms.entrySet().stream().allMatch(term -> parts.get(term.getKey()) && term.getValue() <= 0);
    }

    private Sum atOrigin(ParametricProgram.ParametricRow row, int sign) {
        var sum = new Sum();
        IntStream.range(0, row.columns().length).forEach(e -> addTerm(sum, row.columns()[e], sign * row.values()[e]));
        return sum;
    }

    private Map<Integer, Sum> slopes(ParametricProgram.ParametricRow row, int sign) {
        var slopes = new TreeMap<Integer, Sum>();
        for (int e = 0; e < row.columns().length; e++) {
            double value = sign * row.values()[e];
            responses
                    .get(row.columns()[e])
                    .forEach(part -> slopes.computeIfAbsent(part.direction(), any -> new Sum())
                            .terms
                            .put(part.column(), part.sign() * value));
        }
        row.slopes()
                .forEach(slope -> addTerm(
                        slopes.computeIfAbsent(slope.direction(), any -> new Sum()),
                        slope.column(),
                        sign * slope.value()));
        return slopes;
    }

    private void addTerm(Sum sum, int column, double value) {
        if (column == ParametricProgram.CONSTANT || columns.width(column) == 0) {
            sum.constant += value * (column == ParametricProgram.CONSTANT ? 1 : columns.lower()[column]);
        } else if (value != 0) {
            sum.terms.merge(column, value, Double::sum);
        }
    }

    private int add(Sum sum, double lower, double upper) {
        var row = new SparseRow();
        sum.terms.forEach(row::add);
        return builder.addRow(row, lower - sum.constant, upper - sum.constant);
    }

    /** The inequalities and bounds that have a dual in a solution of the relaxation, and the cost. */
    List<ResponsePricing.Binding> binding(double[] values, double[] duals) {
        var binding = new ArrayList<ResponsePricing.Binding>();
        int count = directions.count();
        for (Dualized each : dualized) {
            boolean isCost = separation.isPriced() && each.equals(dualized.get(dualized.size() - 1));
            double dual = isCost ? 1 : Math.abs(duals[each.index()]);
            if (dual > Tolerances.STRICT) {
                var thresholds = new double[count];
                var dualsBelow = new double[count];
                each.prices()
                        .forEach((i, price) -> Arrays.setAll(
                                thresholds,
                                k -> thresholds[k]
                                        + values[price]
                                                * Math.max(0, inSet.get(k).getOrDefault(i, 0.0))));
                each.guards().forEach((k, row) -> dualsBelow[k] = Math.min(dual, Math.abs(duals[row])));
                binding.add(new ResponsePricing.Binding(each.row(), each.sign(), dual, thresholds, dualsBelow));
            }
        }
        double[] reduced = DualBound.of(program, duals).reducedCosts();
        var none = new double[count];
        IntStream.range(separation.design().length, columns.size())
                .filter(j ->
                        responses.get(j).isEmpty() && columns.width(j) > 0 && Math.abs(reduced[j]) > Tolerances.STRICT)
                .forEach(j -> binding.add(new ResponsePricing.Binding(
                        boundsOf(j, columns), reduced[j] > 0 ? -1 : 1, Math.abs(reduced[j]), none, none)));
        return binding;
    }

    /** Points at which its inequalities press hardest, the dearest first. */
    List<double[]> hints(double[] duals) {
        return dualized.stream()
                .map(Dualized::guards)
                .filter(rows -> rows.size() > 1)
                .map(rows -> {
                    var weights = new double[directions.count()];
                    rows.forEach((k, row) -> weights[k] = Math.abs(duals[row]));
                    return weights;
                })
                .filter(weights -> Vectors.largest(weights, 0) >= 0)
                .sorted(Comparator.comparingDouble(
                        weights -> -Arrays.stream(weights).sum()))
                .toList();
    }
}
