package dev.iesplan.dro.internal.sensitivity;

import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.linear.LimitParts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The limit that each row and each upper bound of a stage belongs to, if any.
 *
 * @param ofRow by the row's index, for inequalities
 * @param ofColumn by the column's index, for finite upper bounds
 */
public record StageLimits<K>(Map<Integer, K> ofRow, Map<Integer, K> ofColumn) {
    public static <K> StageLimits<K> of(Stage<?> stage, Map<K, LimitParts> limits) {
        var found = new StageLimits<K>(new LinkedHashMap<>(), new LinkedHashMap<>());
        limits.forEach((limit, parts) -> {
            parts.rows().stream()
                    .map(stage.scope()::indexOf)
                    .filter(i -> stage.program().rows().width(i) > 0)
                    .forEach(i -> found.ofRow.put(i, limit));
            parts.bounded().stream()
                    .filter(variable -> Double.isFinite(variable.upper()))
                    .forEach(variable -> found.ofColumn.put(stage.scope().indexOf(variable), limit));
        });
        return found;
    }

    /** Takes all that has one of some names for one limit, apart from an index in brackets at the name's end. */
    public static StageLimits<String> byName(Stage<?> stage, List<String> names) {
        var limits = new HashMap<String, LimitParts>();
        names.forEach(name -> limits.put(name, new LimitParts(new ArrayList<>(), new ArrayList<>())));
        Function<String, Optional<LimitParts>> partsOf = name -> {
            int bracket = name.endsWith("]") ? name.lastIndexOf('[') : -1;
            return Optional.ofNullable(limits.get(bracket < 0 ? name : name.substring(0, bracket)));
        };
        stage.rows()
                .forEach(row -> partsOf.apply(row.name())
                        .ifPresent(parts -> parts.rows().add(row)));
        stage.variables()
                .forEach(variable -> partsOf.apply(variable.name())
                        .ifPresent(parts -> parts.bounded().add(variable)));
        return of(stage, limits);
    }
}
