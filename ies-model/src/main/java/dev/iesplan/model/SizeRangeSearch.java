package dev.iesplan.model;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.TimeLimit;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Values;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.writer.Formulation;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.Question;
import dev.iesplan.model.internal.writer.SizeDecision;
import dev.iesplan.model.internal.writer.SizingStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds each end of each capacity's range by solving with that capacity held beyond a trial size. A solution within the
 * allowed cost moves the end out, and a lower bound above it proves that nothing lies beyond. The cost rises about
 * with the square of the distance, which places the next trial.
 */
final class SizeRangeSearch {
    /** Each solve's gap is this part of the allowed share. */
    private static final double GAP_SHARE = 0.05;

    private static final double PRECISION = 0.02;
    private static final int MOST_SOLVES = 12;

    /** Where nothing is known of the cost beyond, the next trial goes at most so many times as far. */
    private static final double GROWTH = 4;

    private final Function<Formulation, Dro<SizingStage, Scenario, OperatingStage>> problems;
    private final Formulation formulation;
    private final SolveOptions options;
    private final double share;

    /** Every design that was found within the allowed cost. One end's search often finds another's. */
    private final List<Map<String, Double>> designs = new ArrayList<>();

    private double optimum;
    private double surelyWithin;
    private double surelyBeyond;

    SizeRangeSearch(
            Formulation formulation,
            Function<Formulation, Dro<SizingStage, Scenario, OperatingStage>> problems,
            SolveOptions options,
            double share) {
        Validation.of("Size ranges")
                .positiveShare("the share of the optimum", share)
                .throwIfInvalid();
        this.formulation = formulation;
        this.problems = problems;
        this.options = options.gap(Math.min(options.gap().orElse(1), GAP_SHARE * share));
        this.share = share;
    }

    List<SizeRange> ranges() {
        var problem = problems.apply(formulation);
        Solution<OperatingStage> best = problem.solve(options);
        optimum = best.cost();
        surelyWithin = best.lowerBound() + share * Math.abs(best.lowerBound());
        surelyBeyond = optimum + share * Math.abs(optimum);
        if (!(optimum <= surelyWithin)) {
            throw new NoSolutionException("Size ranges: the solve ended as " + best.status()
                    + ", with no plan proven within the share. Allow more time, or a larger share.");
        }
        keep(problem.problem().decisions(), best);
        List<SizeDecision> chosen = problem.problem().decisions().sizes().stream()
                .filter(size -> size.variable() != null)
                .toList();
        List<double[]> limits = chosen.stream()
                .map(size -> new double[] {limit(size, -1), limit(size, 1)})
                .toList();
        return IntStream.range(0, chosen.size())
                .mapToObj(k -> new SizeRange(
                        chosen.get(k).label().name(),
                        end(chosen.get(k), -1, limits.get(k)[0]),
                        end(chosen.get(k), 1, limits.get(k)[1])))
                .toList();
    }

    private SizeRange.End end(SizeDecision size, int sign, double limit) {
        double found = farthest(size, sign);
        return new SizeRange.End(
                found, sign * Math.max(sign * found, sign * limit), sign * (limit - found) <= precision(size));
    }

    /** Returns the size beyond which no plan is cheap enough. Distances count from the optimum's size. */
    private double limit(SizeDecision size, int sign) {
        double origin = sizeIn(designs.get(0), size);
        double edge = sign * ((sign < 0 ? size.lower() : size.upper()) - origin);
        double excluded = edge;
        double trial = Math.min(edge, scale(size) / GROWTH);
        for (int solve = 0; solve < MOST_SOLVES; solve++) {
            double reached = sign * (farthest(size, sign) - origin);
            double step = precision(size);
            if (excluded - reached <= step) {
                break;
            }
            trial = Math.max(reached + 0.9 * step, Math.min(trial, excluded == edge ? edge : excluded - 0.9 * step));
            var problem =
                    problems.apply(formulation.at(new Question.Held(size.label().name(), sign, origin + sign * trial)));
            Solution<OperatingStage> held = problem.solve(options);
            TimeLimit.check("The search for size ranges");
            boolean isBeyond = held.lowerBound() > surelyBeyond;
            if (isBeyond) {
                excluded = Math.nextDown(trial);
            } else if (held.upperBound() <= surelyWithin) {
                keep(problem.problem().decisions(), held);
            } else if (held.status() != Status.OPTIMAL) {
                break;
            }
            double rise = (held.upperBound() - optimum) / (surelyWithin - optimum);
            double guess = Double.isInfinite(rise)
                    ? (reached + trial) / 2
                    : trial / Math.max(1 / GROWTH, Math.sqrt(Math.max(0, rise)));
            // A trial that is neither lies on the end. The next two bracket it.
            boolean isOnEnd = !isBeyond && held.upperBound() > surelyWithin;
            trial = !isOnEnd ? guess : reached < trial - step / 2 ? trial - 0.45 * step : trial + 0.45 * step;
        }
        return origin + sign * excluded;
    }

    private void keep(SizingStage sizes, Values solution) {
        designs.add(sizes.sizes().stream()
                .collect(Collectors.toMap(size -> size.label().name(), size -> size.totalIn(solution))));
    }

    private double farthest(SizeDecision size, int sign) {
        return sign
                        * designs.stream()
                                .mapToDouble(design -> sign * sizeIn(design, size))
                                .max()
                                .orElseThrow()
                + 0.0;
    }

    private double precision(SizeDecision size) {
        return Math.max(PRECISION * scale(size), size.module().orElse(0));
    }

    /** The largest size that was found, or, for what was never built, a hundredth of its limit. */
    private double scale(SizeDecision size) {
        double largest = farthest(size, 1);
        return largest > 0 ? largest : Double.isFinite(size.upper()) ? size.upper() / 100 : 1;
    }

    private static double sizeIn(Map<String, Double> design, SizeDecision size) {
        return Objects.requireNonNull(design.get(size.label().name()));
    }
}
