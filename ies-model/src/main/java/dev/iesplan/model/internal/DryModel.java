package dev.iesplan.model.internal;

import dev.iesplan.dro.TimeLimit;
import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Variable;
import java.util.function.Consumer;

/** A model that is never solved, for finding out what units write. */
public final class DryModel implements Model {
    // Any finite range will do: it only has to let the writing go on.
    private static final Range ANY = new Range(-1e9, 1e9);

    /** A year takes seconds to write, so the clock is read on the way. */
    private static final int ITEMS_BETWEEN_LOOKS = 4096;

    private final Consumer<Object> listener;
    private int items;

    /** Passes on each variable, constraint and cost as it is written. Their texts show all that they hold. */
    public DryModel(Consumer<Object> listener) {
        this.listener = listener;
    }

    @Override
    public Variable variable(String name, double lower, double upper) {
        return heard(new DryVariable(name, lower, upper, false));
    }

    @Override
    public Variable integer(String name, double lower, double upper) {
        return heard(new DryVariable(name, lower, upper, true));
    }

    @Override
    public Row require(String name, Constraint constraint) {
        return heard(new DryRow(name, constraint));
    }

    @Override
    public void requireAtMostOne(Variable first, Variable second) {
        heard(new Exclusion(first, second));
    }

    @Override
    public void cost(Expression cost) {
        heard(cost);
    }

    @Override
    public Range range(Expression expression) {
        return ANY;
    }

    private <T> T heard(T written) {
        if (++items % ITEMS_BETWEEN_LOOKS == 0) {
            TimeLimit.check("The check of the input");
        }
        listener.accept(written);
        return written;
    }

    private record DryVariable(String name, double lower, double upper, boolean isInteger) implements Variable {}

    /** A row, as the listener hears of it. */
    public record DryRow(String name, Constraint constraint) implements Row {}

    private record Exclusion(Variable first, Variable second) {}
}
