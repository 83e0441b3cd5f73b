package dev.iesplan.dro.export;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Turns any text into names that differ from each other, and that no reader takes for a number or a keyword. */
final class LegalNames {
    /** CBC allows 100 characters, which leaves room for a prefix and a number. */
    private static final int LONGEST = 90;

    private static final Pattern MISREAD = Pattern.compile(
            "[^a-z_].*|e|e[e\\d].*|inf.*|nan.*|s\\.?t\\.?|subject|such|to|that|free|end|bounds?|s[12]|sos[12]?"
                    + "|(min|max)(imi[sz]e|imum)?|gen(erals?)?|int(egers?)?|bin(ary|aries)?|semis?|lazy|user"
                    + "|name|rows|columns|rhs|ranges|endata|objsense|marker|bnd|",
            Pattern.CASE_INSENSITIVE);

    /** Each name in use, with the last number that a repetition of it has tried. */
    private final Map<String, Integer> taken = new HashMap<>();

    String claim(String text) {
        String wanted = legal(text);
        String name = wanted;
        while (taken.putIfAbsent(name, 1) != null) {
            name = wanted + "_" + taken.merge(wanted, 1, Integer::sum);
        }
        return name;
    }

    private static String legal(String text) {
        var name = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFKD).codePoints().forEach(character -> spell(character, name));
        name.setLength(Math.min(name.length(), LONGEST));
        return MISREAD.matcher(name).matches() ? "_" + name : name.toString();
    }

    private static void spell(int character, StringBuilder name) {
        if (Character.isLetterOrDigit(character)) {
            if (character < 128) {
                name.append((char) character);
            } else {
                name.append(String.format(Locale.ROOT, "u%04X", character));
            }
        } else if (Character.getType(character) != Character.NON_SPACING_MARK) {
            name.append(
                    switch (character) {
                        case '[', '(' -> '(';
                        case ']', ')' -> ')';
                        case '.' -> '.';
                        default -> '_';
                    });
        }
    }
}
