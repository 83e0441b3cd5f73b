package dev.iesplan.examples.park;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.io.read.Parameter;
import dev.iesplan.model.history.Window;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The figures of the {@link ReferencePark}, by key, in yuan, kW, kWh and kg of CO2. Immutable, and always valid.
 *
 * <p>The keys and their defaults stand in {@code park.properties} beside this class.
 */
public final class ParkParameters {
    private static final String ORIGIN = "Park parameters";
    private static final ParkParameters DEFAULTS = new ParkParameters(readDefaults());

    private final Map<String, String> values;

    private ParkParameters(Map<String, String> values) {
        this.values = Collections.unmodifiableMap(values);
    }

    /** Returns the built-in figures. */
    public static ParkParameters defaults() {
        return DEFAULTS;
    }

    /** Returns a copy with one other number. */
    public ParkParameters with(String key, double value) {
        return with(key, Validation.text(value));
    }

    /** Returns a copy with one other value, written as in a parameter file. */
    public ParkParameters with(String key, String value) {
        return with(Map.of(key, value));
    }

    /** Returns a copy with other values, written as in a parameter file. */
    public ParkParameters with(Map<String, String> changes) {
        return with(changes.entrySet().stream()
                .map(change -> Parameter.of(change.getKey(), change.getValue(), ORIGIN))
                .toList());
    }

    /**
     * Returns a copy with other values. Keys match in any letter case, and the last value of a key holds.
     *
     * @throws InvalidInputException with every unknown key and every value that breaks a rule
     */
    public ParkParameters with(List<Parameter> changes) {
        var changed = new LinkedHashMap<>(values);
        var problems = new ArrayList<String>();
        var refused = new HashSet<String>();
        for (Parameter change : changes) {
            Optional<String> key = Keys.match(change.key(), values.keySet());
            if (key.isEmpty()) {
                problems.add(change.origin() + ": " + Keys.explainUnknown(change.key(), values.keySet()));
                continue;
            }
            try {
                changed.put(key.get(), Rule.of(key.get()).read(change));
            } catch (InvalidInputException e) {
                problems.addAll(e.problems());
                refused.add(key.get());
            }
        }
        var result = new ParkParameters(changed);
        problems.addAll(result.contradictions(refused));
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
        return result;
    }

    /** Returns every key with its value, in a form that {@link #with(Map)} reads back. */
    public Map<String, String> asMap() {
        return values;
    }

    String text(String key) {
        return requireNonNull(values.get(key), key);
    }

    double number(String key) {
        return Double.parseDouble(text(key));
    }

    int count(String key) {
        return Integer.parseInt(text(key));
    }

    double[] numbers(String key) {
        return Arrays.stream(text(key).split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    Window window(String key) {
        return Rule.window(text(key)).orElseThrow();
    }

    /** Returns what is wrong between two keys, unless one of them is wrong by itself. */
    private List<String> contradictions(Set<String> refused) {
        var problems = new ArrayList<String>();
        for (String low : values.keySet()) {
            String high = low.replace(".min", ".max").replace("Min", "Max");
            if (!high.equals(low) && !refused.contains(low) && !refused.contains(high) && number(low) > number(high)) {
                problems.add(ORIGIN + ": " + low + " is " + text(low) + ", but must be at most " + high + ", which is "
                        + text(high) + ".");
            }
        }
        String electric = "chp.electricEfficiency";
        String heat = "chp.heatEfficiency";
        if (!refused.contains(electric)
                && !refused.contains(heat)
                && number(electric) + number(heat) > Rule.MOST_FROM_GAS) {
            problems.add(ORIGIN + ": " + electric + " is " + text(electric) + " and " + heat + " is " + text(heat)
                    + ", but together they must be at most " + Rule.MOST_FROM_GAS + ".");
        }
        return problems;
    }

    private static Map<String, String> readDefaults() {
        try (InputStream in = requireNonNull(ParkParameters.class.getResourceAsStream("park.properties"))) {
            var defaults = new LinkedHashMap<String, String>();
            new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> line.split("=", 2))
                    .forEach(pair -> defaults.put(pair[0], pair[1]));
            return defaults;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ParkParameters parameters && parameters.values.equals(values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
