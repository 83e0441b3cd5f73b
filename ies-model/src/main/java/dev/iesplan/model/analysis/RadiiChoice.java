package dev.iesplan.model.analysis;

import dev.iesplan.dro.ambiguity.Radii;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The radii that a {@link CrossValidation} chose, and how every candidate did. Immutable. */
public final class RadiiChoice {
    private final Radii best;
    private final List<Radii> candidates;
    private final BacktestResult result;

    RadiiChoice(Radii best, List<Radii> candidates, BacktestResult result) {
        this.best = best;
        this.candidates = candidates;
        this.result = result;
    }

    /** Returns the chosen radii. */
    public Radii best() {
        return best;
    }

    /** Returns the radii that were tried, in their order. */
    public List<Radii> candidates() {
        return candidates;
    }

    /** Returns a candidate's trial on each split. */
    public List<Trial> trials(Radii candidate) {
        return result.trials(candidate.toString());
    }

    /** Returns the mean over the splits of a figure of a candidate's scores, in the figure's own unit. */
    public double mean(Radii candidate, ToDoubleFunction<Score> figure) {
        return result.mean(candidate.toString(), figure);
    }

    @Override
    public String toString() {
        return best + " of " + candidates;
    }
}
