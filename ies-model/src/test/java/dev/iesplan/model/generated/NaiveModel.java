package dev.iesplan.model.generated;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.dro.LinearProblem;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.unit.CostKind;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A site as one flat program over its dated steps, written from the manual. Each start of an outage and each corner of a
 * deviation is a copy of some steps. Costs are for the mean length of a scenario, as the library's are.
 */
final class NaiveModel {
    private static final SolveOptions OPTIONS =
            SolveOptions.defaults().gap(1e-7).iterationLimit(500).threads(1);

    private final Program program;
    private final Site site;
    private final Nudge nudge;
    private final List<List<Step>> parts;
    private final Map<String, Expression> sizes = new LinkedHashMap<>();
    private final List<Payment> payments = new ArrayList<>();

    /** Writes the sizes, and the history as it was observed. */
    private NaiveModel(Program program, Site site, Nudge nudge) {
        this.program = program;
        this.site = site;
        this.nudge = nudge;
        this.parts = site.parts();
        chooseSizes();
        List<NaiveRun> runs = site.timeline().periods().stream()
                .map(period -> new NaiveRun(program, site, sizes, nudge, period, new NaiveRun.Observed()))
                .toList();
        runs.forEach(run -> payments.addAll(run.payments()));
        payments.addAll(
                new NaiveBilling(program, site, nudge, step -> runs.get(step.period()), bill -> true).payments());
    }

    /** Writes a site in which some values are known, without solving it. */
    static NaiveModel of(Site site, Map<Program.Key, Double> known) {
        return LinearProblem.minimize(model -> new NaiveModel(new Program(model, known), site, Nudge.NONE))
                .decisions();
    }

