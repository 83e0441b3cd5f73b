package dev.iesplan.model.internal.writer;

/**
 * Tells one limit from all others, whatever the units are called.
 *
 * @param unit the name of what wrote it
 * @param name what results and messages call it
 */
public record LimitId(Source source, String unit, String name) {
    /** In the order in which they are reported. */
    public enum Source {
        CAPACITY,
        METER,
        SIZING_RULE,
        RULE,
        FLOW,
        /** A row of a unit. That is its physics, and only a diagnosis names it. */
        UNIT
    }

    /** Returns that of a unit's own label, such as "ramp[3]". An index in brackets at its end is left out. */
    static LimitId of(Source source, String unit, String label) {
        int bracket = label.endsWith("]") && !label.equals(unit) ? label.lastIndexOf('[') : -1;
        return new LimitId(source, unit, qualified(unit, bracket < 0 ? label : label.substring(0, bracket)));
    }

    /** Puts a unit's name before its own label, unless the label is that name. */
    static String qualified(String unit, String label) {
        return label.equals(unit) ? unit : unit + "." + label;
    }
}
