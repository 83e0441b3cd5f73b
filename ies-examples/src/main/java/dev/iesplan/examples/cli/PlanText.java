package dev.iesplan.examples.cli;

import static dev.iesplan.examples.cli.Figures.fixed;

import dev.iesplan.dro.solve.Status;
import dev.iesplan.examples.park.ReferencePark;
import dev.iesplan.model.Costs;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Plan;
import dev.iesplan.model.PlannedCapacity;
import dev.iesplan.model.equipment.PlantReport;
import dev.iesplan.model.history.ScenarioSet;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A plan as a person reads it. */
final class PlanText {
    private PlanText() {}

    static void print(
            Plan plan, Optional<ReferencePark> park, BusinessOutput business, Origin origin, PrintWriter out) {
        if (plan.isFeasible()) {
            printCapacities(plan, out);
            printCosts(plan, out);
            printCarbon(plan, park, out);
            business.print(out);
        }
        out.println();
        out.println(verdict(plan));
        if (plan.isFeasible()) {
            onObservedDays(plan).ifPresent(days -> out.println(service(days, origin.synthetic())));
            if (!plan.deviations().isEmpty()) {
                out.println("It holds under every deviation too"
                        + plan.worstDeviations().stream()
                                .findFirst()
                                .map(worst -> ". The worst is one of " + worst.scenario())
                                .orElse("")
                        + ".");
            }
            plan.outages()
                    .forEach(hardest -> out.println("The hardest outage is " + hardest.scenario() + ", with "
                            + Figures.percent(hardest.margin(), 0) + " to spare."));
        }
        printRemarks(plan, out);
    }

    static void printRemarks(Plan plan, PrintWriter to) {
        plan.diagnosis().ifPresent(diagnosis -> to.println(diagnosis.message()));
        plan.warnings().forEach(warning -> to.println("Warning: " + warning));
    }

    /** Returns the plan on every day of the history, unless it stopped before its typical days were checked. */
    static Optional<Evaluation> onObservedDays(Plan plan) {
        return plan.scenarios().kind() == ScenarioSet.Kind.TYPICAL ? plan.check() : Optional.of(plan.nominal());
    }

    private static String verdict(Plan plan) {
        PerDay perDay = PerDay.in(plan.scenarios());
        String bound = Double.isFinite(plan.lowerBound())
                ? "No plan costs less than " + fixed(perDay.of(plan.lowerBound()), 2)
                : "No lower bound is proven";
        if (plan.isFeasible()) {
            return (plan.status() == Status.OPTIMAL ? "Optimal: " : "Not proven optimal: ")
                    + fixed(perDay.of(plan.cost()), 2)
                    + " per day. " + bound
                    + (Double.isFinite(plan.gap()) ? ", a gap of " + Figures.percent(plan.gap(), 4) + "." : ".");
        }
        return switch (plan.status()) {
            case INFEASIBLE -> "Infeasible: no capacities within the limits serve every scenario.";
            case UNBOUNDED -> "Unbounded: the cost can fall without end.";
            default -> "Stopped with no plan. " + bound + ".";
        };
    }

    private static String service(Evaluation days, boolean synthetic) {
        String all = Figures.count(PerDay.dayCount(days.scenarios()), synthetic ? "synthetic day" : "day");
        if (!days.failed().isEmpty()) {
            return "The plan fails " + PerDay.failedDays(days).size() + " of the history's " + all + ".";
        }
        return days.unserved() < 0.005
                ? "The plan serves all of the history's " + all + "."
                : "Over the history's " + all + ", the plan sheds "
                        + fixed(PerDay.in(days.scenarios()).of(days.unserved()), 2)
                        + " kWh a day at the price of lost load.";
    }

    private static void printCapacities(Plan plan, PrintWriter out) {
        var table = new TextTable();
        for (PlannedCapacity capacity : plan.capacities()) {
            table.row(
                    capacity.name() + " (" + capacity.measure() + ")",
                    fixed(capacity.value(), 1),
                    capacity.isAtLimit() ? "at its limit" : "");
        }
        table.print(out, "Capacities");
    }

    private static void printCosts(Plan plan, PrintWriter out) {
        var table = new TextTable().row("", "worst case", "nominal");
        Costs worst = plan.worstCase().ledger().perDay().costs();
        Costs nominal = plan.nominal().ledger().perDay().costs();
        worst.byKind().forEach((kind, cost) -> table.row(kind.name(), fixed(cost, 2), fixed(nominal.of(kind), 2)));
        table.row("total", fixed(worst.total(), 2), fixed(nominal.total(), 2));
        table.print(out, "Costs per day");
        if (plan.pricesDeviations()) {
            out.println(
                    "  The worst case has the dearest deviations that were found. The cost below is a bound on all.");
        }
    }

    private static void printCarbon(Plan plan, Optional<ReferencePark> withPlant, PrintWriter out) {
        var table = new TextTable().row("", "worst case", "nominal");
        addRow(table, plan, "emissions", Evaluation::emissions);
        addRow(table, plan, "free quota", Evaluation::quota);
        addRow(table, plan, "traded", days -> days.emissions() - days.quota());
        if (withPlant.isEmpty()) {
            table.print(out, "CO2, kg per day");
            return;
        }
        ReferencePark park = withPlant.get();
        PlantReport nominal = park.plantReport(plan.nominal());
        addRow(
                table,
                plan,
                "captured and stored",
                days -> park.plantReport(days).stored());
        addRow(
                table,
                plan,
                "captured and methanated",
                days -> park.plantReport(days).methanated());
        table.print(out, "CO2, kg per day");
        if (nominal.draw() >= 0.005) {
            out.println("  PV covers " + Figures.percent(nominal.pvShare(), 1) + " of the "
                    + fixed(PerDay.in(plan.scenarios()).of(nominal.draw()), 0)
                    + " kWh a day that capture and electrolysis draw (nominal).");
        }
    }

    private static void addRow(TextTable table, Plan plan, String name, ToDoubleFunction<Evaluation> figure) {
        PerDay perDay = PerDay.in(plan.scenarios());
        table.row(
                name,
                fixed(perDay.of(figure.applyAsDouble(plan.worstCase())), 2),
                fixed(perDay.of(figure.applyAsDouble(plan.nominal())), 2));
    }
}
