package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.UnitFlows;
import dev.iesplan.model.unit.UnitState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one unit has written for one scenario. */
public final class UnitAccount implements UnitFlows {
    private final String unit;
    private final Map<Side, Flow> flows = new LinkedHashMap<>();
    private final Map<String, Gauge> readings = new LinkedHashMap<>();
    private final List<Need> needs = new ArrayList<>();
    private final List<UnitState> states = new ArrayList<>();
    private @Nullable Gauge level;
    private final List<Series> seriesRead = new ArrayList<>();
    private Flow emissions;
    private Flow quota;
    private boolean emits;
    private @Nullable String capturedBy;

    /**
     * Where a unit meets a carrier.
     *
     * @param carrier what flows
     * @param direction which way
     */
    public record Side(Carrier carrier, Direction direction) {}

    /**
     * A figure that a unit reports.
     *
     * @param name what it is
     * @param measure such as "kWh"
     * @param values for each step
     */
    public record Gauge(String name, String measure, Flow values) {}

    /**
     * A need that a unit has declared.
     *
     * @param carrier what is needed
     * @param wanted kW in each step
     * @param amount kWh over the scenario that must be served, unless the need is priced
     * @param unserved kW in each step
     * @param isPriced whether a plan may leave it unserved
     */
    public record Need(Carrier carrier, Flow wanted, double amount, Flow unserved, boolean isPriced) {}

    UnitAccount(String unit, Scenario scenario) {
        this.unit = unit;
        this.emissions = Flow.zero(scenario);
        this.quota = emissions;
    }

    /** Returns the unit's name. */
    public String unit() {
        return unit;
    }

    /** Returns the series whose values it asked for. */
    public List<Series> seriesRead() {
        return Collections.unmodifiableList(seriesRead);
    }

    void noteRead(Series series) {
        seriesRead.add(series);
    }

    /** Returns its flows on carriers. */
    public Map<Side, Flow> flows() {
        return Collections.unmodifiableMap(flows);
    }

    /** Returns what it reported, other than its level. */
    public List<Gauge> readings() {
        return List.copyOf(readings.values());
    }

    /** Returns its level, named for its carrier, if it has one. */
    public @Nullable Gauge reportedLevel() {
        return level;
    }

    /** Returns its needs. */
    public List<Need> needs() {
        return Collections.unmodifiableList(needs);
    }

    /** Returns the states that it declared. */
    public List<UnitState> states() {
        return Collections.unmodifiableList(states);
    }

    /** Returns its quota, in kg per hour. */
    public Flow quota() {
        return quota;
    }

    @Override
    public Flow emissions() {
        return emissions;
    }

    @Override
    public Flow input(Carrier carrier) {
        return flow(carrier, Direction.INPUT, carrier + " input");
    }

    @Override
    public Flow output(Carrier carrier) {
        return flow(carrier, Direction.OUTPUT, carrier + " output");
    }

    @Override
    public Flow level() {
        return found(level, "level").values();
    }

    @Override
    public Flow reading(String name) {
        return found(readings.get(name), "reading \"" + name + "\"").values();
    }

    /** Returns what it uses up of a carrier, in kW, unless it only stores, moves, sells or dumps that. */
    Optional<Flow> use(Carrier carrier) {
        Optional<Flow> taken = sum(carrier, Direction.INPUT);
        if (!needs.isEmpty()) {
            return taken.map(
                    flow -> sum(carrier, Direction.OUTPUT).map(flow::minus).orElse(flow));
        }
        List<Side> outputs = flows.keySet().stream()
                .filter(port -> port.direction() == Direction.OUTPUT)
                .toList();
        // What makes nothing is a fixed load if it has no choice, and else a way to get rid of a surplus.
        return taken.filter(flow -> outputs.isEmpty()
                ? !Terms.hasVariable(flow.total())
                : outputs.stream().noneMatch(port -> port.carrier().name().equals(carrier.name())));
    }

    void add(Side port, Flow flow) {
        flows.merge(port, flow, Flow::plus);
    }

    void add(UnitState state) {
        states.add(state);
    }

    void add(Need need) {
        needs.add(need);
    }

    void addReading(Gauge reading) {
        if (readings.put(reading.name(), reading) != null) {
            throw new InvalidInputException("it reports \"" + reading.name() + "\" twice. Rename one.");
        }
    }

    void setLevel(Gauge reported) {
        if (level != null) {
            throw new InvalidInputException("it reports two levels, but a unit has one. Use report for the other.");
        }
        level = reported;
    }

    void emit(Flow flow) {
        emissions = emissions.plus(flow);
        emits = true;
    }

    void grantQuota(Flow flow) {
        quota = quota.plus(flow);
    }

    Flow flueGasFor(String capturer) {
        if (!emits) {
            throw new InvalidInputException("it captures from \"" + unit + "\", which emits nothing. Declare what that"
                    + " burns, as in EnergySystem.builder().fuel(Carrier.GAS, 0.2).");
        }
        if (capturedBy != null && !capturedBy.equals(capturer)) {
            throw new InvalidInputException("it captures from \"" + unit + "\", and so does \"" + capturedBy
                    + "\": the same CO2 would count twice. Give each source one capture unit.");
        }
        capturedBy = capturer;
        return emissions;
    }

    /** A line has a flow at each end, which count together unless the place is named. */
    private Flow flow(Carrier carrier, Direction direction, String what) {
        Flow sum = flows.get(new Side(carrier, direction));
        return sum != null ? sum : found(sum(carrier, direction).orElse(null), what);
    }

    private Optional<Flow> sum(Carrier carrier, Direction direction) {
        return flows.entrySet().stream()
                .filter(flow -> flow.getKey().direction() == direction
                        && carrier.includes(flow.getKey().carrier()))
                .map(Map.Entry::getValue)
                .reduce(Flow::plus);
    }

    private <T> T found(@Nullable T thing, String what) {
        if (thing == null) {
            throw new InvalidInputException("it refers to the " + what + " of \"" + unit + "\", which has none.");
        }
        return thing;
    }
}
