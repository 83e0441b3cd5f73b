package dev.iesplan.model.business;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.Costs;
import dev.iesplan.model.Design;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Plan;
import dev.iesplan.model.Planner;
import dev.iesplan.model.RideThrough;
import dev.iesplan.model.internal.Annuity;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.internal.Tolerances;
import dev.iesplan.model.internal.calendar.Weighing;
import dev.iesplan.model.unit.CostKind;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A plan against a reference, in money and CO2 for a year of 8,760 hours, under the observed weights. Immutable.
 *
 * <table>
 *   <caption>Attributes</caption>
 *   <tr><th>Attribute<th>Unit<th>Default<th>Meaning
 *   <tr><td>against<td><td>doing nothing<td>a design of the same system, or another system at its best
 *   <tr><td>withOutages<td><td>no<td>whether the reference must ride through the plan's outages too
 *   <tr><td>years<td>years<td>the longest life of what is built, or 1<td>how long the cash flows run
 *   <tr><td>discountRate<td>per year<td>the system's<td>for the present value
 *   <tr><td>escalation<td>per year<td>0<td>how running costs grow after the first year
 * </table>
 *
 * <p>Escalation and another discount rate value the design, but do not choose it: the plan was made without them. There
 * are no taxes and no loans.
 */
public final class BusinessCase {
    private final Plan plan;
    private final Evaluation planned;
    private final Evaluation reference;
    private final boolean isAgainstNothing;
    private final double discountRate;
    private final int years;
    private final Investments own;
    private final Investments other;
    private final double[] savings;

    private BusinessCase(Builder builder, Evaluation reference, double discountRate) {
        this.plan = builder.plan;
        this.planned = plan.nominal();
        this.reference = reference;
        this.isAgainstNothing = builder.against == null;
        this.discountRate = discountRate;
        this.own = new Investments(planned);
        this.other = new Investments(reference);
        this.years = builder.years != null
                ? builder.years
                : (int) Math.ceil(
                        DoubleStream.concat(own.lives(), other.lives()).max().orElse(1));
        this.savings = new double[years + 1];
        savingByKind()
                .forEach((kind, saving) -> IntStream.rangeClosed(1, years)
                        .forEach(year -> savings[year] += saving
                                * StrictMath.pow(
                                        1 + builder.escalations.getOrDefault(kind, builder.escalation), year - 1)));
    }

    /** Starts the business case of a plan. */
    public static Builder of(Plan plan) {
        return new Builder(plan);
    }

    /** Returns the plan. */
    public Plan plan() {
        return plan;
    }

    /** Returns the reference in operation, on the plan's scenarios. */
    public Evaluation reference() {
        return reference;
    }

    /** Returns whether the reference is the same system with nothing new. */
    public boolean isAgainstNothing() {
        return isAgainstNothing;
    }

    /** Returns the discount rate per year. */
    public double discountRate() {
        return discountRate;
    }

    /** Returns for how many years the cash flows run. */
    public int years() {
        return years;
    }

    /** Returns what the plan costs to build, less what the reference does, in money. */
    public double investment() {
        return own.upFront() - other.upFront();
    }

    /** Returns by how much the running costs are below the reference's in the first year, in money. No annuity is in it. */
    public double yearlySaving() {
        return savings[1];
    }

    /** Returns that saving by kind, in money. Under investment stand grants, and what is priced for a scenario's length. */
    public Map<CostKind, Double> savingByKind() {
        return savingByKind(reference, planned);
    }

    /**
     * Returns the yearly saving under the weights that are worst for it, among those that the plan guards against, in money.
     * They are not the weights under which the plan costs most: a dear day may be one on which it saves much.
     */
    public double worstYearlySaving() {
        var weighing = new Weighing(planned.scenarios());
        double[] worst = weighing.worst(
                weighing.overGroups(plan.ambiguity()),
                planned.probabilities(),
                s -> planned.dispatch(s).cost() - reference.dispatch(s).cost());
        return savingByKind(reference.under(worst), planned.under(worst)).values().stream()
                .reduce(0.0, Double::sum);
    }

    /** Returns each year's saving on running costs, with its escalation, in money. Year 0 has none. */
    public double[] savings() {
        return savings.clone();
    }

    /** Returns what is built again in each year as its life ends, less what the reference builds, in money. */
    public double[] replacements() {
        double[] replacements = own.replacements(years, discountRate);
        double[] avoided = other.replacements(years, discountRate);
        Arrays.setAll(replacements, year -> replacements[year] - avoided[year]);
        return replacements;
    }

    /** Returns what the equipment is still worth after the last year, less the reference's, in money: its remaining annuities. */
    public double residualValue() {
        return own.residualValue(years, discountRate) - other.residualValue(years, discountRate);
    }

