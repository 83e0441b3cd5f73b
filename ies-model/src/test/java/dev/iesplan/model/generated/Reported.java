package dev.iesplan.model.generated;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.model.Dispatch;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.unit.InitialState;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sizes and the operation that the library reports, as values of the naive model's variables. */
final class Reported {
    private final Site site;
    private final Map<Program.Key, Double> values = new HashMap<>();
    private final NaiveModel replay;

    Reported(Site site, Evaluation evaluation) {
        this.site = site;
        evaluation
                .design()
                .capacities()
                .forEach((name, size) -> values.put(new Program.Key(Program.Kind.SIZE, name, 0), size));
        List<List<Step>> parts = site.parts();
        assertThat(evaluation.dispatches()).as("the scenarios").hasSameSizeAs(parts);
        for (int part = 0; part < parts.size(); part++) {
            List<Step> steps = parts.get(part);
            read(evaluation.dispatch(part)).forEach((name, rates) -> {
                Program.Kind kind = name.equals("on") ? Program.Kind.CHOICE : Program.Kind.FLOW;
                IntStream.range(0, rates.length)
                        .forEach(t -> values.put(
                                new Program.Key(kind, name, steps.get(t).index()), rates[t]));
            });
        }
        this.replay = NaiveModel.of(site, Map.copyOf(values));
        values.putAll(replay.program().choices());
    }

    /** Returns the naive model with all values known. */
    NaiveModel replay() {
        return replay;
    }

    Map<Program.Key, Double> values(Predicate<Program.Key> wanted) {
        var some = new HashMap<>(values);
        some.keySet().removeIf(wanted.negate());
        return some;
    }

    private Map<String, double[]> read(Dispatch dispatch) {
        var rates = new HashMap<String, double[]>();
        Set<String> built = site.offers().keySet();
        Stream.concat(
                        Stream.of("grid", "green"),
                        Stream.of("backup", "pv", "engine").filter(built::contains))
                .forEach(unit -> rates.put(unit, dispatch.output(unit, ELECTRICITY)));
        Stream.of("battery", "tank").filter(built::contains).forEach(store -> {
            rates.put(store + " in", dispatch.input(store, ELECTRICITY));
            rates.put(store + " out", dispatch.output(store, ELECTRICITY));
            rates.put(store + " level", dispatch.level(store));
        });
        dispatch.readings().stream()
                .filter(reading -> reading.unit().equals("load"))
                .forEach(reading -> rates.put(reading.name(), reading.values()));
        rates.put("lost", dispatch.unserved(ELECTRICITY));
        if (site.has(Feature.Slot.EXPORT)) {
            rates.put("export", dispatch.input("grid", ELECTRICITY));
        }
        if (built.contains("pump")) {
            rates.put("pump", dispatch.output("pump", HEAT));
            rates.put("boiler", dispatch.output("boiler", HEAT));
        }
        if (built.contains("line")) {
            rates.put("inland", dispatch.input("line", ELECTRICITY.at("coast")));
            rates.put("back", dispatch.input("line", ELECTRICITY.at("town")));
        }
        if (built.contains("engine")) {
            // An engine of no size reports nothing online, and is taken to stay as it was.
            double idle = site.engine().initially() == InitialState.ON ? 1 : 0;
            boolean isBuilt =
                    values.getOrDefault(new Program.Key(Program.Kind.SIZE, "engine", 0), 0.0) > Program.TOLERANCE;
            rates.put(
                    "on",
                    Arrays.stream(dispatch.reading("engine", "online"))
                            .map(online -> !isBuilt ? idle : online > Program.TOLERANCE ? 1 : 0)
                            .toArray());
        }
        return rates;
    }
}
