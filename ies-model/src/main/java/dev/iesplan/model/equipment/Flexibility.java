package dev.iesplan.model.equipment;

import dev.iesplan.model.history.Series;
import dev.iesplan.model.history.Window;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** How much of a demand may respond, when, and at what price: what shifting and curtailment have in common. */
record Flexibility(@Nullable Series share, @Nullable Series limit, Series price, Window window) {

    static Flexibility checked(
            Attributes check, @Nullable Series share, @Nullable Series limit, @Nullable Series price, Window window) {
        if (share == null && limit == null) {
            check.rules().problem("neither share nor limit is set, but it needs at least one.");
        }
        return new Flexibility(
                share == null ? null : check.share("share", share),
                limit == null ? null : check.nonNegative("limit", limit),
                check.nonNegative("price", price),
                window);
    }

    /** Returns the most that may respond in each step, in kW. */
    double[] most(Response response) {
        double[] shares = share == null ? null : response.operation().values(share);
        double[] limits = limit == null ? null : response.operation().values(limit);
        var most = new double[response.demand().length];
        Arrays.setAll(
                most,
                t -> Math.min(
                        shares == null ? Double.POSITIVE_INFINITY : shares[t] * response.demand()[t],
                        limits == null ? Double.POSITIVE_INFINITY : limits[t]));
        return most;
    }

    /** Returns the steps that get a variable. They do not depend on the demand, so all days have one structure. */
    IntPredicate open(Response response) {
        boolean off = isZero(response, share) || isZero(response, limit);
        return t -> !off && window.contains(response.operation().scenario(), t);
    }

    private static boolean isZero(Response response, @Nullable Series series) {
        return series != null
                && Arrays.stream(response.operation().values(series)).allMatch(value -> value == 0);
    }
}
