package dev.iesplan.dro.internal.problem;

import dev.iesplan.dro.error.CallbackException;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.SolverException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;

/** The model that callbacks write into. It refuses what no solver could take, by name. */
public final class StageWriter implements Model {
    /** Twenty years of minutes. */
    private static final int MOST_STEP = 10_000_000;

    /** A long scenario takes seconds to write, so the clock is read on the way. */
    private static final int ROWS_BETWEEN_LOOKS = 4096;

    private final ProgramBuilder program = new ProgramBuilder();
    private final List<Variable> variables = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<Range> answers = new ArrayList<>();
    private final SparseRow row = new SparseRow();
    private final ObjDoubleConsumer<Variable> addToRow;
    private final Scope scope;
    private final Ranges ranges;
    private final Deadline deadline;
    private boolean closed;

    /** Each column's step plus 1, so that 0 stands for none. */
    private int[] stepsAfterFirst = new int[0];

    private StageWriter(Scope scope, Ranges ranges, Deadline deadline) {
        this.deadline = deadline;
        this.scope = scope;
        this.ranges = ranges;
        this.addToRow = (variable, coefficient) -> row.add(scope.indexOf(variable), coefficient);
    }

    /** Records a first stage, or a problem that has no other. */
    public static <X> Stage<X> firstStage(Function<Model, X> writer) {
        var owner = new Object();
        try (var ranges = new RangeFinder(new ProgramBuilder().build(), true, Solvers.untimed())) {
            return new StageWriter(new Scope(owner, owner), ranges, Deadline.never()).record(writer);
        } catch (Stopped e) {
            throw new SolverException("A range could not be found. " + e.getMessage(), null);
        }
    }

    /**
     * Records one scenario's recourse.
     *
     * @param owner equal each time that this scenario is written in this way
     */
    public static <Y> Stage<Y> recourse(
            Stage<?> first,
            String scenario,
            Object owner,
            Ranges ranges,
            Deadline deadline,
            Function<Model, Y> writer) {
        var model = new StageWriter(new Scope(first.scope().own(), owner), ranges, deadline);
        Program firstStage = first.program();
        for (int j = 0; j < firstStage.columnCount(); j++) {
            model.program.addColumn(
                    firstStage.columns().lower()[j], firstStage.columns().upper()[j], false);
        }
        try {
            return model.record(writer);
        } catch (InvalidInputException e) {
            var named = new InvalidInputException(e.problems().stream()
                    .map(problem -> "Scenario \"" + scenario + "\": " + problem)
                    .toList());
            named.setStackTrace(e.getStackTrace());
            throw named;
        } catch (Stopped | SolverException e) {
            throw e;
        } catch (Exception | AssertionError e) {
            throw new CallbackException("The recourse", scenario, e);
        }
    }

    @Override
    public Variable variable(String name, double lower, double upper) {
        return add(name, lower, upper, false);
    }

    @Override
    public Variable integer(String name, double lower, double upper) {
        return add(name, lower, upper, true);
    }

    @Override
    public Variable inStep(int step, Variable variable) {
        requireOpen();
        int column = scope.indexOf(variable);
        if (step < 0 || step > MOST_STEP || column < program.columnCount() - variables.size()) {
            throw new InvalidInputException("Variable \"" + variable.name() + "\": its step is " + step
                    + ", but must be from 0 to " + MOST_STEP + ", and the variable must be this stage's own.");
        }
        if (column >= stepsAfterFirst.length) {
            stepsAfterFirst = Arrays.copyOf(stepsAfterFirst, 2 * column + 1);
        }
        stepsAfterFirst[column] = step + 1;
        return variable;
    }

    @Override
    public Row require(String name, Constraint constraint) {
        requireOpen();
        double constant = constraint.expression().constantTerm();
        if (!Double.isFinite(constant) || !areLimits(constraint.lower(), constraint.upper())) {
            throw new InvalidInputException("Row \"" + name + "\": its constant is " + Validation.text(constant)
                    + " and its limits are " + interval(constraint.lower(), constraint.upper())
                    + ", but the constant must be finite and the limits must hold a number."
                    + " Look for missing data, swapped limits or a division by 0.");
        }
        constraint.expression().forEachTerm(addToRow);
        int index = program.addRow(row, constraint.lower() - constant, constraint.upper() - constant);
        if (!program.lastRowIsFinite()) {
            constraint
                    .expression()
                    .forEachTerm((variable, value) -> requireFinite("Row \"" + name + "\"", variable, value));
        }
        var named = new NamedRow(scope.own(), index, name);
        rows.add(named);
        if (index % ROWS_BETWEEN_LOOKS == ROWS_BETWEEN_LOOKS - 1) {
            deadline.check();
        }
        return named;
    }

