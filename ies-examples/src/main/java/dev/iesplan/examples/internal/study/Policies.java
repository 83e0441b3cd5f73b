package dev.iesplan.examples.internal.study;

import dev.iesplan.dro.ambiguity.Radii;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Planner;
import dev.iesplan.model.analysis.CrossValidation;
import dev.iesplan.model.analysis.Split;
import dev.iesplan.model.history.ScenarioSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The ways of planning that a backtest compares.
 *
 * @param system what is planned
 * @param clusters the most clusters that the training days are put in
 * @param seed seeds the clustering
 * @param radii gives the radii for clustered training days
 * @param options steer every solve
 */
public record Policies(
        EnergySystem system, int clusters, long seed, Function<ScenarioSet, Radii> radii, SolveOptions options) {
    /** The policy that the others are measured against. */
    public static final String BASELINE = "stochastic, grouped";

    /** The number of folds in a cross-validation, and so the fewest training days that it needs. */
    public static final int FOLDS = 3;

    /** Returns the deterministic policy, then the stochastic, DRO and robust ones on typical and on grouped days. */
    public Map<String, Function<ScenarioSet, Planner>> byName() {
        var policies = new LinkedHashMap<String, Function<ScenarioSet, Planner>>();
        policies.put("deterministic", days -> plan(days.mean()).stochastic());
        addAttitudes(policies, "typical", days -> days.typical(clusters, seed));
        addAttitudes(policies, "grouped", this::grouped);
        return policies;
    }

    /** Returns a DRO planner on grouped days, with 0, ½, 1 or 2 times the radii, as cross-validation chooses. */
    public Planner crossValidated(ScenarioSet days, SolveOptions testOptions) {
        ScenarioSet grouped = grouped(days);
        Radii usual = radii.apply(grouped);
        List<Radii> candidates = DoubleStream.of(0, 0.5, 1, 2)
                .mapToObj(factor -> new Radii(factor * usual.theta1(), factor * usual.thetaInf()))
                .toList();
        Radii best = CrossValidation.over(Split.folds(days, FOLDS), training -> plan(grouped(training)))
                .testOptions(testOptions)
                .choose(candidates)
                .best();
        return dro(grouped, best);
    }

    /** Returns a DRO planner on grouped days that also serves a year's expected peaks, or else the largest of ½, ¼ or ⅛ of their rise that it can. */
    public Planner deviating(ScenarioSet days) {
        ScenarioSet grouped = grouped(days);
        Planner observed = dro(grouped, radii.apply(grouped));
        return DoubleStream.of(1, 0.5, 0.25, 0.125)
                .mapToObj(factor -> observed.servingDeviations(PeakMargins.of(days, factor)))
                .filter(planner -> planner.dro().solve(options.gap(0.5)).status() != Status.INFEASIBLE)
                .findFirst()
                .orElse(observed);
    }

    private void addAttitudes(
            Map<String, Function<ScenarioSet, Planner>> policies, String way, UnaryOperator<ScenarioSet> scenarios) {
        policies.put("stochastic, " + way, scenarios.andThen(set -> plan(set).stochastic()));
        policies.put("DRO, " + way, scenarios.andThen(set -> dro(set, radii.apply(set))));
        policies.put("robust, " + way, scenarios.andThen(set -> plan(set).robust()));
    }

    private ScenarioSet grouped(ScenarioSet days) {
        return days.groupedInto(clusters, seed);
    }

    private Planner dro(ScenarioSet scenarios, Radii chosen) {
        return plan(scenarios).radii(chosen.theta1(), chosen.thetaInf());
    }

    private Planner plan(ScenarioSet scenarios) {
        return system.plan(scenarios).options(options);
    }
}
