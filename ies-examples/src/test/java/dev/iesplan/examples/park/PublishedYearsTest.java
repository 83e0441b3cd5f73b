package dev.iesplan.examples.park;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iesplan.dro.solve.Status;
import dev.iesplan.examples.internal.bench.PublishedYears;
import dev.iesplan.model.Dispatch;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Plan;
import dev.iesplan.model.Planner;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operation;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Size;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Whole years from other tools, against what they publish or an independent model of them gives. */
@EnabledIfSystemProperty(named = "ies.shared", matches = ".+")
class PublishedYearsTest {
    private static final double GAP = 1e-5;

    private final PublishedYears years = new PublishedYears(Path.of(System.getProperty("ies.shared", ""), "outside"));

    private record Written(String name, Function<Sizing, Operator> writer) implements Unit {
        @Override
        public Operator size(Sizing sizing) {
            return writer.apply(sizing);
        }
    }

    @Test
    void windAndHydrogenCostWhatPypsaPrints() {
        Plan plan = optimal(years.windAndHydrogen(), 8_078_135_675.45);

        assertThat(plan.capacity("tank")).isCloseTo(3_786_558.312, withinPercentage(1));
    }

    @Test
    void theHouseCostsWhatOemofPrints() {
        assertThat(optimal(years.house(OptionalDouble.empty()), 398.662367).capacity("panels"))
                .isCloseTo(6.03787, withinPercentage(1));
    }

    @Test
    void theCapOnTheHousesPurchasesHasItsPrice() {
        Dispatch year = optimal(years.house(OptionalDouble.of(210)), 459.762997).dispatch(0);

        double[] bought = year.output("grid", ELECTRICITY);
        double[] prices = year.marginalPrices(ELECTRICITY);
        assertThat(Arrays.stream(bought).sum()).isCloseTo(210, within(0.01));
        // Wherever it buys, a kWh costs the tariff and the same price of the cap.
        DoubleSummaryStatistics paid = IntStream.range(0, bought.length)
                .filter(t -> bought[t] > 0.01)
                .mapToDouble(t -> prices[t])
                .summaryStatistics();
        assertThat(paid.getMin()).isGreaterThan(0.299).isCloseTo(paid.getMax(), withinPercentage(1));
    }

    @Test
    void threeStatesCostWhatPypsaPrints() {
        optimal(years.threeStates(), 12_984.9938e6);
    }

    @Test
    void threeBuildingsOfCalliopeCostWhatAnIndependentModelGives() {
        EnergySystem.Builder town = EnergySystem.builder().discountRate(0.10);
        for (String site : List.of("X1", "X2", "X3")) {
            town.add(supply(gas(site), 1, 0.025))
                    .add(Demand.named("heat demand " + site)
                            .carrier(heat(site))
                            .power(Series.named("heat_" + site))
                            .build())
                    .add(Demand.named("power demand " + site)
                            .carrier(power(site))
                            .power(Series.named("power_" + site))
                            .build());
        }
        town.add(supply(power("X1"), 100, 0.10), chp(), boiler("X2", 43.1), boiler("X3", 78))
                .add(pv("X1", 500 / 7.0, 0, 0, 0), pv("X2", 1300 / 7.0, 0.0203, 0.0491, 0), pv("X3", 50, 0, 0, 80.5))
                .add(line(power("X1"), power("X2"), 0.10, 0.98), line(power("X1"), power("X3"), 0.05, 0.98))
                .add(
                        line(heat("X1"), heat("N1"), 0.9, Math.pow(0.975, 3)),
                        line(heat("N1"), heat("X2"), 0.9, Math.pow(0.975, 3)))
                .add(line(heat("N1"), heat("X3"), 1.2, Math.pow(0.975, 4)));

        Plan plan = optimal(town.build().plan(years.year("calliope-urban.csv", 1, 1)), 186_227.1655);

        assertThat(plan.capacity("chp")).isCloseTo(322.612775, withinPercentage(1));
    }

    private static Plan optimal(Planner planner, double cost) {
        Plan plan = planner.gap(GAP).solve();
        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
        assertThat(plan.cost()).isBetween(cost * (1 - 1e-7), cost * (1 + 1.1 * GAP));
        assertThat(plan.lowerBound()).isLessThan(cost * (1 + 1e-7));
        return plan;
    }

    private static Unit supply(Carrier carrier, double investment, double price) {
        return Converter.named("supply of " + carrier.name())
                .output(carrier, 1)
                .om(price)
                .capacity(upTo(2000, investment))
                .build();
    }

    private static Unit boiler(String site, double investment) {
        return Converter.named("boiler " + site)
                .output(heat(site), 1)
                .input(gas(site), 1 / 0.85)
                .om(0.004 / 0.85)
                .capacity(upTo(600, investment))
                .build();
    }

    private static Unit chp() {
        return new Written("chp", sizing -> {
            Size size = sizing.capacity(upTo(1500, 750), "kW");
            return operation -> {
                Flow made = operation.flow("made", size);
                operation.input(gas("X1"), made.times(1 / 0.405));
                operation.output(heat("X1"), made.times(0.8));
                operation.cost(made.total().times(0.004));
                feed(operation, "X1", made, Series.named("chp_export_price"));
            };
        });
    }

    private static Unit pv(String site, double most, double perMade, double perExported, double perSize) {
        return new Written("pv " + site, sizing -> {
            Size size = sizing.capacity(upTo(most, 1350), "kW");
            sizing.yearlyCost(CostKind.OTHER, size.total().times(-perSize));
            return operation -> {
                double[] sun = operation.values(Series.named("pv_per_m2"));
                Flow made = Flow.of(operation.scenario(), t -> size.total().times(0.85 * 7 * sun[t]));
                operation.cost(made.total().times(-perMade));
                feed(operation, site, made, Series.constant(perExported));
            };
        });
    }

    /** Feeds what is made to the site, but for what is exported. */
    private static void feed(Operation operation, String site, Flow made, Series price) {
        Flow exported = operation.flow("exported");
        operation.requireEachStep("own", t -> exported.at(t).atMost(made.at(t)));
        operation.output(power(site), made.minus(exported));
        operation.cost(exported.times(operation.values(price)).total().negated());
    }

    private static Unit line(Carrier one, Carrier other, double investment, double arriving) {
        return new Written(one.name() + " to " + other.name(), sizing -> {
            Size size = sizing.capacity(upTo(2000, investment), "kW");
            return operation -> {
                for (List<Carrier> way : List.of(List.of(one, other), List.of(other, one))) {
                    Flow sent = operation.flow("from " + way.get(0).name(), size);
                    operation.input(way.get(0), sent);
                    operation.output(way.get(1), sent.times(arriving));
                }
            };
        });
    }

    private static Capacity upTo(double most, double investment) {
        return Capacity.upTo(most).costing(investment).lasting(25);
    }

    private static Carrier power(String site) {
        return Carrier.of("power " + site);
    }

    private static Carrier heat(String site) {
        return Carrier.of("heat " + site);
    }

    private static Carrier gas(String site) {
        return Carrier.of("gas " + site);
    }
}
