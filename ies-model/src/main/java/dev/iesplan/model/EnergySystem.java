package dev.iesplan.model;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.internal.Annuity;
import dev.iesplan.model.internal.evaluation.Evaluator;
import dev.iesplan.model.internal.writer.Blueprint;
import dev.iesplan.model.internal.writer.Cases;
import dev.iesplan.model.internal.writer.Formulation;
import dev.iesplan.model.internal.writer.InputCheck;
import dev.iesplan.model.internal.writer.Places;
import dev.iesplan.model.internal.writer.Question;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Units, the places at which they stand, and the rules between them. Immutable: it can be planned and evaluated many times, from several
 * threads.
 *
 * <table>
 *   <caption>Attributes</caption>
 *   <tr><th>Attribute<th>Unit<th>Default<th>Meaning
 *   <tr><td>discountRate<td>per year<td>needed if a capacity lasts for years<td>turns investments into annuities
 *   <tr><td>fuel<td>kg per kWh<td>none<td>the CO2 that whoever burns a carrier emits
 *   <tr><td>carbon<td><td>none<td>the price of emissions less quota
 *   <tr><td>budget<td>money<td>none<td>the most that all new capacity costs to build
 * </table>
 */
public final class EnergySystem {
    private final Builder source;
    private final List<Unit> units;
    private final Blueprint blueprint;

    private EnergySystem(Builder source, List<Unit> units) {
        this.source = source;
        this.units = units;
        this.blueprint = new Blueprint(
                Stream.concat(units.stream(), source.rules.stream()).toList(),
                source.rules.stream().map(Unit::name).collect(Collectors.toUnmodifiableSet()),
                source.places(),
                Collections.unmodifiableMap(new LinkedHashMap<>(source.fuels)),
                source.discountRate,
                source.carbon,
                source.budget,
                source.emissionCap,
                source.buildsNothing);
    }

    /** Starts a system. */
    public static Builder builder() {
        return new Builder();
    }

    /** Starts a system with all that this one has, to change some of it. */
    public Builder toBuilder() {
        return source.copy();
    }

    /** Returns its units, each followed by its parts. */
    public List<Unit> units() {
        return units;
    }

    /** Returns its places, in the order in which they were added. A single site has none. */
    public List<String> places() {
        return blueprint.places().names();
    }

    /** Returns the place at which the unit of that name stands, if it stands at one. */
    public Optional<String> placeOf(String unit) {
        return Optional.ofNullable(blueprint.places().ofUnit().get(unit));
    }

    /** Returns the discount rate per year, if one was set. */
    public OptionalDouble discountRate() {
        return blueprint.discountRate();
    }

    /** Returns the price of emissions less quota. */
    public CarbonPrice carbon() {
        return blueprint.carbon();
    }

    /** Returns this system with only what exists already, even where a capacity is fixed. Contracts are still chosen. */
    public EnergySystem withNothingNew() {
        Builder copy = source.copy();
        copy.buildsNothing = true;
        return copy.build();
    }

    /** Starts planning its capacities over some scenarios. */
    public Planner plan(ScenarioSet scenarios) {
        return Planner.of(this, scenarios);
    }

    /** Operates a design as cheaply as possible in each scenario. Those that it cannot serve are reported. */
    public Evaluation evaluate(Design design, ScenarioSet scenarios) {
        return evaluate(design, scenarios, SolveOptions.defaults());
    }

    /**
     * Operates a design as cheaply as possible in each scenario. Those that it cannot serve are reported.
     *
     * @param options their gap holds for each scenario, or for all together if they share decisions or meters
     * @throws InvalidInputException with every input error, also where this system does not allow the design
     * @throws dev.iesplan.dro.error.NoSolutionException if a scenario is unbounded, or a limit stops its solve
     */
    public Evaluation evaluate(Design design, ScenarioSet scenarios, SolveOptions options) {
        // With the design as constants, what is not built is not written.
        Formulation given =
                Formulation.planning(blueprint, scenarios, Cases.ORDINARY).at(new Question.Given(design.capacities()));
        InputCheck.Checked checked = InputCheck.run(given, scenarios);
        return EvaluationReader.read(this, Evaluator.operate(checked.formulation(), options), checked.warnings());
    }

