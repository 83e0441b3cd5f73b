package dev.iesplan.model.unit;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.linear.Expression;
import java.time.Duration;

/**
 * Switches a unit on and off in one scenario, as one block or module by module.
 *
 * <pre>
 * starts(t) ≥ on(t) − on(t−1)                 stops(t) = starts(t) − (on(t) − on(t−1))
 * Σ starts over the up time ≤ on(t)           Σ stops over the down time ≤ blocks − on(t)
 * </pre>
 */
final class Commitment {
    private static final double WHOLE = 1e-6;

    private final Operation operation;
    private final Size size;
    private final InitialState initially;
    private final Expression blocks;
    private final Flow on;

    Commitment(Operation operation, Size size, InitialState initially) {
        if (Double.isInfinite(size.upper())) {
            throw new InvalidInputException(
                    "it has a minimum load, but its capacity has no upper limit. Give it one with Capacity.upTo.");
        }
        this.operation = operation;
        this.size = size;
        this.initially = initially;
        double most = size.module().isPresent() ? modules(size.upper()) : 1;
        this.blocks = size.module().isPresent()
                ? size.total().dividedBy(size.module().getAsDouble())
                : Expression.constant(1);
        this.on = Flow.of(operation.scenario(), t -> operation.integer("on[" + (t + 1) + "]", 0, most));
    }

    /** Writes the product of size and state, and returns it. */
    Flow online() {
        if (size.module().isPresent()) {
            operation.requireEachStep("modules", t -> on.at(t).atMost(blocks));
            return on.times(size.module().getAsDouble());
        }
        if (size.lower() == size.upper()) {
            return on.times(size.upper());
        }
        Flow online = operation.flow("online");
        operation.requireEachStep(
                "switchedOff", t -> online.at(t).atMost(on.at(t).times(size.upper())));
        operation.requireEachStep(
                "online", t -> online.at(t).atMost(size.total().minus(off(t).times(size.lower()))));
        operation.requireEachStep(
                "switchedOn", t -> online.at(t).atLeast(size.total().minus(off(t).times(size.upper()))));
        return online;
    }

    void limitSwitching(double startCost, Duration upTime, Duration downTime) {
        int up = steps(upTime);
        int down = steps(downTime);
        if (startCost == 0 && up <= 1 && down <= 1) {
            return;
        }
        Flow change = Flow.of(operation.scenario(), t -> on.at(t).minus(onBefore(t)));
        Flow starts = operation.flow("starts");
        operation.requireEachStep("start", t -> starts.at(t).atLeast(change.at(t)));
        operation.cost(
                CostKind.START, Expression.sum(starts.steps(), starts::at).times(startCost));
        if (up > 1) {
            operation.requireEachStep("minUpTime", t -> recent(starts, t, up).atMost(on.at(t)));
        }
        if (down > 1) {
            Flow stops = starts.minus(change);
            operation.requireEachStep("minDownTime", t -> recent(stops, t, down).atMost(off(t)));
        }
    }

    private Expression off(int step) {
        return blocks.minus(on.at(step));
    }

    private Expression onBefore(int step) {
        if (step > 0 || initially == InitialState.CYCLIC) {
            return on.before(step);
        }
        return initially == InitialState.ON ? blocks : Expression.ZERO;
    }

    private Expression recent(Flow events, int step, int length) {
        int count = initially == InitialState.CYCLIC ? length : Math.min(length, step + 1);
        return Expression.sum(count, back -> events.at(Math.floorMod(step - back, events.steps())));
    }

    private int steps(Duration time) {
        double steps = Math.ceil(
                (double) time.toSeconds() / (double) operation.scenario().step().toSeconds());
        return (int) Math.min(steps, on.steps());
    }

    private double modules(double capacity) {
        double count = capacity / size.module().orElseThrow();
        if (Math.abs(count - Math.rint(count)) > WHOLE * Math.max(1, count)) {
            throw new InvalidInputException("it switches module by module, but its existing capacity is not a whole"
                    + " number of modules. Make the existing part a unit of its own.");
        }
        return Math.rint(count);
    }
}
