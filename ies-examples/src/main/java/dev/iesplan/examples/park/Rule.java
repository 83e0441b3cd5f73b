package dev.iesplan.examples.park;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.io.read.Parameter;
import dev.iesplan.model.history.Window;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a parameter's value may be. The library has such rules too, but its messages cannot name the key. */
enum Rule {
    NON_NEGATIVE,
    POSITIVE,
    SHARE,
    POSITIVE_SHARE,
    SHARE_BELOW_ONE,
    CONDENSING_EFFICIENCY,
    COP,
    HOURS,
    EVENTS,
    TIERS,
    OPTIONAL,
    TARIFF,
    WINDOW,
    SCHEME;

    /** The most that gas yields, as a share of its lower heating value, where its exhaust is condensed. */
    static final double MOST_FROM_GAS = 1.11;

    private static final String TIME = "([01]?\\d|2[0-3]|24(?!:(?!00)))(?::([0-5]\\d))?";
    private static final Pattern SPAN = Pattern.compile(TIME + " *[-\u2013] *" + TIME);
    private static final int MOST = 1000;

    static Rule of(String key) {
        return switch (key) {
            case "grid.price" -> TARIFF;
            case "lostLoad.price", "emissionCap" -> OPTIONAL;
            case "carbon.scheme" -> SCHEME;
            case "electricChiller.efficiency", "absorptionChiller.efficiency" -> COP;
            case "boiler.efficiency" -> CONDENSING_EFFICIENCY;
            default -> ofAttribute(key.substring(key.lastIndexOf('.') + 1));
        };
    }

    private static Rule ofAttribute(String attribute) {
        return switch (attribute) {
            case "life", "heatingValue", "interval", "energy" -> POSITIVE;
            case "share", "minLevel", "maxLevel", "captureRate", "heatEfficiency" -> SHARE;
            case "efficiency", "electricEfficiency", "chargeEfficiency", "dischargeEfficiency" -> POSITIVE_SHARE;
            case "discountRate", "loss" -> SHARE_BELOW_ONE;
            case "minHours", "maxHours" -> HOURS;
            case "maxEvents" -> EVENTS;
            case "tiers", "rewardTiers" -> TIERS;
            case "window" -> WINDOW;
            default -> NON_NEGATIVE;
        };
    }

    /** Checks a value, and returns it in the one spelling that {@link ParkParameters} stores. */
    String read(Parameter parameter) {
        String text = parameter.text();
        return switch (this) {
            case OPTIONAL -> text.isEmpty() ? "" : NON_NEGATIVE.read(parameter);
            case TARIFF -> tariff(parameter);
            case WINDOW -> word(parameter, window(text).isPresent(), "two different times of day, such as 6-22");
            case SCHEME ->
                word(
                        parameter,
                        Set.of("ladder", "flat", "none").contains(text.toLowerCase(Locale.ROOT)),
                        "ladder, flat or none");
            default -> number(parameter);
        };
    }

    static Optional<Window> window(String text) {
        Matcher span = SPAN.matcher(text);
        if (!span.matches()) {
            return Optional.empty();
        }
        LocalTime start = time(span, 1);
        LocalTime end = time(span, 3);
        if (!start.equals(end)) {
            return Optional.of(Window.between(start, end));
        }
        boolean wholeDay = span.group(3).equals("24") && !span.group(1).equals("24");
        return wholeDay ? Optional.of(Window.ALL_DAY) : Optional.empty();
    }

    private static LocalTime time(Matcher span, int group) {
        String minute = span.group(group + 1);
        return LocalTime.of(Integer.parseInt(span.group(group)) % 24, minute == null ? 0 : Integer.parseInt(minute));
    }

    private String number(Parameter parameter) {
        String key = parameter.key();
        double value = parameter.number();
        boolean whole = value == Math.rint(value) && value <= MOST;
        var check = Validation.of(parameter.origin());
        switch (this) {
            case POSITIVE -> check.positive(key, value);
            case SHARE -> check.share(key, value);
            case POSITIVE_SHARE -> check.positiveShare(key, value);
            case SHARE_BELOW_ONE -> check.shareBelowOne(key, value);
            case CONDENSING_EFFICIENCY ->
                check.require(
                        value > 0 && value <= MOST_FROM_GAS,
                        key,
                        value,
                        "a share above 0 and at most " + MOST_FROM_GAS);
            case COP -> check.require(value > 0 && value <= 40, key, value, "a ratio above 0 and at most 40");
            case HOURS -> check.require(value >= 1.0 / 60 && value <= 24, key, value, "from a minute to 24 hours");
            case EVENTS -> check.require(whole && value >= 0, key, value, "a whole number from 0 to " + MOST);
            case TIERS ->
                check.require(
                        whole && value >= 1,
                        key,
                        value,
                        "a whole number from 1 to " + MOST
                                + (key.equals("carbon.rewardTiers")
                                        ? " (for a reward that does not grow, set carbon.reward=0)"
                                        : ""));
            default -> check.nonNegative(key, value);
        }
        check.throwIfInvalid();
        return Validation.text(value);
    }

    private static String tariff(Parameter parameter) {
        double[] prices = parameter.numbers();
        Validation.of(parameter.origin())
                .require(
                        prices.length == 1 || prices.length == 24,
                        "the number of values in " + parameter.key(),
                        prices.length,
                        "24, one for each hour, or 1 for the whole day")
                .throwIfInvalid();
        return Arrays.stream(prices).mapToObj(Validation::text).collect(Collectors.joining(","));
    }

    private static String word(Parameter parameter, boolean allowed, String rule) {
        if (!allowed) {
            throw new InvalidInputException(parameter.origin() + ": " + parameter.key() + " is \"" + parameter.text()
                    + "\", but must be " + rule + ".");
        }
        return parameter.text().toLowerCase(Locale.ROOT);
    }
}
