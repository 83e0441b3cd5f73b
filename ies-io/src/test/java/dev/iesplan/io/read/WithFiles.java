package dev.iesplan.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.model.history.History;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;

/** Writes the small files that the tests read. Their load is 10 kW plus the hour of the day. */
abstract class WithFiles {
    static final LocalDateTime JANUARY_12 = LocalDateTime.of(2023, 1, 12, 0, 0);

    @TempDir
    Path folder;

    private int written;

    Path write(String text) {
        return write(text.getBytes(StandardCharsets.UTF_8));
    }

    Path write(byte[] bytes) {
        try {
            return Files.write(folder.resolve("file" + ++written + ".csv"), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    DataFile file(String text) {
        return DataFile.of(write(text));
    }

    static String rows(LocalDateTime first, int minutes, int count, Function<LocalDateTime, String> row) {
        return IntStream.range(0, count)
                .mapToObj(i -> row.apply(first.plusMinutes((long) i * minutes)) + "\n")
                .collect(Collectors.joining());
    }

    /** Two days from 12 January 2023. The second shows which number of a date is the day. */
    static String twoDays(int minutes, Function<LocalDateTime, String> row) {
        return rows(JANUARY_12, minutes, 2 * 1440 / minutes, row);
    }

    static String hourlyLoad() {
        return "time,load (kW)\n" + twoDays(60, time -> iso(time) + "," + load(time));
    }

    static int load(LocalDateTime time) {
        return 10 + time.getHour();
    }

    static String iso(LocalDateTime time) {
        return format(time, "yyyy-MM-dd HH:mm");
    }

    static String format(LocalDateTime time, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time);
    }

    static HistoryFiles.Builder loadFrom(DataFile file) {
        return HistoryFiles.builder().series("load", file);
    }

    static ImportedHistory read(DataFile file) {
        return loadFrom(file).read();
    }

    static double[] values(DataFile file) {
        return read(file).history().series("load");
    }

    static void assertTwoDaysOfLoad(DataFile file, int minutes) {
        History history = read(file).history();
        assertThat(history.dates()).containsExactly(LocalDate.of(2023, 1, 12), LocalDate.of(2023, 1, 13));
        assertThat(history.step()).isEqualTo(Duration.ofMinutes(minutes));
        double[] expected = IntStream.range(0, 2 * 1440 / minutes)
                .mapToDouble(i -> load(JANUARY_12.plusMinutes((long) i * minutes)))
                .toArray();
        assertThat(history.series("load")).containsExactly(expected, within(1e-9));
    }

    static List<Long> counts(ImportedHistory imported, Note.Kind kind) {
        return imported.notes().stream()
                .filter(note -> note.kind() == kind)
                .map(Note::count)
                .toList();
    }

    static void assertRefused(DataFile file, String... parts) {
        assertRefused(() -> read(file), parts);
    }

    static void assertRefused(ThrowingCallable reading, String... parts) {
        assertThatThrownBy(reading).isInstanceOf(InvalidInputException.class).hasMessageContainingAll(parts);
    }
}
