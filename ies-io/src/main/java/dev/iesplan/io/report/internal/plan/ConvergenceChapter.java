package dev.iesplan.io.report.internal.plan;

import dev.iesplan.dro.solve.Iteration;
import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Chapter;
import dev.iesplan.io.report.internal.page.Plot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** How the bounds closed. It leaves the time out, so that one plan always gives one page. */
final class ConvergenceChapter {
    /** A logarithmic axis has no place for 0. */
    private static final double LEAST_GAP = 1e-6;

    private ConvergenceChapter() {}

    static Optional<Chapter> of(List<Iteration> iterations, Terms terms) {
        long bounded = iterations.stream()
                .filter(iteration -> Double.isFinite(iteration.lowerBound()))
                .count();
        if (bounded == 0) {
            return Optional.empty();
        }
        var blocks = new ArrayList<Block>();
        blocks.add(new Block.Paragraph("The search took " + Terms.count(iterations.size(), "iteration")
                + ". The upper bound is the cost of the best design so far, with every " + terms.noun()
                + " operated in full. The lower bound is a proof that no design costs less."));
        var xAxis = new Plot.Axis("Iteration", Plot.Scale.COUNT);
        if (bounded > 1) {
            blocks.add(new Plot.Curves(
                    "Bounds on the cost",
                    true,
                    xAxis,
                    new Plot.Axis(terms.moneyHeading("Cost"), Plot.Scale.FITTED),
                    curve("Lower bound", Plot.Tone.MUTED, iterations, Iteration::lowerBound),
                    curve("Upper bound", Plot.Tone.ACCENT, iterations, Iteration::upperBound)));
        }
        double cost = iterations.get(iterations.size() - 1).upperBound();
        if (bounded > 1 && Double.isFinite(cost) && cost != 0) {
            ToDoubleFunction<Iteration> distance =
                    it -> 100 * Math.max((cost - it.lowerBound()) / Math.abs(cost), LEAST_GAP);
            blocks.add(new Plot.Curves(
                    "From the lower bound to the final cost",
                    true,
                    xAxis,
                    new Plot.Axis("Distance (%)", Plot.Scale.LOG),
                    curve("Distance", Plot.Tone.MUTED, iterations, distance)));
        }
        return Optional.of(new Chapter("Convergence", blocks));
    }

    private static Plot.Curve curve(
            String name, Plot.Tone tone, List<Iteration> iterations, ToDoubleFunction<Iteration> figure) {
        double[] numbers = iterations.stream().mapToDouble(Iteration::number).toArray();
        double[] figures = iterations.stream().mapToDouble(figure).toArray();
        return new Plot.Curve(name, tone, Plot.Mark.LINE, numbers, figures);
    }
}
