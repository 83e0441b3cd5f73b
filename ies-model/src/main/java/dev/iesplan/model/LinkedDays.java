package dev.iesplan.model;

import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.calendar.Weighing;
import dev.iesplan.model.internal.ledger.Postings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Cuts the operation of periods into that of their linked days. */
final class LinkedDays {
    private LinkedDays() {}

    /** Every day pays the same share of the mean settlement, so no weights on the days can change what that costs. */
    static List<Optional<Dispatch>> of(Weighing weighing, List<Optional<Dispatch>> operated) {
        double[] probabilities = weighing.periods().probabilities();
        var splits = new ArrayList<Optional<Dispatch.Days>>();
        var counts = new int[operated.size()];
        var shares = new ArrayList<Postings>();
        for (int s = 0, first = 0; s < counts.length; first += counts[s++]) {
            counts[s] = weighing.periods().get(s).days().size();
            List<Scenario> own = weighing.scenarios().list().subList(first, first + counts[s]);
            double weight = probabilities[s] * weighing.scale();
            splits.add(operated.get(s).map(period -> period.source().days(own)));
            splits.get(s).ifPresent(split -> shares.add(split.settlement().times(weight)));
        }
        Postings share = Postings.sum(shares);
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
