package dev.iesplan.model;

import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.calendar.Slice;
import dev.iesplan.model.internal.ledger.Bookkeeper;
import dev.iesplan.model.internal.ledger.Postings;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Posts all amounts of one dispatch. */
final class DispatchPostings {
    private DispatchPostings() {}

    static Postings undated(Dispatch dispatch, Bookkeeper bookkeeper) {
        return dispatch.money().plus(quantities(dispatch, Slice.whole(dispatch.scenario(), 1), bookkeeper));
    }

    static Postings dated(Dispatch dispatch, Bookkeeper bookkeeper) {
        Slice whole = Slice.whole(dispatch.scenario(), 1);
        Map<YearMonth, Slice> months = whole.byMonth();
        Map<YearMonth, Double> hours = Slice.hoursByMonth(List.of(whole));
        if (months.size() < 2) {
            return undated(dispatch, bookkeeper).spreadOver(hours);
        }
        var all = new ArrayList<>(
                dispatch.source().isWhole()
                        ? datedCosts(dispatch)
                        : List.of(dispatch.money().spreadOver(hours)));
        months.forEach((month, slice) ->
                all.add(quantities(dispatch, slice, bookkeeper).in(month)));
        return Postings.sum(all);
    }

    /** The time, the flows and the emissions of some steps. */
    private static Postings quantities(Dispatch dispatch, Slice slice, Bookkeeper bookkeeper) {
        Scenario.Span span = slice.span();
        ToDoubleFunction<double[]> amount =
                rates -> Arrays.stream(rates, span.from(), span.to()).sum()
                        * slice.scenario().stepHours();
        return Postings.of(post -> {
            post.accept(new Postings.Key("", Postings.NOWHERE, Postings.Plain.HOURS, null), slice.hours());
            for (ReportedFlow flow : dispatch.flows()) {
                var heading = new Postings.Energy(flow.carrier(), flow.direction());
                String place = flow.carrier().place().orElse(Postings.NOWHERE);
                post.accept(new Postings.Key(flow.unit(), place, heading, null), amount.applyAsDouble(flow.values()));
            }
            dispatch.carbon().emissionsByUnit().forEach((unit, rates) -> {
                if (rates.length > 0) {
                    var key = new Postings.Key(unit, bookkeeper.placeOf(unit), Postings.Plain.EMISSIONS, null);
                    post.accept(key, amount.applyAsDouble(rates));
                }
            });
        });
    }

    /** A scenario over several months is cut into days, or into steps where its days are not the calendar's. */
    private static List<Postings> datedCosts(Dispatch dispatch) {
        Scenario scenario = dispatch.scenario();
        int day = scenario.days().get(0).to();
        boolean hasCalendarDays = scenario.startTime().equals(LocalTime.MIDNIGHT)
                && scenario.timeOf(day).equals(LocalTime.MIDNIGHT);
        int steps = hasCalendarDays ? day : 1;
        Bookkeeper.Parts split = dispatch.source().split(steps);
        var parts = new ArrayList<Postings>();
        for (Postings own : split.own()) {
            parts.add(
                    own.in(YearMonth.from(scenario.dateOf(parts.size() * steps).orElseThrow())));
        }
        parts.add(split.rest());
        return parts;
    }
}
