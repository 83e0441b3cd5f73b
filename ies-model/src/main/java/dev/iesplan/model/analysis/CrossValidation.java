package dev.iesplan.model.analysis;

import dev.iesplan.dro.ambiguity.Radii;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.model.Planner;
import dev.iesplan.model.history.ScenarioSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Chooses the radii whose plans do best on scenarios that they have not seen. Immutable: each method but the last
 * returns a changed copy.
 *
 * <p>The best candidate fails the fewest test scenarios, and among those has the lowest mean criterion. Failures come
 * first since an unmet demand without a price would pass for a saving; give it a lost-load price to trade the two off.
 * Of equal candidates the first is chosen.
 */
public final class CrossValidation {
    /** Means that differ by less than this share are equal to the solvers. */
    private static final double TIE = 1e-9;

    private final Backtest backtest;
    private final Function<ScenarioSet, Planner> policy;
    private final ToDoubleFunction<Score> criterion;

    private CrossValidation(
            Backtest backtest, Function<ScenarioSet, Planner> policy, ToDoubleFunction<Score> criterion) {
        this.backtest = backtest;
        this.policy = policy;
        this.criterion = criterion;
    }

    /**
     * Starts a cross-validation.
     *
     * @param splits usually {@link Split#folds}
     * @param policy turns training scenarios into a planner, which is then given each candidate's radii
     */
    public static CrossValidation over(List<Split> splits, Function<ScenarioSet, Planner> policy) {
        return new CrossValidation(Backtest.over(splits), policy, Score::cost);
    }

    /** Sets the figure to be minimized, such as a tail cost. The default is {@link Score#cost()}. */
    public CrossValidation criterion(ToDoubleFunction<Score> figure) {
        return new CrossValidation(backtest, policy, figure);
    }

    /** Sets the options with which plans are operated in the test scenarios. Their gap applies to each scenario. */
    public CrossValidation testOptions(SolveOptions options) {
        return new CrossValidation(backtest.testOptions(options), policy, criterion);
    }

    /**
     * Tries each candidate on each split.
     *
     * @throws NoSolutionException if a candidate has no score on some split, so that they cannot be compared
     */
    public RadiiChoice choose(List<Radii> candidates) {
        List<Radii> distinct = candidates.stream().distinct().toList();
        if (distinct.isEmpty()) {
            throw new InvalidInputException("Cross-validation: it has no candidate radii, but needs at least one.");
        }
        Backtest all = backtest;
        for (Radii radii : distinct) {
            all = all.policy(
                    radii.toString(), training -> policy.apply(training).radii(radii.theta1(), radii.thetaInf()));
        }
        BacktestResult result = all.run();
        Radii best = distinct.get(0);
        for (Radii radii : distinct) {
            if (isBetter(result, radii.toString(), best.toString())) {
                best = radii;
            }
        }
        return new RadiiChoice(best, distinct, result);
    }

    private boolean isBetter(BacktestResult result, String candidate, String best) {
        int byFailures =
                Double.compare(result.mean(candidate, Score::failedCount), result.mean(best, Score::failedCount));
        double toBeat = result.mean(best, criterion);
        return byFailures == 0 ? result.mean(candidate, criterion) < toBeat - TIE * Math.abs(toBeat) : byFailures < 0;
    }
}
