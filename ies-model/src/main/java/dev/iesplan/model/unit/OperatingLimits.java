package dev.iesplan.model.unit;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.Series;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * How a unit's load may move within its capacity. Immutable: each method with one argument returns a changed copy. Any
 * unit can {@linkplain #apply apply} them.
 *
 * <table>
 *   <caption>Limits</caption>
 *   <tr><th>Attribute<th>Unit<th>Default<th>Meaning
 *   <tr><td>availability<td>share of capacity<td>1<td>the most load in a step
 *   <tr><td>outOfService<td>modules<td>0<td>how many have tripped in a step
 *   <tr><td>minLoad<td>share of capacity<td>0<td>the least load while on
 *   <tr><td>ramp<td>share of capacity per hour<td>none<td>the most change from one step to the next
 *   <tr><td>startCost<td>money<td>0<td>for each start
 *   <tr><td>startInput<td>kWh per kW<td>none<td>burned for the capacity that starts
 *   <tr><td>minUpTime, minDownTime<td>time<td>0<td>rounded up to whole steps
 *   <tr><td>initially<td><td>cyclic<td>the state before the first step
 * </table>
 *
 * <pre>
 * minLoad × online(t) ≤ load(t) ≤ availability(t) × online(t)
 * |load(t) − load(t−1) − jump × (online(t) − online(t−1))| ≤ ramp × Δ × capacity
 * jump = max(0, minLoad − ramp × Δ)
 * </pre>
 *
 * <p>The jump lets a slow unit start and stop at its minimum load. No ramp holds from the last step to the first.
 * Without a minimum load, all capacity is online and there are no integers. With one, a unit built in modules switches
 * each module by itself, and any other unit switches whole. A unit in n modules runs as n separate units would.
 */
public final class OperatingLimits {
    // An availability a little above 1 is real for PV on a cold, bright day. Far above, it is a power or a percentage.
    private static final double MOST_AVAILABILITY = 2;

    private Series availability = Series.constant(1);
    private @Nullable Series outOfService;
    private Map<Carrier, Double> startInputs = Map.of();
    private double minLoad;
    private double ramp = Double.POSITIVE_INFINITY;
    private double startCost;
    private Duration minUpTime = Duration.ZERO;
    private Duration minDownTime = Duration.ZERO;
    private InitialState initially = InitialState.CYCLIC;

    private OperatingLimits() {}

    /** Returns the limits of a unit that runs freely between 0 and its capacity. */
    public static OperatingLimits none() {
        return new OperatingLimits();
    }

    /** Sets the most load in each step, as a share of capacity. */
    public OperatingLimits availability(Series share) {
        return with(copy -> copy.availability = share);
    }

    /** Returns the most load in each step, as a share of capacity. */
    public Series availability() {
        return availability;
    }

    /**
     * Sets how many modules are out of service in each step: 0 or 1 for a unit that is not built in modules. Going out is
     * a trip, which no ramp or up time holds back. Coming back is like any start.
     */
    public OperatingLimits outOfService(Series modules) {
        return with(copy -> copy.outOfService = modules);
    }

    /** Sets the least load while on, as a share of capacity. */
    public OperatingLimits minLoad(double share) {
        return with(copy -> copy.minLoad = share);
    }

    /** Returns the least load while on, as a share of capacity. */
    public double minLoad() {
        return minLoad;
    }

    /** Sets the most that the load changes, as a share of capacity per hour. */
    public OperatingLimits ramp(double sharePerHour) {
        return with(copy -> copy.ramp = sharePerHour);
    }

    /** Sets the cost of one start, of the unit or of one of its modules, in money. It needs a minimum load. */
    public OperatingLimits startCost(double cost) {
        return with(copy -> copy.startCost = cost);
    }

    /** Adds what a start burns, in kWh for each kW of capacity that starts. It needs a minimum load. */
    public OperatingLimits startInput(Carrier carrier, double amount) {
        var inputs = new LinkedHashMap<>(startInputs);
        inputs.put(carrier, amount);
        return with(copy -> copy.startInputs = inputs);
    }

    /** Sets how long it runs after a start. It needs a minimum load. */
    public OperatingLimits minUpTime(Duration time) {
        return with(copy -> copy.minUpTime = time);
    }

    /** Sets how long it rests after a stop. It needs a minimum load. */
    public OperatingLimits minDownTime(Duration time) {
        return with(copy -> copy.minDownTime = time);
    }

    /** Sets the state before the first step. */
    public OperatingLimits initially(InitialState state) {
        return with(copy -> copy.initially = state);
    }

    /** Notes what is wrong with these limits, and returns them with the availability held to its rule. */
    public OperatingLimits checked(Validation check) {
        check.share("minLoad", minLoad)
                .require(ramp >= 0, "ramp", ramp, "0 or more")
                .nonNegative("startCost", startCost)
                .nonNegative("minUpTime in seconds", (double) minUpTime.toSeconds())
                .nonNegative("minDownTime in seconds", (double) minDownTime.toSeconds());
        startInputs.forEach((carrier, amount) -> check.nonNegative("the startInput of " + carrier, amount));
        if (minLoad == 0 && (startCost > 0 || !startInputs.isEmpty() || !minUpTime.isZero() || !minDownTime.isZero())) {
            check.problem("it has a start cost or a minimum up or down time, but no minLoad, so it would idle at"
                    + " no load and never stop. Set minLoad above 0.");
        }
        Series out = outOfService == null
                ? null
                : outOfService.requiring(
                        check,
                        "outOfService",
                        count -> count >= 0 && count == Math.rint(count),
                        "a whole number of 0 or more");
        return with(copy -> copy.outOfService = out)
                .availability(availability.requiring(
                        check,
                        "availability",
                        share -> share >= 0 && share <= MOST_AVAILABILITY,
                        "in kW per kW of capacity, from 0 to 2"));
    }

    /**
     * Holds a load to these limits, and pays for its starts.
     *
     * @param load 0 or more, in the size's measure
     * @return the capacity that is online in each step
     */
    public Flow apply(Operation operation, Size size, Flow load) {
        return apply(operation, size, load, false).stream()
                .map(ModuleGroup::online)
                .reduce(Flow::plus)
                .orElseThrow();
    }

    /**
     * Does as {@link #apply}, for a unit whose flows are not proportional to its load, so that it matters which module
     * carries how much. Within a group, any module that is online may take any load between its minimum and what is
     * available.
     *
     * @return one group, or one for each module if the limits tie a module's load to that of the step before
     */
    public List<ModuleGroup> applyByModule(Operation operation, Size size, Flow load) {
        return apply(operation, size, load, true);
    }

    private List<ModuleGroup> apply(Operation operation, Size size, Flow load, boolean isCurved) {
        var check = Validation.of("Operating limits");
        OperatingLimits checked = checked(check);
        double[] available = operation.values(checked.availability);
        double[] out =
                checked.outOfService == null ? new double[available.length] : operation.values(checked.outOfService);
        check.throwIfInvalid();
        if (size.isZero() && load.isZero()) {
            startInputs.keySet().forEach(carrier -> operation.burn(carrier, load));
            return List.of(new ModuleGroup(load, load, size.module()));
        }
        Extent whole = Extent.of(size);
        if (outOfService != null
                && whole.mostModules().isEmpty()
                && (whole.module().isPresent() || Arrays.stream(out).anyMatch(count -> count > 1))) {
            throw new InvalidInputException(
                    "it has modules out of service, but its capacity is no whole, limited number of them. Use inModulesOf and upTo.");
        }
        boolean areManyModules = whole.mostModules().orElse(1) > 1;
        if (areManyModules
                && outOfService != null
                && minLoad == 0
                && !isCurved
                && !ramps(operation.scenario(), available)) {
            // Nothing ties a module's load to its past, so only their number matters.
            Flow inService = whole.inService(operation, out);
            operation.requireEachStep(
                    "capacity", t -> load.at(t).atMost(inService.at(t).times(available[t])));
            return List.of(new ModuleGroup(load, Flow.of(operation.scenario(), t -> size.total()), size.module()));
        }
        if (!areManyModules || !tellModulesApart(operation.scenario(), available, isCurved)) {
            return List.of(limit(new ModuleWriter(operation, 0), whole, load, available, t -> out[t] > 0));
        }
        var groups = new ArrayList<ModuleGroup>();
        for (Extent module : whole.modules(operation)) {
            var writer = new ModuleWriter(operation, groups.size() + 1);
            // The first ones go out, since they are the first to be built.
            groups.add(limit(writer, module, writer.flow("moduleLoad"), available, t -> out[t] >= writer.module()));
        }
        Flow shared = groups.stream().map(ModuleGroup::load).reduce(Flow::plus).orElseThrow();
        operation.requireEachStep("moduleLoads", t -> shared.at(t).equalTo(load.at(t)));
        // Modules are alike, so the search need not try them in every order.
        for (int k = 1; k < groups.size() && minLoad > 0 && outOfService == null; k++) {
            operation.require(
                    "runningOrder[" + (k + 1) + "]",
                    groups.get(k)
                            .online()
                            .total()
                            .atMost(groups.get(k - 1).online().total()));
        }
        return List.copyOf(groups);
    }

    /**
     * Counting the modules that are on is exact, unless one could lend another its ramp, or finish another's up or down
     * time across the end of a cycle.
     */
    private boolean tellModulesApart(Scenario scenario, double[] available, boolean isCurved) {
        boolean waits = Math.max(Commitment.steps(minUpTime, scenario), Commitment.steps(minDownTime, scenario)) > 1;
        return outOfService != null
                || (ramps(scenario, available) && (minLoad > 0 || isCurved))
                || (waits && initially == InitialState.CYCLIC);
    }

    private ModuleGroup limit(ModuleWriter writer, Extent size, Flow load, double[] available, IntPredicate isOut) {
        Scenario scenario = writer.operation().scenario();
        Flow online = minLoad > 0 && size.upper() > 0
                ? commit(writer, size, load, isOut)
                : Flow.of(scenario, t -> size.total());
        writer.requireEachStep(
                "capacity", t -> load.at(t).atMost(online.at(t).times(isOut.test(t) ? 0 : available[t])));
        if (ramps(scenario, available)) {
            limitRamp(writer, size, load, online, isOut);
        }
        // Without a minimum load, what exists may be no whole number of modules. It then all runs as one.
        return new ModuleGroup(load, online, size.mostModules().isPresent() ? size.module() : OptionalDouble.empty());
    }

    private Flow commit(ModuleWriter writer, Extent size, Flow load, IntPredicate isOut) {
        var commitment = new Commitment(writer, size, initially);
        commitment.limitSwitching(startCost, minUpTime, minDownTime, isOut);
        Flow online = commitment.online();
        if (!startInputs.isEmpty()) {
            Flow started = commitment
                    .started(online)
                    .times(1 / writer.operation().scenario().stepHours());
            startInputs.forEach((carrier, amount) -> writer.operation().burn(carrier, started.times(amount)));
        }
        writer.requireEachStep("minLoad", t -> load.at(t).atLeast(online.at(t).times(minLoad)));
        return online;
    }

    /** Whether the ramp is slow enough to limit anything. */
    private boolean ramps(Scenario scenario, double[] available) {
        return ramp * scenario.stepHours() < Arrays.stream(available).reduce(1, Math::max);
    }

    private void limitRamp(ModuleWriter writer, Extent size, Flow load, Flow online, IntPredicate isOut) {
        double share = ramp * writer.operation().scenario().stepHours();
        Flow ramped = load.minus(online.times(Math.max(0, minLoad - share)));
        Expression most = size.total().times(share);
        for (int t = initially == InitialState.OFF ? 0 : 1; t < load.steps(); t++) {
            Expression change = t == 0 ? ramped.at(0) : ramped.at(t).minus(ramped.at(t - 1));
            writer.require("rampUp", t, change.atMost(most));
            if (!isOut.test(t)) {
                writer.require("rampDown", t, change.atLeast(most.negated()));
            }
        }
    }

    private OperatingLimits with(Consumer<OperatingLimits> change) {
        var copy = new OperatingLimits();
        copy.availability = availability;
        copy.outOfService = outOfService;
        copy.startInputs = startInputs;
        copy.minLoad = minLoad;
        copy.ramp = ramp;
        copy.startCost = startCost;
        copy.minUpTime = minUpTime;
        copy.minDownTime = minDownTime;
        copy.initially = initially;
        change.accept(copy);
        return copy;
    }
}
