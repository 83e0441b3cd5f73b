package dev.iesplan.io.read;

import dev.iesplan.io.internal.series.Grid;

/** A series that is read and repaired, but still on its own clock, step and calendar. */
record RepairedSeries(Source source, Grid grid, SeriesSummary summary, boolean availability) {}
