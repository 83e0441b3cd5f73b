package dev.iesplan.examples.park;

import static dev.iesplan.model.unit.Carrier.COLD;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static dev.iesplan.model.unit.Carrier.HYDROGEN;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.equipment.AbsorptionChiller;
import dev.iesplan.model.equipment.Boiler;
import dev.iesplan.model.equipment.CarbonCapture;
import dev.iesplan.model.equipment.Chp;
import dev.iesplan.model.equipment.ChpCcsP2g;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Curtailment;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.ElectricChiller;
import dev.iesplan.model.equipment.Electrolyser;
import dev.iesplan.model.equipment.FuelCell;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Methanation;
import dev.iesplan.model.equipment.PlantReport;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.equipment.Shifting;
import dev.iesplan.model.equipment.Storage;
import dev.iesplan.model.equipment.Vent;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Carrier;
import java.time.Duration;

/**
 * The energy park of Dai, Zhang and Zou (2024), composed from the library's public API. Immutable.
 *
 * <p>It buys electricity and gas, and serves electricity, heat and cold. Its history has the series {@code pv}, in kW
 * per kW, and {@code electricity}, {@code heat} and {@code cold}, in kW. Each unit has the name that its parameters'
 * keys start with.
 */
public final class ReferencePark {
    private final ParkParameters p;
    private final boolean simultaneousStorage;
    private final double periodDays;
    private final Converter pv;
    private final ChpCcsP2g plant;
    private final EnergySystem system;

    @SuppressWarnings("deprecation") // A target would be one more unit, under another name than "emission cap".
    private ReferencePark(ParkParameters parameters, boolean simultaneousStorage, double periodDays) {
        this.periodDays = periodDays;
        this.p = parameters;
        this.simultaneousStorage = simultaneousStorage;
        this.pv = pv();
        this.plant = plant();
        EnergySystem.Builder park = EnergySystem.builder()
                .discountRate(p.number("discountRate"))
                .add(grid(), gas(), pv, plant, boiler(), electricChiller(), absorptionChiller())
                .add(store("battery", ELECTRICITY), store("heatStore", HEAT), Vent.of(HEAT))
                .add(electricityDemand(), demand(HEAT).build(), demand(COLD).build())
                .fuel(GAS, p.number("gas.emission"))
                .carbon(carbonPrice());
        if (!p.text("emissionCap").isEmpty()) {
            park.emissionCap(p.number("emissionCap") * periodDays);
        }
        this.system = park.build();
    }

    /** Returns the park with these figures. */
    public static ReferencePark of(ParkParameters parameters) {
        return new ReferencePark(parameters, false, 1);
    }

    /**
     * Returns the park with stores that may charge and discharge in one step. With {@code curtail.share} and {@code
     * carbon.reward} at 0, it is a linear program.
     */
    public static ReferencePark allowingSimultaneousStorage(ParkParameters parameters) {
        return new ReferencePark(parameters, true, 1);
    }

    /**
     * Returns the park for the periods of these scenarios: {@code carbon.interval} and {@code emissionCap}, which are per
     * day, are multiplied by their mean length in days.
     */
    public ReferencePark settledOver(ScenarioSet scenarios) {
        return new ReferencePark(
                p, simultaneousStorage, scenarios.periods().orElse(scenarios).meanHours() / 24);
    }

    /** Returns the system, to plan or evaluate. */
    public EnergySystem system() {
        return system;
    }

    /** Returns the carbon flows of the CHP-CCS-P2G plant, and how much of its draw PV covers. */
    public PlantReport plantReport(Evaluation evaluation) {
        return plant.report(evaluation, pv);
    }

    private Market grid() {
        return Market.named("grid")
                .carrier(ELECTRICITY)
                .price(Series.daily(p.numbers("grid.price")))
                .limit(p.number("grid.limit"))
                .emission(p.number("grid.emission"))
                .quota(p.number("grid.quota"))
                .build();
    }

    private Market gas() {
        return Market.named("gas")
                .carrier(GAS)
                .price(p.number("gas.price") / p.number("gas.heatingValue"))
                .build();
    }

    private Converter pv() {
        return Pv.named("pv")
                .availability(Series.named("pv"))
                .capacity(capacity("pv"))
                .om(p.number("pv.om"))
                .build();
    }

