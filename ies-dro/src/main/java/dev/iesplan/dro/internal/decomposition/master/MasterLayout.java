package dev.iesplan.dro.internal.decomposition.master;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.internal.problem.ModelVersion;
import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.problem.check.Violation;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.linear.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A master, and what its columns and rows stand for.
 *
 * @param costColumn each scenario's η, or −1
 * @param generated the kind of each generated row; these come last
 */
@SuppressWarnings("ArrayRecordComponent")
public record MasterLayout(
        Program program, double costUnit, int[] costColumn, List<EmbeddedScenario> embedded, List<String> generated)
        implements MasterExport {
    /** A scenario inside: its columns and rows start here, and the row of its cost follows them. */
    public record EmbeddedScenario(ModelVersion version, int firstColumn, int firstRow, int costRow) {}

    @Override
    public void writeTo(Model model, ScenarioModels<?> models) {
        Labels labels = labels(models);
        MasterExport.write(program, model, labels.columns(), labels.rows());
    }

    /** The name of the row or variable at fault, if it is one of the master's. */
    public Optional<String> nameOf(Violation violation, ScenarioModels<?> models) {
        Labels labels = labels(models);
        return Arrays.stream(violation.isOfRow() ? labels.rows() : labels.columns())
                .skip(violation.index())
                .findFirst();
    }

    private record Labels(String[] columns, String[] rows) {}

    private Labels labels(ScenarioModels<?> models) {
        var columnNames = new String[program.columnCount()];
        var rowNames = new String[program.rowCount()];
        name(models.first(), "", columnNames, 0, rowNames, 0);
        String unit = " in units of " + Validation.text(costUnit);
        columnNames[models.first().program().columnCount()] = "worst mean cost" + unit;
        for (int s = 0; s < costColumn.length; s++) {
            if (costColumn[s] >= 0) {
                columnNames[costColumn[s]] = "cost of " + models.name(s) + unit;
            }
        }
        for (EmbeddedScenario scenario : embedded) {
            Stage<?> stage = models.rewrite(scenario.version());
            String prefix = models.name(scenario.version().scenario()) + ".";
            name(stage, prefix, columnNames, scenario.firstColumn(), rowNames, scenario.firstRow());
            Arrays.fill(
                    rowNames, scenario.firstRow() + stage.rows().size(), scenario.costRow(), prefix + "implied limit");
            rowNames[scenario.costRow()] = prefix + "cost";
        }
        for (int k = 0; k < generated.size(); k++) {
            rowNames[rowNames.length - generated.size() + k] = generated.get(k) + " " + (k + 1);
        }
        return new Labels(columnNames, rowNames);
    }

    private static void name(Stage<?> stage, String prefix, String[] columns, int column, String[] rows, int row) {
        for (int j = 0; j < stage.variables().size(); j++) {
            columns[column + j] = prefix + stage.variables().get(j).name();
        }
        for (int i = 0; i < stage.rows().size(); i++) {
            rows[row + i] = prefix + stage.rows().get(i).name();
        }
    }
}
