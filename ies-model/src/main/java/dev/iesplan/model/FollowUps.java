package dev.iesplan.model;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.ShadowPrice;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.TimeLimit;
import dev.iesplan.dro.linear.LimitParts;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.Tolerances;
import dev.iesplan.model.internal.evaluation.Usage;
import dev.iesplan.model.internal.writer.Formulation;
import dev.iesplan.model.internal.writer.LimitId;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.Problems;
import dev.iesplan.model.internal.writer.Question;
import dev.iesplan.model.internal.writer.SizeDecision;
import dev.iesplan.model.internal.writer.SizingStage;
import dev.iesplan.model.internal.writer.Trait;
import dev.iesplan.model.unit.Outage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What can be asked of a plan at the price of further work. Each is worked out when it is first asked for, and kept
 * unless a stop cut it short.
 */
final class FollowUps {
    private static final double PRICE_GAP = 1e-6;

    /** A shadow price counts if easing the limit by one unit saves this share of the cost. */
    private static final double LEAST_SAVING = 1e-11;

    private final Formulation formulation;
    private final SizingStage sizes;
    private final Solution<OperatingStage> solution;
    private final List<Outcome<OperatingStage>> operated;
    private final Evaluation plan;
    private final SolveOptions options;
    private @Nullable Set<LimitId> slack;
    private @Nullable List<Limit> limits;
    private @Nullable List<RideThrough> outages;
    private @Nullable Evaluation asObserved;

    FollowUps(
            SizingStage sizes,
            Solution<OperatingStage> solution,
            List<Outcome<OperatingStage>> operated,
            Evaluation plan,
            SolveOptions options) {
        this.formulation = sizes.formulation();
        this.operated = operated;
        this.sizes = sizes;
        this.solution = solution;
        this.plan = plan;
        this.options = options;
    }

    List<String> bindingRules() {
        return sizes.bindingRules(solution, slack());
    }

    synchronized List<Limit> limits() {
        limits = limits == null ? whole("The search for shadow prices", this::priceLimits) : limits;
        return limits;
    }

    synchronized List<RideThrough> outages() {
        outages = outages == null ? whole("The operation of the outages", this::hardestStarts) : outages;
        return outages;
    }

    /** The operation of the scenarios as they were observed, for a plan whose own is that of their dearest deviations. */
    synchronized Evaluation asObserved(EnergySystem system) {
        asObserved = asObserved == null
                ? whole(
                        "The operation of the observed scenarios",
                        () -> system.evaluate(plan.design(), plan.scenarios(), options))
                : asObserved;
        return asObserved;
    }

    /** Idle allowances may fill a shared cap's row, so only the operation shows which caps are not reached. */
    private synchronized Set<LimitId> slack() {
        slack = slack == null ? new Usage(sizes, operated).capsWithSpare() : slack;
        return slack;
    }

    /** Does some work to its end, or throws. The interrupt that ended the plan's search is set aside, so that the plan can be read. */
    private <T> T whole(String name, Supplier<T> work) {
        boolean isSetAside = solution.status() == Status.INTERRUPTED && Thread.interrupted();
        try {
            T result = work.get();
            TimeLimit.check(name);
            return result;
        } finally {
            if (isSetAside) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private List<Limit> priceLimits() {
        var firstStage = new LinkedHashMap<LimitId, LimitParts>();
        sizes.rules().forEach((rule, rows) -> firstStage.put(rule, new LimitParts(rows, List.of())));
        for (SizeDecision size : sizes.sizes()) {
            Variable variable = size.variable();
            if (variable != null
                    && !size.hasIntegers()
                    && !formulation
                            .traits()
                            .contains(new Trait.Switches(size.label().unit()))) {
                firstStage.put(idOf(size.label().name()), new LimitParts(List.of(), List.of(variable)));
            }
        }
        Map<LimitId, ShadowPrice> prices =
                solution.shadowPrices(firstStage, OperatingStage::limits, options.gap(PRICE_GAP));

        var all = new ArrayList<Limit>();
        for (PlannedCapacity capacity : plan.capacities()) {
            if (!capacity.isFixed() && Double.isFinite(capacity.upper())) {
                LimitId id = idOf(capacity.name());
                OptionalDouble saving = prices.containsKey(id) ? prices.get(id).saving() : OptionalDouble.empty();
                all.add(limit(id, new ShadowPrice(capacity.isAtLimit(), saving)));
            }
        }
        prices.entrySet().stream()
                .filter(price -> price.getKey().source() != LimitId.Source.CAPACITY)
                .sorted(Comparator.comparing(price -> price.getKey().source()))
                .forEach(price -> all.add(limit(price.getKey(), price.getValue())));
        return List.copyOf(all);
    }

    private static LimitId idOf(String capacity) {
        return new LimitId(LimitId.Source.CAPACITY, capacity, capacity);
    }

    private Limit limit(LimitId id, ShadowPrice price) {
        double hours = sizes.hoursOf(id);
        boolean saves = price.saving().orElse(0) > LEAST_SAVING * Math.abs(solution.cost());
        OptionalDouble scaled = price.saving().stream()
                .map(saving -> saves ? saving * hours / plan.scenarios().meanHours() : 0)
                .findFirst();
        return new Limit(id.name(), (price.isTight() && !slack().contains(id)) || saves, scaled, hours);
    }

    private List<RideThrough> hardestStarts() {
        List<Scenario> starts = List.copyOf(formulation.cases().added().keySet());
        if (starts.isEmpty()) {
            return List.of();
        }
        // The plan's own first stage keeps its decisions as they are.
        Dro<SizingStage, Scenario, OperatingStage> margins =
                Problems.over(formulation.seeking(new Question.MostHeadroom()), starts);
        Iterator<Double> values = solution.design().values().iterator();
        var design = new LinkedHashMap<Variable, Double>();
        margins.problem().variables().forEach(variable -> design.put(variable, values.next()));
        List<Outcome<OperatingStage>> outcomes = margins.evaluate(design, options.absoluteGap(Tolerances.AT_LIMIT));
        var hardest = new LinkedHashMap<Outage, RideThrough>();
        for (int s = 0; s < starts.size(); s++) {
            // The plan serves each start, so one that has no values here fails by rounding, with nothing to spare.
            double margin =
                    outcomes.get(s).isFeasible() ? Math.max(0, -outcomes.get(s).cost()) : 0;
            var start = new RideThrough(
                    formulation.cases().of(starts.get(s)).outage().orElseThrow(), starts.get(s), margin);
            hardest.merge(start.outage(), start, (known, next) -> next.margin() < known.margin() ? next : known);
        }
        return List.copyOf(hardest.values());
    }
}
