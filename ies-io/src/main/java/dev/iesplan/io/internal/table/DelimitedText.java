package dev.iesplan.io.internal.table;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.io.internal.cell.CellKind;
import dev.iesplan.io.internal.cell.NumberText;
import dev.iesplan.io.internal.text.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Splits CSV and its relatives into rows, and finds their separator. */
final class DelimitedText {
    private static final int SAMPLE_LINES = 500;
    private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?", Pattern.CASE_INSENSITIVE);
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern JSON_OR_MARKUP =
            Pattern.compile("\\s*(?:\\{\\s*(?:\"|$)|\\[\\s*(?:[{\\[]|$)|<[?!a-zA-Z])");

    /** A comma comes last, because it is also a decimal mark. */
    private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',');

    private DelimitedText() {}

    static Sheet read(Text text, @Nullable Character given) {
        String name = text.content().name();
        List<SheetRow> rows = new ArrayList<>();
        int line = 0;
        try (BufferedReader sampled = text.open();
                BufferedReader reader = text.open()) {
            List<String> sample = sampled.lines()
                    .filter(each -> !each.isBlank())
                    .limit(SAMPLE_LINES)
                    .toList();
            if (!sample.isEmpty() && JSON_OR_MARKUP.matcher(sample.get(0)).lookingAt()) {
                throw new InvalidInputException(
                        name + " holds JSON, XML or a web page, not a table. Download the data as CSV.");
            }
            char separator = given != null ? given : separatorOf(sample);
            CSVParser parser = format(separator).parse(reader);
            for (CSVRecord cells : parser) {
                var row = new SheetRow(++line, separator == ' ' ? withoutEmpty(cells) : cells);
                if (row.filledWidth() > 0 && !(rows.isEmpty() && row.cell(0).matches("(?i)sep=.?"))) {
                    rows.add(row);
                }
                line = (int) parser.getCurrentLineNumber();
            }
            return new Sheet(name, rows, separator);
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException(
                    name + ", line " + (line + 1) + ": a quotation mark is never closed. Close or remove it.", e);
        }
    }

    private static CSVFormat format(char separator) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(!Character.isWhitespace(separator))
                .setTrailingData(true)
                .get();
    }

    private static List<String> withoutEmpty(CSVRecord cells) {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    private static char separatorOf(List<String> sample) {
        Matcher declared = DECLARED.matcher(sample.isEmpty() ? "" : sample.get(0));
        if (declared.matches() && declared.group(1).charAt(0) != '"') {
            return declared.group(1).charAt(0);
        }
        List<String> numeric =
                sample.stream().filter(DelimitedText::isMostlyDigits).toList();
        List<String> data = numeric.size() * 4 >= sample.size() ? numeric : sample;
        if (isOneColumnOfDecimalCommas(sample, data)) {
            return ';';
        }
        for (char candidate : CANDIDATES) {
            long holding = data.stream()
                    .filter(line -> QUOTED.matcher(line).replaceAll("").indexOf(candidate) >= 0)
                    .count();
            if (holding * 2 > data.size()) {
                return candidate;
            }
        }
        long spaced = data.stream()
                .filter(line -> line.strip().contains(" ") && CellKind.of(Text.plain(line)) == CellKind.TEXT)
                .count();
        return spaced * 2 > data.size() ? ' ' : '\t';
    }

    private static boolean isMostlyDigits(String line) {
        return line.chars().filter(Character::isDigit).count() * 4
                >= line.strip().length();
    }

    /** Lines such as "12,5" are two columns only if the header above them names two. */
    private static boolean isOneColumnOfDecimalCommas(List<String> sample, List<String> data) {
        List<String> numbers =
                data.stream().filter(line -> NumberText.isNumber(line.strip())).toList();
        if (numbers.size() * 10 < data.size() * 9 || numbers.isEmpty()) {
            return false;
        }
        int first = sample.indexOf(numbers.get(0));
        boolean someWithoutComma = numbers.stream().anyMatch(line -> !line.contains(","));
        return numbers.stream().anyMatch(line -> line.contains(","))
                && (first > 0 ? !sample.get(first - 1).contains(",") : someWithoutComma);
    }
}
