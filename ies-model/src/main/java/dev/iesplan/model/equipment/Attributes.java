package dev.iesplan.model.equipment;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Carrier;
import org.jspecify.annotations.Nullable;

/**
 * Checks one builder's attributes. What is missing is noted and stood in for, so that the checking can go on: no
 * stand-in outlives {@link #close()}.
 */
final class Attributes {
    /** Natural gas's higher heating value over its lower. */
    static final double MOST_FROM_FUEL = 1.11;

    /** Above any real machine, and below a COP that is written as a percentage. */
    static final double MOST_COP = 40;

    private final Validation validation;

    Attributes(String subject) {
        this.validation = Validation.of(subject);
    }

    Attributes(String kind, String name) {
        this(kind + " \"" + name + "\"");
        if (name.isBlank()) {
            validation.problem("its name is blank, but results and messages need one.");
        }
    }

    Validation rules() {
        return validation;
    }

    <T> T required(String attribute, @Nullable T value, T standIn) {
        if (value == null) {
            validation.problem(attribute + " is not set, and has no default.");
            return standIn;
        }
        return value;
    }

    double required(String attribute, @Nullable Double value) {
        return required(attribute, value, 1.0);
    }

    Carrier carrier(@Nullable Carrier carrier) {
        return required("carrier", carrier, Carrier.ELECTRICITY);
    }

    Capacity capacity(String attribute, @Nullable Capacity capacity) {
        Capacity given = required(attribute, capacity, Capacity.existing(0));
        given.terms().check(validation, attribute);
        return given;
    }

    Series finite(String attribute, @Nullable Series series) {
        return given(attribute, series).requiring(validation, attribute, value -> true, "a finite number");
    }

    Series nonNegative(String attribute, @Nullable Series series) {
        return given(attribute, series)
                .requiring(validation, attribute, value -> value >= 0, "a finite number of 0 or more");
    }

    Series share(String attribute, @Nullable Series series) {
        return given(attribute, series)
                .requiring(validation, attribute, value -> value >= 0 && value <= 1, "in [0, 1]");
    }

    Series efficiency(String attribute, @Nullable Series series, double most) {
        return given(attribute, series)
                .requiring(
                        validation,
                        attribute,
                        value -> value > 0 && value <= most,
                        "in (0, " + Validation.text(most) + "]");
    }

    void close() {
        validation.throwIfInvalid();
    }

    private Series given(String attribute, @Nullable Series series) {
        return required(attribute, series, Series.constant(0.5));
    }
}
