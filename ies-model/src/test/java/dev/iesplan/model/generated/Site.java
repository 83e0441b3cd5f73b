package dev.iesplan.model.generated;

import dev.iesplan.model.history.Timeframe;
import dev.iesplan.model.unit.InitialState;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A generated site, as plain figures in kW, kWh, kg and money. {@link LibraryModel} and {@link NaiveModel} both read it.
 *
 * <p>Every site has a load, a grid, a dearer market for green power, and a backup generator that burns gas. With places, the
 * markets for power and the PV stand at the coast, and all else in the town.
 */
record Site(Dice dice, Set<Feature> features, Timeline timeline) {
    static final double NO_LIMIT = Double.POSITIVE_INFINITY;
    static final double DISCOUNT_RATE = 0.05;
    static final int LIFE = 10;
    static final double ANNUITY = DISCOUNT_RATE / (1 - Math.pow(1 + DISCOUNT_RATE, -LIFE));
    static final double GRID_EMISSION = 0.5;
    static final double GREEN_QUOTA = 0.4;
    static final double GAS_PRICE = 0.08;
    static final double GAS_EMISSION = 0.2;
    static final double BACKUP_GAS = 2.5;
    static final double BACKUP_OM = 0.06;
    static final double BOILER_EFFICIENCY = 0.9;
    static final double BOILER_SIZE = 100;
    static final double COP = 3;
    static final double ENGINE_EMISSION = 0.6;
    static final double LINE_EFFICIENCY = 0.95;
    static final double TANK_EFFICIENCY = 0.85;
    static final double EXPORT_LIMIT = 40;
    static final double CURTAILED_SHARE = 0.3;
    static final double SHIFT_LIMIT = 15;
    static final double SHIFT_PRICE = 0.01;
    static final double LEVY = 0.02;
    static final double CARBON_PRICE = 0.1;
    static final double SUN_LOSS = 0.4;
    static final double EVENT_GROWTH = 1.5;
    static final double CVAR_CONFIDENCE = 0.6;
    static final double THETA_1 = 0.5;
    static final double THETA_INF = 0.15;

    /** What can be built, on top of what exists, and its price. */
    record Offer(double existing, double most, double price, double maintenance) {}

    /** @param start the share of its capacity at which it starts, unless it is cyclic */
    record Battery(
            double chargeEfficiency,
            double dischargeEfficiency,
            double loss,
            double rate,
            double minLevel,
            double maxLevel,
            double wear,
            double reserve,
            OptionalDouble start,
            double end) {}

    record Engine(double om, double minLoad, double startCost, int upSteps, int downSteps, InitialState initially) {}

    record Peak(Timeframe per, double price, boolean onWeekdaysOnly) {}

    record Tariff(String market, Timeframe per, Tiers tiers) {}

    /** A charge, a cap or a share that holds in each timeframe. */
    record Periodic(Timeframe per, double amount) {}

    record Blackout(int steps, int startHour, double servedShare, double storeLevel) {}

    static Site of(long seed, Set<Feature> features) {
        var dice = new Dice(seed);
        boolean isSmall = features.stream().anyMatch(Feature::isHard);
        return new Site(dice, EnumSet.copyOf(features), Timeline.draw(dice, features, isSmall));
    }

    boolean has(Feature feature) {
        return features.contains(feature);
    }

    boolean has(Feature.Slot slot) {
        return features.stream().anyMatch(feature -> feature.slot() == slot);
    }

    boolean isConvex() {
        return features.stream().allMatch(Feature::isConvex);
    }

    /** Returns the steps of each scenario that is weighed. */
    List<List<Step>> parts() {
        return has(Feature.LINKED_DAYS) ? Step.by(timeline.steps(), Step::date) : timeline.periods();
    }

    /** Returns the group of the scenario that starts on a date. */
    long groupOf(LocalDate date) {
        return has(Feature.GROUPS) ? date.toEpochDay() % 3 : date.toEpochDay();
    }

    /** Returns the value of one of the history's series. */
    double observed(String series, LocalDate date, int hour) {
        String name = series + date + hour;
        return switch (series) {
            case "load" -> dice.between(name, 40, 120);
            case "heat" -> dice.between(name, 10, 90);
            case "price" -> dice.between(name, 0.1, 0.3);
            case "sun" -> dice.between(name, 0, 0.5);
            // Few steps have an event, so that the corners of its deviations are few too.
            case "event" -> date.toEpochDay() % 4 == 0 ? dice.between(name, 10, 30) : 0;
            default -> throw new IllegalArgumentException(series);
        };
    }

