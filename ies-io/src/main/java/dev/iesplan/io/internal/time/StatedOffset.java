package dev.iesplan.io.internal.time;

import dev.iesplan.io.internal.table.Column;
import dev.iesplan.io.internal.table.DataTable;
import dev.iesplan.io.internal.table.SheetRow;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the one offset from UTC that a table states for all its stamps, outside the stamps themselves. */
final class StatedOffset {
    private static final Pattern OFFSET =
            Pattern.compile("(?:(?<!\\p{L})|(?<=\\p{Ll})(?=\\p{Lu}))(?i:utc|gmt)(?!\\p{Ll})"
                    + "(?: ?([-+\u2212]) ?(1[0-4]|0?\\d)(?::?([0-5]\\d))?(?!\\d|\\.\\d)|(?! ?[-+\u2212] ?\\d))");
    private static final Pattern ZONE = Pattern.compile("(?i)time ?zone|zeitzone|fuseau|时区|\\b(?:tz|zone)\\b");
    private static final Pattern TIMES_IN =
            Pattern.compile("(?i)\\b(?:times?|(?:time ?)?stamps?|dates|zeit\\w*) (?:are |is |sind )?in\\b");
    private static final Pattern LOCAL = Pattern.compile("\\b(?:local|ortszeit)\\b");

    /** A zone with daylight saving is often named by its winter offset, as in "(UTC+01:00) Amsterdam, Berlin". */
    private static final Pattern DAYLIGHT_SAVING =
            Pattern.compile("[-+]\\d\\d:\\d\\d\\) \\p{Lu}|(?i:\\b(?:dst|bst|cest|mesz|daylight|sommerzeit)\\b)");

    private StatedOffset() {}

    /** The header of the stamps counts first, then a column of zones, then a title or footer. */
    static Optional<ZoneOffset> of(DataTable table, List<Column> stamps) {
        Optional<ZoneOffset> inHeader =
                in(stamps.stream().flatMap(column -> Stream.of(column.upperLabel(), column.label())));
        if (inHeader.isPresent() || stamps.stream().anyMatch(column -> column.mentions(LOCAL))) {
            return inHeader;
        }
        return in(table.columns().stream()
                        .filter(column -> column.mentions(ZONE))
                        .flatMap(column -> table.rows().stream().map(row -> row.cell(column.index()))))
                .or(() -> in(table.remarks().stream()
                        .map(SheetRow::text)
                        .filter(text -> ZONE.matcher(text).find()
                                || TIMES_IN.matcher(text).find())));
    }

    private static Optional<ZoneOffset> in(Stream<String> texts) {
        List<String> distinct = texts.distinct().toList();
        List<ZoneOffset> offsets = distinct.stream()
                .flatMap(text -> OFFSET.matcher(text).results())
                .map(StatedOffset::offset)
                .distinct()
                .toList();
        boolean changes = offsets.size() > 1
                || distinct.stream()
                        .anyMatch(text -> DAYLIGHT_SAVING.matcher(text).find());
        return changes ? Optional.empty() : offsets.stream().findFirst();
    }

    private static ZoneOffset offset(MatchResult match) {
        if (match.group(1) == null) {
            return ZoneOffset.UTC;
        }
        int sign = match.group(1).equals("+") ? 1 : -1;
        int minutes = match.group(3) == null ? 0 : Integer.parseInt(match.group(3));
        return ZoneOffset.ofHoursMinutes(sign * Integer.parseInt(match.group(2)), sign * minutes);
    }
}
