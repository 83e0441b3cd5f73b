package dev.iesplan.dro.internal.sensitivity;

import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.problem.StageWriter;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.Integrality;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A solved problem written again as a linear program: with the solution's integers, and with a first-stage variable for
 * each limit that eases it, and is held at 0. Every cut then has that limit's slope, so the duals of the last master are
 * those of the whole.
 */
final class EasedProblem<K> {
    /** How much of what pairs forbid is kept. The more, the less the duals are pinned down. */
    enum Pairs {
        NONE,
        /** Where one of the two is in use, the other stays at 0. */
        IN_USE,
        ALL
    }

    private final List<K> limits;
    private final Pairs pairs;

    EasedProblem(List<K> limits, Pairs pairs) {
        this.limits = limits;
        this.pairs = pairs;
    }

    /** The design, and the variables that ease. The rows that hold those at 0 are the first stage's first. */
    record Decisions(List<Variable> design, List<Variable> easing) {}

    Stage<Decisions> firstStage(Stage<?> first, StageLimits<K> parts, double[] design) {
        return StageWriter.firstStage(model -> {
            List<Variable> easing = limits.stream()
                    .map(limit -> model.variable("easing of " + limit, -1, 1))
                    .toList();
            easing.forEach(variable -> model.require(variable.name(), variable.equalTo(0)));
            return new Decisions(write(model, first, parts, design, new Decisions(List.of(), easing)), easing);
        });
    }

    /** Writes a stage after the given variables, and returns all of its columns. */
    List<Variable> write(Model model, Stage<?> stage, StageLimits<K> parts, double[] point, Decisions given) {
        Program program = stage.program();
        Limits fixed = (pairs == Pairs.NONE
                        ? program.withIntegrality(
                                new Integrality(program.integrality().integers(), new int[0]))
                        : program)
                .fixedAt(point, pairs == Pairs.ALL)
                .columns();
        var columns = new ArrayList<>(given.design());
        for (Variable written : stage.variables()) {
            int j = columns.size();
            Optional<Variable> easing = easing(parts.ofColumn().get(j), given)
                    .filter(any -> !written.isInteger() && fixed.upper()[j] == written.upper());
            Variable column = model.variable(
                    written.name(), fixed.lower()[j], easing.isPresent() ? written.upper() + 1 : fixed.upper()[j]);
            easing.ifPresent(
                    eased -> model.require(written.name(), column.minus(eased).atMost(written.upper())));
            columns.add(
                    stage.steps().ofColumn()[j] == Steps.NONE
                            ? column
                            : model.inStep(stage.steps().ofColumn()[j], column));
        }
        Matrix matrix = program.matrix();
        for (int i = 0; i < program.rowCount(); i++) {
            int start = matrix.start()[i];
            Expression terms = Expression.sum(
                    matrix.start()[i + 1] - start,
                    k -> columns.get(matrix.column()[start + k]).times(matrix.value()[start + k]));
            String name = stage.rows().get(i).name();
            double lower = program.rows().lower()[i];
            double upper = program.rows().upper()[i];
            Optional<Variable> easing = easing(parts.ofRow().get(i), given);
            if (easing.isEmpty()) {
                model.require(name, terms.between(lower, upper));
            } else {
                model.require(name, terms.plus(easing.get()).atLeast(lower));
                model.require(name, terms.minus(easing.get()).atMost(upper));
            }
        }
        model.cost(Expression.sum(columns.size(), j -> columns.get(j).times(program.cost()[j]))
                .plus(program.offset()));
        return columns;
    }

    private Optional<Variable> easing(@Nullable K limit, Decisions given) {
        return Optional.ofNullable(limit).map(known -> given.easing().get(limits.indexOf(known)));
    }
}
