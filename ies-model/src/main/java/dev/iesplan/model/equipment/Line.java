package dev.iesplan.model.equipment;

import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operation;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Size;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cable or a pipe between two places, for one carrier. Immutable. It runs either way, but never both ways in one step. It
 * stands at no place itself.
 *
 * <pre>
 * arriving(t) = efficiency × sent(t)          sent(t) ≤ capacity
 * </pre>
 *
 * <p>What is sent is its input at one place, and what arrives is its output at the other. What a pipe for CO2 loses is
 * emitted.
 */
public final class Line implements Unit {
    private final String name;
    private final Carrier one;
    private final Carrier other;
    private final Series efficiency;
    private final Capacity capacity;

    private Line(Builder builder) {
        var check = new Attributes("Line", builder.name);
        List<String> ends = check.required("between", builder.ends, List.of("one", "other"));
        Carrier carrier = check.carrier(builder.carrier);
        this.name = builder.name;
        this.one = carrier.at(ends.get(0));
        this.other = carrier.at(ends.get(1));
        this.efficiency = check.efficiency("efficiency", builder.efficiency, 1);
        this.capacity = check.capacity("capacity", builder.capacity);
        if (one.equals(other)) {
            check.rules().problem("both its ends are at \"" + ends.get(0) + "\", but must be at different places.");
        }
        check.close();
    }

    /** Starts describing one. It needs a carrier, two places, an efficiency and a capacity. */
    public static Builder named(String name) {
        return new Builder(name);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Operator size(Sizing sizing) {
        Size size = sizing.capacity(capacity, one.rateMeasure());
        return operation -> operation.requireAtMostOne(
                send(operation, "forward", size, one, other), send(operation, "backward", size, other, one));
    }

    @Override
    public String toString() {
        return name;
    }

    private Flow send(Operation operation, String way, Size size, Carrier from, Carrier to) {
        Flow sent = operation.flow(way, size);
        operation.input(from, sent);
        Flow arriving = sent.times(operation.values(efficiency));
        operation.output(to, arriving);
        if (Carrier.CO2.includes(from)) {
            operation.emit(sent.minus(arriving));
        }
        return sent;
    }

    /** Collects a line's attributes. */
    public static final class Builder {
        private final String name;
        private @Nullable Carrier carrier;
        private @Nullable List<String> ends;
        private @Nullable Series efficiency;
        private @Nullable Capacity capacity;

        private Builder(String name) {
            this.name = name;
        }

        /** Sets what it carries. Required. */
        public Builder carrier(Carrier carried) {
            carrier = carried;
            return this;
        }

        /** Sets the two places that it joins. Required. */
        public Builder between(String one, String other) {
            ends = List.of(one, other);
            return this;
        }

        /** Sets the share of what is sent that arrives, in (0, 1]. Required. */
        public Builder efficiency(double share) {
            return efficiency(Series.constant(share));
        }

        /** Sets the share of what is sent that arrives in each step, in (0, 1]. */
        public Builder efficiency(Series share) {
            efficiency = share;
            return this;
        }

        /** Sets the most that it may be built to send, in kW, and what that costs. Required. */
        public Builder capacity(Capacity most) {
            capacity = most;
            return this;
        }

        /** Returns the line, or throws an {@code InvalidInputException} with everything that is wrong. */
        public Line build() {
            return new Line(this);
        }
    }
}
