package dev.iesplan.io.read;

import java.util.HashSet;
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
    private static final Pattern PER_STEP = Pattern.compile("(?i)(?<=wh) ?(?:/|per) ?(?:step|interval|\\d+ ?min)");
    private static final Pattern OTHER_QUANTITY = Pattern.compile("(?i)\\p{Sc}|元|万|亿|(?<![a-z])(?:eur|usd|gbp|chf|cny|"
            + "ct|cents?|price|preis|cost|kg|co2e?|[km]?varh?|[km]?vah?)" + WORD_END
            + "|wh? ?(?:/|[ _]per" + WORD_END + ")|\\d ?[kmg]?wh?" + WORD_END
            + "|(?:per|[(\\[]\\w{1,3} ?/)[ _]?[kmg]?w");
    /** A sign before the measure, in the same brackets, may be a multiplier in any script and any encoding. */
    private static final Pattern PREFIXED = Pattern.compile("(?i)[(\\[]\\P{ASCII}+ ?[kmg]?w");

    private static final Pattern BRACKETS = Pattern.compile("[(\\[][^)\\]]*[)\\]]");
    private static final Map<String, String> CHINESE = Map.of("千瓦", " kW", "兆瓦", " MW");

    static Label of(String cell) {
        String text = cell;
        for (var word : CHINESE.entrySet()) {
            text = text.replace(word.getKey() + "时", word.getValue() + "h").replace(word.getKey(), word.getValue());
        }
        text = PER_STEP.matcher(PER_HOUR.matcher(text).replaceAll("")).replaceAll("");
        String name = nameIn(text);
        if (PER_UNIT.matcher(text).find()) {
            return new Label(name, Optional.of(Measure.PER_UNIT), false);
        }
        Set<Measure> units = new HashSet<>();
        for (Matcher symbol = SYMBOL.matcher(text); symbol.find(); ) {
            units.add(Measure.of(symbol.group(1) == null ? "W" : symbol.group(1)));
        }
        if (text.contains("%")) {
            units.add(Measure.PERCENT);
        }
        if (units.size() == 1
                && !OTHER_QUANTITY.matcher(text).find()
                && !PREFIXED.matcher(text).find()) {
            return new Label(name, units.stream().findFirst(), false);
        }
        boolean bracketed =
                BRACKETS.matcher(text.replaceAll("[(\\[][-1]?[)\\]]", "")).find();
        return new Label(name, Optional.empty(), bracketed || !units.isEmpty());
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
