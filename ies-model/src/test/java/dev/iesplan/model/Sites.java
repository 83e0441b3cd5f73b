package dev.iesplan.model;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Storage;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.assertj.core.data.Offset;

/** Tiny systems for tests. Costs are for the horizon shown, with no annuity. */
public final class Sites {
    public static final Offset<Double> EXACT = within(1e-4);

    private Sites() {}

    public static ScenarioSet hours(int count) {
        return steps(count, 60);
    }

    public static ScenarioSet steps(int count, int minutes) {
        return ScenarioSet.of(Scenario.named("day")
                .step(Duration.ofMinutes(minutes))
                .steps(count)
                .build());
    }

    /** Returns a history of the series "load", in kW, with one step a day. Days whose load is NaN are omitted. */
    public static History history(String first, int days, ToDoubleFunction<LocalDate> load) {
        LocalDate start = LocalDate.parse(first);
        List<LocalDate> dates = start.datesUntil(start.plusDays(days)).toList();
        return History.builder()
                .start(start)
                .step(Duration.ofDays(1))
                .series("load", dates.stream().mapToDouble(load).toArray())
                .omitting(dates.stream()
                        .filter(date -> Double.isNaN(load.applyAsDouble(date)))
                        .collect(Collectors.toSet()))
                .build();
    }

    /** Returns the demand "load", for the electricity in the series of that name. */
    public static Demand load() {
        return Demand.named("load")
                .carrier(ELECTRICITY)
                .power(Series.named("load"))
                .build();
    }

    /** Starts a market for electricity. */
    public static Market.Builder grid(String name, double price) {
        return Market.named(name).carrier(ELECTRICITY).price(price);
    }

    public static Limit limit(Plan plan, String name) {
        assertThat(plan.limits()).map(Limit::name).containsOnlyOnce(name);
        return plan.limits().stream()
                .filter(limit -> limit.name().equals(name))
                .findAny()
                .orElseThrow();
    }

    /** Returns a demand named like "heat demand": steady if one value is given. */
    public static Demand demand(Carrier carrier, double... power) {
        return Demand.named(carrier + " demand")
                .carrier(carrier)
                .power(series(power))
                .build();
    }

    /** Starts a market named like "gas market". */
    public static Market.Builder buying(Carrier carrier, double... price) {
        return Market.named(carrier + " market").carrier(carrier).price(series(price));
    }

    public static Market market(Carrier carrier, double... price) {
        return buying(carrier, price).build();
    }

    /** Starts a store of electricity with no losses. */
    public static Storage.Builder store(Capacity capacity) {
        return Storage.named("store")
                .carrier(ELECTRICITY)
                .capacity(capacity)
                .chargeEfficiency(1)
                .dischargeEfficiency(1);
    }

    public static Capacity sized(double most, double price) {
        return Capacity.upTo(most).costing(price).forHorizon();
    }

    public static EnergySystem.Builder site(Unit... units) {
        return EnergySystem.builder().add(units);
    }

    public static Plan solve(ScenarioSet scenarios, Unit... units) {
        return solve(scenarios, site(units));
    }

    public static Plan solve(ScenarioSet scenarios, EnergySystem.Builder site) {
        return site.build().plan(scenarios).gap(1e-9).solve();
    }

    /** Asserts a proven cost, that its parts sum to it, and that the design costs the same as fixed numbers. */
    public static void assertCost(Plan plan, double expected) {
        Offset<Double> near = within(1e-6 * Math.max(1, Math.abs(expected)));
        assertThat(plan.status()).as(plan.toString()).isEqualTo(Status.OPTIMAL);
        assertThat(plan.cost()).isCloseTo(expected, near);
        assertThat(plan.lowerBound()).isCloseTo(expected, near);
        assertThat(plan.costs().byKind().values().stream().mapToDouble(x -> x).sum())
                .isCloseTo(expected, near);
        assertThat(plan.costs().byUnit().values().stream().mapToDouble(x -> x).sum())
                .isCloseTo(expected, near);
        Evaluation fixed =
                plan.evaluate(plan.scenarios(), SolveOptions.defaults().gap(1e-9));
        assertThat(fixed.failed()).isEmpty();
        assertThat(fixed.under(plan.worstCase().probabilities()).cost()).isCloseTo(expected, near);
    }

    public static List<String> problemsOf(Runnable call) {
        InvalidInputException thrown = catchThrowableOfType(InvalidInputException.class, call::run);
        assertThat(thrown).as("the refusal").isNotNull();
        return thrown.problems();
    }

    private static Series series(double... values) {
        return values.length == 1 ? Series.constant(values[0]) : Series.profile(values);
    }
}
