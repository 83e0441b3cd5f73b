package dev.iesplan.model.generated;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Plan;
import dev.iesplan.model.Planner;
import dev.iesplan.model.equipment.Boiler;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Curtailment;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.HeatPump;
import dev.iesplan.model.equipment.Line;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.equipment.Shifting;
import dev.iesplan.model.equipment.Storage;
import dev.iesplan.model.equipment.Target;
import dev.iesplan.model.history.Deviation;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.history.Times;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operation;
import dev.iesplan.model.unit.Outage;
import dev.iesplan.model.unit.Unit;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A site as a user gives it to the library. */
final class LibraryModel {
    /** The limit on iterations guards the search without a clock. */
    static final SolveOptions OPTIONS =
            SolveOptions.defaults().gap(1e-6).iterationLimit(500).threads(1);

    private final Site site;
    private final UnaryOperator<String> names;
    private final Map<String, Site.Offer> offers;
    private final Map<String, Unit> units = new LinkedHashMap<>();

    LibraryModel(Site site) {
        this(site, UnaryOperator.identity());
    }

    /** @param names gives each unit, rule and place another name */
    LibraryModel(Site site, UnaryOperator<String> names) {
        this.site = site;
        this.names = names;
        this.offers = site.offers();
        addMarkets();
        addDemands();
        addEquipment();
        addTargets();
    }

    Plan solve() {
        return planner(system(UnaryOperator.identity()).build()).solve();
    }

    Unit unit(String name) {
        return Objects.requireNonNull(units.get(name));
    }

    /** Returns the system, with its units added in some order. */
    EnergySystem.Builder system(UnaryOperator<List<String>> order) {
        var system = EnergySystem.builder().discountRate(Site.DISCOUNT_RATE).fuel(GAS, Site.GAS_EMISSION);
        for (String name : order.apply(List.copyOf(units.keySet()))) {
            String place = placeOf(site, name);
            if (place.isEmpty()) {
                system.add(unit(name));
            } else {
                system.at(names.apply(place), unit(name));
            }
        }
        if (site.has(Feature.Slot.CARBON)) {
            system.carbon(carbon());
        }
        if (site.has(Feature.BUDGET)) {
            system.budget(site.budget());
        }
        if (site.has(Feature.RULE)) {
            system.operatingRule(names.apply("quiet"), this::keepQuiet);
        }
        return system;
    }

    Planner planner(EnergySystem system) {
        Planner planner = system.plan(scenarios()).within(ambiguity()).options(OPTIONS);
        if (site.has(Feature.OUTAGE)) {
            Site.Blackout blackout = site.blackout();
            planner = planner.ridingThrough(Outage.named(names.apply("blackout"))
                    .lasting(steps(blackout.steps()))
                    .startingAt(LocalTime.of(blackout.startHour(), 0))
                    .without(unit("grid"), unit("green"))
                    .serving(blackout.servedShare(), unit("load"))
                    .storeLevel(blackout.storeLevel())
                    .build());
        }
        Deviation deviation = site.hasEvents()
                ? Deviation.of("event").byShare(0, Site.EVENT_GROWTH).budget(1).build()
                : Deviation.of("sun").byShare(-Site.SUN_LOSS, 0).build();
        if (site.has(Feature.PRICED_DEVIATION)) {
            return planner.pricingDeviations(deviation);
        }
        return site.has(Feature.SERVED_DEVIATION) ? planner.servingDeviations(deviation) : planner;
    }

    /** Returns where a unit stands, which is nowhere for a line, a target, or in a site without places. */
    static String placeOf(Site site, String unit) {
        if (!site.has(Feature.PLACES)
                || Set.of("line", "emissions", "renewables").contains(unit)) {
            return "";
        }
        return Set.of("grid", "green", "pv").contains(unit) ? "coast" : "town";
    }

    private ScenarioSet scenarios() {
        Timeline timeline = site.timeline();
        List<LocalDate> all = timeline.dates().get(0).datesUntil(timeline.end()).toList();
        var omitted = new HashSet<>(all);
        timeline.dates().forEach(omitted::remove);
        var builder = History.builder().start(all.get(0)).step(steps(1)).omitting(omitted);
        for (String series : List.of("load", "heat", "price", "sun", "event")) {
            builder.series(
                    series,
                    all.stream()
                            .flatMapToDouble(date -> IntStream.range(0, 24 / timeline.stepHours())
                                    .mapToDouble(t -> site.observed(series, date, t * timeline.stepHours())))
                            .toArray());
        }
        History history = builder.build();
        ScenarioSet periods = switch (timeline.cut()) {
            case WEEKS -> history.periodsOf(7);
            case MONTHS -> history.months();
            case YEARS -> history.years();
            default -> history.days();
        };
        ScenarioSet weighed = site.has(Feature.LINKED_DAYS) ? periods.linkedDays() : periods;
        return site.has(Feature.GROUPS)
                ? weighed.groupedBy(scenario -> site.groupOf(scenario.date().orElseThrow()))
                : weighed;
    }

