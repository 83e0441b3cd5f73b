package dev.iesplan.model.internal.deviation;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.DryModel;
import dev.iesplan.model.internal.writer.Formulation;
import dev.iesplan.model.internal.writer.SizingStage;
import dev.iesplan.model.internal.writer.SystemWriter;
import dev.iesplan.model.internal.writer.UnitAccount;
import dev.iesplan.model.unit.Flow;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Finds the units whose flows are not linear in the deviations. The engine only sees the balance that they all share. */
public final class NonlinearUnits {
    /** Shares of the way from the least deviation to the most. */
    private static final double[] PROBES = {0.01, 0.99, 0.37};

    private static final double ROUNDING = 1e-9;

    private NonlinearUnits() {}

    /** Returns a refusal that names such a unit, or else the one that was given. */
    public static InvalidInputException blame(
            Formulation formulation, Deviating deviating, InvalidInputException refusal) {
        if (deviating.all().isEmpty()) {
            return refusal;
        }
        var model = new DryModel(written -> {});
        SizingStage sizes = SystemWriter.sizes(model, formulation);
        double share = (PROBES[2] - PROBES[0]) / (PROBES[1] - PROBES[0]);
        for (Scenario scenario : formulation.periods()) {
            List<List<UnitAccount>> probes = Arrays.stream(PROBES)
                    .mapToObj(
                            probe -> List.copyOf(SystemWriter.operation(model, sizes, deviating.moved(scenario, probe))
                                    .accounts()))
                    .toList();
            for (int unit = 0; unit < probes.get(0).size(); unit++) {
                double low = sumOfNumbers(probes.get(0).get(unit));
                double high = sumOfNumbers(probes.get(1).get(unit));
                if (Math.abs(low
                                + share * (high - low)
                                - sumOfNumbers(probes.get(2).get(unit)))
                        > ROUNDING * (Math.abs(low) + Math.abs(high))) {
                    return new InvalidInputException(
                            "Unit \"" + probes.get(0).get(unit).unit() + "\": its flows in scenario \"" + scenario
                                    + "\" are not linear in the series that deviate, so their worst case cannot be proven."
                                    + " Derive what it needs as a series of the history, and let that deviate.",
                            refusal);
                }
            }
        }
        return refusal;
    }

    private static double sumOfNumbers(UnitAccount account) {
        var numbers = DoubleStream.builder();
        Stream.concat(account.flows().values().stream(), Stream.of(account.emissions(), account.quota()))
                .map(Flow::total)
                .forEach(total -> {
                    numbers.add(total.constantTerm());
                    total.forEachTerm((variable, factor) -> numbers.add(factor));
                });
        return numbers.build().sum();
    }
}
