package dev.iesplan.model;

import dev.iesplan.dro.Outcome;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.OperatingStage;
import dev.iesplan.model.unit.Carrier;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The marginal prices of one period, worked out when they are first asked for. Its days share them. */
final class MarginalPrices {
    private final Outcome<OperatingStage> outcome;
    private final Map<Carrier, double[]> known = new ConcurrentHashMap<>();

    MarginalPrices(Outcome<OperatingStage> outcome) {
        this.outcome = outcome;
    }

    double[] of(Carrier carrier, Scenario.Span span, boolean isServed) {
        double[] all = isServed ? known.computeIfAbsent(carrier, this::read) : new double[0];
        return IntStream.range(span.from(), span.to())
                .mapToDouble(t -> all.length == 0 ? Double.NaN : all[t])
                .toArray();
    }

    // A balance is in kW, so its dual is the price of one step's length of that.
    private double[] read(Carrier carrier) {
        OperatingStage stage = outcome.decisions();
        return stage.balances().getOrDefault(carrier, List.of()).stream()
                .mapToDouble(row -> outcome.marginalCost(row) / stage.scenario().stepHours() / stage.costScale() + 0.0)
                .toArray();
    }
}
