package dev.iesplan.dro.internal.worstcase.adversary;

import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A polytope by its vertices, cut down one halfspace at a time: the double description method. Immutable. */
final class Polytope {
    private final List<Vertex> vertices;
    private final int faceCount;
    private final Deadline deadline;

    /** A point, and the faces that it lies on. */
    static final class Vertex {
        final double[] point;
        private final BitSet faces;

        private Vertex(double[] point, BitSet faces) {
            this.point = point;
            this.faces = faces;
        }
    }

    private Polytope(List<Vertex> vertices, int faceCount, Deadline deadline) {
        this.vertices = vertices;
        this.faceCount = faceCount;
        this.deadline = deadline;
    }

    /** The points of the unit box within a program's rows, unless finding them takes more than so many vertices. */
    static Optional<Polytope> of(Program rows, int most, Deadline deadline) {
        int size = rows.columnCount();
        var corners = new ArrayList<Vertex>();
        for (int corner = 0; corner <= size; corner++) {
            var faces = new BitSet();
            faces.set(0, size + 1);
            faces.clear(corner);
            var point = new double[size + 1];
            point[corner] = size;
            corners.add(new Vertex(Arrays.copyOf(point, size), faces));
        }
        var polytope = new Polytope(corners, size + 1, deadline);
        Matrix matrix = rows.matrix();
        for (int i = 0; i < rows.rowCount() + size && polytope.vertices.size() <= most; i++) {
            var slope = new double[size];
            if (i < rows.rowCount()) {
                IntStream.range(matrix.start()[i], matrix.start()[i + 1])
                        .forEach(e -> slope[matrix.column()[e]] = matrix.value()[e]);
            } else {
                slope[i - rows.rowCount()] = 1;
            }
            polytope = polytope.below(slope, i < rows.rowCount() ? rows.rows().upper()[i] : 1);
        }
        return Optional.of(polytope).filter(found -> found.vertices.size() <= most);
    }

    List<Vertex> vertices() {
        return vertices;
    }

    double[] centre() {
        return IntStream.range(0, vertices.get(0).point.length)
                .mapToDouble(k -> vertices.stream()
                        .mapToDouble(vertex -> vertex.point[k])
                        .average()
                        .orElseThrow())
                .toArray();
    }

    /** The part in which {@code slope · t ≤ limit}. */
    Polytope below(double[] slope, double limit) {
        double[] excess = vertices.stream()
                .mapToDouble(vertex -> excess(vertex.point, slope, limit))
                .toArray();
        int[] inside =
                IntStream.range(0, excess.length).filter(v -> excess[v] < 0).toArray();
        var kept = new ArrayList<Vertex>();
        var common = new BitSet();
        for (int v = 0; v < excess.length; v++) {
            Vertex vertex = vertices.get(v);
            if (excess[v] <= 0) {
                kept.add(excess[v] < 0 ? vertex : onNewFace(vertex.point, vertex.faces));
                continue;
            }
            deadline.check();
            for (int w : inside) {
                common.clear();
                common.or(vertex.faces);
                common.and(vertices.get(w).faces);
                // At a vertex with no more faces than dimensions, all but one of them always meet in an edge.
                if (common.cardinality() >= slope.length - 1
                        && (vertex.faces.cardinality() == slope.length || isEdge(common))) {
                    kept.add(onNewFace(
                            Vectors.between(vertices.get(w).point, vertex.point, excess[w] / (excess[w] - excess[v])),
                            common));
                }
            }
        }
        return new Polytope(kept, faceCount + 1, deadline);
    }

    /** By how much a point lies above a plane, which is 0 within rounding. */
    static double excess(double[] point, double[] slope, double limit) {
        double excess = Vectors.dot(slope, point) - limit;
        return Math.abs(excess) <= Tolerances.ROW_FRACTION * (Vectors.magnitude(slope, point) + Math.abs(limit))
                ? 0
                : excess;
    }

    /** Whether only two vertices lie on all of some faces. */
    private boolean isEdge(BitSet faces) {
        int[] all = faces.stream().toArray();
        int count = 0;
        for (Vertex vertex : vertices) {
            int on = 0;
            while (on < all.length && vertex.faces.get(all[on])) {
                on++;
            }
            count += on == all.length ? 1 : 0;
        }
        return count == 2;
    }

    private Vertex onNewFace(double[] point, BitSet faces) {
        var more = (BitSet) faces.clone();
        more.set(faceCount);
        return new Vertex(point, more);
    }
}
