package dev.iesplan.model.business;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.grid;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.equipment.HeatPump;
import dev.iesplan.model.equipment.Line;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A place's figures count what reaches it by line, and nothing of places that do not supply it. All by hand. */
class EnergyByPlaceTest {
    private static final Unit PUMP = HeatPump.named("pump")
            .efficiency(4)
            .capacity(Capacity.existing(100))
            .build();

    private static Unit cable(double efficiency) {
        return Line.named("cable")
                .carrier(ELECTRICITY)
                .between("coast", "town")
                .efficiency(efficiency)
                .capacity(Capacity.existing(100))
                .build();
    }

    private static EnergyAccount account(EnergySystem.Builder region) {
        return EnergyAccount.of(solve(hours(1), region).nominal());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.8})
    void whatComesByLineIsNotTheTownsOwn(double efficiency) {
        Unit pv = Pv.named("pv").availability(1).capacity(Capacity.existing(2)).build();

        EnergyAccount account = account(
                site(cable(efficiency)).at("coast", grid("grid", 1).build()).at("town", demand(ELECTRICITY, 10), pv));

        assertThat(account.selfSufficiency(ELECTRICITY.at("town")).orElseThrow())
                .isCloseTo(0.2, EXACT);
    }

    @Test
    void aProducerPaysThePriceOfItsOwnPlace() {
        EnergyAccount account = account(site().at("town", grid("grid", 1).build(), PUMP, demand(HEAT, 40))
                .at("island", grid("diesel", 9).build(), demand(ELECTRICITY, 10)));

        assertThat(account.levelizedCosts().get("pump")).isCloseTo(0.25, EXACT);
    }

    @Test
    void aProducerPaysForWhatALineLosesOnTheWay() {
        EnergyAccount account =
                account(site(cable(0.8)).at("coast", grid("grid", 1).build()).at("town", PUMP, demand(HEAT, 40)));

        assertThat(account.levelizedCosts().get("pump")).isCloseTo(0.25 / 0.8, EXACT);
    }
}
