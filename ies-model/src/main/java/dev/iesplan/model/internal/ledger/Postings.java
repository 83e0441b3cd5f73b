package dev.iesplan.model.internal.ledger;

import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Direction;
import java.time.YearMonth;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Amounts of money, energy, CO2 and time, each under its unit, place, heading and month. Immutable. */
public final class Postings {

    /** The place of what stands at none, such as a line. */
    public static final String NOWHERE = "";

    private final Map<Key, Double> amounts;

    /** What an amount is of. */
    public sealed interface Heading {}

    public record Money(CostKind kind, boolean isAnnuity) implements Heading {}

    public record Energy(Carrier carrier, Direction direction) implements Heading {}

    /** The headings that have no kinds. Hours belong to no unit, and say how much time the rest is for. */
    public enum Plain implements Heading {
        EMISSIONS,
        HOURS
    }

    /** What an amount stands under. It has no month until it is dated, nor in a scenario without a date. */
    public record Key(
            String unit,
            String place,
            Heading heading,
            @Nullable YearMonth month) {
        Key in(YearMonth other) {
            return new Key(unit, place, heading, other);
        }
    }

    private Postings(Map<Key, Double> amounts) {
        this.amounts = amounts;
    }

    /** Returns what a writer posts. Amounts with one key add up, and keys keep the order in which they first come. */
    public static Postings of(Consumer<ObjDoubleConsumer<Key>> writer) {
        var amounts = new LinkedHashMap<Key, Double>();
        writer.accept((key, amount) -> amounts.merge(key, amount + 0.0, Double::sum));
        return new Postings(amounts);
    }

    /** Returns the weighted sum of some. */
    public static Postings sum(double[] weights, IntFunction<Postings> each) {
        return of(post -> IntStream.range(0, weights.length)
                .forEach(s -> each.apply(s).amounts.forEach((key, amount) -> post.accept(key, weights[s] * amount))));
    }

    public static Postings sum(List<Postings> all) {
        return of(post -> all.forEach(each -> each.amounts.forEach(post::accept)));
    }

    public Postings plus(Postings other) {
        return sum(List.of(this, other));
    }

    public Postings times(double factor) {
        return factor == 1 ? this : sum(new double[] {factor}, any -> this);
    }

    public Postings only(Predicate<Key> test) {
        return of(post -> amounts.forEach((key, amount) -> {
            if (test.test(key)) {
                post.accept(key, amount);
            }
        }));
    }

    /** Puts what has no month in one. */
    public Postings in(YearMonth month) {
        return spreadOver(Map.of(month, 1.0));
    }

    /** Spreads what has no month over some months, in proportion to their hours. Without any hours it keeps none. */
    public Postings spreadOver(Map<YearMonth, Double> hours) {
        double all = hours.values().stream().mapToDouble(each -> each).sum();
        return all == 0
                ? this
                : of(post -> amounts.forEach((key, amount) -> {
                    if (key.month() != null) {
                        post.accept(key, amount);
                    } else {
                        hours.forEach((month, length) -> post.accept(key.in(month), amount * (length / all)));
                    }
                }));
    }

    /** Returns the hours of each month. There are none if any time has no date. */
    public SortedMap<YearMonth, Double> hoursByMonth() {
        Postings hours = only(key -> key.heading() == Plain.HOURS);
        return hours.amounts.keySet().stream().anyMatch(key -> key.month() == null)
                ? new TreeMap<>()
                : new TreeMap<>(hours.by(key -> Objects.requireNonNull(key.month())));
    }

    /** Returns the sum for each value of a part of the keys. */
    public <K> Map<K, Double> by(Function<Key, K> part) {
        var sums = new LinkedHashMap<K, Double>();
        amounts.forEach((key, amount) -> sums.merge(part.apply(key), amount, Double::sum));
        return Collections.unmodifiableMap(sums);
    }

    public double total(Predicate<Key> test) {
        return amounts.entrySet().stream()
                .filter(each -> test.test(each.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }
}
