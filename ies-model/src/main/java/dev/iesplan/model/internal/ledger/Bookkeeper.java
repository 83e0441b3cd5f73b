package dev.iesplan.model.internal.ledger;

import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.linear.Values;
import dev.iesplan.model.internal.calendar.Slice;
import dev.iesplan.model.internal.writer.Blueprint;
import dev.iesplan.model.internal.writer.Charge;
import dev.iesplan.model.internal.writer.Formulation;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.Trait;
import dev.iesplan.model.unit.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a system's charges into postings. It knows where each unit stands, and which others each rule refers to. */
public final class Bookkeeper {
    private final Blueprint system;
    private final Map<String, String> places;
    private final Map<String, Set<String>> subjects = new HashMap<>();

    /**
     * A scenario's costs, part by part.
     *
     * @param own those of each part's variables, and of what is paid for that part alone
     * @param rest what belongs to no part, in the months that it is paid for
     */
    public record Parts(List<Postings> own, Postings rest) {}

    public Bookkeeper(Formulation formulation) {
        this.system = formulation.system();
        this.places = new HashMap<>(system.places().ofUnit());
        for (Trait trait : formulation.traits()) {
            if (trait instanceof Trait.Reads reads && system.rules().contains(reads.unit())) {
                subjects.computeIfAbsent(reads.unit(), any -> new HashSet<>()).add(reads.other());
            }
        }
        // A rule stands where all that it refers to does.
        var ofRules = new HashMap<String, String>();
        subjects.forEach((rule, others) -> {
            List<String> at = others.stream().map(this::placeOf).distinct().toList();
            ofRules.put(rule, at.size() == 1 ? at.get(0) : Postings.NOWHERE);
        });
        places.putAll(ofRules);
    }

    /** Returns every name that amounts can stand under. */
    public List<String> payers() {
        return Stream.concat(system.units().stream().map(Unit::name), Stream.of(Blueprint.CARBON))
                .toList();
    }

    /** Returns every place that amounts can stand at. */
    public List<String> places() {
        return Stream.concat(system.places().names().stream(), Stream.of(Postings.NOWHERE))
                .toList();
    }

    public String placeOf(String unit) {
        return places.getOrDefault(unit, Postings.NOWHERE);
    }

    /** Returns whether a unit is a rule that refers to some of the given units, and to no others. */
    public boolean isRuleOn(String unit, Set<String> others) {
        return subjects.containsKey(unit) && others.containsAll(subjects.get(unit));
    }

    /** Returns the charges without their months. */
    public Postings undated(List<Charge> charges, Values values) {
        return Postings.of(post -> charges.forEach(charge -> post.accept(key(charge), values.value(charge.amount()))));
    }

    /** Returns the charges, each spread over the months that it is paid for. One for all the time has no month. */
    public Postings dated(List<Charge> charges, Values values) {
        return spread(charges, charge -> values.value(charge.amount()));
    }

    /** Cuts a scenario's costs after every so many steps. */
    public Parts split(Outcome<OperatingStage> outcome, OperatingStage stage, int steps) {
        int count = (stage.scenario().steps() + steps - 1) / steps;
        var own = new ArrayList<Map<Postings.Key, Double>>();
        var rest = new IdentityHashMap<Charge, Double>();
        Set<Postings.Key> keys =
                stage.charges().stream().map(this::key).collect(Collectors.toCollection(LinkedHashSet::new));
        IntStream.range(0, count).forEach(part -> own.add(new HashMap<>()));
        for (Charge charge : stage.charges()) {
            double amount = outcome.value(charge.amount());
            OptionalInt only = charge.part(steps);
            if (only.isPresent()) {
                own.get(only.getAsInt()).merge(key(charge), amount, Double::sum);
            } else {
                double[] byPart = outcome.valueByPart(charge.amount(), steps);
                IntStream.range(0, byPart.length)
                        .forEach(part -> own.get(part).merge(key(charge), byPart[part], Double::sum));
                rest.put(charge, amount - Arrays.stream(byPart).sum());
            }
        }
        return new Parts(
                own.stream()
                        .map(part ->
                                Postings.of(post -> keys.forEach(key -> post.accept(key, part.getOrDefault(key, 0.0)))))
                        .toList(),
                spread(
                                stage.charges().stream()
                                        .filter(rest::containsKey)
                                        .toList(),
                                charge -> rest.getOrDefault(charge, 0.0))
                        .spreadOver(Slice.hoursByMonth(List.of(Slice.whole(stage.scenario(), 1)))));
    }

    private Postings spread(List<Charge> charges, ToDoubleFunction<Charge> amount) {
        return Postings.sum(charges.stream()
                .map(charge -> Postings.of(post -> post.accept(key(charge), amount.applyAsDouble(charge)))
                        .spreadOver(Slice.hoursByMonth(charge.time())))
                .toList());
    }

    private Postings.Key key(Charge charge) {
        return new Postings.Key(
                charge.unit(), placeOf(charge.unit()), new Postings.Money(charge.kind(), charge.isAnnuity()), null);
    }
}