    @Override
    public String toString() {
        return "Energy system of " + units.stream().map(Unit::name).toList();
    }

    Blueprint blueprint() {
        return blueprint;
    }

    /** A rule is written like a unit, after all real ones. */
    private record Rule(String name, Function<Sizing, Operator> writer) implements Unit {
        @Override
        public Operator size(Sizing sizing) {
            return writer.apply(sizing);
        }
    }

    /** Collects a system's units and rules. */
    public static final class Builder {
        private final List<Unit> units = new ArrayList<>();
        private final List<Unit> rules = new ArrayList<>();
        private final Map<Carrier, Double> fuels = new LinkedHashMap<>();
        private final Set<String> places = new LinkedHashSet<>();
        private final Map<String, String> placeOfUnit = new HashMap<>();
        private OptionalDouble discountRate = OptionalDouble.empty();
        private OptionalDouble budget = OptionalDouble.empty();
        private OptionalDouble emissionCap = OptionalDouble.empty();
        private CarbonPrice carbon = CarbonPrice.none();
        private boolean buildsNothing;

        private Builder() {}

        /** Adds units, in any order. */
        public Builder add(Unit... added) {
            return add(List.of(added));
        }

        /** Adds units, in any order. */
        public Builder add(Collection<? extends Unit> added) {
            units.addAll(added);
            return this;
        }

        /**
         * Adds a place, and units that stand there with their parts. Each carrier has a balance at each place, and only
         * lines join them. A place without units is a junction.
         */
        public Builder at(String place, Unit... standing) {
            places.add(place);
            Arrays.stream(standing).forEach(unit -> placeOfUnit.put(unit.name(), place));
            return add(standing);
        }

        /** Puts a unit in the place of the added one with the same name. Whatever referred to that refers to this. */
        public Builder replace(Unit unit) {
            units.set(indexOf(unit.name()), unit);
            return this;
        }

        /** Takes out an added unit, with its parts. */
        public Builder remove(String name) {
            units.remove(indexOf(name));
            placeOfUnit.remove(name);
            return this;
        }

        /** Sets the discount rate per year, such as 0.08. */
        public Builder discountRate(double rate) {
            discountRate = OptionalDouble.of(rate);
            return this;
        }

        /**
         * Declares that a carrier emits when it is burned, whether it was bought or made. The emission belongs to the
         * unit that burns it, and can be captured there.
         *
         * @param emission in kg of CO2 per kWh
         */
        public Builder fuel(Carrier carrier, double emission) {
            fuels.put(carrier, emission);
            return this;
        }

        /** Sets the price of emissions less quota. */
        public Builder carbon(CarbonPrice price) {
            carbon = price;
            return this;
        }

        /**
         * Limits the emissions of every scenario, after capture and before quota, in kg of CO2.
         *
         * @deprecated It hides that its meaning changes with the scenarios' length. Add {@code Target.emissions(most, per)},
         *     with {@code Timeframe.SCENARIO} for the same result.
         */
        @Deprecated(since = "1.2")
        public Builder emissionCap(double most) {
            emissionCap = OptionalDouble.of(most);
            return this;
        }

        /** Limits what all new capacity costs to build, in money, before any annuity. */
        public Builder budget(double most) {
            budget = OptionalDouble.of(most);
            return this;
        }

        /**
         * Limits something that units share, such as a roof.
         *
         * @param most how much there is, such as m²
         * @param use how much each unit takes for each kW of its main capacity, existing or new
         */
        public Builder sharedLimit(String name, double most, Map<? extends Unit, Double> use) {
            Map<Unit, Double> sorted = new LinkedHashMap<>();
            use.keySet().stream()
                    .sorted(Comparator.comparing(Unit::name))
                    .forEach(unit -> sorted.put(unit, use.get(unit)));
            return sizingRule(name, sizing -> {
                var check = Validation.of("Unit \"" + name + "\"").nonNegative("the shared limit", most);
                sorted.forEach((unit, each) -> check.nonNegative("the use by \"" + unit.name() + "\"", each));
                check.throwIfInvalid();
                List<Expression> uses = new ArrayList<>();
                sorted.forEach(
                        (unit, each) -> uses.add(sizing.sizeOf(unit).total().times(each)));
                sizing.require(name, Expression.sum(uses).atMost(most));
            });
        }

