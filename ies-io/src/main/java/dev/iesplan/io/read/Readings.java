package dev.iesplan.io.read;

/** The values of a series in the history's measure, still in the file's order and on its clock. */
final class Readings {
    /** One for each interval of the file's timeline; NaN where it is missing. */
    final double[] values;

    final SeriesSummary summary;
    final boolean availability;

    Readings(double[] values, SeriesSummary summary, boolean availability) {
        this.values = values;
        this.summary = summary;
        this.availability = availability;
    }
}