    /** Returns the least that a cost can be, given some values, or +∞ if the site is then infeasible. */
    static double least(Site site, Map<Program.Key, Double> known, Nudge nudge, Function<NaiveModel, Expression> cost) {
        LinearProblem<Program> problem = LinearProblem.minimize(model -> {
            var program = new Program(model, known);
            model.cost(cost.apply(new NaiveModel(program, site, nudge)));
            return program;
        });
        if (!problem.decisions().broken().isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        Solution<Program> solution = problem.solve(OPTIONS);
        assertThat(solution.status()).as("the naive model's status").isIn(Status.OPTIMAL, Status.INFEASIBLE);
        return solution.upperBound();
    }

    Program program() {
        return program;
    }

    /** Returns all that is paid in the history as it was observed. */
    List<Payment> payments() {
        return List.copyOf(payments);
    }

    Expression nominalCost() {
        return sum(payments.stream()).dividedBy(parts.size());
    }

    /** Returns the cost of the observed history under the worst weights. */
    Expression worstCost() {
        return worst(ownCosts());
    }

    /** Adds the outages and the deviations, and returns what a plan minimizes. */
    Expression plannedCost() {
        if (site.has(Feature.OUTAGE)) {
            rideThroughOutages();
        }
        var costs = new ArrayList<>(ownCosts());
        for (int part = 0; part < parts.size() && site.has(Feature.Slot.DEVIATION); part++) {
            List<Expression> corners = deviate(parts.get(part));
            if (site.has(Feature.PRICED_DEVIATION)) {
                costs.set(
                        part,
                        program.highest(Stream.concat(corners.stream(), Stream.of(costs.get(part)))
                                .toList()));
            }
        }
        return worst(costs);
    }

    /** Returns what is weighed with each scenario. */
    List<Expression> ownCosts() {
        Map<LocalDate, List<Payment>> byDate = payments.stream()
                .filter(Payment::isWeighed)
                .collect(Collectors.groupingBy(payment -> payment.steps().get(0).date()));
        return parts.stream()
                .map(part -> sum(part.stream()
                        .map(Step::date)
                        .distinct()
                        .flatMap(date -> byDate.getOrDefault(date, List.of()).stream())))
                .toList();
    }

    private void chooseSizes() {
        var investments = new ArrayList<Expression>();
        site.offers().forEach((name, offer) -> {
            Expression size = size(name, offer.existing(), offer.existing() + offer.most() + nudge.of(name));
            Expression investment = size.minus(offer.existing()).times(offer.price());
            investments.add(investment);
            payYearly(name.replace(".power", ""), CostKind.INVESTMENT, investment.times(Site.ANNUITY));
            payYearly(name.replace(".power", ""), CostKind.MAINTENANCE, size.times(offer.maintenance()));
        });
        if (site.has(Feature.BUDGET)) {
            program.require(
                    "budget",
                    Expression.sum(investments)
                            .minus(site.budget() + nudge.of("budget"))
                            .dividedBy(1000)
                            .atMost(0));
        }
        if (site.has(Feature.CONTRACT)) {
            payYearly(
                    "grid",
                    CostKind.DEMAND_CHARGE,
                    size("grid", 0, Site.NO_LIMIT).times(site.contractCharge()));
        }
        if (site.has(Feature.STANDING_CHARGE)) {
            Site.Periodic charge = site.standingCharge();
            for (Bill bill : Bill.all(site.timeline(), charge.per())) {
                Expression amount = Expression.constant(charge.amount() * bill.observed());
                payments.add(new Payment("grid", CostKind.STANDING_CHARGE, bill.steps(), amount, false));
            }
        }
    }

    private void rideThroughOutages() {
        List<Step> all = site.timeline().steps();
        Site.Blackout blackout = site.blackout();
        for (Step start : all) {
            if (start.hour() == blackout.startHour()) {
                List<Step> steps = IntStream.range(0, blackout.steps())
                        .mapToObj(t -> all.get((start.index() + t) % all.size()))
                        .toList();
                run(steps, new NaiveRun.Islanded("outage " + start.index()));
            }
        }
    }

    /** Serves the corners of a period's deviations within its own bills, and returns the cost of each. */
    private List<Expression> deviate(List<Step> period) {
        var corners = new ArrayList<NaiveRun.Deviated>();
        if (site.hasEvents()) {
            period.stream()
                    .filter(event -> site.observed("event", event) > 0)
                    .forEach(event ->
                            corners.add(scaling("event", event::equals, 1 + Site.EVENT_GROWTH, corners.size())));
        } else {
            corners.add(scaling("sun", step -> true, 1 - Site.SUN_LOSS, 0));
        }
        var costs = new ArrayList<Expression>();
        for (NaiveRun.Deviated corner : corners) {
            NaiveRun run = run(period, corner);
            var billing = new NaiveBilling(
                    program,
                    site,
                    nudge,
                    step -> run,
                    bill -> bill.isOwn() && period.contains(bill.steps().get(0)));
            costs.add(sum(Stream.concat(run.payments().stream(), billing.payments().stream())));
        }
        return costs;
    }

    private NaiveRun.Deviated scaling(String series, Predicate<Step> steps, double factor, int number) {
        return new NaiveRun.Deviated(
                "corner " + number,
                (name, step) -> site.observed(name, step) * (name.equals(series) && steps.test(step) ? factor : 1));
    }

    /**
     * Groups are compared by their cost per hour, and the weights are their shares of the time. Each set of weights lets a
     * share rise and fall by so much, and moves so much in all. This is the dual of that choice.
     */
    private Expression worst(List<Expression> ownCosts) {
        double allHours = Step.hoursOf(site.timeline().steps());
        Expression mean = sum(payments.stream().filter(payment -> !payment.isWeighed()))
                .plus(Expression.sum(ownCosts))
                .dividedBy(parts.size());
        if (!site.has(Feature.Slot.WEIGHTS)) {
            return mean;
        }
        var costs = new TreeMap<Long, Expression>();
        var shares = new TreeMap<Long, Double>();
        for (int part = 0; part < parts.size(); part++) {
            long group = site.groupOf(parts.get(part).get(0).date());
            costs.merge(group, ownCosts.get(part), Expression::plus);
            shares.merge(group, Step.hoursOf(parts.get(part)) / allHours, Double::sum);
        }
        boolean isNorms = site.has(Feature.NORMS);
        Expression level = program.free(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        Expression spread = program.free(0, Double.POSITIVE_INFINITY);
        var terms = new ArrayList<>(List.of(mean, spread.times(isNorms ? Site.THETA_1 / 2 : 1)));
        shares.forEach((group, share) -> {
            Expression cost = Objects.requireNonNull(costs.get(group)).dividedBy(share * parts.size());
            double rise =
                    isNorms ? Site.THETA_INF : site.has(Feature.CVAR) ? share / (1 - Site.CVAR_CONFIDENCE) - share : 1;
            double fall = isNorms ? Math.min(share, Site.THETA_INF) : share;
            terms.add(program.highest(List.of(cost.minus(level).minus(spread), Expression.ZERO))
                    .times(rise));
            terms.add(
                    program.highest(List.of(level.minus(cost), Expression.ZERO)).times(fall));
        });
        return Expression.sum(terms);
    }

    private NaiveRun run(List<Step> steps, NaiveRun.Occasion occasion) {
        return new NaiveRun(program, site, sizes, nudge, steps, occasion);
    }

    private Expression size(String name, double least, double most) {
        Expression size = program.variable(new Program.Key(Program.Kind.SIZE, name, 0), least, most);
        sizes.put(name, size);
        return size;
    }

    private void payYearly(String unit, CostKind kind, Expression amount) {
        List<Step> all = site.timeline().steps();
        payments.add(new Payment(unit, kind, all, amount.times(Step.hoursOf(all) / 8760), false));
    }

    private static Expression sum(Stream<Payment> payments) {
        return Expression.sum(payments.map(Payment::amount).toList());
    }
}