    @Override
    public void requireAtMostOne(Variable first, Variable second) {
        requireOpen();
        int firstOwn = program.columnCount() - variables.size();
        for (Variable variable : List.of(first, second)) {
            if (scope.indexOf(variable) < firstOwn || variable.lower() < 0 || first.equals(second)) {
                throw new InvalidInputException("At most one of \"" + first.name() + "\" and \"" + second.name()
                        + "\": they must be two variables of this stage with lower bounds of 0 or more, and \""
                        + variable.name() + "\" is not. Tie a new variable to it with a row.");
            }
        }
        program.addPair(scope.indexOf(first), scope.indexOf(second));
    }

    @Override
    public void cost(Expression cost) {
        requireOpen();
        forEachFiniteTerm("A cost", cost, (variable, value) -> program.addCost(scope.indexOf(variable), value));
        program.addOffset(cost.constantTerm());
    }

    @Override
    public Range range(Expression expression) {
        return range(expression, false);
    }

    @Override
    public Range roughRange(Expression expression) {
        return range(expression, true);
    }

    private Range range(Expression expression, boolean mayBeRough) {
        requireOpen();
        var coefficients = new double[program.columnCount()];
        forEachFiniteTerm("A range", expression, (variable, value) -> coefficients[scope.indexOf(variable)] += value);
        Program written = program.build().withCost(coefficients);
        Range range;
        try {
            range = ranges.of(written, steps(), mayBeRough);
        } catch (Stopped stop) {
            throw stop.naming(new Stage<>(written, steps(), this, scope, variables, rows, answers)::nameOf);
        }
        answers.add(range);
        return new Range(range.lower() + expression.constantTerm(), range.upper() + expression.constantTerm());
    }

    private <T> Stage<T> record(Function<Model, T> writer) {
        try {
            T handles = writer.apply(this);
            return new Stage<>(
                    program.build(),
                    steps(),
                    handles,
                    scope,
                    Collections.unmodifiableList(variables),
                    Collections.unmodifiableList(rows),
                    List.copyOf(answers));
        } finally {
            closed = true;
        }
    }

    private Steps steps() {
        int[] steps = Arrays.copyOf(stepsAfterFirst, program.columnCount());
        Arrays.setAll(steps, j -> steps[j] - 1);
        return new Steps(steps);
    }

    private Variable add(String name, double lower, double upper, boolean integer) {
        requireOpen();
        if (!areLimits(lower, upper)) {
            throw new InvalidInputException("Variable \"" + name + "\": its bounds are " + interval(lower, upper)
                    + ", but must hold a number. Look for missing data or swapped bounds.");
        }
        var column = new Column(scope.own(), program.addColumn(lower, upper, integer), name, lower, upper, integer);
        variables.add(column);
        return column;
    }

    private void requireOpen() {
        if (closed) {
            throw new InvalidInputException(
                    "A model was written to after its callback returned. Write to the model that each callback receives.");
        }
    }

    private static void forEachFiniteTerm(String subject, Expression expression, ObjDoubleConsumer<Variable> action) {
        expression.forEachTerm((variable, value) -> {
            requireFinite(subject, variable, value);
            action.accept(variable, value);
        });
        if (!Double.isFinite(expression.constantTerm())) {
            Validation.of(subject)
                    .finite("its constant", expression.constantTerm())
                    .throwIfInvalid();
        }
    }

    private static void requireFinite(String subject, Variable variable, double coefficient) {
        if (!Double.isFinite(coefficient)) {
            throw new InvalidInputException(subject + ": the coefficient of \"" + variable.name() + "\" is "
                    + coefficient + ", but must be finite. Look for missing data or a division by 0.");
        }
    }

    private static boolean areLimits(double lower, double upper) {
        return lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY;
    }

    private static String interval(double lower, double upper) {
        return "[" + Validation.text(lower) + ", " + Validation.text(upper) + "]";
    }
}
