package dev.iesplan.examples.park;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the key that a user meant. */
final class Keys {
    private static final int LONGEST_SHOWN = 60;

    private Keys() {}

    static Optional<String> match(String written, Collection<String> keys) {
        return keys.stream().filter(written::equalsIgnoreCase).findFirst();
    }

    static String explainUnknown(String written, Collection<String> keys) {
        String shown = written.length() <= LONGEST_SHOWN ? written : written.substring(0, LONGEST_SHOWN) + "...";
        String nearest = keys.stream()
                .min(Comparator.comparingInt(key -> distance(shown, key)))
                .orElseThrow();
        boolean alike = 2 * distance(shown, nearest) <= Math.max(shown.length(), nearest.length());
        return "there is no parameter \"" + shown + "\". "
                + (alike ? "Did you mean " + nearest + "?" : "Keys look like pv.cost or carbon.price.");
    }

    private static int distance(String one, String other) {
        return LevenshteinDistance.getDefaultInstance()
                .apply(one.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
    }
}
