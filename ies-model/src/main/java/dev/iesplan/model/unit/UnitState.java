package dev.iesplan.model.unit;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Expression;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A figure that a unit carries from one step to the next, such as a store's level or whether an engine runs. Immutable:
 * each method with an argument returns a changed copy.
 *
 * <p>Pass it to {@link Operation#before}, and write the unit's rows on what that returns. They are then right however a
 * scenario starts:
 *
 * <table>
 *   <caption>The value before the first step</caption>
 *   <tr><th>State<th>In a day, or any longer period<th>In an outage
 *   <tr><td>{@link #level}<td>as after the last step, or {@link #startingAt}<td>the outage's share of its range
 *   <tr><td>{@link #setting}<td>the same<td>any in its range, or {@link #startingAt}
 * </table>
 */
public final class UnitState {
    private final String name;
    private final boolean isLevel;
    private final Flow values;
    private final Expression lowest;
    private final Expression highest;
    private @Nullable Expression start;
    private @Nullable Expression end;
    private @Nullable Expression reserve;

    private UnitState(String name, boolean isLevel, Flow values, Expression lowest, Expression highest) {
        this.name = name;
        this.isLevel = isLevel;
        this.values = values;
        this.lowest = lowest;
        this.highest = highest;
    }

    /**
     * Returns something that is stored, such as energy or warmth. The unit's own rows keep it within its range.
     *
     * @param values at the end of each step, such as in kWh
     * @param lowest where it counts as empty, in the same measure
     * @param highest where it counts as full
     */
    public static UnitState level(String name, Flow values, Expression lowest, Expression highest) {
        return new UnitState(name, true, values, lowest, highest);
    }

    /** Does as {@link #level(String, Flow, Expression, Expression)}, with a range of numbers. */
    public static UnitState level(String name, Flow values, double lowest, double highest) {
        Validation.of("State \"" + name + "\"")
                .finite("the lowest value", lowest)
                .require(
                        Double.isFinite(highest) && highest >= lowest,
                        "the highest value",
                        highest,
                        "finite, and not below the lowest")
                .throwIfInvalid();
        return level(name, values, Expression.constant(lowest), Expression.constant(highest));
    }

    /** Returns something that stores nothing, such as the number of engines that run, with its value in each step and its range. */
    public static UnitState setting(String name, Flow values, Expression lowest, Expression highest) {
        return new UnitState(name, false, values, lowest, highest);
    }

    /** Sets the value before the first step, in the state's measure. */
    public UnitState startingAt(Expression value) {
        return with(copy -> copy.start = value);
    }

    /** Sets the least value after the last step, in the state's measure. An outage may end with less. */
    public UnitState endingAtLeast(Expression value) {
        return with(copy -> copy.end = value);
    }

    /** Sets a least value for every step, in the state's measure, which only an outage may draw on. */
    public UnitState reserving(Expression value) {
        return with(copy -> copy.reserve = value);
    }

    /** Returns the name that messages use. */
    public String name() {
        return name;
    }

    /** Returns whether it is a level, and not a setting. */
    public boolean isLevel() {
        return isLevel;
    }

    /** Returns its value at the end of each step. */
    public Flow values() {
        return values;
    }

    /** Returns the lower end of its range. */
    public Expression lowest() {
        return lowest;
    }

    /** Returns the upper end of its range. */
    public Expression highest() {
        return highest;
    }

    /** Returns the value before the first step, if one was set. */
    public Optional<Expression> start() {
        return Optional.ofNullable(start);
    }

    /** Returns the least value after the last step, if one was set. */
    public Optional<Expression> end() {
        return Optional.ofNullable(end);
    }

    /** Returns what is kept for outages, if anything. */
    public Optional<Expression> reserve() {
        return Optional.ofNullable(reserve);
    }

    private UnitState with(Consumer<UnitState> change) {
        var copy = new UnitState(name, isLevel, values, lowest, highest);
        copy.start = start;
        copy.end = end;
        copy.reserve = reserve;
        change.accept(copy);
        return copy;
    }
}
