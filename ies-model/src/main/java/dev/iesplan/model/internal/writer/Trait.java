package dev.iesplan.model.internal.writer;

import dev.iesplan.model.unit.Carrier;

/** Something that a unit shows while it is written, and that must be known before it is. The input check finds these. */
public sealed interface Trait {
    /** What a unit can ask for the sum of, over all others. */
    enum Total {
        EMISSIONS,
        NEED,
        USE
    }

    /** It adds to a total. Emissions are those of CO2. */
    record Contributes(String unit, Total total, Carrier carrier) implements Trait {}

    record AsksForTotal(String unit) implements Trait {}

    /** It refers to the flows or the sizes of another. */
    record Reads(String unit, String other) implements Trait {}

    /** It has integers, whose rows may hold its capacity's limit as a number. */
    record Switches(String unit) implements Trait {}

    /** It declares no state, but reports a level that is made of this limited flow. */
    record KeepsLevelIn(String unit, String flow) implements Trait {}

    /** It declares no state, and reports a level whose limit is not known. */
    record KeepsOpenLevel(String unit) implements Trait {}
}
