package dev.iesplan.model;

import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.internal.Weighing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Cuts the operation of periods into that of their linked days. */
final class LinkedDays {
    private LinkedDays() {}

    /** Every day pays the same share of the mean settlement, so no weights on the days can change what that costs. */
    static List<Optional<Dispatch>> of(ScenarioSet days, List<Optional<Dispatch>> operated) {
        var weighing = new Weighing(days);
        double[] probabilities = weighing.periods().probabilities();
        var splits = new ArrayList<Optional<Dispatch.Days>>();
        var counts = new int[operated.size()];
        var shares = new ArrayList<Costs>();
        for (int s = 0, first = 0; s < counts.length; first += counts[s++]) {
            counts[s] = weighing.periods().get(s).days().size();
            List<Scenario> own = days.list().subList(first, first + counts[s]);
            double weight = probabilities[s] * weighing.scale();
            splits.add(operated.get(s).map(period -> period.split(own)));
            splits.get(s).ifPresent(split -> shares.add(split.settlement().times(weight)));
        }
        Costs share = Costs.of(List.of(), k -> 0)
                .plus(shares, shares.stream().mapToDouble(any -> 1).toArray());
        return IntStream.range(0, counts.length)
                .mapToObj(s -> splits.get(s)
                        .map(split -> split.eachPaying(share).stream()
                                .map(Optional::of)
                                .toList())
                        .orElse(Collections.nCopies(counts[s], Optional.empty())))
                .flatMap(List::stream)
                .toList();
    }
}
