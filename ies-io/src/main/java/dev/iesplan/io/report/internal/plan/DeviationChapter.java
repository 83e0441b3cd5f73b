package dev.iesplan.io.report.internal.plan;

import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Chapter;
import dev.iesplan.io.report.internal.page.Plot;
import dev.iesplan.model.Dispatch;
import dev.iesplan.model.Plan;
import dev.iesplan.model.history.Deviation;
import dev.iesplan.model.history.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The worst day that was never observed, beside the one that it deviates from. */
final class DeviationChapter {
    private DeviationChapter() {}

    static Optional<Chapter> of(Plan plan, Terms terms) {
        if (plan.deviations().isEmpty()) {
            return Optional.empty();
        }
        Optional<Dispatch> worst = plan.worstDeviations().stream().findFirst();
        var blocks = new ArrayList<Block>();
        blocks.add(new Block.Paragraph(
                "The plan holds under these deviations too, and each " + terms.noun() + " costs what "
                        + (plan.pricesDeviations() ? "the dearest of them does. " : "it does as observed. ")
                        + worst.map(found -> describe(plan, found, terms))
                                .orElse("The search found none that changes the plan.")));
        blocks.add(new Block.Bullets(
                "What may deviate",
                plan.deviations().stream().map(Deviation::toString).toList()));
        worst.ifPresent(found -> plan.deviations()
                .forEach(deviation -> blocks.add(chart(
                        deviation.series(), found.scenario(), plan.deviations().size() > 1))));
        return Optional.of(new Chapter("Deviations", blocks));
    }

    private static String describe(Plan plan, Dispatch worst, Terms terms) {
        Scenario observed = worst.scenario().observed();
        return plan.pricesDeviations()
                ? "The dearest is one of " + observed.name() + ". It costs " + terms.sum(worst.cost())
                        + " to operate, against "
                        + terms.sum(plan.nominal()
                                .dispatch(plan.scenarios().list().indexOf(observed))
                                .cost()) + " as observed."
                : "The last that made the plan grow is one of " + observed.name() + ".";
    }

    private static Plot chart(String series, Scenario worst, boolean half) {
        return new Plot.Curves(
                series + " on " + worst.name(),
                half,
                new Plot.Axis("Hours from its start", Plot.Scale.TIGHT),
                new Plot.Axis(series, Plot.Scale.FROM_ZERO),
                curve("Worst case", Plot.Tone.ACCENT, worst, series),
                curve("Observed", Plot.Tone.MUTED, worst.observed(), series));
    }

    /** The last value stands twice, to hold until the end. */
    private static Plot.Curve curve(String name, Plot.Tone tone, Scenario scenario, String series) {
        int steps = scenario.steps();
        double[] values = Arrays.copyOf(scenario.series(series), steps + 1);
        values[steps] = values[steps - 1];
        double[] hours = IntStream.rangeClosed(0, steps)
                .mapToDouble(t -> t * scenario.stepHours())
                .toArray();
        return new Plot.Curve(name, tone, Plot.Mark.STAIRS, hours, values);
    }
}