        /** Adds rows and costs of your own on any units' sizes. Its costs are reported under its name. */
        public Builder sizingRule(String name, Consumer<Sizing> rule) {
            return rule(name, sizing -> {
                rule.accept(sizing);
                return operation -> {};
            });
        }

        /** Adds rows and costs of your own on any units' flows. Its costs are reported under its name. */
        public Builder operatingRule(String name, Operator rule) {
            return rule(name, sizing -> rule);
        }

        /** Adds rows and costs of your own that join sizes and flows: it takes the sizes, and returns the operator. */
        public Builder rule(String name, Function<Sizing, Operator> rule) {
            rules.add(new Rule(name, rule));
            return this;
        }

        /**
         * Returns the system. What depends on the scenarios is checked when it is planned or evaluated.
         *
         * @throws InvalidInputException with everything that is wrong
         */
        public EnergySystem build() {
            var check = Validation.of("Energy system");
            List<Unit> all = units.stream().flatMap(Builder::withParts).toList();
            if (all.isEmpty()) {
                check.problem("it has no units, but needs at least one.");
            }
            checkNames(check, all);
            discountRate.ifPresent(rate -> Annuity.checkRate(check, rate));
            budget.ifPresent(most -> check.nonNegative("budget", most));
            emissionCap.ifPresent(most -> check.finite("emissionCap", most));
            if (places.stream().anyMatch(String::isBlank)) {
                check.problem("a place has a blank name, but results and messages need one.");
            }
            fuels.keySet().stream()
                    .filter(carrier -> carrier.place().isPresent())
                    .forEach(carrier -> check.problem("the fuel " + carrier
                            + " has a place, but a fuel emits alike at all. Leave the place out."));
            fuels.forEach((carrier, emission) -> check.nonNegative("the emission of " + carrier, emission));
            check.throwIfInvalid();
            return new EnergySystem(copy(), all);
        }

        private void checkNames(Validation check, List<Unit> all) {
            Set<String> reserved = Set.of(Blueprint.CARBON, Blueprint.BUDGET, Blueprint.EMISSION_CAP);
            Set<String> seen = new HashSet<>();
            Stream.concat(all.stream(), rules.stream()).map(Unit::name).forEach(name -> {
                if (name.isBlank()) {
                    check.problem("a unit or rule has a blank name, but results and messages need one.");
                } else if (reserved.contains(name)) {
                    check.problem("the name \"" + name + "\" is the system's own in results. Choose another.");
                } else if (!seen.add(name)) {
                    check.problem("\"" + name + "\" is there twice. Rename one, or, if it is part of another unit, do"
                            + " not add it again.");
                }
            });
        }

        private static Stream<Unit> withParts(Unit unit) {
            return Stream.concat(Stream.of(unit), unit.parts().stream().flatMap(Builder::withParts));
        }

        private Places places() {
            var all = new HashMap<String, String>();
            units.forEach(unit -> Optional.ofNullable(placeOfUnit.get(unit.name()))
                    .ifPresent(place -> withParts(unit).forEach(part -> all.put(part.name(), place))));
            return new Places(List.copyOf(places), Map.copyOf(all));
        }

        private int indexOf(String name) {
            List<String> names = units.stream().map(Unit::name).toList();
            if (!names.contains(name)) {
                throw new InvalidInputException(
                        "Energy system: no unit \"" + name + "\" was added. These were: " + names + ".");
            }
            return names.indexOf(name);
        }

        private Builder copy() {
            var copy = new Builder().add(units).carbon(carbon);
            copy.rules.addAll(rules);
            copy.fuels.putAll(fuels);
            copy.places.addAll(places);
            copy.placeOfUnit.putAll(placeOfUnit);
            copy.discountRate = discountRate;
            copy.budget = budget;
            copy.buildsNothing = buildsNothing;
            copy.emissionCap = emissionCap;
            return copy;
        }
    }
}
