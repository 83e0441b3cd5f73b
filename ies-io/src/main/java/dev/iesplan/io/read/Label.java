package dev.iesplan.io.read;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A header cell, taken apart.
 *
 * @param name the text without measure and brackets, in lower case
 * @param measure the measure that it states, if that is one which can be converted
 * @param foreign whether it states something else that may be a measure, such as €/MWh, kvar or (therm)
 */
record Label(String name, Optional<Measure> measure, boolean foreign) {
    private static final String WORD_START = "(?<![A-Za-z])";
    private static final String WORD_END = "(?![A-Za-z])";
    private static final Pattern SYMBOL = Pattern.compile("(?:(?:" + WORD_START + "|(?<=[a-z])(?=[kKMG]W))"
            + "(?i:([kmg]wh?|wh|[mg]j)(?:_?(?:el|th|e))?)" + WORD_END
            // A lone W may be a wing of a building: it counts only where a measure would stand.
            + "|(?:^|(?<=[(\\[/_,]| in ))\\s*([Ww])(?=\\s*(?:$|[)\\]/])))");
    private static final Pattern PER_UNIT = Pattern.compile("(?i)" + WORD_START
            + "(?:p\\.?u\\.?|per[ _-]unit|([km]?)w(?:/|[ _]per[ _])\\1wp?|capacity[ _]factor)" + WORD_END);
    private static final Pattern PER_HOUR = Pattern.compile("(?i)(?<=w)h/h" + WORD_END);
    private static final Pattern PER_STEP =
            Pattern.compile("(?i)(?<=wh|[mg]j) ?(?:/|per) ?(?:step|interval|(\\d{1,4}) ?min)");
    private static final Pattern OTHER_QUANTITY = Pattern.compile("(?i)\\p{Sc}|元|万|亿|(?<![a-z])(?:eur|usd|gbp|chf|cny|"
            + "ct|cents?|price|preis|cost|kg|co2e?|[km]?varh?|[km]?vah?)" + WORD_END
            + "|(?:wh?|[mg]j)(?:_?(?:el|th|e))? ?(?:/|[ _](?:per|pro)" + WORD_END + "|[ .·*](?:h|d|a|m)\\^?[-⁻])"
            + "|\\d ?(?:[kmg]?wh?|[mg]j)" + WORD_END
            + "|(?:per|[(\\[]\\w{1,3} ?/)[ _]?[kmg]?w");
    /** A sign before the measure, in the same brackets, may be a multiplier in any script and any encoding. */
    private static final Pattern PREFIXED = Pattern.compile("(?i)[(\\[]\\P{ASCII}+ ?[kmg]?w");

    private static final Pattern MULTIPLIER =
            Pattern.compile("(?i)(?:(?<![a-z])x|(?<=wh|w|j)x|[×*]) ?(?:10|0[.,]\\d|1[.,]000|1e)"
                    + "|(?<![\\d.,])10+ ?[x×*]|10\\^|10[³⁶]|['’]000|\\b000s|[万亿] ?[kmg]?w|"
                    + WORD_START + "(?:thousands?|millions?|tsd|tausend|mio|milliers)" + WORD_END);
    private static final Pattern IN_A_RATIO = Pattern.compile("(?i)(?:/|\\bper )\\s*[kmg]?wh?|[kmg]?wh? ?/ ?m[2²^]");
    private static final Pattern FIGURE = Pattern.compile("(?i)\\d ?(?:[kmg]?wh?|[mg]j)");

    private static final Pattern BRACKETS = Pattern.compile("[(\\[][^)\\]]*[)\\]]");
    private static final Map<String, String> CHINESE = Map.of("千瓦", " kW", "兆瓦", " MW");

    static Label of(String cell) {
        String text = PER_STEP.matcher(withSymbols(cell)).replaceAll("");
        String name = nameIn(text);
        if (PER_UNIT.matcher(text).find()) {
            return new Label(name, Optional.of(Measure.PER_UNIT), false);
        }
        Set<Measure> units = symbolsIn(text);
        if (text.contains("%")) {
            units.add(Measure.PERCENT);
        }
        if (units.size() == 1
                && !OTHER_QUANTITY.matcher(text).find()
                && !MULTIPLIER.matcher(text).find()
                && !PREFIXED.matcher(text).find()) {
            return new Label(name, units.stream().findFirst(), false);
        }
        boolean bracketed =
                BRACKETS.matcher(text.replaceAll("[(\\[][-1]?[)\\]]", "")).find();
        return new Label(name, Optional.empty(), bracketed || !units.isEmpty());
    }

    /** The minutes in a measure such as kWh/30min. */
    static Optional<Integer> minutesIn(String cell) {
        Matcher step = PER_STEP.matcher(cell);
        return step.find() ? Optional.ofNullable(step.group(1)).map(Integer::valueOf) : Optional.empty();
    }

    /**
     * What free text says that values might be in, such as "kWh". A price per kWh and an irradiance do not count.
     *
     * @param figures whether the measure of a figure counts, as in "300 MWh"
     */
    static List<String> measuresIn(String remark, boolean figures) {
        String text = IN_A_RATIO.matcher(withSymbols(remark)).replaceAll(" ");
        String prefix = MULTIPLIER.matcher(text).find() ? "a multiple of " : "";
        return symbolsIn(figures ? text : FIGURE.matcher(text).replaceAll(" ")).stream()
                .map(measure -> prefix + measure)
                .toList();
    }

    private static String withSymbols(String cell) {
        String text = cell;
        for (var word : CHINESE.entrySet()) {
            text = text.replace(word.getKey() + "时", word.getValue() + "h").replace(word.getKey(), word.getValue());
        }
        return PER_HOUR.matcher(text).replaceAll("");
    }

    private static Set<Measure> symbolsIn(String text) {
        Set<Measure> units = EnumSet.noneOf(Measure.class);
        for (Matcher symbol = SYMBOL.matcher(text); symbol.find(); ) {
            units.add(Measure.of(symbol.group(1) == null ? "W" : symbol.group(1)));
        }
        return units;
    }

    private static String nameIn(String text) {
        String bare = PER_UNIT.matcher(BRACKETS.matcher(text).replaceAll("")).replaceAll("");
        return SYMBOL.matcher(bare)
                .replaceAll("")
                .replaceAll("(?: in)?[\\s_/,:%-]*$", "")
                .strip()
                .toLowerCase(Locale.ROOT);
    }
}
