package dev.iesplan.dro.internal.solver.ortools;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import com.google.ortools.linearsolver.MPVariableProto;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A program as one native solver holds it, with costs scaled to about 1. */
final class NativeProgram {
    private final MPSolver solver;
    private Program loaded;
    private double costUnit;

    // Every handle has a finalizer, so each is made once, and only if its numbers change.
    private final @Nullable MPVariable[] variables;
    private @Nullable MPConstraint[] constraints;

    NativeProgram(MPSolver solver, Program program, boolean integer) {
        this.solver = solver;
        this.loaded = program;
        this.costUnit = Vectors.unit(program.cost());
        this.variables = new MPVariable[program.columnCount()];
        this.constraints = new MPConstraint[program.rowCount()];
        String error = solver.loadModelFromProto(proto(program, integer, costUnit));
        if (!error.isEmpty()) {
            throw new IllegalArgumentException(error);
        }
        IntStream.range(0, program.rowCount())
                .filter(i -> isFree(program, i))
                .forEach(i -> constraint(i).setLb(Double.NEGATIVE_INFINITY));
    }

    double costUnit() {
        return costUnit;
    }

    boolean canBecome(Program next) {
        return next.columnCount() == loaded.columnCount() && next.matrix().extendsPatternOf(loaded.matrix());
    }

    /** Passes on only the numbers that differ, and any further rows, so that the solver keeps its basis. */
    void become(Program next) {
        for (int j = 0; j < next.columnCount(); j++) {
            if (differs(loaded.columns(), next.columns(), j)) {
                variable(j).setBounds(next.columns().lower()[j], next.columns().upper()[j]);
            }
        }
        if (!Arrays.equals(loaded.cost(), next.cost()) || loaded.offset() != next.offset()) {
            changeCosts(next);
        }
        if (next.rowCount() > constraints.length) {
            constraints = Arrays.copyOf(constraints, 2 * next.rowCount());
        }
        Matrix matrix = next.matrix();
        double[] before = loaded.matrix().value();
        for (int i = 0; i < next.rowCount(); i++) {
            if (i >= loaded.rowCount()) {
                constraints[i] = solver.makeConstraint(
                        next.rows().lower()[i], next.rows().upper()[i]);
            } else if (differs(loaded.rows(), next.rows(), i)) {
                constraint(i).setBounds(next.rows().lower()[i], next.rows().upper()[i]);
            }
            for (int k = matrix.start()[i]; matrix.value() != before && k < matrix.start()[i + 1]; k++) {
                if (k >= before.length || matrix.value()[k] != before[k]) {
                    constraint(i).setCoefficient(variable(matrix.column()[k]), matrix.value()[k]);
                }
            }
        }
        loaded = next;
    }

    private void changeCosts(Program next) {
        double unit = Vectors.unit(next.cost());
        MPObjective objective = solver.objective();
        for (int j = 0; j < next.columnCount(); j++) {
            if (next.cost()[j] / unit != loaded.cost()[j] / costUnit) {
                objective.setCoefficient(variable(j), next.cost()[j] / unit);
            }
        }
        objective.setOffset(next.offset() / unit);
        costUnit = unit;
    }

    private static boolean differs(Limits before, Limits after, int index) {
        return before.lower()[index] != after.lower()[index] || before.upper()[index] != after.upper()[index];
    }

    private MPVariable variable(int index) {
        MPVariable variable = variables[index];
        if (variable == null) {
            variable = solver.variable(index);
            variables[index] = variable;
        }
        return variable;
    }

    private MPConstraint constraint(int index) {
        MPConstraint constraint = constraints[index];
        if (constraint == null) {
            constraint = solver.constraint(index);
            constraints[index] = constraint;
        }
        return constraint;
    }

    /** OR-Tools skips such a row when it loads a model, which would shift all later ones. So it is loaded with a limit. */
    private static boolean isFree(Program program, int row) {
        return Double.isInfinite(program.rows().lower()[row])
                && Double.isInfinite(program.rows().upper()[row]);
    }

    private static MPModelProto proto(Program program, boolean integer, double costUnit) {
        var whole = new boolean[program.columnCount()];
        for (int j : program.integrality().integers()) {
            whole[j] = integer;
        }
        MPModelProto.Builder model = MPModelProto.newBuilder().setObjectiveOffset(program.offset() / costUnit);
        for (int j = 0; j < program.columnCount(); j++) {
            model.addVariable(MPVariableProto.newBuilder()
                    .setLowerBound(program.columns().lower()[j])
                    .setUpperBound(program.columns().upper()[j])
                    .setObjectiveCoefficient(program.cost()[j] / costUnit)
                    .setIsInteger(whole[j]));
        }
        Matrix matrix = program.matrix();
        for (int i = 0; i < program.rowCount(); i++) {
            MPConstraintProto.Builder row = MPConstraintProto.newBuilder()
                    .setLowerBound(isFree(program, i) ? 0 : program.rows().lower()[i])
                    .setUpperBound(program.rows().upper()[i]);
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                if (matrix.value()[k] != 0) {
                    row.addVarIndex(matrix.column()[k]).addCoefficient(matrix.value()[k]);
                }
            }
            model.addConstraint(row);
        }
        return model.build();
    }
}
