package dev.iesplan.model;

import dev.iesplan.dro.linear.Values;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.internal.evaluation.Operated;
import dev.iesplan.model.internal.ledger.Bookkeeper;
import dev.iesplan.model.internal.writer.Formulation;
import dev.iesplan.model.internal.writer.LimitId;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.SizingStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Turns a design in operation into an evaluation under the nominal weights. */
final class EvaluationReader {
    private EvaluationReader() {}

    static Evaluation read(EnergySystem system, Operated operated, List<String> warnings) {
        SizingStage sizes = operated.sizes();
        Formulation formulation = sizes.formulation();
        var bookkeeper = new Bookkeeper(formulation);
        var prices = new MarginalPrices(operated);
        var metered = new HashMap<Scenario, Map<LimitId, double[]>>();
        List<Optional<Dispatch>> periods = operated.periods().stream()
                .map(period -> period.map(outcome -> {
                    OperatingStage stage = outcome.decisions();
                    stage.metered().forEach((meter, flow) -> {
                        if (meter.isShared()) {
                            metered.computeIfAbsent(stage.scenario(), any -> new HashMap<>())
                                    .put(meter.id(), Terms.read(flow, outcome));
                        }
                    });
                    return DispatchReader.read(outcome, stage, bookkeeper, prices);
                }))
                .toList();

        var charges = new ArrayList<>(sizes.charges());
        sizes.settlements()
                .forEach(meter -> charges.addAll(meter.billed(slice -> Optional.ofNullable(
                                metered.getOrDefault(slice.scenario(), Map.of()).get(meter.id()))
                        .map(rates -> Arrays.stream(
                                rates, slice.span().from(), slice.span().to()))
                        .orElseGet(DoubleStream::empty))));
        Values values = operated.values();
        List<PlannedCapacity> capacities = sizes.sizes().stream()
                .map(size -> new PlannedCapacity(
                        size.label(), size.capacity(), size.totalIn(values), values.value(size.investment()) + 0.0))
                .toList();
        Optional<String> circulation = system.places().size() < 2
                ? Optional.empty()
                : Circulation.warning(periods.stream().flatMap(Optional::stream).toList());
        List<String> all =
                Stream.concat(warnings.stream(), circulation.stream()).toList();
        var installation = new Installation(system, capacities, bookkeeper.dated(charges, values), bookkeeper, all);
        return Evaluation.of(installation, formulation.weighing().scenarios(), periods);
    }
}
