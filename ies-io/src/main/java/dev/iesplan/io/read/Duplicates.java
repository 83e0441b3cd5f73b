package dev.iesplan.io.read;

import java.util.List;

/** What becomes of several values with one time stamp. The hour that daylight saving repeats is no such case. */
public enum Duplicates {
    /** The first in the file counts. */
    FIRST,
    /** The last in the file counts, as for corrections that were appended. */
    LAST,
    /** Their mean counts. */
    MEAN,
    /** Their sum counts, as for several meters in one file. */
    SUM;

    double merge(List<Double> values) {
        double sum = values.stream().mapToDouble(value -> value).sum();
        return switch (this) {
            case FIRST -> values.get(0);
            case LAST -> values.get(values.size() - 1);
            case MEAN -> sum / values.size();
            case SUM -> sum;
        };
    }
}
