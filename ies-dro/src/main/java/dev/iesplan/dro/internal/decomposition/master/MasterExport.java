package dev.iesplan.dro.internal.decomposition.master;

import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.List;

/** The last master of a solve, as it is exported. */
public interface MasterExport {
    /** The first stage's columns and rows come first in it. */
    Program program();

    /** Writes the master, with the names that its parts were written under. */
    void writeTo(Model model, ScenarioModels<?> models);

    /** Writes a program under given names. */
    static void write(Program program, Model model, String[] columnNames, String[] rowNames) {
        var whole = new boolean[columnNames.length];
        for (int j : program.integrality().integers()) {
            whole[j] = true;
        }
        List<Variable> variables = new ArrayList<>();
        for (int j = 0; j < columnNames.length; j++) {
            double lower = program.columns().lower()[j];
            double upper = program.columns().upper()[j];
            variables.add(
                    whole[j]
                            ? model.integer(columnNames[j], lower, upper)
                            : model.variable(columnNames[j], lower, upper));
        }
        Matrix matrix = program.matrix();
        for (int i = 0; i < rowNames.length; i++) {
            int start = matrix.start()[i];
            Expression terms = Expression.sum(
                    matrix.start()[i + 1] - start,
                    k -> variables.get(matrix.column()[start + k]).times(matrix.value()[start + k]));
            model.require(
                    rowNames[i],
                    terms.between(program.rows().lower()[i], program.rows().upper()[i]));
        }
        int[] pairs = program.integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            model.requireAtMostOne(variables.get(pairs[k]), variables.get(pairs[k + 1]));
        }
        model.cost(Expression.sum(variables.size(), j -> variables.get(j).times(program.cost()[j]))
                .plus(program.offset()));
    }
}
