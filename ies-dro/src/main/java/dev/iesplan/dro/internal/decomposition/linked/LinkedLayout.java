package dev.iesplan.dro.internal.decomposition.linked;

import dev.iesplan.dro.internal.decomposition.master.MasterExport;
import dev.iesplan.dro.internal.problem.ModelVersion;
import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A linked master with its cuts, and what its columns and rows stand for. It holds none of the blocks. */
public final class LinkedLayout implements MasterExport {
    private final Program program;
    private final List<Names> periods = new ArrayList<>();
    private final String[] columnNames;

    /** A period's written columns and rows, by the master's. */
    private record Names(ModelVersion version, Map<Integer, Integer> columns, Map<Integer, Integer> rows) {}

    private LinkedLayout(Program program) {
        this.program = program;
        this.columnNames = new String[program.columnCount()];
        Arrays.setAll(columnNames, j -> "worst case " + (j + 1));
    }

    public static LinkedLayout of(LinkedMaster master) {
        LinkedProblem problem = master.problem();
        var layout = new LinkedLayout(master.withCuts(block -> true).build());
        MasterColumns columns = master.columns();
        int block = 0;
        for (int s = 0; s < problem.periods().size(); s++) {
            Period period = problem.periods().get(s);
            var names = new Names(period.version(), new HashMap<>(), new HashMap<>());
            int[] shared = columns.ofPeriod(s);
            for (int j = problem.designSize(); j < period.program().columnCount(); j++) {
                if (shared[j] >= 0) {
                    names.columns().put(shared[j], j - problem.designSize());
                }
            }
            int[] rows = columns.writtenRows(s);
            for (int k = 0; k < rows.length; k++) {
                names.rows().put(columns.firstRow(s) + k, rows[k]);
            }
            for (int b = 0; b < period.partition().blockCount(); b++) {
                layout.columnNames[columns.costOf(block++)] = "cost of block " + block;
                for (int share : period.partition().shareColumns(b)) {
                    layout.columnNames[shared[share]] = "budget of block " + block;
                }
            }
            layout.periods.add(names);
        }
        return layout;
    }

    @Override
    public Program program() {
        return program;
    }

    @Override
    public void writeTo(Model model, ScenarioModels<?> models) {
        String[] columns = columnNames.clone();
        var rows = new String[program.rowCount()];
        List<Row> firstRows = models.first().rows();
        Arrays.setAll(rows, i -> i < firstRows.size() ? firstRows.get(i).name() : "cut " + (i + 1));
        List<Variable> design = models.first().variables();
        IntStream.range(0, design.size())
                .forEach(j -> columns[j] = design.get(j).name());
        for (Names period : periods) {
            Stage<?> stage = models.rewrite(period.version());
            String prefix = models.name(period.version().scenario()) + ".";
            period.columns()
                    .forEach((j, written) ->
                            columns[j] = prefix + stage.variables().get(written).name());
            period.rows()
                    .forEach((i, written) -> rows[i] = prefix
                            + (written < stage.rows().size()
                                    ? stage.rows().get(written).name()
                                    : "implied limit"));
        }
        MasterExport.write(program, model, columns, rows);
    }
}
