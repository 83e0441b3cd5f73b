package dev.iesplan.io.read;

import dev.iesplan.io.internal.table.Sheet;
import dev.iesplan.io.internal.time.FieldOrder;
import dev.iesplan.io.internal.time.TimeOptions;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** The options of a {@link DataFile}, which changes them only on a fresh copy. A null was not given. */
final class FileSettings implements Cloneable {
    final Path path;

    @Nullable
    String sheet;

    @Nullable
    Charset encoding;

    @Nullable
    Character separator;

    @Nullable
    Character decimalMark;

    @Nullable
    String timeColumn;

    @Nullable
    DateOrder dateOrder;

    @Nullable
    StampPosition stamps;

    @Nullable
    ZoneId clock;

    @Nullable
    LocalDateTime start;

    @Nullable
    Integer step;

    @Nullable
    String column;

    @Nullable
    Measure measure;

    @Nullable
    Double capacity;

    @Nullable
    Negatives negatives;

    @Nullable
    Duplicates duplicates;

    @Nullable
    PvArray pv;

    double scale = 1;
    boolean cumulative;

    FileSettings(Path path) {
        this.path = path;
    }

    FileSettings copy() {
        try {
            return (FileSettings) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    Sheet.Source source() {
        return new Sheet.Source(path, sheet, encoding, separator);
    }

    TimeOptions time() {
        FieldOrder order = dateOrder == null ? null : FieldOrder.valueOf(dateOrder.name());
        Boolean atEnd = stamps == null ? null : stamps == StampPosition.END;
        // A meter's reading opens the interval that runs to the next reading.
        return new TimeOptions(timeColumn, order, cumulative ? Boolean.FALSE : atEnd, start, step);
    }
}