    /** Returns the investment in year 0, then the savings less the replacements, and in the last year the residual value. */
    public CashFlows cashFlows() {
        double[] flows = equipment();
        Arrays.setAll(flows, year -> savings[year] + flows[year]);
        flows[years] += residualValue();
        return CashFlows.of(flows);
    }

    /** Returns the net present value of the cash flows, in money. */
    public double netPresentValue() {
        return cashFlows().netPresentValue(discountRate);
    }

    /** Returns the internal rate of return per year, unless the cash flows have {@linkplain CashFlows#ratesOfReturn none or several}. */
    public OptionalDouble internalRateOfReturn() {
        List<Double> rates = cashFlows().ratesOfReturn();
        return rates.size() == 1 ? OptionalDouble.of(rates.get(0)) : OptionalDouble.empty();
    }

    /**
     * Returns after how many years the savings have paid the investment back, if they do. They come in evenly, and
     * replacements are paid at a year's end. The residual value does not count.
     */
    public OptionalDouble payback() {
        return payback(0);
    }

    /** Returns the same with the savings discounted, in years. */
    public OptionalDouble discountedPayback() {
        return payback(discountRate);
    }

    /** Returns by how much the emissions are below the reference's, in tonnes of CO2 a year. */
    public double tonnesAvoided() {
        return (reference.ledger().perYear().emissions()
                        - planned.ledger().perYear().emissions())
                / 1000;
    }

    /**
     * Returns what each tonne that is avoided costs, in money, if any is: the extra yearly cost with annuities and without
     * the carbon price. It is negative where the plan saves money too.
     */
    public OptionalDouble costPerTonne() {
        ToDoubleFunction<Evaluation> yearly = side -> {
            Costs costs = side.ledger().perYear().costs();
            return costs.total() - costs.of(CostKind.CARBON);
        };
        boolean avoids =
                reference.emissions() - planned.emissions() > Tolerances.DESIGN * Math.abs(reference.emissions());
        return avoids
                ? OptionalDouble.of((yearly.applyAsDouble(planned) - yearly.applyAsDouble(reference)) / tonnesAvoided())
                : OptionalDouble.empty();
    }

    /** Returns the plan's levelized costs, self-sufficiency and self-consumption. */
    public EnergyAccount energy() {
        return EnergyAccount.of(planned);
    }

    /** Returns each single figure above under the name of its method, for a table. One that does not exist is empty. */
    public Map<String, OptionalDouble> figures() {
        var figures = new LinkedHashMap<String, OptionalDouble>();
        figures.put("discountRate", OptionalDouble.of(discountRate));
        figures.put("years", OptionalDouble.of(years));
        figures.put("investment", OptionalDouble.of(investment()));
        figures.put("yearlySaving", OptionalDouble.of(yearlySaving()));
        figures.put("worstYearlySaving", OptionalDouble.of(worstYearlySaving()));
        figures.put("residualValue", OptionalDouble.of(residualValue()));
        figures.put("netPresentValue", OptionalDouble.of(netPresentValue()));
        figures.put("internalRateOfReturn", internalRateOfReturn());
        figures.put("payback", payback());
        figures.put("discountedPayback", discountedPayback());
        figures.put("tonnesAvoided", OptionalDouble.of(tonnesAvoided()));
        figures.put("costPerTonne", costPerTonne());
        return Collections.unmodifiableMap(figures);
    }

    @Override
    public String toString() {
        return "Investment " + Terms.rounded(investment()) + ", saving " + Terms.rounded(yearlySaving())
                + " a year, net present value " + Terms.rounded(netPresentValue());
    }

    private static Map<CostKind, Double> savingByKind(Evaluation before, Evaluation after) {
        var saving =
                new LinkedHashMap<>(before.ledger().perYear().runningCosts().byKind());
        after.ledger()
                .perYear()
                .runningCosts()
                .byKind()
                .forEach((kind, cost) -> saving.merge(kind, -cost, Double::sum));
        saving.values().removeIf(amount -> amount == 0);
        return Collections.unmodifiableMap(saving);
    }

    /** What building brings in each year, which is negative. */
    private double[] equipment() {
        double[] flows = replacements();
        flows[0] = investment();
        return Arrays.stream(flows).map(paid -> 0 - paid).toArray();
    }

    private OptionalDouble payback(double rate) {
        return CashFlows.of(savings)
                .discounted(rate)
                .paybackWith(CashFlows.of(equipment()).discounted(rate).byYear());
    }

    /** Collects a business case's attributes. */
    public static final class Builder {
        private static final int MOST_YEARS = 200;
        private static final double DEFAULT_GAP = 1e-3;
        private static final double ROUGHEST_GAP = 1e-2;

        private final Plan plan;
        private final Map<CostKind, Double> escalations = new HashMap<>();
        private @Nullable Function<SolveOptions, Evaluation> against;
        private @Nullable SolveOptions options;
        private @Nullable Integer years;
        private @Nullable Double discountRate;
        private double escalation;
        private boolean withOutages;

