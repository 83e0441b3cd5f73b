package dev.iesplan.dro.smps;

import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes the two stages into models. Every scenario has the same variables and terms, so that they share a solver. */
final class ProblemWriter {
    private final Core core;
    private final Stages stages;
    private final List<List<Entry>> termsOfRow = new ArrayList<>();

    ProblemWriter(Core core, Stages stages, List<List<Realization>> factors) {
        this.core = core;
        this.stages = stages;
        var entries = new LinkedHashSet<>(core.values.keySet());
        factors.forEach(
                factor -> factor.forEach(part -> entries.addAll(part.values().keySet())));
        core.senses.forEach(sense -> termsOfRow.add(new ArrayList<>()));
        for (Entry entry : entries) {
            if (entry.kind() == Entry.Role.COEFFICIENT) {
                termsOfRow.get(entry.row()).add(entry);
            }
        }
    }

    List<Variable> firstStage(Model model) {
        var stage = new Stage(model, false, Map.of());
        stage.write(List.of());
        // By the format's convention, the cost row's right-hand side is minus a constant cost.
        model.cost(stage.sum(core.objective()).minus(core.value(Entry.rightHandSide(core.objective()))));
        return Arrays.stream(stage.variables).filter(Objects::nonNull).toList();
    }

    void recourse(Model model, List<Variable> decisions, SmpsScenario scenario) {
        var stage = new Stage(model, true, scenario.values());
        stage.write(decisions);
        Entry constant = Entry.rightHandSide(core.objective());
        Expression cost = Expression.constant(core.value(constant) - stage.value(constant));
        for (Entry term : termsOfRow.get(core.objective())) {
            Variable variable = stage.variables[term.column()];
            if (stages.recourseColumns().get(term.column())) {
                cost = cost.plus(variable.times(stage.value(term)));
            } else if (stage.changes.containsKey(term)) {
                // The first stage has paid the core's cost already.
                cost = cost.plus(variable.times(stage.value(term) - core.value(term)));
            }
        }
        model.cost(cost);
    }

    private final class Stage {
        final Model model;
        final boolean isRecourse;
        final Map<Entry, Double> changes;
        final Variable[] variables = new Variable[core.columns.size()];

        Stage(Model model, boolean isRecourse, Map<Entry, Double> changes) {
            this.model = model;
            this.isRecourse = isRecourse;
            this.changes = changes;
        }

        void write(List<Variable> decisions) {
            int decided = 0;
            for (int column = 0; column < variables.length; column++) {
                if (stages.recourseColumns().get(column) == isRecourse) {
                    variables[column] = variable(column);
                } else if (isRecourse) {
                    variables[column] = decisions.get(decided++);
                }
            }
            for (int row = 0; row < core.rows.size(); row++) {
                if (core.senses.get(row) != Core.Sense.N
                        && stages.recourseRows().get(row) == isRecourse) {
                    model.require(core.rows.name(row), constraint(row));
                }
            }
        }

        Variable variable(int column) {
            String name = core.columns.name(column);
            double lower = value(Entry.lower(column));
            double upper = value(Entry.upper(column));
            return core.integers.get(column) ? model.integer(name, lower, upper) : model.variable(name, lower, upper);
        }

        Constraint constraint(int row) {
            Expression sum = sum(row);
            double side = value(Entry.rightHandSide(row));
            Entry rangeEntry = Entry.range(row);
            boolean ranged = changes.containsKey(rangeEntry) || core.values.containsKey(rangeEntry);
            double range = value(rangeEntry);
            return switch (core.senses.get(row)) {
                case L -> ranged ? sum.between(side - Math.abs(range), side) : sum.atMost(side);
                case G -> ranged ? sum.between(side, side + Math.abs(range)) : sum.atLeast(side);
                default -> sum.between(side + Math.min(range, 0), side + Math.max(range, 0));
            };
        }

        /** Sums a row over the columns that exist at this stage. */
        Expression sum(int row) {
            var terms = new ArrayList<Expression>();
            for (Entry term : termsOfRow.get(row)) {
                if (variables[term.column()] != null) {
                    terms.add(variables[term.column()].times(value(term)));
                }
            }
            return Expression.sum(terms);
        }

        double value(Entry entry) {
            Double changed = changes.get(entry);
            return changed == null ? core.value(entry) : changed;
        }
    }
}