    double observed(String series, Step step) {
        return observed(series, step.date(), step.hour());
    }

    /** Returns a factor on the load for each step of a period, or of a day where the periods differ in length. */
    double[] profile() {
        int steps = hasProfileByPeriod() ? timeline.periods().get(0).size() : 24 / timeline.stepHours();
        return IntStream.range(0, steps)
                .mapToDouble(t -> has(Feature.PROFILE) ? dice.between("profile " + t, 0.4, 1.3) : 1)
                .toArray();
    }

    boolean hasProfileByPeriod() {
        return has(Feature.PROFILE)
                && timeline.periods().stream().map(List::size).distinct().count() == 1;
    }

    /** Returns the capacities that the site has, by name. */
    Map<String, Offer> offers() {
        var offers = new LinkedHashMap<String, Offer>();
        offers.put("backup", new Offer(0, isTight() ? 50 : 300, dice.between("backup", 100, 600), 5));
        if (has(Feature.PV) || (has(Feature.Slot.DEVIATION) && !hasEvents())) {
            offers.put("pv", new Offer(40, dice.between("roof", 50, 400), dice.between("pv", 1500, 4000), 10));
        }
        if (has(Feature.Slot.BATTERY)) {
            offers.put("battery", new Offer(dice.oneOf("old", List.of(0, 300)), 3000, dice.between("cells", 5, 90), 0));
            if (dice.chance("inverter", 0.3)) {
                offers.put("battery.power", new Offer(0, 200, dice.between("inverter price", 20, 200), 0));
            }
        }
        if (has(Feature.Slot.TANK)) {
            offers.put("tank", new Offer(200, dice.oneOf("room", List.of(0, 2000)), dice.between("tank", 5, 90), 0));
        }
        if (has(Feature.HEAT_PUMP)) {
            offers.put("pump", new Offer(0, 100, dice.between("pump", 300, 1200), 0));
        }
        if (has(Feature.ENGINE)) {
            offers.put("engine", dice.chance("new engine", 0.3) ? new Offer(0, 100, 500, 0) : new Offer(80, 0, 0, 0));
        }
        if (has(Feature.PLACES)) {
            offers.put("line", new Offer(30, 200, dice.between("line", 100, 900), 0));
        }
        return offers;
    }

    Battery battery() {
        boolean starts = has(Feature.BATTERY_WITH_START);
        return new Battery(
                dice.between("charge", 0.85, 1),
                dice.between("discharge", 0.85, 0.99),
                dice.oneOf("loss", List.of(0.0, 0.001)),
                dice.oneOf("rate", List.of(NO_LIMIT, 0.02)),
                dice.oneOf("lowest", List.of(0.0, 0.1)),
                dice.oneOf("highest", List.of(1.0, 0.9)),
                dice.oneOf("wear", List.of(0.0, 0.004)),
                has(Feature.BATTERY_WITH_RESERVE) ? dice.between("reserve", 0.2, 0.6) : 0,
                starts ? OptionalDouble.of(0.5) : OptionalDouble.empty(),
                dice.oneOf("end", List.of(0.5, 0.45, 0.6)));
    }

    Engine engine() {
        return new Engine(
                dice.between("om", 0.12, 0.22),
                dice.between("minimum load", 0.4, 0.8),
                dice.oneOf("start", List.of(0.0, 30.0, 90.0)),
                dice.whole("up", 1, 2),
                dice.whole("down", 1, 2),
                dice.oneOf("initially", List.of(InitialState.values())));
    }

    double greenPrice() {
        return dice.between("green", 0.32, 0.5);
    }

    double greenLimit() {
        return isTight() ? 25 : 250;
    }

    /** Falling tiers and an export that is dearer than a purchase come with a limit, which is slack. */
    double gridLimit() {
        if (has(Feature.GRID_LIMIT)) {
            return dice.between("limit", 40, 100);
        }
        return has(Feature.Slot.FALLING_TIERS) || has(Feature.DEAR_EXPORT) ? 600 : NO_LIMIT;
    }

    double exportPrice() {
        return has(Feature.DEAR_EXPORT) ? 0.16 : 0.06;
    }

    double contractCharge() {
        return dice.between("contract", 30, 300);
    }

    double curtailmentPrice() {
        return dice.between("curtailment", 0.15, 0.35);
    }

    double lostLoadPrice() {
        return dice.between("lost load", 0.25, 0.8);
    }

