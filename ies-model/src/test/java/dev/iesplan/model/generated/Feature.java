package dev.iesplan.model.generated;

import dev.iesplan.model.history.Timeframe;
import java.util.Map;
import java.util.Optional;

/**
 * What a generated site can have. To add a feature, name it here, give it its figures in {@link Site}, and write it once in
 * {@link LibraryModel} and once in the naive model. It is then drawn together with every other.
 */
enum Feature {
    DAYS(Slot.CUT),
    WEEKS(Slot.CUT),
    MONTHS(Slot.CUT),
    YEARS(Slot.CUT),
    LINKED_DAYS(Slot.CUT),
    GAPS(Slot.CALENDAR),
    SAMPLED_YEARS(Slot.CALENDAR),
    HALF_DAYS,
    PROFILE,

    PV,
    BATTERY(Slot.BATTERY),
    BATTERY_WITH_RESERVE(Slot.BATTERY),
    BATTERY_WITH_START(Slot.BATTERY),
    /** A store of the user's own that declares its state. */
    DECLARED_TANK(Slot.TANK),
    /** A store of the user's own that is written on {@code level.before}. */
    UNDECLARED_TANK(Slot.TANK),
    HEAT_PUMP,
    ENGINE,
    CURTAILMENT,
    SHIFTING,
    LOST_LOAD,
    PLACES,

    EXPORT(Slot.EXPORT),
    /** An export that at times earns more than a purchase costs. */
    DEAR_EXPORT(Slot.EXPORT),
    GRID_LIMIT,
    CONTRACT,
    STANDING_CHARGE,
    DAILY_PEAK,
    MONTHLY_PEAK,
    YEARLY_PEAK,
    DAILY_RISING_TIERS(Slot.RISING_TIERS),
    MONTHLY_RISING_TIERS(Slot.RISING_TIERS),
    YEARLY_RISING_TIERS(Slot.RISING_TIERS),
    DAILY_FALLING_TIERS(Slot.FALLING_TIERS),
    MONTHLY_FALLING_TIERS(Slot.FALLING_TIERS),
    YEARLY_FALLING_TIERS(Slot.FALLING_TIERS),
    /** A tariff for gas that ends at some amount. */
    GAS_ALLOWANCE,
    /** A tariff for green power that starts at some amount. */
    MINIMUM_TAKE,

    DAILY_EMISSION_TARGET(Slot.EMISSION_TARGET),
    MONTHLY_EMISSION_TARGET(Slot.EMISSION_TARGET),
    YEARLY_EMISSION_TARGET(Slot.EMISSION_TARGET),
    RENEWABLE_TARGET,
    CARBON_PRICE(Slot.CARBON),
    CARBON_LADDER(Slot.CARBON),
    /** A ladder whose reward grows, so that it is not convex. */
    CARBON_REWARD(Slot.CARBON),
    RULE,
    BUDGET,

    OUTAGE,
    ROBUST(Slot.WEIGHTS),
    CVAR(Slot.WEIGHTS),
    NORMS(Slot.WEIGHTS),
    GROUPS,
    SERVED_DEVIATION(Slot.DEVIATION),
    PRICED_DEVIATION(Slot.DEVIATION);

    /** Features of one slot are alternatives. Every site has a cut. */
    enum Slot {
        NONE,
        CUT,
        CALENDAR,
        BATTERY,
        TANK,
        EXPORT,
        RISING_TIERS,
        FALLING_TIERS,
        EMISSION_TARGET,
        CARBON,
        WEIGHTS,
        DEVIATION
    }

    private final Slot slot;

    Feature() {
        this(Slot.NONE);
    }

    Feature(Slot slot) {
        this.slot = slot;
    }

    Slot slot() {
        return slot;
    }

    boolean isConvex() {
        return slot != Slot.FALLING_TIERS && this != ENGINE && this != DEAR_EXPORT && this != CARBON_REWARD;
    }

    /** Whether it makes a site much slower to solve. */
    boolean isHard() {
        return !isConvex() || slot == Slot.DEVIATION;
    }

    boolean excludes(Feature other) {
        return this == other || (slot != Slot.NONE && slot == other.slot);
    }

    /** Returns the timeframe that its name begins with, if any. */
    Optional<Timeframe> timeframe() {
        return Optional.ofNullable(Map.of("DAILY", Timeframe.DAY, "MONTHLY", Timeframe.MONTH, "YEARLY", Timeframe.YEAR)
                .get(name().replaceAll("_.*", "")));
    }
}
