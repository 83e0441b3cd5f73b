package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Flow;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The sums over all other units that one unit asks for. Those that add to a sum are written first, whatever their order. */
record Totals(OperatingStage stage, WritingOrder order, String unit) {
    Flow emissions() {
        return others(Trait.Total.EMISSIONS, Carrier.CO2)
                .map(UnitAccount::emissions)
                .reduce(Flow.zero(stage.scenario()), Flow::plus);
    }

    Flow ofNeeds(Carrier carrier, Function<UnitAccount.Need, Flow> part) {
        return sum(
                others(Trait.Total.NEED, carrier)
                        .flatMap(other -> other.needs().stream())
                        .filter(need -> carrier.includes(need.carrier()))
                        .map(part),
                carrier);
    }

    Flow use(Carrier carrier) {
        return sum(others(Trait.Total.USE, carrier).flatMap(other -> other.use(carrier).stream()), carrier);
    }

    private Flow sum(Stream<Flow> flows, Carrier carrier) {
        Optional<Flow> sum = flows.reduce(Flow::plus);
        // While the input check is still finding out who adds to a total, the unit must get to its end.
        if (sum.isEmpty() && stage.formulation().traits().contains(new Trait.AsksForTotal(unit))) {
            throw new InvalidInputException("it refers to the demand for " + carrier + ", but the system has none.");
        }
        return sum.orElse(Flow.zero(stage.scenario()));
    }

    private Stream<UnitAccount> others(Trait.Total total, Carrier carrier) {
        stage.traits().add(new Trait.AsksForTotal(unit));
        var contributors = new HashSet<String>();
        for (Trait trait : stage.formulation().traits()) {
            if (trait instanceof Trait.Contributes adds && adds.total() == total && carrier.includes(adds.carrier())) {
                contributors.add(adds.unit());
            }
        }
        List<UnitAccount> others = stage.accounts().stream()
                .filter(account -> !account.unit().equals(unit))
                .toList();
        others.stream().map(UnitAccount::unit).filter(contributors::contains).forEach(order::write);
        return others.stream();
    }
}
