package dev.iesplan.dro.internal.worstcase.deviation;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A program whose numbers are affine in some parameters. It is learnt by writing the program at a few points of a box, and
 * checked at others.
 */
public final class AffineProgram {
    private static final int MOST_FOR_ALL_CORNERS = 5;
    private static final long SEED = 1;

    final Layout layout;
    private final double[] reference;
    private final double[] numbers;
    private final List<Change> changes;

    /** How large each number gets, by which its rounding is judged. */
    private final double[] sizes;

    /** How one number moves with one parameter. */
    record Change(int number, int parameter, double slope) {}

    private AffineProgram(Layout layout, double[] reference, List<double[]> seen, List<Change> changes) {
        this.layout = layout;
        this.reference = reference;
        this.numbers = seen.get(1);
        this.changes = changes;
        this.sizes = new double[numbers.length];
        Arrays.setAll(sizes, n -> Math.abs(seen.get(0)[n]) + Math.abs(numbers[n]) + Math.abs(seen.get(2)[n]));
    }

    /**
     * Where each number follows one parameter, four programs tell all. Otherwise each parameter is moved by itself.
     *
     * @param write must give the same rows and columns at every point
     */
    static AffineProgram learn(Function<double[], Program> write, Limits box) {
        var random = new Random(SEED);
        double[] weights = random.doubles(box.size(), 0.1, 0.9).toArray();
        List<double[]> points = List.of(
                inside(box, j -> weights[j]),
                inside(box, j -> Tolerances.PROBE_INSET),
                inside(box, j -> 1 - Tolerances.PROBE_INSET),
                inside(box, j -> random.nextDouble()));
        Program shape = write.apply(points.get(0));
        var layout = new Layout(shape);
        List<double[]> seen = Stream.concat(
                        Stream.of(shape), points.stream().skip(1).map(write))
                .map(layout::flat)
                .toList();
        var quick = new AffineProgram(layout, points.get(1), seen, singleChanges(points, seen));
        if (quick.misfit(points, seen) < 0) {
            return quick;
        }
        var changes = new ArrayList<Change>();
        for (int j = 0; j < box.size(); j++) {
            double[] moved = points.get(1).clone();
            moved[j] = points.get(2)[j];
            double[] there = box.width(j) == 0 ? seen.get(1) : layout.flat(write.apply(moved));
            for (int n = 0; n < there.length; n++) {
                if (differ(there[n], seen.get(1)[n])) {
                    changes.add(new Change(n, j, (there[n] - seen.get(1)[n]) / (moved[j] - points.get(1)[j])));
                }
            }
        }
        var full = new AffineProgram(layout, points.get(1), seen, changes);
        int misfit = full.misfit(points, seen);
        if (misfit >= 0) {
            throw full.notAffineAt(misfit);
        }
        return full;
    }

    /**
     * Checks it at corners of the box, so that any two parameters are seen at all four pairs of their ends, and a few parameters at
     * every corner. A kink such as that of {@code max(0, a − b)} may show at only one of them.
     */
    void checkCorners(Function<double[], Program> write, Limits box) {
        int[] moving =
                IntStream.range(0, box.size()).filter(j -> box.width(j) > 0).toArray();
        for (IntPredicate isHigh : corners(moving.length)) {
            double[] corner = inside(
                    box,
                    j -> box.width(j) > 0 && isHigh.test(Arrays.binarySearch(moving, j))
                            ? 1 - Tolerances.PROBE_INSET
                            : Tolerances.PROBE_INSET);
            int misfit = misfit(corner, layout.flat(write.apply(corner)));
            if (misfit >= 0) {
                throw notAffineAt(misfit);
            }
        }
    }

    /** A covering array. Each parameter is high at its own half of the corners, so of any two, each is somewhere high without the other. */
    private static List<IntPredicate> corners(int parameters) {
        if (parameters <= MOST_FOR_ALL_CORNERS) {
            return IntStream.range(1, (1 << parameters) - 1)
                    .<IntPredicate>mapToObj(corner -> k -> (corner >> k & 1) == 1)
                    .toList();
        }
        for (int count = 1; ; count++) {
            int half = count / 2;
            int[] halves = IntStream.range(0, 1 << count)
                    .filter(set -> Integer.bitCount(set) == half)
                    .toArray();
            if (halves.length >= parameters) {
                return IntStream.range(0, count)
                        .<IntPredicate>mapToObj(corner -> k -> (halves[k] >> corner & 1) == 1)
                        .toList();
            }
        }
    }

    /** The program at some values of the parameters. */
    Program at(double[] parameters) {
        return layout.program(numbersAt(parameters));
    }

