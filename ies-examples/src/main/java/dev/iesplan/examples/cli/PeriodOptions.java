package dev.iesplan.examples.cli;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.examples.park.ParkParameters;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.ScenarioSet;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how long stores and carbon accounts run, and what is weighed. */
final class PeriodOptions {
    /** Where a stored plan's parameters keep a period other than a day. */
    static final String STORED_KEY = "period";

    private static final String YEAR = "year";

    @Option(
            names = "--period",
            paramLabel = "DAYS|year",
            description = "How long stores cycle and carbon is settled. Money stays per day. Default: 1.")
    private @Nullable String given;

    @Option(
            names = "--weigh",
            paramLabel = "WHAT",
            converter = WeighedWords.class,
            description = "periods, or the days within them. Default: days with --period year, else periods.")
    private @Nullable Weighed weighed;

    enum Weighed {
        PERIODS,
        DAYS
    }

    /** Returns what is weighed, each on its own, and says on standard error which days are left out. */
    ScenarioSet resolve(History history, Optional<String> stored, PrintWriter err) {
        String period = Optional.ofNullable(given).or(() -> stored).orElse("1");
        boolean isYear = period.equalsIgnoreCase(YEAR);
        ScenarioSet periods = isYear ? history.years() : history.periodsOf(days(period));
        int left = history.dates().size() - PerDay.dayCount(periods);
        if (left > 0) {
            err.println("Note: " + Figures.count(left, "day") + " cannot fill a period, and "
                    + (left == 1 ? "is" : "are") + " left out.");
        }
        boolean weighsDays = weighed == null ? isYear : weighed == Weighed.DAYS;
        return weighsDays && periods.meanHours() > 24 ? periods.linkedDays() : periods;
    }

    /** Returns the park's figures and the period, to store with a plan. */
    Map<String, String> with(ParkParameters parameters) {
        var all = new LinkedHashMap<>(parameters.asMap());
        if (given != null && !given.equals("1")) {
            all.put(STORED_KEY, given);
        }
        return all;
    }

    private static int days(String period) {
        if (!period.matches("[1-9][0-9]{0,5}")) {
            throw new InvalidInputException(
                    "--period is \"" + period + "\", but must be year or a whole number of days, such as 7.");
        }
        return Integer.parseInt(period);
    }

    static final class WeighedWords extends Words<Weighed> {
        WeighedWords() {
            super(Weighed.class);
        }
    }
}
