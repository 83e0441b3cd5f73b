package dev.iesplan.model.unit;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.model.history.Scenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Switches a unit on and off in one scenario: as one block, or by counting the modules that are on.
 *
 * <pre>
 * starts(t) ≥ on(t) − on(t−1)                 stops(t) = starts(t) − (on(t) − on(t−1))
 * Σ starts over the up time ≤ on(t)           Σ stops over the down time ≤ blocks − on(t)
 * </pre>
 */
final class Commitment {
    private final ModuleWriter writer;
    private final Operation operation;
    private final Extent size;
    private final InitialState initially;
    private final Expression blocks;
    private final Flow on;

    Commitment(ModuleWriter writer, Extent size, InitialState initially) {
        if (Double.isInfinite(size.upper())) {
            throw new InvalidInputException(
                    "it has a minimum load, but its capacity has no upper limit. Give it one with Capacity.upTo.");
        }
        this.writer = writer;
        this.operation = writer.operation();
        this.size = size;
        this.initially = initially;
        double most = size.module().isPresent() ? mostModules() : 1;
        this.blocks = size.module().isPresent()
                ? size.total().dividedBy(size.module().getAsDouble())
                : Expression.constant(1);
        this.on = writer.integers("on", most);
    }

    /** Writes the product of size and state by its McCormick envelope, which is exact for a binary, and returns it. */
    Flow online() {
        if (size.module().isPresent()) {
            writer.requireEachStep("modules", t -> on.at(t).atMost(blocks));
            return on.times(size.module().getAsDouble());
        }
        if (size.lower() == size.upper()) {
            return on.times(size.upper());
        }
        Flow online = writer.flow("online");
        writer.requireEachStep("switchedOff", t -> online.at(t).atMost(on.at(t).times(size.upper())));
        if (size.lower() > 0) {
            writer.requireEachStep(
                    "switchedOn", t -> online.at(t).atLeast(on.at(t).times(size.lower())));
        }
        writer.requireEachStep("online", t -> online.at(t).atMost(size.total().minus(off(t).times(size.lower()))));
        writer.requireEachStep(
                "switchedOn", t -> online.at(t).atLeast(size.total().minus(off(t).times(size.upper()))));
        return online;
    }

    /** Returns the capacity that comes online in each step. The upper rows keep it from burning fuel for nothing. */
    Flow started(Flow online) {
        Flow before = before("online", online, size.total());
        Flow started = writer.flow("started");
        writer.requireEachStep(
                "started", t -> started.at(t).atLeast(online.at(t).minus(before.at(t))));
        writer.requireEachStep("startedOnline", t -> started.at(t).atMost(online.at(t)));
        writer.requireEachStep(
                "startedFromRest", t -> started.at(t).atMost(size.total().minus(before.at(t))));
        return started;
    }

    void limitSwitching(double startCost, Duration upTime, Duration downTime, IntPredicate isOut) {
        int up = steps(upTime, operation.scenario());
        int down = steps(downTime, operation.scenario());
        if (startCost == 0 && up <= 1 && down <= 1) {
            return;
        }
        Flow change = on.minus(before("on", on, blocks));
        Flow starts = writer.flow("starts");
        writer.requireEachStep("start", t -> starts.at(t).atLeast(change.at(t)));
        operation.cost(
                CostKind.START, Expression.sum(starts.steps(), starts::at).times(startCost));
        if (up > 1) {
            List<Flow> recent = recent("starts", starts, up);
            writer.requireEachStep(
                    "minUpTime",
                    t -> Expression.sum(
                                    inService(t, up, isOut),
                                    back -> recent.get(back).at(t))
                            .atMost(on.at(t)));
        }
        if (down > 1) {
            List<Flow> recent = recent("stops", starts.minus(change), down);
            writer.requireEachStep(
                    "minDownTime",
                    t -> Expression.sum(down, back -> recent.get(back).at(t)).atMost(off(t)));
        }
    }

    /** For how many steps up to this one it has been in service, but no more than a limit. A trip ends an up time. */
    private int inService(int step, int most, IntPredicate isOut) {
        return (int) IntStream.range(0, most)
                .takeWhile(back -> !isOut.test(Math.floorMod(step - back, on.steps())))
                .count();
    }

    private Expression off(int step) {
        return blocks.minus(on.at(step));
    }

    private Flow before(String name, Flow values, Expression whenOn) {
        UnitState state = UnitState.setting(writer.named(name), values, Expression.ZERO, whenOn);
        return operation.before(
                switch (initially) {
                    case CYCLIC -> state;
                    case ON -> state.startingAt(whenOn);
                    case OFF -> state.startingAt(Expression.ZERO);
                });
    }

    /** Returns the events of each step, of the step before, and so on. Only a cycle has any before its first step. */
    private List<Flow> recent(String name, Flow events, int length) {
        var recent = new ArrayList<>(List.of(events));
        for (int back = 1; back < length; back++) {
            recent.add(before(name + back, recent.get(back - 1), Expression.ZERO));
        }
        return recent;
    }

    /** A time in whole steps. No more than the scenario's are needed: in a cycle, that already forbids any switching. */
    static int steps(Duration time, Scenario scenario) {
        double steps =
                Math.ceil((double) time.toSeconds() / (double) scenario.step().toSeconds());
        return (int) Math.min(steps, scenario.steps());
    }

    private int mostModules() {
        return size.mostModules()
                .orElseThrow(
                        () -> new InvalidInputException("it switches module by module, but its existing capacity is"
                                + " not a whole number of modules. Make the existing part a unit of its own."));
    }
}
