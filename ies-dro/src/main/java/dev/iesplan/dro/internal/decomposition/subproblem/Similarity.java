package dev.iesplan.dro.internal.decomposition.subproblem;

import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Lines scenarios up so that neighbours have similar numbers, and so similar optimal bases. */
final class Similarity {
    /** More numbers than this hardly change the order. */
    private static final int MAX_FEATURES = 64;

    /** Which numbers vary is judged on this many scenarios. */
    private static final int MAX_WITNESSES = 64;

    private Similarity() {}

    static int[] order(List<Program> programs) {
        Map<List<Integer>, List<Integer>> byPattern = new LinkedHashMap<>();
        for (int s = 0; s < programs.size(); s++) {
            Program program = programs.get(s);
            byPattern
                    .computeIfAbsent(
                            List.of(
                                    program.columnCount(),
                                    program.rowCount(),
                                    program.matrix().value().length),
                            size -> new ArrayList<>())
                    .add(s);
        }
        var order = new ArrayList<Position>();
        for (List<Integer> alike : byPattern.values()) {
            List<Position> points = points(programs, alike);
            bisect(points);
            order.addAll(points);
        }
        return order.stream().mapToInt(Position::scenario).toArray();
    }

    /** Each scenario's varying numbers, as fractions of their greatest size. */
    private static List<Position> points(List<Program> programs, List<Integer> scenarios) {
        int stride = 1 + scenarios.size() / MAX_WITNESSES;
        List<double[][]> witnesses = IntStream.iterate(0, k -> k < scenarios.size(), k -> k + stride)
                .mapToObj(k -> programs.get(scenarios.get(k)).numbers())
                .toList();
        double[][] reference = witnesses.get(0);
        var varying = new ArrayList<Feature>();
        for (int array = 0; array < reference.length; array++) {
            var size = new double[reference[array].length];
            for (double[][] witness : witnesses) {
                for (int i = 0; witness[array] != reference[array] && i < size.length; i++) {
                    if (witness[array][i] != reference[array][i]) {
                        size[i] =
                                Math.max(size[i], Math.max(Math.abs(witness[array][i]), Math.abs(reference[array][i])));
                    }
                }
            }
            for (int i = 0; i < size.length; i++) {
                if (size[i] > 0 && Double.isFinite(size[i])) {
                    varying.add(new Feature(array, i, size[i]));
                }
            }
        }
        int count = Math.min(MAX_FEATURES, varying.size());
        var points = new ArrayList<Position>();
        for (int scenario : scenarios) {
            double[][] numbers = programs.get(scenario).numbers();
            var coordinates = new double[count];
            Arrays.setAll(
                    coordinates, f -> varying.get(f * varying.size() / count).of(numbers));
            points.add(new Position(scenario, coordinates));
        }
        return points;
    }

    /** Sorts along the line between two far points, then each half in the same way. */
    private static void bisect(List<Position> points) {
        if (points.size() <= 2) {
            return;
        }
        double[] end = farthest(points, points.get(0).coordinates());
        double[] start = farthest(points, end);
        var direction = new double[end.length];
        Arrays.setAll(direction, f -> end[f] - start[f]);
        points.sort(Comparator.comparingDouble(point -> Vectors.dot(direction, point.coordinates())));
        bisect(points.subList(0, points.size() / 2));
        bisect(points.subList(points.size() / 2, points.size()));
    }

    private static double[] farthest(List<Position> points, double[] from) {
        double[] farthest = from;
        double longest = 0;
        for (Position point : points) {
            double distance = 0;
            for (int f = 0; f < from.length; f++) {
                distance += (point.coordinates()[f] - from[f]) * (point.coordinates()[f] - from[f]);
            }
            if (distance > longest) {
                longest = distance;
                farthest = point.coordinates();
            }
        }
        return farthest;
    }

    private record Feature(int array, int index, double size) {
        double of(double[][] numbers) {
            return Math.max(-2, Math.min(2, numbers[array][index] / size));
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Position(int scenario, double[] coordinates) {}
}
