package dev.iesplan.model.internal.diagnosis;

import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.linear.Values;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.internal.Tolerances;
import dev.iesplan.model.internal.writer.LimitId;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.Relaxation;
import dev.iesplan.model.internal.writer.SizeDecision;
import dev.iesplan.model.internal.writer.SizingStage;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells from the duals of a scenario that falls short which limits stand in its way. Sizes cost nothing there, so that
 * one is at its limit says nothing unless more of it would help.
 */
final class BindingLimits {

    private static final List<String> SWITCHING_ROWS =
            List.of("capacity", "switchedOff", "switchedOn", "online", "minLoad");

    private final SizingStage sizes;
    private final Values design;
    private final Map<Variable, SizeDecision> byVariable = new LinkedHashMap<>();

    BindingLimits(SizingStage sizes, Values design) {
        this.sizes = sizes;
        this.design = design;
        for (SizeDecision size : sizes.sizes()) {
            Variable variable = size.variable();
            if (variable != null) {
                byVariable.put(variable, size);
            }
        }
    }

    /** Returns each limit's name, with how a message describes it. */
    Map<String, String> in(Outcome<OperatingStage> outcome) {
        Map<Variable, Double> gains = new HashMap<>();
        Set<LimitId> rows = new LinkedHashSet<>();
        Set<String> heldOff = new LinkedHashSet<>();
        for (Relaxation.Suspect limit : outcome.decisions().relaxation().limits()) {
            double dual = outcome.marginalCost(limit.row());
            if (Math.abs(dual) > Tolerances.NO_EFFECT && isHeldOff(limit, dual, outcome)) {
                heldOff.add(limit.id().unit());
            }
            // A unit's equation is physics, not a limit, though it may hold a size that is one.
            boolean isInequality =
                    limit.constraint().lower() < limit.constraint().upper();
            if (Math.abs(dual) > Tolerances.NO_EFFECT
                    && ((!addGains(limit, dual, outcome, gains) && isInequality)
                            || limit.id().source() == LimitId.Source.RULE)) {
                rows.add(limit.id());
            }
        }
        List<SizeDecision> wanted = byVariable.entrySet().stream()
                .filter(entry -> gains.getOrDefault(entry.getKey(), 0.0) > Tolerances.NO_EFFECT)
                .map(Map.Entry::getValue)
                .toList();
        Map<String, String> binding = new LinkedHashMap<>();
        for (SizeDecision size : wanted) {
            if (size.totalIn(design) >= size.upper() * (1 - Tolerances.AT_LIMIT)) {
                SizeDecision.Label label = size.label();
                // The same limit, seen through what is online.
                rows.remove(new LimitId(LimitId.Source.UNIT, label.unit(), label.name() + ".capacity"));
                binding.put(
                        label.name(),
                        "the capacity \"" + label.name() + "\" at " + Terms.rounded(size.upper()) + " "
                                + label.measure());
            } else {
                sizes.bindingRules(design).forEach(rule -> binding.put(rule, "\"" + rule + "\""));
            }
        }
        for (String unit : heldOff) {
            SWITCHING_ROWS.forEach(row -> rows.remove(new LimitId(LimitId.Source.UNIT, unit, unit + "." + row)));
            binding.put(unit + ".minLoad", "the minimum load of \"" + unit + "\"");
        }
        rows.forEach(row -> binding.put(row.name(), "\"" + row.name() + "\""));
        return binding;
    }

    /** Whether the row holds back a unit that is there but switched off, as only its minimum load can make it be. */
    private boolean isHeldOff(Relaxation.Suspect limit, double dual, Values operation) {
        var off = new boolean[1];
        limit.constraint()
                .expression()
                .forEachTerm((variable, coefficient) -> off[0] |= dual * coefficient > 0
                        && variable.name().startsWith(limit.id().unit() + ".on[")
                        && operation.value(variable) < 0.5);
        return off[0]
                && sizes.sizes().stream()
                        .anyMatch(size -> size.label().unit().equals(limit.id().unit()) && size.totalIn(design) > 0);
    }

    /** Adds by how much one more of each size in a row would lessen the shortfall. Returns whether it has any. */
    private boolean addGains(Relaxation.Suspect limit, double dual, Values operation, Map<Variable, Double> gains) {
        var hasSize = new boolean[1];
        limit.constraint().expression().forEachTerm((variable, coefficient) -> {
            Variable size = byVariable.containsKey(variable) ? variable : null;
            // A unit that is switched on has its size's limit in the row as a number, times its state.
            if (size == null && variable.isInteger() && dual * coefficient > 0 && operation.value(variable) > 0.5) {
                size = mainSizeOf(limit.id().unit());
            }
            if (size != null) {
                gains.merge(size, dual * coefficient, Double::sum);
                hasSize[0] = true;
            }
        });
        return hasSize[0];
    }

    private @Nullable Variable mainSizeOf(String unit) {
        return byVariable.entrySet().stream()
                .filter(entry -> entry.getValue().label().name().equals(unit))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }
}
