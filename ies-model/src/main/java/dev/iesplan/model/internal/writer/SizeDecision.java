package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Values;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.model.internal.Tolerances;
import dev.iesplan.model.unit.CapacityTerms;
import dev.iesplan.model.unit.Size;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One capacity in the first stage: a constant, or one variable.
 *
 * <pre>
 * new = module × count                 minIfBuilt × built ≤ new ≤ most × built
 * </pre>
 */
public final class SizeDecision implements Size {

    private final Label label;
    private final CapacityTerms capacity;
    private final @Nullable Variable variable;
    private final Expression added;
    private final Expression total;
    private Expression investment = Expression.ZERO;
    private @Nullable Variable built;

    /**
     * What a capacity is called.
     *
     * @param name its own name
     * @param unit its unit's name
     * @param measure such as "kW"
     */
    public record Label(String name, String unit, String measure, boolean isContract) {}

    private SizeDecision(Label label, CapacityTerms capacity, @Nullable Variable variable, Expression added) {
        this.label = label;
        this.capacity = capacity;
        this.variable = variable;
        this.added = added;
        this.total = capacity.existing() == 0 ? added : added.plus(capacity.existing());
    }

    static SizeDecision chosen(Label label, CapacityTerms capacity, Model model) {
        double least = capacity.leastNew();
        double most = capacity.mostNew();
        double module = capacity.module().orElse(1);
        Variable variable = capacity.module().isPresent()
                ? model.integer(label.name() + ".modules", Math.rint(least / module), Math.rint(most / module))
                : model.variable(label.name(), least, most);
        var size = new SizeDecision(label, capacity, variable, module == 1 ? variable : variable.times(module));
        size.writeInvestment(model);
        return size;
    }

    static SizeDecision constant(Label label, CapacityTerms capacity, double added) {
        var size = new SizeDecision(label, capacity, null, Expression.constant(added));
        double onCurve = capacity.costCurve()
                .map(curve ->
                        curve.value(Math.max(0, Math.min(added, curve.domain().upper()))))
                .orElse(0.0);
        size.investment =
                Expression.constant(capacity.cost() * added + (added > 0 ? capacity.oneOffCost() : 0) + onCurve);
        return size;
    }

    /** Returns the constant that a design gives, which must be one that the capacity allows. */
    static SizeDecision designed(Label label, CapacityTerms capacity, double total) {
        double added = total - capacity.existing();
        double slack = Tolerances.DESIGN * total;
        double modules = added / capacity.module().orElse(1);
        String what =
                label.name().equals(label.unit()) ? "the design's capacity" : "the design's \"" + label.name() + "\"";
        Validation.of("Unit \"" + label.unit() + "\"")
                .require(
                        added >= capacity.leastNew() - slack && added <= capacity.mostNew() + slack,
                        what,
                        total,
                        "within the system's limits of " + capacity + " " + label.measure())
                .require(
                        added <= slack || added >= capacity.minIfBuilt() - slack,
                        "what is new of " + what,
                        added,
                        "0 or at least " + Validation.text(capacity.minIfBuilt()))
                .require(
                        capacity.module().isEmpty() || Math.abs(modules - Math.rint(modules)) <= Tolerances.DESIGN,
                        "the number of modules in " + what,
                        modules,
                        "a whole number")
                .throwIfInvalid();
        return constant(label, capacity, added <= slack ? 0 : added);
    }

    /** Returns what it is called. */
    public Label label() {
        return label;
    }

    /** Returns what was asked for. */
    public CapacityTerms capacity() {
        return capacity;
    }

    /** Returns the total in a solution, without the noise by which a solver misses bounds and whole numbers. */
    public double totalIn(Values values) {
        if (variable == null) {
            return total.constantTerm();
        }
        double value = Math.max(variable.lower(), Math.min(variable.upper(), values.value(variable)));
        if (built != null && values.value(built) < 0.5) {
            value = 0;
        }
        return capacity.existing()
                + (variable.isInteger() ? Math.rint(value) * capacity.module().orElseThrow() : value);
    }

    /** Returns whether its limit stands in any integer's row, as that of modules or of "is built" does. */
    public boolean hasIntegers() {
        return built != null
                || capacity.module().isPresent()
                || capacity.costCurve().isPresent();
    }

    /** Returns its variable, unless it is a constant. */
    public @Nullable Variable variable() {
        return variable;
    }

    @Override
    public Expression total() {
        return total;
    }

    @Override
    public Expression added() {
        return added;
    }

    @Override
    public Expression investment() {
        return investment;
    }

    @Override
    public double lower() {
        return variable == null ? total.constantTerm() : capacity.existing() + capacity.leastNew();
    }

    @Override
    public double upper() {
        return variable == null ? total.constantTerm() : capacity.existing() + capacity.mostNew();
    }

    @Override
    public OptionalDouble module() {
        return capacity.module();
    }

    @Override
    public boolean isZero() {
        return variable == null && total.constantTerm() == 0;
    }

    Expression isBuilt(Model model) {
        if (variable == null) {
            return Expression.constant(added.constantTerm() > 0 ? 1 : 0);
        }
        if (Double.isInfinite(capacity.mostNew())) {
            throw new InvalidInputException("it asks whether \"" + label.name()
                    + "\" is built, which needs an upper limit on that capacity. Use Capacity.upTo.");
        }
        if (built == null) {
            built = model.binary(label.name() + ".built");
            model.require(label.name() + ".onlyIfBuilt", added.atMost(built.times(capacity.mostNew())));
            if (variable.isInteger()) {
                model.require(label.name() + ".aModuleIfBuilt", variable.atLeast(built));
            }
        }
        return built;
    }

    /** Whether a variable is this size's "is built", and could be 1 with nothing new. */
    boolean mayFeign(Variable flag) {
        return flag.equals(built)
                && capacity.module().isEmpty()
                && capacity.minIfBuilt() == 0
                && capacity.leastNew() == 0;
    }

    private void writeInvestment(Model model) {
        investment = added.times(capacity.cost());
        if (capacity.oneOffCost() > 0) {
            investment = investment.plus(isBuilt(model).times(capacity.oneOffCost()));
        }
        if (capacity.minIfBuilt() > 0) {
            model.require(
                    label.name() + ".minIfBuilt", added.atLeast(isBuilt(model).times(capacity.minIfBuilt())));
        }
        capacity.costCurve()
                .ifPresent(
                        curve -> investment = investment.plus(curve.encode(model, label.name() + ".costCurve", added)));
    }
}
