package dev.iesplan.model.generated;

import dev.iesplan.model.Costs;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Ledger;
import dev.iesplan.model.Plan;
import dev.iesplan.model.business.BusinessCase;
import java.time.YearMonth;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds up every breakdown of a plan's cost. */
final class Breakdowns {
    private final Site site;

    private Breakdowns(Site site) {
        this.site = site;
    }

    static void check(Site site, Plan plan) {
        var breakdowns = new Breakdowns(site);
        // Priced deviations are proven up to the gap, so their dearest that was found need not cost all that the plan
        // does.
        breakdowns.check(
                plan.worstCase(),
                site.has(Feature.PRICED_DEVIATION) ? plan.worstCase().cost() : plan.cost());
        breakdowns.check(plan.nominal(), plan.nominal().cost());
        breakdowns.checkBills(plan.nominal());
        breakdowns.checkBusinessCase(plan);
    }

    private void check(Evaluation evaluation, double cost) {
        Ledger ledger = evaluation.ledger();
        for (Costs costs : List.of(evaluation.costs(), ledger.costs())) {
            assertSum("the total", Stream.of(costs.total()), cost);
            assertSum("kinds", costs.byKind().values().stream(), cost);
            assertSum("units", costs.byUnit().values().stream(), cost);
            assertSum("places", costs.byPlace().values().stream(), cost);
        }
        Costs costs = evaluation.costs();
        assertSum(
                "the ledger's units",
                costs.byUnit().keySet().stream()
                        .map(unit -> ledger.of(unit).costs().total()),
                cost);
        assertSum(
                "the ledger's places",
                costs.byPlace().keySet().stream()
                        .map(place -> ledger.at(place).costs().total()),
                cost);
        assertSum(
                "the ledger's months",
                ledger.byMonth().values().stream().map(month -> month.costs().total()),
                cost);
        for (String place : List.of("coast", "town")) {
            Stream<String> units = costs.byUnit().keySet().stream()
                    .filter(unit -> !Set.of("quiet", "carbon").contains(unit)
                            && LibraryModel.placeOf(site, unit).equals(place));
            assertSum(
                    "units at the " + place,
                    units.map(costs::of),
                    costs.byPlace().getOrDefault(place, 0.0));
        }
        // Each scenario counts with its cost per hour and its share of the time.
        double[] probabilities = evaluation.probabilities();
        double hours = IntStream.range(0, probabilities.length)
                .mapToDouble(s -> probabilities[s] * Step.hoursOf(site.parts().get(s)))
                .sum();
        double meanHours = Step.hoursOf(site.timeline().steps()) / probabilities.length;
        assertSum(
                "scenarios",
                IntStream.range(0, probabilities.length)
                        .mapToObj(s -> probabilities[s] * evaluation.costs(s).total() * meanHours / hours),
                cost);
    }

    private void checkBills(Evaluation nominal) {
        List<Step> steps = site.timeline().steps();
        assertSum(
                "monthly bills",
                Step.by(steps, step -> YearMonth.from(step.date())).stream().map(month -> {
                    YearMonth name = YearMonth.from(month.get(0).date());
                    double observed = Step.hoursOf(month) / (24 * name.lengthOfMonth());
                    return observed
                            * Objects.requireNonNull(nominal.monthlyBills().get(name))
                                    .total();
                }),
                nominal.cost() * site.parts().size());
    }

    private void checkBusinessCase(Plan plan) {
        var plain = EnumSet.of(Feature.PROFILE, Feature.HEAT_PUMP);
        plain.retainAll(site.features());
        EnergySystem reference = new LibraryModel(new Site(site.dice(), plain, site.timeline()))
                .system(UnaryOperator.identity())
                .build();
        BusinessCase business = BusinessCase.of(plan)
                .against(reference)
                .years(Site.LIFE)
                .options(LibraryModel.OPTIONS)
                .build();

        assertSum("savings by kind", business.savingByKind().values().stream(), business.yearlySaving());
        double perYear =
                8760 / Step.hoursOf(site.timeline().steps()) * site.parts().size();
        assertSum(
                "the reference's cost, less the saving, and the annuities",
                Stream.of(
                        business.reference().cost() * perYear,
                        -business.yearlySaving(),
                        business.investment() * Site.ANNUITY),
                plan.nominal().cost() * perYear);
        assertSum(
                "the reference's cost, less the net present value",
                Stream.of(business.reference().cost() * perYear, -business.netPresentValue() * Site.ANNUITY),
                plan.nominal().cost() * perYear);
    }

    private void assertSum(String what, Stream<Double> parts, double total) {
        Comparison.assertSameCost(
                site + ": the sum of " + what, parts.mapToDouble(part -> part).sum(), total);
    }
}
