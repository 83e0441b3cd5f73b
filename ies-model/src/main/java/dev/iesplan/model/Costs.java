package dev.iesplan.model;

import dev.iesplan.dro.linear.Values;
import dev.iesplan.model.internal.Charge;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Unit;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/**
 * A cost and its parts, in money for one scenario's length. Immutable. The parts sum to the total, by kind and by unit
 * alike, and earnings are negative. The carbon price is reported under the unit "carbon".
 */
public final class Costs {
    private final List<Item> items;
    private final double[] amounts;

    private record Item(String unit, CostKind kind) {}

    private Costs(Map<Item, Double> parts) {
        this.items = List.copyOf(parts.keySet());
        this.amounts =
                parts.values().stream().mapToDouble(amount -> amount + 0.0).toArray();
    }

    static Costs read(List<Charge> charges, Values values) {
        return of(charges, k -> values.value(charges.get(k).amount()));
    }

    /** The amounts go by the charges' indexes. */
    static Costs of(List<Charge> charges, IntToDoubleFunction amount) {
        Map<Item, Double> parts = new LinkedHashMap<>();
        for (int k = 0; k < charges.size(); k++) {
            parts.merge(new Item(charges.get(k).unit(), charges.get(k).kind()), amount.applyAsDouble(k), Double::sum);
        }
        return new Costs(parts);
    }

    Costs times(double factor) {
        Map<Item, Double> parts = new LinkedHashMap<>();
        addTo(parts, factor);
        return new Costs(parts);
    }

    /** Returns this cost plus the weighted sum of others. */
    Costs plus(List<Costs> others, double[] weights) {
        Map<Item, Double> parts = new LinkedHashMap<>();
        addTo(parts, 1);
        for (int s = 0; s < weights.length; s++) {
            others.get(s).addTo(parts, weights[s]);
        }
        return new Costs(parts);
    }

    /** Returns the sum of all parts, in money. */
    public double total() {
        return Arrays.stream(amounts).sum();
    }

    /** Returns the parts by kind, in money. */
    public Map<CostKind, Double> byKind() {
        return by(Item::kind);
    }

    /** Returns the parts by the name of the unit or rule that pays them, in money. */
    public Map<String, Double> byUnit() {
        return by(Item::unit);
    }

    /** Returns the part of one kind, in money, or 0 if there is none. */
    public double of(CostKind kind) {
        return sum(item -> item.kind().equals(kind));
    }

    /** Returns what one unit pays, in money, or 0 if it pays nothing. */
    public double of(Unit unit) {
        return of(unit.name());
    }

    /** Returns what the unit or rule of that name pays, in money, or 0 if it pays nothing. */
    public double of(String unit) {
        return sum(item -> item.unit().equals(unit));
    }

    /** Returns what the unit or rule of that name pays of one kind, in money, or 0 if it pays none. */
    public double of(String unit, CostKind kind) {
        return sum(new Item(unit, kind)::equals);
    }

    @Override
    public String toString() {
        return byKind().toString();
    }

    private void addTo(Map<Item, Double> parts, double weight) {
        for (int i = 0; i < amounts.length; i++) {
            parts.merge(items.get(i), weight * amounts[i], Double::sum);
        }
    }

    private <K> Map<K, Double> by(Function<Item, K> key) {
        Map<K, Double> sums = new LinkedHashMap<>();
        for (int i = 0; i < amounts.length; i++) {
            sums.merge(key.apply(items.get(i)), amounts[i], Double::sum);
        }
        return Collections.unmodifiableMap(sums);
    }

    private double sum(Predicate<Item> test) {
        return by(test::test).getOrDefault(true, 0.0);
    }
}