    private Ambiguity ambiguity() {
        if (site.has(Feature.ROBUST)) {
            return Ambiguity.robust();
        }
        if (site.has(Feature.CVAR)) {
            return Ambiguity.cvar(Site.CVAR_CONFIDENCE);
        }
        return site.has(Feature.NORMS) ? Ambiguity.norms(Site.THETA_1, Site.THETA_INF) : Ambiguity.nominal();
    }

    private void addMarkets() {
        var grid = Market.named(names.apply("grid"))
                .carrier(ELECTRICITY)
                .price(Series.named("price"))
                .emission(Site.GRID_EMISSION);
        if (Double.isFinite(site.gridLimit())) {
            grid.limit(site.gridLimit());
        }
        if (site.has(Feature.Slot.EXPORT)) {
            grid.exportPrice(site.exportPrice()).exportLimit(Site.EXPORT_LIMIT);
        }
        if (site.has(Feature.CONTRACT)) {
            grid.contractCharge(site.contractCharge());
        }
        if (site.has(Feature.STANDING_CHARGE)) {
            grid.standingCharge(
                    site.standingCharge().amount(), site.standingCharge().per());
        }
        Times weekdays = Times.ALWAYS.weekdays(DayOfWeek.MONDAY, DayOfWeek.FRIDAY);
        site.peaks()
                .forEach(peak ->
                        grid.peakCharge(peak.price(), peak.per(), peak.onWeekdaysOnly() ? weekdays : Times.ALWAYS));
        var green = Market.named(names.apply("green"))
                .carrier(ELECTRICITY)
                .price(site.greenPrice())
                .limit(site.greenLimit())
                .quota(Site.GREEN_QUOTA);
        var gas = Market.named(names.apply("gas")).carrier(GAS).price(Site.GAS_PRICE);
        new TreeMap<>(Map.of("grid", grid, "green", green, "gas", gas)).forEach((name, market) -> {
            site.tariffs().stream()
                    .filter(tariff -> tariff.market().equals(name))
                    .forEach(tariff -> market.tiers(function(tariff.tiers()), tariff.per()));
            units.put(name, market.build());
        });
    }

    private void addDemands() {
        Series profile = site.hasProfileByPeriod() ? Series.profile(site.profile()) : Series.daily(site.profile());
        var load = Demand.named(names.apply("load"))
                .carrier(ELECTRICITY)
                .power(Series.named("load")
                        .combine(profile, (power, factor) -> power * factor)
                        .combine(Series.named("event"), Double::sum));
        if (site.has(Feature.CURTAILMENT)) {
            load.curtailment(Curtailment.builder()
                    .share(Site.CURTAILED_SHARE)
                    .price(site.curtailmentPrice())
                    .build());
        }
        if (site.has(Feature.SHIFTING)) {
            load.shifting(Shifting.builder()
                    .limit(Site.SHIFT_LIMIT)
                    .price(Site.SHIFT_PRICE)
                    .build());
        }
        if (site.has(Feature.LOST_LOAD)) {
            load.lostLoadPrice(site.lostLoadPrice());
        }
        units.put("load", load.build());
        if (site.has(Feature.HEAT_PUMP)) {
            add(
                    "heating",
                    name -> Demand.named(name)
                            .carrier(HEAT)
                            .power(Series.named("heat"))
                            .build());
            add(
                    "boiler",
                    name -> Boiler.named(name)
                            .efficiency(Site.BOILER_EFFICIENCY)
                            .capacity(Capacity.existing(Site.BOILER_SIZE))
                            .build());
        }
    }

