package dev.iesplan.model;

import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.evaluation.Operated;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.SizingStage;
import dev.iesplan.model.unit.Carrier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The marginal prices of a design's periods, each worked out when it is first asked for. */
final class MarginalPrices {
    private final SizingStage sizes;
    private final List<Outcome<OperatingStage>> joined = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();
    private final Map<Outcome<OperatingStage>, Map<Carrier, double[]>> known = new HashMap<>();
    private @Nullable List<ToDoubleFunction<Row>> jointCosts;

    /** One more kWh in a period can move a shared peak, tier or decision, so periods that share any are priced together. */
    MarginalPrices(Operated operated) {
        this.sizes = operated.sizes();
        double[] nominal = sizes.formulation().weighing().periodWeights();
        for (int s = 0; s < operated.periods().size() && sizes.joinsScenarios(); s++) {
            if (nominal[s] > 0 && operated.periods().get(s).isPresent()) {
                joined.add(operated.periods().get(s).get());
                weights.add(nominal[s]);
            }
        }
    }

    /** Returns those of some steps, in money per kWh, or NaN where the carrier has no balance. */
    synchronized double[] of(Outcome<OperatingStage> outcome, Carrier carrier, Scenario.Span span) {
        double[] all = known.computeIfAbsent(outcome, any -> new HashMap<>())
                .computeIfAbsent(carrier, any -> read(outcome, carrier));
        return IntStream.range(span.from(), span.to())
                .mapToDouble(t -> all.length == 0 ? Double.NaN : all[t])
                .toArray();
    }

    // A balance is in kW, so its dual is the price of one step's length of that.
    private double[] read(Outcome<OperatingStage> outcome, Carrier carrier) {
        OperatingStage stage = outcome.decisions();
        ToDoubleFunction<Row> costs =
                joined.contains(outcome) ? jointCosts().get(joined.indexOf(outcome)) : outcome::marginalCost;
        return stage.balances().getOrDefault(carrier, List.of()).stream()
                .mapToDouble(row -> costs.applyAsDouble(row) / stage.scenario().stepHours() / stage.costScale() + 0.0)
                .toArray();
    }

    private List<ToDoubleFunction<Row>> jointCosts() {
        if (jointCosts == null) {
            jointCosts = Outcome.jointMarginalCosts(
                    joined,
                    weights.stream().mapToDouble(weight -> weight).toArray(),
                    sizes.sizes().stream()
                            .flatMap(size -> Stream.ofNullable(size.variable()))
                            .toList());
        }
        return jointCosts;
    }
}
