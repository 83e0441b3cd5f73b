package dev.iesplan.model.analysis;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.model.Planner;
import dev.iesplan.model.history.ScenarioSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Compares ways of planning on scenarios that their plans have not seen. Immutable: each method but the last returns a
 * changed copy.
 *
 * <p>A policy turns a split's training scenarios into a planner, with that planner's own options. Every policy is
 * tried on every split.
 */
public final class Backtest {
    private final List<Split> splits;
    private final Map<String, Function<ScenarioSet, Planner>> policies;
    private final SolveOptions testOptions;

    private Backtest(
            List<Split> splits, Map<String, Function<ScenarioSet, Planner>> policies, SolveOptions testOptions) {
        this.splits = splits;
        this.policies = policies;
        this.testOptions = testOptions;
    }

    /** Starts with the splits; the policies come next. */
    public static Backtest over(List<Split> splits) {
        if (splits.isEmpty()) {
            throw new InvalidInputException("Backtest: it has no splits, but needs at least one.");
        }
        return new Backtest(List.copyOf(splits), Map.of(), SolveOptions.defaults());
    }

    /** Adds a policy, under a name of its own. */
    public Backtest policy(String name, Function<ScenarioSet, Planner> policy) {
        var more = new LinkedHashMap<>(policies);
        if (more.put(name, policy) != null) {
            throw new InvalidInputException("Backtest: policy \"" + name + "\" is there twice. Rename one.");
        }
        return new Backtest(splits, more, testOptions);
    }

    /** Sets the options with which plans are operated in the test scenarios. Their gap applies to each scenario. */
    public Backtest testOptions(SolveOptions options) {
        return new Backtest(splits, policies, options);
    }

    /** Plans and tests, one split after another. A policy that finds no plan has a trial without a score. */
    public BacktestResult run() {
        if (policies.isEmpty()) {
            throw new InvalidInputException("Backtest: it has no policies, but needs at least one.");
        }
        var trials = new LinkedHashMap<String, List<Trial>>();
        for (Split split : splits) {
            policies.forEach((name, policy) -> trials.computeIfAbsent(name, first -> new ArrayList<>())
                    .add(Trial.outOfSample(policy.apply(split.training()).solve(), split.test(), testOptions)));
        }
        return new BacktestResult(splits, trials);
    }
}
