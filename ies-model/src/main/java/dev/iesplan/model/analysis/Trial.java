package dev.iesplan.model.analysis;

import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.Diagnosis;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Plan;
import dev.iesplan.model.history.ScenarioSet;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one plan promised, and how its capacities then did. Immutable. Money is for one scenario's length. */
public final class Trial {
    private final Status status;
    private final double plannedCost;
    private final double lowerBound;
    private final double gap;
    private final @Nullable Score score;
    private final @Nullable String diagnosis;

    private Trial(Plan plan, @Nullable Score score, @Nullable String diagnosis) {
        this.status = plan.status();
        this.plannedCost = plan.upperBound();
        this.lowerBound = plan.lowerBound();
        this.gap = plan.gap();
        this.score = score;
        this.diagnosis = diagnosis;
    }

    /**
     * Scores a plan on the observed scenarios that it was made from, under their nominal weights. Plans from one
     * history are thus compared under one distribution, whatever their scenarios and worst cases.
     */
    public static Trial inSample(Plan plan) {
        return plan.scenarios().kind() == ScenarioSet.Kind.TYPICAL
                ? scored(plan, () -> plan.check().orElseThrow(() -> unchecked(plan)))
                : scored(plan, plan::nominal);
    }

    /** Scores a plan on other scenarios, which are operated with these options. */
    public static Trial outOfSample(Plan plan, ScenarioSet test, SolveOptions options) {
        return scored(plan, () -> plan.evaluate(test, options));
    }

    /** Returns how the plan's solve ended. */
    public Status status() {
        return status;
    }

    /** Returns the plan's own cost under its worst weights, in money; +∞ if there is no plan. */
    public double plannedCost() {
        return plannedCost;
    }

    /** Returns the proven bound below that cost, in money. */
    public double lowerBound() {
        return lowerBound;
    }

    /** Returns the distance between the two, as a share of the planned cost's size. */
    public double gap() {
        return gap;
    }

    /** Returns how the capacities did; empty if there is no plan, or if it could not be operated. */
    public Optional<Score> score() {
        return Optional.ofNullable(score);
    }

    /** Returns why there is no score, or why the plan is not optimal. */
    public Optional<String> diagnosis() {
        return Optional.ofNullable(diagnosis);
    }

    @Override
    public String toString() {
        return "Trial[" + status + ", planned " + plannedCost + ", " + (score == null ? diagnosis : score) + "]";
    }

    private static Trial scored(Plan plan, Supplier<Evaluation> evaluation) {
        String diagnosis = plan.diagnosis().map(Diagnosis::message).orElse(null);
        if (!plan.isFeasible()) {
            return new Trial(plan, null, diagnosis);
        }
        try {
            return new Trial(plan, Score.of(evaluation.get()), diagnosis);
        } catch (NoSolutionException e) {
            return new Trial(plan, null, e.getMessage());
        }
    }

    private static NoSolutionException unchecked(Plan plan) {
        return new NoSolutionException(String.join(" ", plan.warnings()));
    }
}
