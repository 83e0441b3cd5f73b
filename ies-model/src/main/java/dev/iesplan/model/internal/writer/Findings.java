package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.error.CallbackException;
import dev.iesplan.dro.error.IesPlanException;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.Series;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What becomes of units' input errors: thrown at once during a solve, or collected beforehand. */
final class Findings {
    private static final String UNIT = "Unit \"";

    private final boolean collecting;
    private final Set<String> problems = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> faultyUnits = new HashSet<>();
    private final Set<List<String>> faultySeries = new HashSet<>();
    private boolean incomplete;

    private Findings(boolean collecting) {
        this.collecting = collecting;
    }

    static Findings throwing() {
        return new Findings(false);
    }

    static Findings collecting() {
        return new Findings(true);
    }

    /**
     * Runs a unit's own code. Once it has a fault, whatever else it throws is likely a consequence.
     *
     * @param remark follows its input error
     */
    void guard(String unit, @Nullable Scenario scenario, String remark, Runnable code) {
        try {
            code.run();
        } catch (InvalidInputException e) {
            incomplete = true;
            if (!faultyUnits.contains(unit)) {
                note(unit, remark.isEmpty() ? e : new InvalidInputException(e.getMessage() + " " + remark, e));
            }
        } catch (IesPlanException e) {
            throw e;
        } catch (Exception e) {
            if (!collecting) {
                throw e;
            }
            incomplete = true;
            if (!faultyUnits.contains(unit)) {
                throw new CallbackException(UNIT + unit + "\"", scenario == null ? null : scenario.name(), e);
            }
        }
    }

    /** Reads a series. A faulty one is noted for its first scenario only, and stood in for so that checking goes on. */
    double[] values(String unit, Series series, Scenario scenario) {
        try {
            return series.in(scenario);
        } catch (InvalidInputException e) {
            if (faultySeries.add(List.of(unit, series.toString()))) {
                note(unit, e);
            }
            return Series.constant(1).in(scenario);
        }
    }

    private void note(String unit, InvalidInputException found) {
        List<String> named = found.problems().stream()
                .map(problem -> problem.startsWith(UNIT) ? problem : UNIT + unit + "\": " + problem)
                .toList();
        if (!collecting) {
            throw new InvalidInputException(named);
        }
        problems.addAll(named);
        faultyUnits.add(unit);
    }

    void problem(String problem) {
        if (!collecting) {
            throw new InvalidInputException(problem);
        }
        problems.add(problem);
    }

    void dependency(String unit, String on) {
        if (faultyUnits.contains(on)) {
            faultyUnits.add(unit);
        }
    }

    void warn(String unit, String warning) {
        warnings.add(UNIT + unit + "\": " + warning);
    }

    /** Whether an error stopped some unit before it had written all that it would. */
    boolean isIncomplete() {
        return incomplete;
    }

    List<String> problems() {
        return List.copyOf(problems);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }
}
