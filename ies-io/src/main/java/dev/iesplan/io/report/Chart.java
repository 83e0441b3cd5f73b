package dev.iesplan.io.report;

/** A chart for a {@link Section}. A series' name has one colour throughout a report; a unit's name has the unit's. */
public sealed interface Chart permits BarChart, XyChart {}
