package dev.iesplan.model.generated;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;

/**
 * One dated step of a site.
 *
 * @param index its position among all steps that are planned, from 0
 * @param hour the time of day at which it starts
 * @param period the number of the stretch over which stores cycle, from 0
 * @param position its position in that stretch, from 0
 */
record Step(int index, LocalDate date, int hour, int hours, int period, int position) {
    Step numbered(int other) {
        return new Step(other, date, hour, hours, period, position);
    }

    static double hoursOf(List<Step> steps) {
        return steps.stream().mapToDouble(Step::hours).sum();
    }

    /** Sorts steps into lists by a key, in the order in which the keys first come. */
    static List<List<Step>> by(List<Step> steps, Function<Step, ?> key) {
        var lists = new LinkedHashMap<Object, List<Step>>();
        steps.forEach(step ->
                lists.computeIfAbsent(key.apply(step), any -> new ArrayList<>()).add(step));
        return List.copyOf(lists.values());
    }
}
