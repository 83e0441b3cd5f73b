package dev.iesplan.model.equipment;

import dev.iesplan.model.Dispatch;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Combined heat and power with carbon capture and power to gas, as one plant. Immutable. Add it to a system instead of
 * its parts, which are sized and reported under their own names.
 *
 * <pre>
 * produced = released + captured          captured = stored + methanated
 * draw = electricity for capture and electrolysis = from PV + from elsewhere
 * </pre>
 */
public final class ChpCcsP2g implements Unit {
    private final String name;
    private final CarbonCapture capture;
    private final Unit electrolyser;
    private final Unit methanation;
    private final List<Unit> parts;

    private ChpCcsP2g(Builder builder) {
        this.name = builder.name;
        this.capture = Objects.requireNonNull(builder.capture);
        this.electrolyser = Objects.requireNonNull(builder.electrolyser);
        this.methanation = Objects.requireNonNull(builder.methanation);
        var all = new ArrayList<>(List.of(Objects.requireNonNull(builder.chp), capture, electrolyser, methanation));
        if (builder.fuelCell != null) {
            all.add(builder.fuelCell);
        }
        if (builder.hydrogenTank != null) {
            all.add(builder.hydrogenTank);
        }
        this.parts = List.copyOf(all);
    }

    /** Starts describing one. It needs a CHP unit, a capture unit, an electrolyser and a methanation reactor. */
    public static Builder named(String name) {
        return new Builder(name);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Unit> parts() {
        return parts;
    }

    /** Writes nothing of its own: its parts meet on the carriers. */
    @Override
    public Operator size(Sizing sizing) {
        return operation -> {};
    }

    /**
     * Returns its carbon flows and its draw in one scenario.
     *
     * @param pv the units whose electricity counts as covering its draw, before any other demand
     */
    public PlantReport report(Dispatch dispatch, Unit... pv) {
        return report(figure -> figure.applyAsDouble(dispatch), pv);
    }

    /**
     * Returns the means of its carbon flows and its draw, under an evaluation's weights.
     *
     * @param pv the units whose electricity counts as covering its draw, before any other demand
     */
    public PlantReport report(Evaluation evaluation, Unit... pv) {
        return report(evaluation::mean, pv);
    }

    @Override
    public String toString() {
        return name;
    }

    private PlantReport report(ToDoubleFunction<ToDoubleFunction<Dispatch>> mean, Unit[] pv) {
        return new PlantReport(
                mean.applyAsDouble(d ->
                        capture.sourceNames().stream().mapToDouble(d::emissions).sum()),
                mean.applyAsDouble(d -> amount(d, d.output(capture, Carrier.CO2))),
                mean.applyAsDouble(d -> amount(d, d.input(capture, Carrier.CO2))),
                mean.applyAsDouble(d -> amount(d, d.input(methanation, Carrier.CO2))),
                mean.applyAsDouble(d -> amount(d, draw(d))),
                mean.applyAsDouble(d -> amount(d, drawFrom(d, pv))));
    }

    private double[] draw(Dispatch dispatch) {
        double[] draw = dispatch.input(capture, Carrier.ELECTRICITY);
        double[] electrolysis = dispatch.input(electrolyser, Carrier.ELECTRICITY);
        Arrays.setAll(draw, t -> draw[t] + electrolysis[t]);
        return draw;
    }

    private double[] drawFrom(Dispatch dispatch, Unit[] pv) {
        double[] draw = draw(dispatch);
        List<double[]> outputs = Arrays.stream(pv)
                .map(unit -> dispatch.output(unit, Carrier.ELECTRICITY))
                .toList();
        return IntStream.range(0, draw.length)
                .mapToDouble(t -> Math.min(
                        draw[t],
                        outputs.stream().mapToDouble(output -> output[t]).sum()))
                .toArray();
    }

    private static double amount(Dispatch dispatch, double[] rates) {
        return Arrays.stream(rates).sum() * dispatch.scenario().stepHours();
    }

    /** Collects a plant's parts. */
    public static final class Builder {
        private final String name;
        private @Nullable Unit chp;
        private @Nullable CarbonCapture capture;
        private @Nullable Unit electrolyser;
        private @Nullable Unit methanation;
        private @Nullable Unit fuelCell;
        private @Nullable Unit hydrogenTank;

        private Builder(String name) {
            this.name = name;
        }

        /** Sets the CHP unit. Required. */
        public Builder chp(Unit unit) {
            chp = unit;
            return this;
        }

        /** Sets the capture unit, which has the CHP unit among its sources. Required. */
        public Builder capture(CarbonCapture unit) {
            capture = unit;
            return this;
        }

        /** Sets the electrolyser. Required. */
        public Builder electrolyser(Unit unit) {
            electrolyser = unit;
            return this;
        }

        /** Sets the methanation reactor. Required. */
        public Builder methanation(Unit unit) {
            methanation = unit;
            return this;
        }

        /** Adds a fuel cell. */
        public Builder fuelCell(Unit unit) {
            fuelCell = unit;
            return this;
        }

        /** Adds a store of hydrogen. */
        public Builder hydrogenTank(Unit unit) {
            hydrogenTank = unit;
            return this;
        }

        /** Returns the plant, or throws an {@code InvalidInputException} with everything that is wrong. */
        public ChpCcsP2g build() {
            var check = new Attributes("Plant", name);
            check.<Object>required("chp", chp, this);
            check.<Object>required("capture", capture, this);
            check.<Object>required("electrolyser", electrolyser, this);
            check.<Object>required("methanation", methanation, this);
            if (chp != null && capture != null && !capture.sourceNames().contains(chp.name())) {
                check.rules()
                        .problem("its capture unit treats " + capture.sourceNames() + ", but must treat \"" + chp.name()
                                + "\". Build it with from(chp).");
            }
            check.close();
            return new ChpCcsP2g(this);
        }
    }
}
