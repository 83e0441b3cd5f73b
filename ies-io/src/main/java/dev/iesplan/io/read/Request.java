package dev.iesplan.io.read;

import java.util.stream.Stream;

/** One thing that the user asked a history to hold. */
sealed interface Request {
    /** Every numeric column of a tidy table. */
    record WholeTable(FileSettings settings) implements Request {}

    /** One series of a file. In a tidy table, its name gives its column and its measure. */
    record FromFile(String name, FileSettings settings, boolean tidy) implements Request {
        boolean isPv() {
            return name.equalsIgnoreCase("pv");
        }

        boolean isDemand() {
            return Stream.of("electricity", "heat", "cold").anyMatch(name::equalsIgnoreCase);
        }
    }

    /** One value throughout. */
    record Constant(String name, double value) implements Request {}
}
