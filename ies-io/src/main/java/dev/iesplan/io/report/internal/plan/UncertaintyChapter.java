package dev.iesplan.io.report.internal.plan;

import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Chapter;
import dev.iesplan.io.report.internal.page.Grid;
import dev.iesplan.io.report.internal.page.Numbers;
import dev.iesplan.io.report.internal.page.Plot;
import dev.iesplan.model.Plan;
import dev.iesplan.model.history.ScenarioSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The nominal weights against those of the worst case. */
final class UncertaintyChapter {
    private static final int MOST_BARS = 24;
    private static final int MOST_POINTS = 2000;

    /** What the ambiguity gives one weight: a group of scenarios, or a single one. */
    private record Group(String name, double cost, double nominal, double worst) {}

    private UncertaintyChapter() {}

    static boolean movesWeights(Plan plan) {
        double[] nominal = plan.nominal().probabilities();
        double[] worst = plan.worstCase().probabilities();
        return IntStream.range(0, nominal.length).anyMatch(s -> Math.abs(worst[s] - nominal[s]) > 1e-12);
    }

    static Optional<Chapter> of(Plan plan, Terms terms) {
        if (plan.scenarios().groupCount() < 2) {
            return Optional.empty();
        }
        List<Group> groups = groups(plan, terms);
        String noun = plan.scenarios().kind() == ScenarioSet.Kind.GROUPED ? "group" : terms.noun();
        var blocks = new ArrayList<Block>();
        blocks.add(new Block.Paragraph(explanation(plan, groups, noun, terms)));
        if (groups.size() <= MOST_BARS) {
            blocks.add(bars(groups, noun));
            blocks.add(table(groups, noun, terms));
        } else {
            blocks.add(cumulative(groups, terms));
        }
        return Optional.of(new Chapter("Uncertainty", blocks));
    }

    private static String explanation(Plan plan, List<Group> groups, String noun, Terms terms) {
        String guard = "The future may weigh the " + noun + "s otherwise than the history did. ";
        if (!movesWeights(plan)) {
            return guard + "In this plan the worst case moves no weight: every " + noun + " keeps its nominal one.";
        }
        double moved = groups.stream()
                .mapToDouble(group -> Math.max(0, group.worst() - group.nominal()))
                .sum();
        return guard
                + plan.radii()
                        .map(radii -> "The plan guards against all weights within " + Numbers.of(radii.theta1())
                                + " of the nominal ones in sum (θ₁), and within " + Numbers.of(radii.thetaInf())
                                + " for any one " + noun + " (θ∞). ")
                        .orElse("The plan guards against this set of weights: " + plan.ambiguity() + ". ")
                + "The worst of them moves " + Numbers.fixed(100 * moved, 1) + "\u00a0% of the weight, and adds "
                + terms.money(plan.worstCase().cost()
                        - plan.worstCase()
                                .under(plan.scenarios().probabilities())
                                .cost()) + " to the cost.";
    }

    /** Returns the groups, the dearest first. */
    private static List<Group> groups(Plan plan, Terms terms) {
        ScenarioSet scenarios = plan.scenarios();
        double[] weights = plan.nominal().probabilities();
        double[] nominal = plan.nominal().groupProbabilities();
        double[] worst = plan.worstCase().groupProbabilities();
        var costs = new double[scenarios.groupCount()];
        var sizes = new int[costs.length];
        for (int s = 0; s < weights.length; s++) {
            sizes[scenarios.groupOf(s)]++;
        }
        for (int s = 0; s < weights.length; s++) {
            int g = scenarios.groupOf(s);
            costs[g] += plan.dispatch(s).cost() * (nominal[g] > 0 ? weights[s] / nominal[g] : 1.0 / sizes[g]);
        }
        boolean grouped = scenarios.kind() == ScenarioSet.Kind.GROUPED;
        return IntStream.range(0, costs.length)
                .mapToObj(g -> new Group(
                        grouped
                                ? "group " + (g + 1) + " (" + terms.count(sizes[g]) + ")"
                                : scenarios.get(g).name(),
                        costs[g],
                        nominal[g],
                        worst[g]))
                .sorted(Comparator.comparingDouble(Group::cost).reversed())
                .toList();
    }

    private static Plot bars(List<Group> groups, String noun) {
        return new Plot.Bars(
                "The weight of each " + noun + ", the dearest first",
                false,
                "Weight (%)",
                groups.stream().map(Group::name).toList(),
                List.of(
                        new Plot.Bar("Nominal", Plot.Tone.MUTED, percents(groups, Group::nominal)),
                        new Plot.Bar("Worst case", Plot.Tone.ACCENT, percents(groups, Group::worst))),
                false);
    }

    private static Grid table(List<Group> groups, String noun, Terms terms) {
        return Grid.of("Cost and weight of each " + noun, groups)
                .text("Name", Group::name)
                .numbers(terms.moneyHeading("Operating cost"), Group::cost)
                .percentages("Nominal", Group::nominal)
                .percentages("Worst case", Group::worst)
                .build();
    }

    /** Too many for bars: the weight that lies at or above each cost. */
    private static Plot cumulative(List<Group> groups, Terms terms) {
        return new Plot.Curves(
                "How much weight lies at or above each operating cost",
                false,
                new Plot.Axis(terms.moneyHeading("Operating cost"), Plot.Scale.FITTED),
                new Plot.Axis("Weight (%)", Plot.Scale.FROM_ZERO),
                cumulative("Nominal", Plot.Tone.MUTED, groups, Group::nominal),
                cumulative("Worst case", Plot.Tone.ACCENT, groups, Group::worst));
    }

    private static Plot.Curve cumulative(
            String name, Plot.Tone tone, List<Group> groups, ToDoubleFunction<Group> weight) {
        var x = new ArrayList<Double>();
        var y = new ArrayList<Double>();
        int stride = groups.size() / MOST_POINTS + 1;
        double sum = 0;
        for (int g = 0; g < groups.size(); g++) {
            sum += weight.applyAsDouble(groups.get(g));
            if (g % stride == 0 || g == groups.size() - 1) {
                x.add(groups.get(g).cost());
                y.add(100 * sum);
            }
        }
        return new Plot.Curve(name, tone, Plot.Mark.STAIRS, 0, x, y);
    }

    private static List<Double> percents(List<Group> groups, ToDoubleFunction<Group> weight) {
        return groups.stream().map(group -> 100 * weight.applyAsDouble(group)).toList();
    }
}
