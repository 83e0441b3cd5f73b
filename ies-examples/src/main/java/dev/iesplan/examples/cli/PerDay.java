package dev.iesplan.examples.cli;

import dev.iesplan.model.Dispatch;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns figures that are for one scenario into the command line's, which are for one day. It is for those that no ledger
 * holds, such as the search's bounds.
 *
 * @param days in a scenario, on average
 */
record PerDay(double days) {
    static PerDay in(ScenarioSet scenarios) {
        return new PerDay(scenarios.meanHours() / 24);
    }

    double of(double figure) {
        return figure / days;
    }

    /** Returns what a scenario is called. */
    String noun() {
        return days == 1 ? "day" : "period";
    }

    /** Returns the days on which demand is not met. Of a period that cannot be operated at all, those are all. */
    static List<Scenario> failedDays(Evaluation evaluation) {
        return IntStream.range(0, evaluation.scenarios().size())
                .filter(s ->
                        !evaluation.isOperable(s) || !evaluation.dispatch(s).isServed())
                .boxed()
                .flatMap(s -> evaluation.isOperable(s)
                        ? evaluation.dispatch(s).days().stream()
                                .filter(day -> !day.isServed())
                                .map(Dispatch::scenario)
                        : ScenarioSet.of(evaluation.scenarios().get(s)).linkedDays().list().stream())
                .toList();
    }

    static int dayCount(ScenarioSet scenarios) {
        return scenarios.list().stream()
                .mapToInt(scenario -> scenario.days().size())
                .sum();
    }
}
