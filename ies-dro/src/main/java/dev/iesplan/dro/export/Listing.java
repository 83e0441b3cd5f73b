package dev.iesplan.dro.export;

import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.problem.StageWriter;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Propagation;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A model in the terms on which all readers of both formats agree: legal names, at least one row, each with one limit, and a constant
 * cost only as that of a column fixed at 1.
 */
final class Listing {
    static final String OBJECTIVE = "cost";

    final List<Column> columns = new ArrayList<>();
    final List<ListedRow> rows = new ArrayList<>();
    final List<OrderedSet> sets = new ArrayList<>();

    private final LegalNames columnNames = new LegalNames();
    private final LegalNames rowNames = new LegalNames();

    private Listing(Stage<?> stage) {
        Program program = stage.program();
        rowNames.claim(OBJECTIVE);
        for (Variable variable : stage.variables()) {
            double cost = program.cost()[columns.size()];
            addColumn(variable.name(), variable.lower(), variable.upper(), variable.isInteger(), cost);
        }
        for (int i = 0; i < program.rowCount(); i++) {
            addRows(stage.rows().get(i).name(), terms(program.matrix(), i), program, i);
        }
        int[] pairs = program.integrality().pairs();
        double[] most = Propagation.implied(program, program.columns()).upper();
        for (int k = 0; k < pairs.length; k += 2) {
            addPair(pairs[k], pairs[k + 1], most);
        }
        if (program.offset() != 0 || columns.isEmpty()) {
            addColumn("constant", 1, 1, false, program.offset());
        }
        if (rows.isEmpty()) {
            addRow("nothing", List.of(), Sense.EQUAL, 0);
        }
    }

    static Listing of(Consumer<Model> writer) {
        return new Listing(StageWriter.firstStage(model -> {
            writer.accept(model);
            return model;
        }));
    }

    private static List<Term> terms(Matrix matrix, int row) {
        var terms = new ArrayList<Term>();
        for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
            if (matrix.value()[k] != 0) {
                terms.add(new Term(matrix.column()[k], matrix.value()[k]));
            }
        }
        return terms;
    }

    private int addColumn(String name, double lower, double upper, boolean integer, double cost) {
        // Some readers refuse an integer whose bounds are not whole.
        boolean rounds = integer && Math.ceil(lower) <= Math.floor(upper);
        columns.add(new Column(
                columnNames.claim(name),
                rounds ? Math.ceil(lower) : lower,
                rounds ? Math.floor(upper) : upper,
                integer,
                cost));
        return columns.size() - 1;
    }

    private void addRows(String name, List<Term> terms, Program program, int row) {
        double lower = program.rows().lower()[row];
        double upper = program.rows().upper()[row];
        if (lower == upper) {
            addRow(name, terms, Sense.EQUAL, lower);
            return;
        }
        if (Double.isFinite(lower)) {
            addRow(Double.isFinite(upper) ? name + ".lower" : name, terms, Sense.AT_LEAST, lower);
        }
        if (Double.isFinite(upper)) {
            addRow(Double.isFinite(lower) ? name + ".upper" : name, terms, Sense.AT_MOST, upper);
        }
    }

    private void addRow(String name, List<Term> terms, Sense sense, double limit) {
        rows.add(new ListedRow(rowNames.claim(name), terms, sense, limit));
    }

    /** first ≤ most(first) × on, second ≤ most(second) × (1 − on). */
    private void addPair(int first, int second, double[] most) {
        String name = columns.get(first).name();
        if (Double.isInfinite(most[first] + most[second])) {
            sets.add(new OrderedSet(rowNames.claim(name + ".alone"), first, second));
            return;
        }
        int on = addColumn(name + ".on", 0, 1, true, 0);
        addRow(name + ".if_on", List.of(new Term(first, 1), new Term(on, -most[first])), Sense.AT_MOST, 0);
        addRow(
                columns.get(second).name() + ".if_off",
                List.of(new Term(second, 1), new Term(on, most[second])),
                Sense.AT_MOST,
                most[second]);
    }

    enum Sense {
        AT_MOST,
        AT_LEAST,
        EQUAL
    }

    record Column(String name, double lower, double upper, boolean integer, double cost) {}

    record Term(int column, double coefficient) {}

    record ListedRow(String name, List<Term> terms, Sense sense, double limit) {}

    /** Two columns of which at most one is not 0. */
    record OrderedSet(String name, int first, int second) {}
}
