package dev.iesplan.model.unit;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.model.history.Series;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * How a unit's load may move within its capacity. Immutable: each method with one argument returns a changed copy. Any
 * unit can {@linkplain #apply apply} them.
 *
 * <table>
 *   <caption>Limits</caption>
 *   <tr><th>Attribute<th>Unit<th>Default<th>Meaning
 *   <tr><td>availability<td>share of capacity<td>1<td>the most load in a step
 *   <tr><td>minLoad<td>share of capacity<td>0<td>the least load while on
 *   <tr><td>ramp<td>share of capacity per hour<td>none<td>the most change from one step to the next
 *   <tr><td>startCost<td>money<td>0<td>for each start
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
 * each module by itself, and any other unit switches whole.
 */
public final class OperatingLimits {
    // An availability a little above 1 is real for PV on a cold, bright day. Far above, it is a power or a percentage.
    private static final double MOST_AVAILABILITY = 2;

    private Series availability = Series.constant(1);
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
        if (minLoad == 0 && (startCost > 0 || !minUpTime.isZero() || !minDownTime.isZero())) {
            check.problem("it has a start cost or a minimum up or down time, but no minLoad, so it would idle at"
                    + " no load and never stop. Set minLoad above 0.");
        }
        return availability(availability.requiring(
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
        var check = Validation.of("Operating limits");
        double[] available = operation.values(checked(check).availability);
        check.throwIfInvalid();
        if (size.isZero() && load.isZero()) {
            return load;
        }
        Flow online = minLoad > 0 && !size.isZero()
                ? commit(operation, size, load)
                : Flow.of(operation.scenario(), t -> size.total());
        operation.requireEachStep(
                "capacity", t -> load.at(t).atMost(online.at(t).times(available[t])));
        limitRamp(operation, size, load, online, available);
        return online;
    }

    private Flow commit(Operation operation, Size size, Flow load) {
        var commitment = new Commitment(operation, size, initially);
        commitment.limitSwitching(startCost, minUpTime, minDownTime);
        Flow online = commitment.online();
        operation.requireEachStep(
                "minLoad", t -> load.at(t).atLeast(online.at(t).times(minLoad)));
        return online;
    }

    private void limitRamp(Operation operation, Size size, Flow load, Flow online, double[] available) {
        double share = ramp * operation.scenario().stepHours();
        double mostLoad = 1;
        for (double value : available) {
            mostLoad = Math.max(mostLoad, value);
        }
        if (share >= mostLoad) {
            return;
        }
        Flow ramped = load.minus(online.times(Math.max(0, minLoad - share)));
        Expression most = size.total().times(share);
        for (int t = initially == InitialState.OFF ? 0 : 1; t < load.steps(); t++) {
            Expression change = t == 0 ? ramped.at(0) : ramped.at(t).minus(ramped.at(t - 1));
            operation.require("rampUp[" + (t + 1) + "]", change.atMost(most));
            operation.require("rampDown[" + (t + 1) + "]", change.atLeast(most.negated()));
        }
    }

    private OperatingLimits with(Consumer<OperatingLimits> change) {
        var copy = new OperatingLimits();
        copy.availability = availability;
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
