package dev.iesplan.io.write;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.export.OutputFiles;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.Design;
import dev.iesplan.model.Plan;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What is kept of a plan in a JSON file: its design, its cost and bound, and the parameters that it was made with.
 * Numbers read back exactly. Immutable.
 *
 * <p>The system is code and is not stored. Build it again, and pass it {@link #design()} to evaluate the plan on other
 * scenarios.
 */
public final class StoredPlan {
    private final Status status;
    private final double cost;
    private final double lowerBound;
    private final Duration scenarioLength;
    private final Design design;
    private final Map<String, String> parameters;

    StoredPlan(
            Status status,
            double cost,
            double lowerBound,
            Duration scenarioLength,
            Design design,
            Map<String, String> parameters) {
        this.status = status;
        this.cost = cost;
        this.lowerBound = lowerBound;
        this.scenarioLength = scenarioLength;
        this.design = design;
        this.parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    }

    /**
     * Takes what is kept of a plan, with no parameters.
     *
     * @throws NoSolutionException if the plan has no design
     */
    public static StoredPlan of(Plan plan) {

        return new StoredPlan(
                plan.status(),
                plan.cost(),
                plan.lowerBound(),
                Duration.ofSeconds(Math.round(plan.scenarios().meanHours() * 3600)),
                plan.design(),
                Map.of());
    }

    /**
     * Reads a plan that this release or an earlier one wrote.
     *
     * @throws InvalidInputException if the file cannot be read, is no stored plan, is damaged or has a newer format
     */
    public static StoredPlan read(Path file) {
        return PlanJson.read(file);
    }

    /**
     * Writes the plan, whole or not at all. An existing file is replaced.
     *
     * @throws InvalidInputException if the file cannot be written
     */
    public void write(Path file) {
        OutputFiles.write(file, out -> out.write(PlanJson.text(this)));
    }

    /** Returns a copy with these parameters: whatever you need to build the same system again. */
    public StoredPlan parameters(Map<String, String> values) {
        return new StoredPlan(status, cost, lowerBound, scenarioLength, design, values);
    }

    /** Returns the parameters, in the order given. */
    public Map<String, String> parameters() {
        return parameters;
    }

    /** Returns the capacities. */
    public Design design() {
        return design;
    }

    /** Returns how the solve ended. */
    public Status status() {
        return status;
    }

    /** Returns the plan's cost, in money per {@link #scenarioLength()}. */
    public double cost() {
        return cost;
    }

    /** Returns the proven bound on any design's cost, in money per {@link #scenarioLength()}; −∞ if there is none. */
    public double lowerBound() {
        return lowerBound;
    }

    /** Returns the mean length of the scenarios that it was made for, to the second. */
    public Duration scenarioLength() {
        return scenarioLength;
    }
}
