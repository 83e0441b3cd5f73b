package dev.iesplan.dro.smps;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The deterministic problem of a core file. Only its reader changes it. */
final class Core {
    /** A row's type: free, at most, at least or equal. */
    enum Sense {
        N,
        L,
        G,
        E
    }

    final Names rows = new Names("row");
    final Names columns = new Names("column");
    final List<Sense> senses = new ArrayList<>();
    final BitSet integers = new BitSet();
    final Map<Entry, Double> values = new LinkedHashMap<>();

    /** What the file calls its vectors of right-hand sides and of ranges. */
    final Map<Entry.Role, String> vectors = new EnumMap<>(Entry.Role.class);

    /** Returns the first free row, which is the cost. Other free rows limit nothing. */
    int objective() {
        return senses.indexOf(Sense.N);
    }

    double value(Entry entry) {
        return values.getOrDefault(entry, entry.kind() == Entry.Role.UPPER ? Double.POSITIVE_INFINITY : 0);
    }
}
