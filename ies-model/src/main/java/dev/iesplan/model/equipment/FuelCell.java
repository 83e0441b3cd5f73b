package dev.iesplan.model.equipment;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Carrier;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A hydrogen fuel cell, rated by the hydrogen that it takes in kW.
 *
 * <pre>
 * electricity + heat = efficiency × hydrogen          least ratio ≤ heat / electricity ≤ most ratio
 * </pre>
 */
public final class FuelCell {
    private FuelCell() {}

    /** Starts describing one. It needs an efficiency, a heat ratio and a capacity. */
    public static Builder named(String name) {
        return new Builder(name);
    }

    /** Collects the attributes of a fuel cell. */
    public static final class Builder extends RatedBuilder<Builder> {
        private @Nullable Series efficiency;
        private @Nullable Double leastRatio;
        private double mostRatio = 1;

        private Builder(String name) {
            super("Fuel cell", name);
        }

        /** Sets the electricity and heat together per kWh of hydrogen, in (0, 1]. Required. */
        public Builder efficiency(double ratio) {
            return efficiency(Series.constant(ratio));
        }

        /** Sets the electricity and heat together per kWh of hydrogen in each step, in (0, 1]. */
        public Builder efficiency(Series ratio) {
            efficiency = ratio;
            return this;
        }

        /** Sets the range of heat per kWh of electricity. Equal ends fix it. Required. */
        public Builder heatRatio(double least, double most) {
            leastRatio = least;
            mostRatio = most;
            return this;
        }

        /** Returns the fuel cell, or throws an {@code InvalidInputException} with everything that is wrong. */
        public Converter build() {
            Attributes check = check();
            Series total = check.efficiency("efficiency", efficiency, 1);
            double least = check.required("heatRatio", leastRatio);
            check.rules()
                    .nonNegative("the least heatRatio", least)
                    .require(
                            Double.isFinite(mostRatio) && !(mostRatio < least),
                            "the most heatRatio",
                            mostRatio,
                            "finite and at least the least, " + Validation.text(least));
            List<Mode> ends = DoubleStream.of(least, mostRatio)
                    .distinct()
                    .mapToObj(ratio -> Mode.of()
                            .input(Carrier.HYDROGEN, 1)
                            .output(Carrier.ELECTRICITY, total.times(1 / (1 + ratio)))
                            .output(Carrier.HEAT, total.times(ratio / (1 + ratio))))
                    .toList();
            return converter(check, ends, List.of());
        }
    }
}
