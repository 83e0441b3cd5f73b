package dev.iesplan.model;

import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.calendar.Slice;
import dev.iesplan.model.internal.ledger.Bookkeeper;
import dev.iesplan.model.internal.ledger.Postings;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Posts all amounts of one dispatch, each in its month. */
final class DispatchPostings {
    private DispatchPostings() {}

    static Postings of(Dispatch dispatch, Bookkeeper bookkeeper) {
        Scenario scenario = dispatch.scenario();
        Slice whole = Slice.whole(scenario, 1);
        var months = new LinkedHashMap<@Nullable YearMonth, Slice>(whole.byMonth());
        if (months.isEmpty()) {
            months.put(null, whole);
        }
        return datedCosts(dispatch)
                .plus(Postings.of(post -> months.forEach((month, slice) -> {
                    ToDoubleFunction<double[]> amount = rates -> Arrays.stream(
                                            rates,
                                            slice.span().from(),
                                            slice.span().to())
                                    .sum()
                            * scenario.stepHours();
                    post.accept(new Postings.Key("", Postings.NOWHERE, Postings.Plain.HOURS, month), slice.hours());
                    for (ReportedFlow flow : dispatch.flows()) {
                        var heading = new Postings.Energy(flow.carrier(), flow.direction());
                        String place = flow.carrier().place().orElse(Postings.NOWHERE);
                        post.accept(
                                new Postings.Key(flow.unit(), place, heading, month),
                                amount.applyAsDouble(flow.values()));
                    }
                    dispatch.carbon().emissionsByUnit().forEach((unit, rates) -> {
                        if (rates.length > 0) {
                            post.accept(
                                    new Postings.Key(unit, bookkeeper.placeOf(unit), Postings.Plain.EMISSIONS, month),
                                    amount.applyAsDouble(rates));
                        }
                    });
                })));
    }

    /** A scenario over several months is cut into days, or into steps where its days are not the calendar's. */
    private static Postings datedCosts(Dispatch dispatch) {
        Scenario scenario = dispatch.scenario();
        Map<YearMonth, Double> hours = Slice.hoursByMonth(List.of(Slice.whole(scenario, 1)));
        if (hours.size() < 2 || scenario.hours() <= 24) {
            return dispatch.money().spreadOver(hours);
        }
        int day = scenario.days().get(0).to();
        int steps = scenario.startTime().equals(LocalTime.MIDNIGHT)
                        && scenario.timeOf(day).equals(LocalTime.MIDNIGHT)
                ? day
                : 1;
        Bookkeeper.Parts split = dispatch.source().split(steps);
        return Postings.sum(IntStream.range(0, split.own().size())
                        .mapToObj(part -> split.own()
                                .get(part)
                                .spreadOver(Map.of(
                                        YearMonth.from(
                                                scenario.dateOf(part * steps).orElseThrow()),
                                        1.0)))
                        .toList())
                .plus(split.rest());
    }
}
