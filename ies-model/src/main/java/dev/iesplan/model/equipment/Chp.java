package dev.iesplan.model.equipment;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Carrier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Combined heat and power, rated by its electricity in kW.
 *
 * <pre>
 * gas = electricity / electricEfficiency          heat = gas × heatEfficiency
 * </pre>
 *
 * <p>An extraction unit can give up heat for more electricity. With a power loss β for each kWh of heat, its load is
 * the electricity that the same gas would give with no heat drawn, and its operating region is:
 *
 * <pre>
 * load = electricity + β × heat ≤ capacity
 * heat ≤ electricity × heatEfficiency / electricEfficiency
 * gas = load / (electricEfficiency + β × heatEfficiency)
 * </pre>
 */
public final class Chp {
    private Chp() {}

    /** Starts describing one. It needs both efficiencies and a capacity. */
    public static Builder named(String name) {
        return new Builder(name);
    }

    /** Collects the attributes of a CHP unit. */
    public static final class Builder extends RatedBuilder<Builder> {
        private final List<PartLoad> partLoads = new ArrayList<>();
        private Carrier fuel = Carrier.GAS;
        private Carrier heat = Carrier.HEAT;
        private @Nullable Series electricEfficiency;
        private @Nullable Series heatEfficiency;
        private @Nullable Double powerLoss;

        private record PartLoad(double load, double electricEfficiency, double heatEfficiency) {}

        private record Efficiencies(Series electric, Series heat) {}

        private Builder(String name) {
            super("CHP", name);
        }

        /** Sets the electricity per kWh of gas, with all heat drawn. Required. */
        public Builder electricEfficiency(double ratio) {
            return electricEfficiency(Series.constant(ratio));
        }

        /** Sets the electricity per kWh of gas in each step, with all heat drawn. */
        public Builder electricEfficiency(Series ratio) {
            electricEfficiency = ratio;
            return this;
        }

        /** Sets the heat per kWh of gas, with all heat drawn. Required. */
        public Builder heatEfficiency(double ratio) {
            return heatEfficiency(Series.constant(ratio));
        }

        /** Sets the heat per kWh of gas in each step, with all heat drawn. */
        public Builder heatEfficiency(Series ratio) {
            heatEfficiency = ratio;
            return this;
        }

        /** Makes it an extraction unit, which loses so many kWh of electricity, from 0 to 1, for each kWh of heat. */
        public Builder extraction(double loss) {
            powerLoss = loss;
            return this;
        }

        /**
         * Gives both efficiencies at a load below the full one. The lowest such load is also its minimum load.
         *
         * @param load a share of capacity, in [0, 1)
         */
        public Builder partLoad(double load, double electricRatio, double heatRatio) {
            partLoads.add(new PartLoad(load, electricRatio, heatRatio));
            return this;
        }

        /** Burns another carrier than gas. */
        public Builder from(Carrier carrier) {
            fuel = carrier;
            return this;
        }

        /** Feeds its heat to another carrier than the usual one, such as steam. */
        public Builder heatTo(Carrier carrier) {
            heat = carrier;
            return this;
        }

        /** Returns the unit, or throws an {@code InvalidInputException} with everything that is wrong. */
        public Converter build() {
            Attributes check = check();
            Efficiencies full = efficiencies(check, "", electricEfficiency, heatEfficiency);
            var modes = new ArrayList<>(List.of(withAllHeat(full, powerLoss == null ? 0 : powerLoss)));
            if (powerLoss != null) {
                check.rules().share("extraction", powerLoss);
                modes.add(Mode.of().input(fuel, gasPerLoad(full, powerLoss)).output(Carrier.ELECTRICITY, 1));
            }
            var points = new ArrayList<PartLoadCurve.Breakpoint>();
            for (PartLoad point : partLoads) {
                Efficiencies partial = efficiencies(
                        check,
                        " at part load",
                        Series.constant(point.electricEfficiency()),
                        Series.constant(point.heatEfficiency()));
                points.add(new PartLoadCurve.Breakpoint(point.load(), withAllHeat(partial, 0)));
            }
            return converter(check, modes, points);
        }

        private Mode withAllHeat(Efficiencies ratios, double loss) {
            return Mode.of()
                    .input(fuel, gasPerLoad(ratios, loss))
                    .output(Carrier.ELECTRICITY, ratios.electric().combine(ratios.heat(), (e, h) -> e / (e + loss * h)))
                    .output(heat, ratios.electric().combine(ratios.heat(), (e, h) -> h / (e + loss * h)));
        }

        private static Series gasPerLoad(Efficiencies ratios, double loss) {
            return ratios.electric().combine(ratios.heat(), (e, h) -> 1 / (e + loss * h));
        }

        private static Efficiencies efficiencies(
                Attributes check, String where, @Nullable Series electricRatio, @Nullable Series heatRatio) {
            Series electric = check.efficiency("electricEfficiency" + where, electricRatio, 1);
            Series heat = check.share("heatEfficiency" + where, heatRatio);
            // A ratio that is missing or wrong by itself has been reported, and must not be again in the sum.
            boolean given = electricRatio != null && heatRatio != null;
            Series sum = electric.combine(heat, (e, h) -> given && e <= 1 && h <= 1 ? Math.max(0, e + h) : 0)
                    .requiring(
                            check.rules(),
                            "electricEfficiency + heatEfficiency" + where,
                            total -> total <= Attributes.MOST_FROM_FUEL,
                            "at most " + Validation.text(Attributes.MOST_FROM_FUEL));
            return new Efficiencies(electric, heat.combine(sum, (ratio, checked) -> ratio));
        }
    }
}
