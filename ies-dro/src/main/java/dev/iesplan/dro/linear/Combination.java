package dev.iesplan.dro.linear;

import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/** A multiple of a sum of expressions, plus a constant. It is only flattened when read. */
final class Combination implements Expression {
    private final Expression[] parts;
    private final double factor;
    private final double constant;

    Combination(double constant) {
        this.parts = new Expression[0];
        this.factor = 1;
        this.constant = constant;
    }

    Combination(Expression part, double factor, double offset) {
        this.parts = new Expression[] {part};
        this.factor = factor;
        this.constant = part.constantTerm() * factor + offset;
    }

    Combination(Expression[] parts) {
        double sum = 0;
        for (Expression part : parts) {
            sum += part.constantTerm();
        }
        this.parts = parts;
        this.factor = 1;
        this.constant = sum;
    }

    @Override
    public double constantTerm() {
        return constant;
    }

    // A sum built term by term is as deep as it is long, which would overflow the stack if read by recursion.
    @Override
    public void forEachTerm(ObjDoubleConsumer<Variable> action) {
        var pending = new Pending(this, factor, null);
        while (pending != null) {
            Pending current = pending;
            pending = current.next();
            for (Expression part : current.combination().parts) {
                if (part instanceof Combination inner) {
                    pending = new Pending(inner, current.factor() * inner.factor, pending);
                } else {
                    action.accept((Variable) part, current.factor());
                }
            }
        }
    }

    @Override
    public String toString() {
        var text = new StringBuilder();
        forEachTerm((variable, coefficient) ->
                text.append(coefficient).append(' ').append(variable.name()).append(" + "));
        return text.append(constant).toString();
    }

    private record Pending(
            Combination combination,
            double factor,
            @Nullable Pending next) {}
}
