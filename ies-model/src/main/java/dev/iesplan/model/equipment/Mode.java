package dev.iesplan.model.equipment;

import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operation;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One way for a {@link Converter} to run: what it takes and gives for each kW of load. Immutable: each method returns a
 * copy with one more flow. A ratio is in kW per kW of load, or in its carrier's own rate, such as kg/h per kW.
 */
public final class Mode {
    private final List<Leg> ports;

    private enum Use {
        INPUT,
        FEEDSTOCK,
        OUTPUT
    }

    private record Leg(Carrier carrier, Use use, Series ratio) {}

    private Mode(List<Leg> ports) {
        this.ports = ports;
    }

    /** Starts a mode with no flows. */
    public static Mode of() {
        return new Mode(List.of());
    }

    /** Takes a carrier and uses it up, in kW per kW of load. If that is a fuel, it emits. */
    public Mode input(Carrier carrier, double ratio) {
        return input(carrier, Series.constant(ratio));
    }

    /** Takes a carrier and uses it up, in kW per kW of load. If that is a fuel, it emits. */
    public Mode input(Carrier carrier, Series ratio) {
        return with(new Leg(carrier, Use.INPUT, ratio));
    }

    /** Takes a carrier without burning it, as a compressor takes gas, in kW per kW of load. */
    public Mode feedstock(Carrier carrier, double ratio) {
        return feedstock(carrier, Series.constant(ratio));
    }

    /** Takes a carrier without burning it, as a compressor takes gas, in kW per kW of load. */
    public Mode feedstock(Carrier carrier, Series ratio) {
        return with(new Leg(carrier, Use.FEEDSTOCK, ratio));
    }

    /** Feeds a carrier, in kW per kW of load. */
    public Mode output(Carrier carrier, double ratio) {
        return output(carrier, Series.constant(ratio));
    }

    /** Feeds a carrier, in kW per kW of load. */
    public Mode output(Carrier carrier, Series ratio) {
        return with(new Leg(carrier, Use.OUTPUT, ratio));
    }

    Mode checked(Attributes check) {
        if (ports.isEmpty()) {
            check.rules().problem("it has no input and no output, but needs at least one in each mode.");
        }
        return new Mode(ports.stream()
                .map(port -> new Leg(
                        port.carrier(), port.use(), check.nonNegative("the ratio of " + port.carrier(), port.ratio())))
                .toList());
    }

    /** Returns a carrier that this makes and the other takes, if the other also makes one that this takes. */
    Optional<Carrier> undoneBy(Mode other) {
        return feeds(other).filter(any -> other.feeds(this).isPresent());
    }

    private Optional<Carrier> feeds(Mode other) {
        return ports.stream()
                .filter(port -> port.use() == Use.OUTPUT)
                .map(Leg::carrier)
                .filter(made -> other.ports.stream()
                        .anyMatch(port ->
                                port.use() != Use.OUTPUT && port.carrier().equals(made)))
                .findFirst();
    }

    void write(Operation operation, Flow load) {
        for (Leg port : ports) {
            Flow flow = load.times(operation.values(port.ratio()));
            switch (port.use()) {
                case INPUT -> operation.burn(port.carrier(), flow);
                case FEEDSTOCK -> operation.input(port.carrier(), flow);
                case OUTPUT -> operation.output(port.carrier(), flow);
            }
        }
    }

    private Mode with(Leg port) {
        return new Mode(Stream.concat(ports.stream(), Stream.of(port)).toList());
    }
}
