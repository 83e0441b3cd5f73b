package dev.iesplan.dro.internal.decomposition.master;

import dev.iesplan.dro.internal.problem.ModelVersion;
import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.problem.check.Violation;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The last master of a solve. The first stage's columns and rows come first in it.
 *
 * @param naming names the others. That takes writing the scenarios again, so it is done only when it is needed
 */
public record MasterExport(Program program, Consumer<Labels> naming) {
    /** The names of a master's columns and rows. */
    public static final class Labels {
        private final ScenarioModels<?> models;
        private final String[] columns;
        private final String[] rows;

        private Labels(Program program, ScenarioModels<?> models) {
            this.models = models;
            this.columns = new String[program.columnCount()];
            this.rows = new String[program.rowCount()];
            Stage<?> first = models.first();
            Arrays.setAll(
                    columns,
                    j -> j < first.variables().size() ? first.variables().get(j).name() : "worst case " + (j + 1));
            Arrays.setAll(
                    rows, i -> i < first.rows().size() ? first.rows().get(i).name() : "cut " + (i + 1));
        }

        public void column(int index, String name) {
            columns[index] = name;
        }

        public void row(int index, String name) {
            rows[index] = name;
        }

        public String ofScenario(int scenario) {
            return models.name(scenario);
        }

        /** Names a scenario's columns and rows, given the master's index of each, or a negative number if it has none. */
        public void scenario(ModelVersion version, IntUnaryOperator columnOf, IntUnaryOperator rowOf) {
            Stage<?> stage = models.rewrite(version);
            String prefix = models.name(version.scenario()) + ".";
            int first = models.first().variables().size();
            IntStream.range(first, stage.program().columnCount())
                    .filter(j -> columnOf.applyAsInt(j) >= 0)
                    .forEach(j -> column(
                            columnOf.applyAsInt(j),
                            prefix + stage.variables().get(j - first).name()));
            IntStream.range(0, stage.rows().size())
                    .filter(i -> rowOf.applyAsInt(i) >= 0)
                    .forEach(i -> row(
                            rowOf.applyAsInt(i), prefix + stage.rows().get(i).name()));
        }
    }

    /** The name of the row or variable at fault, if it is one of the master's. */
    Optional<String> nameOf(Violation violation, ScenarioModels<?> models) {
        Labels labels = labels(models);
        return Arrays.stream(violation.isOfRow() ? labels.rows : labels.columns)
                .skip(violation.index())
                .findFirst();
    }

    /** Writes the master, with the names that its parts were written under. */
    public void writeTo(Model model, ScenarioModels<?> models) {
        Labels labels = labels(models);
        List<Variable> variables = new ArrayList<>();
        for (int j = 0; j < program.columnCount(); j++) {
            double lower = program.columns().lower()[j];
            double upper = program.columns().upper()[j];
            variables.add(
                    program.integrality().isInteger(j)
                            ? model.integer(labels.columns[j], lower, upper)
                            : model.variable(labels.columns[j], lower, upper));
        }
        Matrix matrix = program.matrix();
        for (int i = 0; i < program.rowCount(); i++) {
            int start = matrix.start()[i];
            Expression terms = Expression.sum(
                    matrix.start()[i + 1] - start,
                    k -> variables.get(matrix.column()[start + k]).times(matrix.value()[start + k]));
            model.require(
                    labels.rows[i],
                    terms.between(program.rows().lower()[i], program.rows().upper()[i]));
        }
        int[] pairs = program.integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            model.requireAtMostOne(variables.get(pairs[k]), variables.get(pairs[k + 1]));
        }
        model.cost(Expression.sum(variables.size(), j -> variables.get(j).times(program.cost()[j]))
                .plus(program.offset()));
    }

    private Labels labels(ScenarioModels<?> models) {
        var labels = new Labels(program, models);
        naming.accept(labels);
        return labels;
    }
}
