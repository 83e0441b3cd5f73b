package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.internal.model.Stage;
import dev.iesplan.dro.internal.program.Matrix;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.recourse.Authors;
import dev.iesplan.dro.internal.recourse.Edition;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * A master, and what its columns and rows stand for.
 *
 * @param costColumn each scenario's η, or −1
 * @param planes the kind of each generated row; these come last
 */
@SuppressWarnings("ArrayRecordComponent")
public record MasterLayout(
        Program program, double costUnit, int[] costColumn, List<Block> blocks, List<String> planes) {
    /** A scenario inside: its columns and rows start here, and the row of its cost follows them. */
    public record Block(Edition edition, int firstColumn, int firstRow) {}

    /** Writes the master, with the names that its parts were written under. */
    public void writeTo(Model model, Authors<?> authors) {
        var columnNames = new String[program.columnCount()];
        var rowNames = new String[program.rowCount()];
        name(authors.first(), "", columnNames, 0, rowNames, 0);
        String unit = " in units of " + Validation.text(costUnit);
        columnNames[authors.first().program().columnCount()] = "worst mean cost" + unit;
        for (int s = 0; s < costColumn.length; s++) {
            if (costColumn[s] >= 0) {
                columnNames[costColumn[s]] = "cost of " + authors.name(s) + unit;
            }
        }
        for (Block block : blocks) {
            Stage<?> stage = authors.rewrite(block.edition());
            String prefix = authors.name(block.edition().scenario()) + ".";
            name(stage, prefix, columnNames, block.firstColumn(), rowNames, block.firstRow());
            rowNames[block.firstRow() + stage.rows().size()] = prefix + "cost";
        }
        for (int k = 0; k < planes.size(); k++) {
            rowNames[rowNames.length - planes.size() + k] = planes.get(k) + " " + (k + 1);
        }
        write(model, columnNames, rowNames);
    }

    private static void name(Stage<?> stage, String prefix, String[] columns, int column, String[] rows, int row) {
        for (int j = 0; j < stage.variables().size(); j++) {
            columns[column + j] = prefix + stage.variables().get(j).name();
        }
        for (int i = 0; i < stage.rows().size(); i++) {
            rows[row + i] = prefix + stage.rows().get(i).name();
        }
    }

    private void write(Model model, String[] columnNames, String[] rowNames) {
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
