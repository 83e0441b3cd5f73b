package dev.iesplan.dro.internal.worstcase.deviation;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.internal.problem.RangeFinder;
import dev.iesplan.dro.internal.problem.Ranges;
import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.problem.StageWriter;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One scenario's recourse over its uncertainty set.
 *
 * @param steps of its columns, declared or inferred
 */
public record DeviatingRecourse(
        Directions directions, AffineProgram program, ParametricProgram parametric, Steps steps, int designSize) {
    /** Rows over more steps say nothing of where a variable belongs. */
    private static final int REACH = 2;

    /**
     * Learns how a recourse depends on its parameters.
     *
     * @throws InvalidInputException if that is not affine, or a parameter multiplies a continuous variable of the recourse
     */
    public static DeviatingRecourse learn(
            Stage<?> first,
            String name,
            Function<double[], Function<Model, ?>> recourse,
            Directions directions,
            Solvers solvers) {
        int designSize = first.program().columnCount();
        Limits box = directions.box();
        var probes = new Probes(first, name, recourse, solvers.deadline());
        try (var finder = new RangeFinder(first.program(), false, solvers)) {
            AffineProgram program = AffineProgram.learn(probes::untilUnanswered, box);
            while (probes.hasOpenRange()) {
                // A range must hold at every point of the set, or the recourse would not be the same one everywhere.
                program.requireProductsOnlyOf(j -> j < designSize || probes.isInteger(j));
                probes.answer(finder.of(program.envelope(box), probes.latest().steps(), false));
                program = AffineProgram.learn(probes::untilUnanswered, box);
            }
            program.requireProductsOnlyOf(j -> j < designSize || probes.isInteger(j));
            program.checkCorners(probes::untilUnanswered, box);
            Stage<?> stage = probes.latest();
            if (directions.open().length > 0 && !stage.program().integrality().isNone()) {
                throw new InvalidInputException("Scenario \"" + name
                        + "\": its support has an open side, but its recourse has integers. Close the box.");
            }
            return new DeviatingRecourse(
                    directions,
                    program,
                    ParametricProgram.of(program, directions),
                    stage.steps().inferred(stage.program(), designSize, REACH),
                    designSize);
        } catch (NotAffine fault) {
            throw probes.refusal(fault);
        }
    }

    /** The same recourse over a part of the set. */
    public DeviatingRecourse over(Directions part) {
        return new DeviatingRecourse(part, program, ParametricProgram.of(program, part), steps, designSize);
    }

    /** Writes the recourse at one point after another, and sees that it keeps its shape. */
    private static final class Probes {
        private final Stage<?> first;
        private final String name;
        private final Function<double[], Function<Model, ?>> recourse;
        private final Deadline deadline;
        private final List<Range> answers = new ArrayList<>();
        private @Nullable Stage<?> latest;
        private @Nullable Program asked;

        Probes(Stage<?> first, String name, Function<double[], Function<Model, ?>> recourse, Deadline deadline) {
            this.deadline = deadline;
            this.first = first;
            this.name = name;
            this.recourse = recourse;
        }

        /** The whole program, or the part before the first range without an answer, with that range's expression as its cost. */
        Program untilUnanswered(double[] parameters) {
            asked = null;
            Iterator<Range> known = answers.iterator();
            var stop = new AtomicReference<Program>();
            Ranges ranges = (program, steps, mayBeRough) -> {
                if (known.hasNext()) {
                    return known.next();
                }
                stop.set(program);
                throw new Stopped(Status.INTERRUPTED, "");
            };
            Stage<?> stage = StageWriter.recourse(first, name, this, ranges, deadline, model -> {
                try {
                    return Optional.ofNullable(recourse.apply(parameters).apply(model));
                } catch (Stopped stopped) {
                    if (stop.get() == null) {
                        throw stopped;
                    }
                    return Optional.empty();
                }
            });
            requireSameShape(stage);
            latest = stage;
            asked = stop.get();
            return asked == null ? stage.program() : asked;
        }

        boolean hasOpenRange() {
            return asked != null;
        }

        void answer(Range range) {
            answers.add(range);
            latest = null;
        }

        Stage<?> latest() {
            return Objects.requireNonNull(latest);
        }

        boolean isInteger(int column) {
            return latest().program().integrality().isInteger(column);
        }

        InvalidInputException refusal(NotAffine fault) {
            int own = fault.column - first.variables().size();
            String variable = fault.column < 0
                    ? ""
                    : (own < 0
                                    ? first.variables().get(fault.column)
                                    : latest().variables().get(own))
                            .name();
            return refusal(
                    fault.row >= 0
                            ? "row \"" + latest().rows().get(fault.row).name() + "\""
                                    + (variable.isEmpty() ? "" : ", at \"" + variable + "\",")
                            : variable.isEmpty() ? "the constant cost" : "the cost or a bound of \"" + variable + "\"");
        }

        private InvalidInputException refusal(String what) {
            return new InvalidInputException("Scenario \"" + name + "\": " + what
                    + " depends on the deviations in a way that cannot be searched."
                    + " They may only move limits, bounds and the factors of first-stage or whole variables, and only in proportion."
                    + " Keep that figure out of the deviations, or narrow them to where it is linear.");
        }

        private void requireSameShape(Stage<?> stage) {
            if (latest == null) {
                return;
            }
            List<String> before = names(latest);
            List<String> now = names(stage);
            if (before.size() != now.size()
                    || !Arrays.equals(
                            latest.program().integrality().integers(),
                            stage.program().integrality().integers())
                    || !Arrays.equals(
                            latest.program().integrality().pairs(),
                            stage.program().integrality().pairs())) {
                throw refusal(Stream.concat(before.stream(), now.stream())
                        .filter(each -> !before.contains(each) || !now.contains(each))
                        .findFirst()
                        .map(each -> "whether there is a \"" + each + "\"")
                        .orElse("the number of its rows or integers"));
            }
        }

        private static List<String> names(Stage<?> stage) {
            return Stream.concat(
                            stage.variables().stream().map(Variable::name),
                            stage.rows().stream().map(Row::name))
                    .toList();
        }
    }
}