    private void addEquipment() {
        offer(
                "backup",
                (name, capacity) -> Converter.named(name)
                        .input(GAS, Site.BACKUP_GAS)
                        .output(ELECTRICITY, 1)
                        .om(Site.BACKUP_OM)
                        .capacity(capacity)
                        .build());
        offer(
                "pv",
                (name, capacity) -> Pv.named(name)
                        .availability(Series.named("sun"))
                        .capacity(capacity)
                        .build());
        offer(
                "pump",
                (name, capacity) -> HeatPump.named(name)
                        .efficiency(Site.COP)
                        .capacity(capacity)
                        .build());
        offer("battery", this::battery);
        offer("tank", (name, capacity) -> new Tank(name, capacity, site.has(Feature.DECLARED_TANK)));
        Site.Engine engine = site.engine();
        offer(
                "engine",
                (name, capacity) -> Converter.named(name)
                        .output(ELECTRICITY, 1)
                        .om(engine.om())
                        .emission(Site.ENGINE_EMISSION)
                        .minLoad(engine.minLoad())
                        .startCost(engine.startCost())
                        .minUpTime(steps(engine.upSteps()))
                        .minDownTime(steps(engine.downSteps()))
                        .initially(engine.initially())
                        .capacity(capacity)
                        .build());
        offer(
                "line",
                (name, capacity) -> Line.named(name)
                        .carrier(ELECTRICITY)
                        .between(names.apply("coast"), names.apply("town"))
                        .efficiency(Site.LINE_EFFICIENCY)
                        .capacity(capacity)
                        .build());
    }

    private Unit battery(String name, Capacity capacity) {
        Site.Battery figures = site.battery();
        var battery = Storage.named(name)
                .carrier(ELECTRICITY)
                .capacity(capacity)
                .chargeEfficiency(figures.chargeEfficiency())
                .dischargeEfficiency(figures.dischargeEfficiency())
                .loss(figures.loss())
                .rate(figures.rate())
                .minLevel(figures.minLevel())
                .maxLevel(figures.maxLevel())
                .reserve(figures.reserve())
                .wear(figures.wear());
        figures.start().ifPresent(share -> battery.startingAt(share).endingAtLeast(figures.end()));
        Optional.ofNullable(offers.get("battery.power")).ifPresent(power -> battery.power(capacity(power)));
        return battery.build();
    }

    private void addTargets() {
        site.emissionTarget()
                .ifPresent(target -> add("emissions", Target.emissions(target.amount(), target.per())::named));
        Unit[] fossil = Stream.of("grid", "backup", "engine")
                .filter(units::containsKey)
                .map(this::unit)
                .toArray(Unit[]::new);
        site.renewableTarget()
                .ifPresent(target -> add(
                        "renewables",
                        Target.renewableShare(ELECTRICITY, target.amount(), target.per(), fossil)::named));
    }

    private CarbonPrice carbon() {
        if (site.has(Feature.CARBON_PRICE)) {
            return CarbonPrice.flat(Site.CARBON_PRICE);
        }
        return CarbonPrice.ladder()
                .price(Site.CARBON_PRICE)
                .interval(site.carbonInterval())
                .penalty(1, 3)
                .reward(site.has(Feature.CARBON_REWARD) ? 1 : 0, 2)
                .build();
    }

    private void keepQuiet(Operation rule) {
        Flow bought = rule.flowsOf(unit("grid")).output(ELECTRICITY);
        Flow both = bought.plus(rule.flowsOf(unit("backup")).output(ELECTRICITY));
        for (int t = 0; t < both.steps(); t++) {
            if (rule.scenario().dateOf(t).orElseThrow().getDayOfMonth() % 2 == 1) {
                rule.require("most[" + t + "]", both.at(t).atMost(site.quietLimit()));
            }
        }
        rule.pay(CostKind.OTHER, bought, Site.LEVY);
    }

    private void add(String name, Function<String, Unit> unit) {
        units.put(name, unit.apply(names.apply(name)));
    }

    private void offer(String name, BiFunction<String, Capacity, Unit> unit) {
        Optional.ofNullable(offers.get(name))
                .ifPresent(offer -> add(name, given -> unit.apply(given, capacity(offer))));
    }

    private Duration steps(int count) {
        return Duration.ofHours((long) count * site.timeline().stepHours());
    }

    private static Capacity capacity(Site.Offer offer) {
        return Capacity.upTo(offer.most())
                .onTopOf(offer.existing())
                .costing(offer.price())
                .maintenance(offer.maintenance())
                .lasting(Site.LIFE);
    }

    private static PiecewiseLinear function(Tiers tiers) {
        var function = PiecewiseLinear.builder();
        tiers.edges().stream().filter(Double::isFinite).forEach(edge -> function.point(edge, tiers.costOf(edge)));
        if (Double.isInfinite(tiers.last())) {
            function.slopeAbove(tiers.prices().get(tiers.prices().size() - 1));
        }
        return function.build();
    }
}
