package dev.iesplan.dro.error;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * Collects what is wrong with one thing's attributes, so that all of it is reported at once and in the same words:
 *
 * <pre>Storage "battery": chargeEfficiency is 95, but must be in (0, 1]. If that is a percentage, write 0.95.</pre>
 *
 * <p>NaN fails every numeric rule.
 *
 * <p>It is meant for authors of extensions. A program that only plans does not need it.
 */
public final class Validation {
    private final String subject;
    private final List<String> problems = new ArrayList<>();

    private Validation(String subject) {
        this.subject = subject;
    }

    /** Starts checking a thing, named as it should open each message. */
    public static Validation of(String subject) {
        return new Validation(subject);
    }

    /** Requires a finite number. */
    public Validation finite(String attribute, double value) {
        return require(Double.isFinite(value), attribute, value, "a finite number");
    }

    /** Requires a finite number of 0 or more. */
    public Validation nonNegative(String attribute, double value) {
        return require(value >= 0 && Double.isFinite(value), attribute, value, "a finite number of 0 or more");
    }

    /** Requires a finite number above 0. */
    public Validation positive(String attribute, double value) {
        return require(value > 0 && Double.isFinite(value), attribute, value, "a finite number above 0");
    }

    /** Requires a number in [0, 1]. */
    public Validation share(String attribute, double value) {
        return value >= 0 && value <= 1 ? this : notAShare(attribute, value, "[0, 1]");
    }

    /** Requires a number in (0, 1]. */
    public Validation positiveShare(String attribute, double value) {
        return value > 0 && value <= 1 ? this : notAShare(attribute, value, "(0, 1]");
    }

    /** Requires a number in [0, 1). */
    public Validation shareBelowOne(String attribute, double value) {
        return value >= 0 && value < 1 ? this : notAShare(attribute, value, "[0, 1)");
    }

    /** Unless the rule holds, notes "<i>attribute</i> is <i>value</i>, but must be <i>rule</i>." */
    public Validation require(boolean holds, String attribute, double value, String rule) {
        return holds ? this : problem(attribute + " is " + text(value) + ", but must be " + rule + ".");
    }

    /** Notes a problem, given in whole sentences. */
    public Validation problem(String problem) {
        problems.add(subject + ": " + problem);
        return this;
    }

    /**
     * Ends the check.
     *
     * @throws InvalidInputException with every problem noted, if there is any
     */
    public void throwIfInvalid() {
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
    }

    /** Writes a number as messages show it: as typed, with no trailing zeros, in every locale. */
    public static String text(double value) {
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-6 && size < 1e15)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    private Validation notAShare(String attribute, double value, String interval) {
        String fix = value > 1 && value <= 100
                ? ". If that is a percentage, write "
                        + text(BigDecimal.valueOf(value).movePointLeft(2).doubleValue())
                : "";
        return require(false, attribute, value, "in " + interval + fix);
    }
}
