package dev.iesplan.model.equipment;

/** Where the CO2 of a {@link ChpCcsP2g} plant goes, and where its electricity comes from, in one scenario's length. */
public final class PlantReport {
    private final double produced;
    private final double captured;
    private final double stored;
    private final double methanated;
    private final double draw;
    private final double drawFromPv;

    PlantReport(double produced, double captured, double stored, double methanated, double draw, double drawFromPv) {
        this.produced = produced;
        this.captured = captured;
        this.stored = stored;
        this.methanated = methanated;
        this.draw = draw;
        this.drawFromPv = drawFromPv;
    }

    /** Returns the CO2 in the flue gas of the units that it captures from, in kg. */
    public double produced() {
        return produced;
    }

    /** Returns the CO2 that is captured, in kg. */
    public double captured() {
        return captured;
    }

    /** Returns the CO2 that goes to the air, in kg. */
    public double released() {
        return produced - captured;
    }

    /** Returns the CO2 that is stored for good, in kg. */
    public double stored() {
        return stored;
    }

    /** Returns the CO2 that is made into gas, in kg. */
    public double methanated() {
        return methanated;
    }

    /** Returns the electricity that capture and electrolysis take, in kWh. */
    public double draw() {
        return draw;
    }

    /** Returns the part of the draw that PV covers in the same step, in kWh. */
    public double drawFromPv() {
        return drawFromPv;
    }

    /** Returns that part as a share of the draw, or 0 if there is no draw. */
    public double pvShare() {
        return draw > 0 ? drawFromPv / draw : 0;
    }

    @Override
    public String toString() {
        return "Of " + produced + " kg of CO2, " + stored + " stored and " + methanated + " methanated";
    }
}