    /** Returns the most that the grid and the backup give together on odd days of the month. */
    double quietLimit() {
        return dice.between("quiet", 70, 110);
    }

    double budget() {
        return dice.between("budget", 20_000, 200_000);
    }

    Periodic standingCharge() {
        Timeframe per = dice.oneOf("standing", Timeline.timeframesWithin(Feature.YEARS));
        return new Periodic(per, 0.5 * hours(per));
    }

    List<Peak> peaks() {
        return Stream.of(Feature.DAILY_PEAK, Feature.MONTHLY_PEAK, Feature.YEARLY_PEAK)
                .filter(this::has)
                .map(peak -> peak.timeframe().orElseThrow())
                .map(per -> new Peak(
                        per,
                        hours(per) * dice.between("peak " + per, 0.005, 0.04),
                        dice.chance("weekdays " + per, 0.3)))
                .toList();
    }

    List<Tariff> tariffs() {
        var tariffs = new ArrayList<Tariff>();
        double edge = dice.between("edge", 25, 80);
        timeframe(Feature.Slot.RISING_TIERS)
                .ifPresent(per -> tariffs.add(
                        tariff("grid", per, List.of(0.0, edge, edge + 20, NO_LIMIT), List.of(0.01, 0.05, 0.15))));
        timeframe(Feature.Slot.FALLING_TIERS)
                .ifPresent(per ->
                        tariffs.add(tariff("grid", per, List.of(0.0, 105 - edge, NO_LIMIT), List.of(0.09, 0.01))));
        if (has(Feature.GAS_ALLOWANCE)) {
            double most = dice.between("allowance", 30, 150);
            tariffs.add(tariff("gas", anyTimeframe("gas"), List.of(0.0, most / 2, most), List.of(0.0, 0.01)));
        }
        if (has(Feature.MINIMUM_TAKE)) {
            double least = dice.between("take", 5, 30);
            tariffs.add(tariff("green", anyTimeframe("green"), List.of(least, NO_LIMIT), List.of(0.02)));
        }
        return tariffs;
    }

    Optional<Periodic> emissionTarget() {
        return timeframe(Feature.Slot.EMISSION_TARGET)
                .map(per -> new Periodic(per, hours(per) * dice.between("emissions", 15, 50)));
    }

    Optional<Periodic> renewableTarget() {
        return Optional.of(new Periodic(anyTimeframe("renewable"), dice.between("renewable share", 0.1, 0.7)))
                .filter(any -> has(Feature.RENEWABLE_TARGET));
    }

    /** Returns the width of the carbon ladder's tiers, in kg per period. */
    double carbonInterval() {
        return dice.between("interval", 5, 20) * Step.hoursOf(timeline.periods().get(0));
    }

    Blackout blackout() {
        return new Blackout(
                dice.whole("outage steps", 1, 3),
                has(Feature.HALF_DAYS) ? dice.oneOf("outage start", List.of(0, 12)) : 0,
                dice.between("served", 0.4, 1),
                dice.between("store level", 0.2, 1));
    }

    /**
     * Returns whether it is the events that deviate, one at a time, and not the sun. The worst case then lies at a corner
     * only if the site is convex. Less sun is worse for any site.
     */
    boolean hasEvents() {
        return has(Feature.Slot.DEVIATION) && isConvex() && dice.chance("events", 0.6);
    }

    @Override
    public String toString() {
        return "Site " + dice.seed() + " with " + features + " over " + timeline;
    }

    /** A few sites have so little to fall back on that they may be infeasible. */
    private boolean isTight() {
        return dice.chance("tight", 0.2);
    }

    private Optional<Timeframe> timeframe(Feature.Slot slot) {
        return features.stream()
                .filter(feature -> feature.slot() == slot)
                .findFirst()
                .flatMap(Feature::timeframe);
    }

    private Timeframe anyTimeframe(String name) {
        Feature cut = has(Feature.PRICED_DEVIATION) ? timeline.cut() : Feature.YEARS;
        return dice.oneOf("timeframe of " + name, Timeline.timeframesWithin(cut));
    }

    private static Tariff tariff(String market, Timeframe per, List<Double> meanRates, List<Double> prices) {
        return new Tariff(market, per, new Tiers(meanRates, prices).scaled(hours(per)));
    }

    private static double hours(Timeframe per) {
        return per == Timeframe.DAY ? 24 : per == Timeframe.MONTH ? 730 : 8760;
    }
}
