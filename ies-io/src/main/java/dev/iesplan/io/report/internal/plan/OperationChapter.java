package dev.iesplan.io.report.internal.plan;

import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Chapter;
import dev.iesplan.io.report.internal.page.DayPicker;
import dev.iesplan.io.report.internal.page.Numbers;
import dev.iesplan.model.Dispatch;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.history.Scenario;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Dispatch by carrier and store levels, for as many scenarios as keep the page small enough to mail. */
final class OperationChapter {
    /** With the chart library's 1.0 MB and the other chapters, this keeps a page under 5 MB. */
    private static final int MOST_BYTES = 3_500_000;

    private static final int BYTES_AROUND_A_DAY = 70;

    private OperationChapter() {}

    static Optional<Chapter> of(Evaluation evaluation, Terms ofScenario) {
        // The hours of more than a week cannot be told apart in one chart.
        boolean byDay = SeasonChapter.isLong(evaluation.scenarios());
        Terms terms = byDay ? new Terms(24, ofScenario.currency()) : ofScenario;
        List<Dispatch> dispatches = IntStream.range(0, evaluation.scenarios().size())
                .filter(evaluation::isOperable)
                .mapToObj(evaluation::dispatch)
                .flatMap(dispatch -> byDay ? dispatch.days().stream() : Stream.of(dispatch))
                .toList();
        var panels = new Panels(dispatches);
        if (panels.list().isEmpty()) {
            return Optional.empty();
        }
        Map<String, Integer> notable = notable(dispatches);
        var days = new TreeMap<Integer, DayPicker.Day>();
        long bytes = 0;
        for (int index : inOrderOfNeed(notable, dispatches.size())) {
            DayPicker.Day day = day(dispatches.get(index), panels, terms);
            bytes += day.values().length() + day.name().length() + day.facts().length() + BYTES_AROUND_A_DAY;
            if (bytes > MOST_BYTES && !days.isEmpty()) {
                break;
            }
            days.put(index, day);
        }
        List<DayPicker.Shortcut> shortcuts = notable.entrySet().stream()
                .filter(entry -> days.size() > 1 && days.containsKey(entry.getValue()))
                .map(entry -> new DayPicker.Shortcut(
                        entry.getKey(), days.headMap(entry.getValue()).size()))
                .toList();
        String text = "Each carrier's supply is stacked above zero, and its use below.";
        if (days.size() < dispatches.size()) {
            text += " To keep this file small, it holds " + Numbers.of(days.size()) + " of the "
                    + terms.count(dispatches.size()) + ": the notable ones first, then others spread over the history."
                    + " The other figures count them all.";
        }
        return Optional.of(new Chapter(
                "Operation",
                List.of(
                        new Block.Paragraph(text),
                        new DayPicker(terms.noun(), panels.list(), List.copyOf(days.values()), shortcuts))));
    }

    private static Map<String, Integer> notable(List<Dispatch> dispatches) {
        List<Integer> byCost = IntStream.range(0, dispatches.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        index -> dispatches.get(index).cost()))
                .toList();
        var notable = new LinkedHashMap<String, Integer>();
        byCost.stream()
                .filter(index -> dispatches.get(index).unserved() > Numbers.NEGLIGIBLE)
                .max(Comparator.comparingDouble(index -> dispatches.get(index).unserved()))
                .ifPresent(index -> notable.put("Most unserved", index));
        notable.put("Dearest", byCost.get(byCost.size() - 1));
        notable.put("Median", byCost.get(byCost.size() / 2));
        notable.put("Cheapest", byCost.get(0));
        return notable;
    }

    /** After the notable ones, steps of the golden ratio spread any number evenly, and follow no weekday. */
    private static Iterable<Integer> inOrderOfNeed(Map<String, Integer> notable, int count) {
        var order = new LinkedHashSet<>(notable.values());
        IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> (index * 0.6180339887498949) % 1))
                .forEachOrdered(order::add);
        return order;
    }

    private static DayPicker.Day day(Dispatch dispatch, Panels panels, Terms terms) {
        Scenario scenario = dispatch.scenario();
        String facts = ("Operating cost " + Numbers.of(dispatch.cost()) + " " + terms.currency()).strip()
                + " · emissions " + Numbers.of(dispatch.emissions()) + " kg"
                + (dispatch.unserved() > Numbers.NEGLIGIBLE
                        ? " · not served " + Numbers.of(dispatch.unserved()) + " kWh"
                        : "");
        return new DayPicker.Day(
                scenario.name(),
                facts,
                scenario.startTime().toSecondOfDay(),
                scenario.step().toSeconds(),
                panels.pack(dispatch));
    }
}
