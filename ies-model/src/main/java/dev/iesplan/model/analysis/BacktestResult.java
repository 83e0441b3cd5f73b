package dev.iesplan.model.analysis;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.NoSolutionException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** How each policy of a {@link Backtest} did on each split. Immutable. */
public final class BacktestResult {
    private final List<Split> splits;
    private final Map<String, List<Trial>> trials;

    BacktestResult(List<Split> splits, Map<String, List<Trial>> trials) {
        this.splits = splits;
        this.trials = trials;
    }

    /** Returns the splits. */
    public List<Split> splits() {
        return splits;
    }

    /** Returns the policies' names, in the order in which they were added. */
    public List<String> policies() {
        return List.copyOf(trials.keySet());
    }

    /** Returns a policy's trial on each split. */
    public List<Trial> trials(String policy) {
        List<Trial> found = trials.get(policy);
        if (found == null) {
            throw new InvalidInputException(
                    "Backtest: there is no policy \"" + policy + "\". It has " + trials.keySet() + ".");
        }
        return List.copyOf(found);
    }

    /** Returns whether a policy has a score on every split. */
    public boolean isScored(String policy) {
        return trials(policy).stream().allMatch(trial -> trial.score().isPresent());
    }

    /**
     * Returns a figure of a policy's scores, such as {@code Score::cost}, for each split and in the figure's own unit.
     *
     * @throws NoSolutionException unless the policy {@linkplain #isScored is scored} on every split
     */
    public double[] bySplit(String policy, ToDoubleFunction<Score> figure) {
        List<Trial> found = trials(policy);
        var values = new double[found.size()];
        Arrays.setAll(
                values,
                s -> figure.applyAsDouble(found.get(s)
                        .score()
                        .orElseThrow(() -> new NoSolutionException(
                                "Policy \"" + policy + "\" has no score on split \"" + splits.get(s) + "\". "
                                        + found.get(s).diagnosis().orElse("")))));
        return values;
    }

    /** Returns the mean of a figure {@linkplain #bySplit over the splits}, each of which counts the same. */
    public double mean(String policy, ToDoubleFunction<Score> figure) {
        return Arrays.stream(bySplit(policy, figure)).average().orElseThrow();
    }

    @Override
    public String toString() {
        return "Backtest of " + trials.keySet() + " on " + splits;
    }
}
