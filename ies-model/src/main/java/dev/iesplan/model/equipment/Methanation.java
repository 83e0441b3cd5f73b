package dev.iesplan.model.equipment;

import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Carrier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A reactor that makes gas from hydrogen and captured CO2, rated by the hydrogen that it takes in kW. The gas emits
 * like any other when it is burned.
 *
 * <pre>
 * gas = efficiency × hydrogen          CO2 taken = co2 × gas
 * </pre>
 */
public final class Methanation {
    private Methanation() {}

    /** Starts describing one. It needs an efficiency, its use of CO2 and a capacity. */
    public static Builder named(String name) {
        return new Builder(name);
    }

    /** Collects the attributes of a reactor. */
    public static final class Builder extends RatedBuilder<Builder> {
        private @Nullable Series efficiency;
        private @Nullable Double co2;

        private Builder(String name) {
            super("Methanation", name);
        }

        /** Sets the gas per kWh of hydrogen, in (0, 1]. Required. */
        public Builder efficiency(double ratio) {
            return efficiency(Series.constant(ratio));
        }

        /** Sets the gas per kWh of hydrogen in each step, in (0, 1]. */
        public Builder efficiency(Series ratio) {
            efficiency = ratio;
            return this;
        }

        /** Sets the CO2 that it takes, in kg per kWh of gas. Required. */
        public Builder co2(double amount) {
            co2 = amount;
            return this;
        }

        /** Returns the reactor, or throws an {@code InvalidInputException} with everything that is wrong. */
        public Converter build() {
            Attributes check = check();
            Series gas = check.efficiency("efficiency", efficiency, 1);
            double co2PerGas = check.required("co2", co2);
            check.rules().nonNegative("co2", co2PerGas);
            Mode mode = Mode.of()
                    .input(Carrier.HYDROGEN, 1)
                    .feedstock(Carrier.CO2, gas.times(co2PerGas))
                    .output(Carrier.GAS, gas);
            return converter(check, List.of(mode), List.of());
        }
    }
}
