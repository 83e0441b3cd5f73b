package dev.iesplan.model.equipment;

import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Carrier;
import java.util.List;

/**
 * Wind turbines, rated by their power in kW. What is not needed is curtailed, at no cost.
 *
 * <pre>
 * 0 ≤ electricity(t) ≤ availability(t) × capacity
 * </pre>
 *
 * <p>They need an availability, or a wind speed and a power curve.
 */
public final class Wind {
    private Wind() {}

    /** Starts describing turbines. */
    public static Builder named(String name) {
        return new Builder(name);
    }

    /** Collects the attributes of turbines. */
    public static final class Builder extends RatedBuilder<Builder> {
        private Builder(String name) {
            super("Wind", name);
        }

        /**
         * Sets the availability from the wind.
         *
         * @param speed at the hub, in m/s
         * @param powerCurve the share of capacity at each speed, from cut-in to cut-out; outside it the turbines stand
         */
        public Builder speed(Series speed, PiecewiseLinear powerCurve) {
            return availability(speed.map(value -> output(powerCurve, value)));
        }

        /** Returns the turbines, or throws an {@code InvalidInputException} with everything that is wrong. */
        public Converter build() {
            Attributes check = check();
            requireAvailability(check, "speed");
            return converter(check, List.of(Mode.of().output(Carrier.ELECTRICITY, 1)), List.of());
        }

        private static double output(PiecewiseLinear powerCurve, double speed) {
            if (!(speed >= 0)) {
                throw new InvalidInputException("A wind speed is " + Validation.text(speed)
                        + ", but must be 0 or more. If that marks a gap, fill it or omit the day.");
            }
            boolean turns = speed >= powerCurve.domain().lower()
                    && speed <= powerCurve.domain().upper();
            return turns ? powerCurve.value(speed) : 0;
        }
    }
}