    private ChpCcsP2g plant() {
        var chp = Chp.named("chp")
                .electricEfficiency(p.number("chp.electricEfficiency"))
                .heatEfficiency(p.number("chp.heatEfficiency"))
                .quota(p.number("chp.quota"))
                .capacity(capacity("chp"))
                .om(p.number("chp.om"))
                .build();
        var capture = CarbonCapture.named("ccs")
                .from(chp)
                .energy(p.number("ccs.energy"))
                .captureRate(p.number("ccs.captureRate"))
                .storagePrice(p.number("ccs.storagePrice"))
                .storageLimit(p.number("ccs.storageLimit"))
                .capacity(capacity("ccs"))
                .om(p.number("ccs.om"))
                .build();
        var electrolyser = Electrolyser.named("electrolyser")
                .efficiency(p.number("electrolyser.efficiency"))
                .ramp(p.number("electrolyser.ramp"))
                .capacity(capacity("electrolyser"))
                .om(p.number("electrolyser.om"))
                .build();
        var methanation = Methanation.named("methanation")
                .efficiency(p.number("methanation.efficiency"))
                .co2(p.number("methanation.co2"))
                .ramp(p.number("methanation.ramp"))
                .capacity(capacity("methanation"))
                .om(p.number("methanation.om"))
                .build();
        var fuelCell = FuelCell.named("fuelCell")
                .efficiency(p.number("fuelCell.efficiency"))
                .heatRatio(p.number("fuelCell.heatRatioMin"), p.number("fuelCell.heatRatioMax"))
                .ramp(p.number("fuelCell.ramp"))
                .capacity(capacity("fuelCell"))
                .om(p.number("fuelCell.om"))
                .build();
        return ChpCcsP2g.named("plant")
                .chp(chp)
                .capture(capture)
                .electrolyser(electrolyser)
                .methanation(methanation)
                .fuelCell(fuelCell)
                .hydrogenTank(store("hydrogenTank", HYDROGEN))
                .build();
    }

    private Converter boiler() {
        return Boiler.named("boiler")
                .efficiency(p.number("boiler.efficiency"))
                .quota(p.number("boiler.quota"))
                .capacity(capacity("boiler"))
                .om(p.number("boiler.om"))
                .build();
    }

    private Converter electricChiller() {
        return ElectricChiller.named("electricChiller")
                .efficiency(p.number("electricChiller.efficiency"))
                .capacity(capacity("electricChiller"))
                .om(p.number("electricChiller.om"))
                .build();
    }

    private Converter absorptionChiller() {
        return AbsorptionChiller.named("absorptionChiller")
                .efficiency(p.number("absorptionChiller.efficiency"))
                .capacity(capacity("absorptionChiller"))
                .om(p.number("absorptionChiller.om"))
                .build();
    }

    private Storage store(String name, Carrier carrier) {
        var store = Storage.named(name)
                .carrier(carrier)
                .capacity(capacity(name))
                .chargeEfficiency(p.number(name + ".chargeEfficiency"))
                .dischargeEfficiency(p.number(name + ".dischargeEfficiency"))
                .loss(p.number(name + ".loss"))
                .rate(p.number(name + ".rate"))
                .minLevel(p.number(name + ".minLevel"))
                .maxLevel(p.number(name + ".maxLevel"))
                .wear(p.number(name + ".wear"));
        if (simultaneousStorage) {
            store.allowSimultaneous();
        }
        return store.build();
    }

    private Capacity capacity(String name) {
        return Capacity.upTo(p.number(name + ".max"))
                .costing(p.number(name + ".cost"))
                .lasting(p.number(name + ".life"));
    }

    private Demand electricityDemand() {
        Demand.Builder demand = demand(ELECTRICITY);
        if (p.number("curtail.share") > 0 && p.count("curtail.maxEvents") > 0) {
            demand.curtailment(Curtailment.builder()
                    .share(p.number("curtail.share"))
                    .price(p.number("curtail.price"))
                    .window(p.window("curtail.window"))
                    .maxEvents(p.count("curtail.maxEvents"))
                    .minDuration(hours("curtail.minHours"))
                    .maxDuration(hours("curtail.maxHours"))
                    .build());
        }
        return demand.build();
    }

    private Demand.Builder demand(Carrier carrier) {
        String name = carrier.name();
        var demand = Demand.named(name + "Demand").carrier(carrier).power(Series.named(name));
        if (p.number("shift." + name + ".share") > 0) {
            demand.shifting(Shifting.builder()
                    .share(p.number("shift." + name + ".share"))
                    .price(p.number("shift." + name + ".price"))
                    .window(p.window("shift.window"))
                    .build());
        }
        if (!p.text("lostLoad.price").isEmpty()) {
            demand.lostLoadPrice(p.number("lostLoad.price"));
        }
        return demand;
    }

    private CarbonPrice carbonPrice() {
        return switch (p.text("carbon.scheme")) {
            case "none" -> CarbonPrice.none();
            case "flat" -> CarbonPrice.flat(p.number("carbon.price"));
            default ->
                CarbonPrice.ladder()
                        .price(p.number("carbon.price"))
                        .interval(p.number("carbon.interval") * periodDays)
                        .penalty(p.number("carbon.growth"), p.count("carbon.tiers"))
                        .reward(p.number("carbon.reward"), p.count("carbon.rewardTiers"))
                        .build();
        };
    }

    private Duration hours(String key) {
        return Duration.ofSeconds(Math.round(p.number(key) * 3600));
    }
}
