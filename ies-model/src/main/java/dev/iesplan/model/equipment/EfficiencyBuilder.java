package dev.iesplan.model.equipment;

import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects the attributes of a device that turns one carrier into another, such as a {@link Boiler} or a
 * {@link HeatPump}: {@code output = efficiency × input}.
 */
public final class EfficiencyBuilder extends RatedBuilder<EfficiencyBuilder> {
    private final Device device;
    private final List<PartLoad> partLoads = new ArrayList<>();
    private Carrier from;
    private Carrier to;
    private @Nullable Series efficiency;

    record Device(String kind, Direction rated, double mostEfficiency) {}

    private record PartLoad(double load, Series efficiency) {}

    EfficiencyBuilder(Device device, String name, Carrier from, Carrier to) {
        super(device.kind(), name);
        this.device = device;
        this.from = from;
        this.to = to;
    }

    /** Sets the output per input at full load, in kWh per kWh. Required. */
    public EfficiencyBuilder efficiency(double ratio) {
        return efficiency(Series.constant(ratio));
    }

    /** Sets the output per input at full load in each step, in kWh per kWh. */
    public EfficiencyBuilder efficiency(Series ratio) {
        efficiency = ratio;
        return this;
    }

    /**
     * Gives the efficiency at a load below the full one. The lowest such load is also its minimum load.
     *
     * @param load a share of capacity, in [0, 1)
     */
    public EfficiencyBuilder partLoad(double load, double ratio) {
        return partLoad(load, Series.constant(ratio));
    }

    /** Does as {@link #partLoad(double, double)}, with an efficiency for each step. */
    public EfficiencyBuilder partLoad(double load, Series ratio) {
        partLoads.add(new PartLoad(load, ratio));
        return this;
    }

    /** Takes another carrier than the device's usual one, such as biomass for a boiler. */
    public EfficiencyBuilder from(Carrier carrier) {
        from = carrier;
        return this;
    }

    /** Feeds another carrier than the device's usual one, such as steam for a boiler. */
    public EfficiencyBuilder to(Carrier carrier) {
        to = carrier;
        return this;
    }

    /** Returns the device, or throws an {@code InvalidInputException} with everything that is wrong. */
    public Converter build() {
        Attributes check = check();
        return converter(
                check,
                List.of(mode(check, "efficiency", efficiency)),
                partLoads.stream()
                        .map(point -> new PartLoadCurve.Breakpoint(
                                point.load(), mode(check, "the efficiency at part load", point.efficiency())))
                        .toList());
    }

    @Override
    String measure() {
        return (device.rated() == Direction.INPUT ? from : to).rateMeasure();
    }

    private Mode mode(Attributes check, String attribute, @Nullable Series given) {
        Series ratio = check.efficiency(attribute, given, device.mostEfficiency());
        return device.rated() == Direction.INPUT
                ? Mode.of().input(from, 1).output(to, ratio)
                : Mode.of().input(from, ratio.map(value -> 1 / value)).output(to, 1);
    }
}