    /** A relaxation of the program at every point of a box. A coefficient that moves is charged at its column's bound. */
    Program envelope(Limits box) {
        double[] least = numbersAt(box.lower());
        double[] most = least.clone();
        changes.forEach(change ->
                (change.slope() < 0 ? least : most)[change.number()] += change.slope() * box.width(change.parameter()));
        Program low = layout.program(least);
        Program high = layout.program(most);
        var columns = new Limits(low.columns().lower(), high.columns().upper());
        var rows = new Limits(low.rows().lower(), high.rows().upper());
        Matrix matrix = low.matrix();
        for (int i = 0; i < rows.size(); i++) {
            for (int e = matrix.start()[i]; e < matrix.start()[i + 1]; e++) {
                if (most[e] > least[e]) {
                    rows.lower()[i] -= (most[e] - least[e]) * Math.max(0, columns.upper()[matrix.column()[e]]);
                    rows.upper()[i] -= (most[e] - least[e]) * Math.min(0, columns.lower()[matrix.column()[e]]);
                }
            }
        }
        return new Program(matrix, rows, columns, low.cost(), 0, low.integrality());
    }

    /** Refuses a parameter that multiplies a column which the test does not allow. */
    void requireProductsOnlyOf(IntPredicate allowed) {
        for (Change change : changes) {
            Layout.Place place = layout.placeOf(change.number());
            if ((place == Layout.Place.ENTRY || place == Layout.Place.COST)
                    && !allowed.test(layout.columnOf(change.number()))) {
                throw notAffineAt(change.number());
            }
        }
    }

    List<Change> changes() {
        return changes;
    }

    private NotAffine notAffineAt(int number) {
        return new NotAffine(layout.rowOf(number), layout.columnOf(number));
    }

    private double[] numbersAt(double[] parameters) {
        double[] at = numbers.clone();
        changes.forEach(change -> at[change.number()] +=
                change.slope() * (parameters[change.parameter()] - reference[change.parameter()]));
        // What is 0 at a face of the box must not come out as its rounding.
        changes.stream()
                .filter(change -> Math.abs(at[change.number()])
                        < Tolerances.ROW_FRACTION
                                * Math.abs(change.slope()
                                        * (parameters[change.parameter()] - reference[change.parameter()])))
                .forEach(change -> at[change.number()] = 0);
        return at;
    }

    /** The first number that a probe has otherwise, or −1. */
    private int misfit(List<double[]> points, List<double[]> seen) {
        return IntStream.range(0, points.size())
                .map(p -> misfit(points.get(p), seen.get(p)))
                .filter(n -> n >= 0)
                .findFirst()
                .orElse(-1);
    }

    private int misfit(double[] point, double[] seen) {
        double[] expected = numbersAt(point);
        for (int n = 0; n < expected.length; n++) {
            double scale = sizes[n] + Math.abs(seen[n]);
            if (expected[n] != seen[n]
                    && !(Double.isFinite(scale) && Math.abs(expected[n] - seen[n]) <= Tolerances.PRECISION * scale)) {
                return n;
            }
        }
        return -1;
    }

    /** The first probe moves each parameter by a fraction of its own, by which a number's change gives its parameter away. */
    private static List<Change> singleChanges(List<double[]> points, List<double[]> seen) {
        var byFraction = new TreeMap<Double, Integer>();
        double[] low = points.get(1);
        double[] high = points.get(2);
        IntStream.range(0, low.length)
                .filter(j -> low[j] < high[j])
                .forEach(j -> byFraction.put((points.get(0)[j] - low[j]) / (high[j] - low[j]), j));
        var changes = new ArrayList<Change>();
        for (int n = 0; n < seen.get(0).length && !byFraction.isEmpty(); n++) {
            if (differ(seen.get(2)[n], seen.get(1)[n])) {
                double whole = seen.get(2)[n] - seen.get(1)[n];
                double fraction = (seen.get(0)[n] - seen.get(1)[n]) / whole;
                int j = Stream.of(byFraction.floorEntry(fraction), byFraction.ceilingEntry(fraction))
                        .filter(Objects::nonNull)
                        .min(Comparator.comparingDouble(entry -> Math.abs(entry.getKey() - fraction)))
                        .orElseThrow()
                        .getValue();
                changes.add(new Change(n, j, whole / (high[j] - low[j])));
            }
        }
        return changes;
    }

    private static boolean differ(double one, double other) {
        return Math.abs(one - other) > Tolerances.ROUNDING * (Math.abs(one) + Math.abs(other));
    }

    private static double[] inside(Limits box, IntToDoubleFunction fraction) {
        return IntStream.range(0, box.size())
                .mapToDouble(j -> box.lower()[j] + fraction.applyAsDouble(j) * box.width(j))
                .toArray();
    }
}
