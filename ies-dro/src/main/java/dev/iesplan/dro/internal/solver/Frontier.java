package dev.iesplan.dro.internal.solver;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The leaves of a branch-and-bound tree: the nodes that are open, and the least bound of those that are closed. A node
 * stays open until it is closed or replaced, so the bound holds whenever a search is stopped.
 */
public final class Frontier<N> {

    private final ToDoubleFunction<N> boundOf;
    private final Deque<N> open = new ArrayDeque<>();
    private double leastClosed = Double.POSITIVE_INFINITY;

    public Frontier(ToDoubleFunction<N> boundOf) {
        this.boundOf = boundOf;
    }

    public boolean isEmpty() {
        return open.isEmpty();
    }

    public void add(N node) {
        open.addLast(node);
    }

    /** The open node that was added last, for a depth-first search. */
    public N newest() {
        return open.getLast();
    }

    /** The oldest of the open nodes with the least bound, for a best-first search. */
    public N lowest() {
        return Collections.min(open, Comparator.comparingDouble(boundOf));
    }

    /** Takes a node out, with a bound on the part of it that no other node covers. */
    public void close(N node, double bound) {
        open.removeLastOccurrence(node);
        leastClosed = Math.min(leastClosed, bound);
    }

    /** Replaces a node by children that cover all of it. */
    public void branch(N node, List<N> children) {
        close(node, Double.POSITIVE_INFINITY);
        open.addAll(children);
    }

    /** Nothing in the tree costs less than this. */
    public double bound() {
        return open.stream().mapToDouble(boundOf).reduce(leastClosed, Math::min);
    }
}
