package dev.iesplan.model.generated;

import java.util.List;

/**
 * A cost by amount, which is 0 at an amount of 0 or, if it starts above that, at its start.
 *
 * @param edges where each tier starts, and where the last one ends, which may be +∞
 * @param prices one for each tier
 */
record Tiers(List<Double> edges, List<Double> prices) {
    double first() {
        return edges.get(0);
    }

    double last() {
        return edges.get(prices.size());
    }

    double costOf(double amount) {
        return fromStart(amount) - fromStart(0);
    }

    /** Returns the same prices with every edge moved by a factor. */
    Tiers scaled(double factor) {
        return new Tiers(edges.stream().map(edge -> edge * factor).toList(), prices);
    }

    private double fromStart(double amount) {
        double cost = 0;
        for (int k = 0; k < prices.size(); k++) {
            cost += prices.get(k) * Math.max(0, Math.min(amount, edges.get(k + 1)) - edges.get(k));
        }
        return cost;
    }
}
