package dev.iesplan.examples.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.iesplan.examples.park.ParkParameters;
import dev.iesplan.model.history.History;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a command on the reference park works from.
 *
 * @param notes what the readers assumed, converted, repaired or left out
 */
record Inputs(ParkParameters parameters, History history, boolean synthetic, long seed, List<String> notes) {
    Inputs {
        notes = List.copyOf(notes);
    }

    String describeHistory() {
        List<LocalDate> dates = history.dates();
        return Figures.count(dates.size(), synthetic ? "synthetic day" : "day") + " from " + dates.get(0) + " to "
                + dates.get(dates.size() - 1) + ", in steps of "
                + history.step().toMinutes() + " min"
                + (synthetic ? " (seed " + seed + "). Give your own with --history." : ".");
    }

    /** Says where the days come from, for the top of a report. */
    String origin() {
        return synthetic
                ? "From a synthetic history of " + Figures.count(history.dates().size(), "day") + " (seed " + seed
                        + "). It describes no real site."
                : "From a history of " + describeHistory();
    }

    /** Returns the inputs as a report lists them. */
    Map<String, String> asText() {
        var text = new LinkedHashMap<String, String>();
        text.put("History", describeHistory());
        text.putAll(parameters.asMap());
        return text;
    }

    void addTo(ObjectNode json) {
        json.put("days", history.dates().size());
        json.put("synthetic", synthetic);
        notes.forEach(json.putArray("notes")::add);
    }
}