        private Builder(Plan plan) {
            this.plan = plan;
        }

        /** Compares with another design of the plan's system. */
        public Builder against(Design design) {
            against = solving -> served(design, solving);
            return this;
        }

        /** Compares with another system, whose capacities are chosen for the observed weights. */
        public Builder against(EnergySystem system) {
            against = solving -> atItsBest(system, solving, "the reference", "");
            return this;
        }

        /**
         * Has the reference ride through the plan's outages too, so that it pays for its own backup. It needs the units that
         * those outages name. Only a system can be sized for that, and not a given design.
         */
        public Builder withOutages() {
            withOutages = true;
            return this;
        }

        /** Sets for how many years the cash flows run. */
        public Builder years(int count) {
            years = count;
            return this;
        }

        /** Sets the discount rate per year, such as 0.08. */
        public Builder discountRate(double rate) {
            discountRate = rate;
            return this;
        }

        /** Lets all running costs and earnings grow by a share each year, but for kinds that have a rate of their own. */
        public Builder escalation(double rate) {
            escalation = rate;
            return this;
        }

        /** Lets one kind of cost grow by a share each year. */
        public Builder escalation(CostKind kind, double rate) {
            escalations.put(kind, rate);
            return this;
        }

        /** Sets the options for the reference's solve. By default it is solved as closely as the plan was, to 1 % or better. */
        public Builder options(SolveOptions solving) {
            options = solving;
            return this;
        }

        /**
         * Solves the reference, and returns the business case.
         *
         * @throws InvalidInputException if an attribute is wrong, or the reference cannot serve the demand
         * @throws NoSolutionException if there is no plan, or a limit stops the reference's solve
         */
        public BusinessCase build() {
            plan.cost();
            var check = Validation.of("Business case");
            OptionalDouble rate = discountRate == null ? plan.system().discountRate() : OptionalDouble.of(discountRate);
            rate.ifPresentOrElse(
                    known -> Annuity.checkRate(check, known),
                    () -> check.problem("the system has no discountRate. Set one here, such as 0.08."));
            if (years != null) {
                check.require(years >= 1 && years <= MOST_YEARS, "years", years, "from 1 to " + MOST_YEARS);
            }
            DoubleStream.concat(
                            DoubleStream.of(escalation),
                            escalations.values().stream().mapToDouble(each -> each))
                    .forEach(each ->
                            check.require(Math.abs(each) < 1, "an escalation", each, "in (-1, 1), such as 0.02"));
            check.throwIfInvalid();
            SolveOptions solving = options != null
                    ? options
                    : plan.gap() > DEFAULT_GAP
                            ? SolveOptions.defaults().gap(Math.min(ROUGHEST_GAP, plan.gap()))
                            : SolveOptions.defaults();
            Evaluation reference = against != null
                    ? against.apply(solving)
                    : atItsBest(
                            plan.system().withNothingNew(),
                            solving,
                            "doing nothing",
                            " Name a reference that can, with against(design) or against(system).");
            return new BusinessCase(this, reference, rate.orElseThrow());
        }

        private Evaluation atItsBest(EnergySystem system, SolveOptions solving, String what, String fix) {
            String failure = "Business case: " + what + " cannot serve the demand within the system's rules." + fix;
            Plan best;
            try {
                Planner planner = system.plan(plan.scenarios()).stochastic().options(solving);
                for (RideThrough outage : withOutages ? plan.outages() : List.<RideThrough>of()) {
                    planner = planner.ridingThrough(outage.outage());
                }
                best = planner.solve();
            } catch (InvalidInputException e) {
                throw fix.isEmpty() ? e : new InvalidInputException(failure + " " + e.getMessage(), e);
            }
            if (best.status() == Status.INFEASIBLE) {
                throw new InvalidInputException(failure + " " + best.diagnosis().orElseThrow());
            }
            if (best.status() != Status.OPTIMAL) {
                // A reference that is not at its best would flatter the plan.
                throw new NoSolutionException("Business case: the solve of " + what + " ended as " + best.status()
                        + ". Allow it more time or a larger gap.");
            }
            return best.nominal();
        }

        private Evaluation served(Design design, SolveOptions solving) {
            if (withOutages) {
                throw new InvalidInputException("Business case: withOutages sizes the reference, but a design is given."
                        + " Compare against a system, whose capacities may be fixed.");
            }
            Evaluation reference = plan.system().evaluate(design, plan.scenarios(), solving);
            if (!reference.failed().isEmpty()) {
                throw new InvalidInputException("Business case: the reference design cannot serve "
                        + reference.failed().size() + " scenarios, such as \""
                        + reference.failed().get(0) + "\". Name one that can, or give lost load a price.");
            }
            return reference;
        }
    }
}
