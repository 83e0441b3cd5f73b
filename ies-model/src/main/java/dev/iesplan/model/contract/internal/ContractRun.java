package dev.iesplan.model.contract.internal;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.error.IesPlanException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.Dispatch;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Plan;
import dev.iesplan.model.Planner;
import dev.iesplan.model.ReportedFlow;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.internal.DryModel;
import dev.iesplan.model.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One run of the contract's checks, in the order in which {@code UnitContract} lists them. */
public final class ContractRun {
    private static final SolveOptions EXACT = SolveOptions.defaults().gap(1e-6);
    private static final double NOISE = 1e-5;

    private final String unit;
    private final EnergySystem system;
    private final ScenarioSet scenarios;
    private final Validation breaches;

    public ContractRun(String unit, EnergySystem system, ScenarioSet scenarios, Validation breaches) {
        this.unit = unit;
        this.system = system;
        this.scenarios = ScenarioSet.weighted(scenarios.list(), scenarios.probabilities());
        this.breaches = breaches;
    }

    public void run(double stepTolerance) {
        if (!writesTheSameEachTime() || !keepsNothing()) {
            return;
        }
        Plan plan = planner(scenarios).solve();
        if (plan.status() != Status.OPTIMAL) {
            breaches.problem(
                    "the system has no optimal plan. " + plan.diagnosis().orElseThrow());
            return;
        }
        checkFlows(plan);
        attempt("with its planned capacities as fixed numbers", () -> checkFixedDesign(plan));
        attempt("at half the step", () -> checkHalfStep(plan, stepTolerance));
        var states = new StateChecks(unit, system, scenarios.get(0), breaches);
        attempt(
                "with its declared states",
                () -> states.checkRanges(() -> planner(scenarios).dro().solve(EXACT)));
        attempt("in a period of twice the length", states::checkPeriods);
        attempt(
                "in an outage",
                () -> states.checkOutage(plan.dispatch(0).carriers().get(0)));
    }

    private boolean writesTheSameEachTime() {
        TwoStageProblem<?, Scenario, ?> problem = planner(scenarios).dro().problem();
        List<String> first = transcript(problem, scenarios.list());
        List<String> second = transcript(problem, scenarios.list());
        if (first.equals(second)) {
            return true;
        }
        int common = Math.min(first.size(), second.size());
        String where = IntStream.range(0, common)
                .filter(i -> !first.get(i).equals(second.get(i)))
                .mapToObj(i -> first.get(i) + " and then " + second.get(i))
                .findFirst()
                .orElse("one that is longer than the other");
        breaches.problem("asked twice, it wrote different models: " + where
                + ". Keep no state, and use no random numbers or unordered collections.");
        return false;
    }

    private <X> List<String> transcript(TwoStageProblem<X, Scenario, ?> problem, List<Scenario> some) {
        var lines = new ArrayList<String>();
        var model = new DryModel(written -> lines.add(written.toString()));
        X sizes = problem.writeFirstStage(model);
        some.forEach(scenario -> problem.writeRecourse(model, sizes, scenario));
        return lines;
    }

    private boolean keepsNothing() {
        Dro<?, Scenario, ?> earlier = planner(scenarios).dro();
        planner(scenarios).dro();
        return attempt(
                "when it is sized for a second problem before the first is solved, as if it kept a Size in a field",
                () -> earlier.solve(EXACT));
    }

    private void checkFlows(Plan plan) {
        List<Dispatch> dispatches = plan.dispatches();
        if (dispatches.stream().map(this::ports).distinct().count() > 1) {
            breaches.problem("it has different flows in different scenarios. Where one is idle, give Flow.zero.");
        }
        double scale = dispatches.stream()
                .flatMap(dispatch -> dispatch.flows().stream())
                .flatMapToDouble(flow -> Arrays.stream(flow.values()))
                .map(Math::abs)
                .max()
                .orElse(0);
        boolean runs = dispatches.stream()
                .flatMap(dispatch -> flows(dispatch).stream())
                .anyMatch(flow -> Arrays.stream(flow.values()).anyMatch(value -> Math.abs(value) > NOISE * scale));
        if (!runs) {
            breaches.problem("nothing flows through it in the plan, so the checks would say nothing. Give it a system"
                    + " in which it pays.");
        }
        for (Dispatch dispatch : dispatches) {
            for (ReportedFlow flow : flows(dispatch)) {
                requireNonNegative(flow.carrier() + " " + flow.direction(), flow.values(), dispatch, scale);
            }
            dispatch.levels().stream()
                    .filter(level -> level.unit().equals(unit))
                    .forEach(level -> requireNonNegative("level", level.values(), dispatch, scale));
        }
    }

    private void requireNonNegative(String what, double[] values, Dispatch dispatch, double scale) {
        IntStream.range(0, values.length)
                .filter(t -> values[t] < -NOISE * scale)
                .findFirst()
                .ifPresent(t -> breaches.problem("its " + what + " is " + Terms.rounded(values[t]) + " in step "
                        + (t + 1) + " of scenario \"" + dispatch.scenario()
                        + "\", but must be 0 or more. What runs both"
                        + " ways is an input and an output."));
    }

    private void checkFixedDesign(Plan plan) {
        Evaluation fixed = plan.evaluate(scenarios, EXACT);
        if (!fixed.failed().isEmpty()) {
            breaches.problem("with its planned capacities as fixed numbers it fails " + fixed.failed()
                    + ". Write rows on Size.total(), not on its limits.");
        } else if (differ(plan, fixed.cost(), NOISE)) {
            breaches.problem("with its planned capacities as fixed numbers the cost is " + Terms.rounded(fixed.cost())
                    + ", not " + Terms.rounded(plan.cost()) + ". Write rows on Size.total(), not on its limits.");
        }
    }

    private void checkHalfStep(Plan plan, double tolerance) {
        List<Scenario> finer =
                scenarios.list().stream().map(s -> s.subdivided(2)).toList();
        double cost = planner(ScenarioSet.weighted(finer, scenarios.probabilities()))
                .solve()
                .cost();
        if (differ(plan, cost, tolerance + NOISE)) {
            breaches.problem(
                    "at half the step the cost is " + Terms.rounded(cost) + ", not " + Terms.rounded(plan.cost())
                            + ". Turn powers into energies with Flow.total() or stepHours(). If the physics do depend on the"
                            + " step, raise stepTolerance.");
        }
    }

    // Costs and earnings may cancel, so the sizes of the parts give the scale.
    private static boolean differ(Plan plan, double cost, double share) {
        double scale =
                plan.costs().byKind().values().stream().mapToDouble(Math::abs).sum();
        return Math.abs(cost - plan.cost()) > share * scale;
    }

    private boolean attempt(String situation, Runnable check) {
        try {
            check.run();
            return true;
        } catch (IesPlanException e) {
            breaches.problem("it fails " + situation + ". " + e.getMessage());
            return false;
        }
    }

    private List<ReportedFlow> flows(Dispatch dispatch) {
        return dispatch.flows().stream()
                .filter(flow -> flow.unit().equals(unit))
                .toList();
    }

    private List<String> ports(Dispatch dispatch) {
        return flows(dispatch).stream()
                .map(flow -> flow.carrier() + " " + flow.direction())
                .toList();
    }

    private Planner planner(ScenarioSet over) {
        return system.plan(over).options(EXACT);
    }
}
