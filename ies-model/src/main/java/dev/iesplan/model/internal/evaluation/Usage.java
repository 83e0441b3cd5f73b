package dev.iesplan.model.internal.evaluation;

import dev.iesplan.dro.Outcome;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.calendar.Slice;
import dev.iesplan.model.internal.writer.LimitId;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.PeriodSettlement;
import dev.iesplan.model.internal.writer.SizingStage;
import dev.iesplan.model.unit.Flow;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the operation of the periods uses of the caps that they share. */
public final class Usage {
    /** A spare below this share of what a cap holds is rounding. */
    private static final double LEAST_SPARE = 1e-6;

    private final SizingStage sizes;
    private final Map<Scenario, Outcome<OperatingStage>> outcomes = new LinkedHashMap<>();
    private final Map<Scenario, Map<PeriodSettlement, Flow>> metered = new HashMap<>();

    public Usage(SizingStage sizes, List<Outcome<OperatingStage>> operated) {
        this.sizes = sizes;
        List<Scenario> periods = sizes.formulation().periods();
        IntStream.range(0, periods.size()).forEach(s -> outcomes.put(periods.get(s), operated.get(s)));
    }

    /** Returns the caps that have a spare in each period. Their rows cannot tell, since idle allowances may fill them. */
    public Set<LimitId> capsWithSpare() {
        return sizes.settlements().stream()
                .filter(settlement -> !settlement.sharedCaps().isEmpty()
                        && settlement.sharedCaps().stream().allMatch(cap -> spare(settlement, cap) > 0))
                .map(PeriodSettlement::id)
                .collect(Collectors.toUnmodifiableSet());
    }

    List<Outcome<OperatingStage>> outcomes() {
        return List.copyOf(outcomes.values());
    }

    Outcome<OperatingStage> of(Scenario period) {
        return Objects.requireNonNull(outcomes.get(period));
    }

    void replace(Scenario period, Outcome<OperatingStage> outcome) {
        outcomes.put(period, outcome);
        metered.remove(period);
    }

    double used(PeriodSettlement settlement, Slice slice) {
        Outcome<OperatingStage> outcome = of(slice.scenario());
        Flow flow = metered.computeIfAbsent(
                        slice.scenario(), any -> outcome.decisions().metered())
                .get(settlement);
        return flow == null ? 0 : outcome.value(flow.total(slice.span()));
    }

    /** Returns what is left of a cap, or 0 if that is only rounding. */
    double spare(PeriodSettlement settlement, PeriodSettlement.SharedCap cap) {
        double[] amounts = cap.slices().stream()
                .mapToDouble(slice -> slice.weight() * used(settlement, slice))
                .toArray();
        double spare = cap.most() - Arrays.stream(amounts).sum();
        return spare > LEAST_SPARE * (1 + Arrays.stream(amounts).map(Math::abs).sum()) ? spare : 0;
    }
}
