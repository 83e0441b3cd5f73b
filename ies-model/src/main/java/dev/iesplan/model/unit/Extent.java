package dev.iesplan.model.unit;

import dev.iesplan.dro.linear.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * The capacity that one set of operating rows is written for: a whole unit's, or one module's.
 *
 * @param total in the size's measure, from {@code lower} to {@code upper}
 * @param module the size of each part that switches by itself, unless it switches whole
 */
record Extent(Expression total, double lower, double upper, OptionalDouble module) {
    /** A designed size may miss a whole number of modules by this share, and still be accepted. */
    private static final double WHOLE = 1e-6;

    static Extent of(Size size) {
        return new Extent(size.total(), size.lower(), size.upper(), size.module());
    }

    /** The most modules that it can have, if that is a whole number. */
    OptionalInt mostModules() {
        double count = upper / module.orElse(Double.NaN);
        return Math.abs(count - Math.rint(count)) <= WHOLE * Math.max(1, count)
                ? OptionalInt.of((int) Math.rint(count))
                : OptionalInt.empty();
    }

    /** Returns the capacity that is left in each step, with so many modules out of service. No more go out than it has. */
    Flow inService(Operation operation, double[] out) {
        double each = module.orElseThrow();
        int most = (int)
                Math.min(mostModules().orElseThrow(), Arrays.stream(out).max().orElse(0));
        var left = new ArrayList<>(List.of(total));
        for (int k = 1; k <= most; k++) {
            Expression stands = Expression.constant(1);
            if (k > Math.rint(lower / each)) {
                double fewer = (k - 1) * each;
                stands = operation.binary("hasModule[" + k + "]");
                operation.require(
                        "modules[" + k + "]",
                        total.atMost(stands.times(upper - fewer).plus(fewer)));
            }
            left.add(left.get(k - 1).minus(stands.times(each)));
        }
        return Flow.of(operation.scenario(), t -> left.get((int) Math.min(most, out[t])));
    }

    /** Returns each module that it may have. Those that are not certain are built in their order. */
    List<Extent> modules(Operation operation) {
        double each = module.orElseThrow();
        var modules = new ArrayList<Extent>();
        for (int k = 1; k <= mostModules().orElseThrow(); k++) {
            boolean isCertain = k <= Math.rint(lower / each);
            Expression built = isCertain
                    ? Expression.constant(each)
                    : operation.binary("hasModule[" + k + "]").times(each);
            if (!isCertain && k > 1) {
                operation.require(
                        "moduleOrder[" + k + "]",
                        built.atMost(modules.get(k - 2).total()));
            }
            modules.add(new Extent(built, isCertain ? each : 0, each, module));
        }
        if (lower < upper) {
            operation.require(
                    "modules",
                    Expression.sum(modules.stream().map(Extent::total).toList()).atMost(total));
        }
        return modules;
    }
}
