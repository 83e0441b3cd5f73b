package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.model.unit.Carrier;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A system's places. Most systems have none.
 *
 * @param ofUnit by the unit's name; lines and rules have none
 */
public record Places(List<String> names, Map<String, String> ofUnit) {

    /** Returns the carrier that a unit means: the one at its own place, unless it names another. */
    Carrier resolve(String unit, Carrier carrier) {
        Optional<String> named = carrier.place();
        if (named.isPresent() && !names.contains(named.get())) {
            throw new InvalidInputException("it refers to the place \"" + named.get() + "\", but the system has "
                    + (names.isEmpty() ? "no places" : "only " + names)
                    + ". Correct the name, or add the place with at(\"" + named.get() + "\", ...).");
        }
        if (named.isPresent() || names.isEmpty()) {
            return carrier;
        }
        String place = ofUnit.get(unit);
        if (place == null) {
            throw new InvalidInputException("it uses " + carrier + ", but stands at none of the places " + names
                    + ", and each has a balance of its own. Add it with at(place, ...).");
        }
        return carrier.at(place);
    }
}
