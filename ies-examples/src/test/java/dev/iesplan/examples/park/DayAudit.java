package dev.iesplan.examples.park;

import static dev.iesplan.model.unit.Carrier.CO2;
import static dev.iesplan.model.unit.Carrier.COLD;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static dev.iesplan.model.unit.Carrier.HYDROGEN;

import dev.iesplan.model.Dispatch;
import dev.iesplan.model.ReportedFlow;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One day, or one period of days, of the {@link Audit}. From each unit's rated flow it derives the others, and balances what it derived. */
final class DayAudit {
    /** In kW, kWh or kg, of figures in the thousands. */
    private static final double TOLERANCE = 1e-3;

    private final Map<String, String> parameters;
    private final Map<String, Double> capacities;
    private final Dispatch day;
    private final int steps;
    private final double hours;
    private final List<String> findings = new ArrayList<>();
    private final Map<String, Double> costs = new HashMap<>();
    private final Map<Carrier, double[]> surplus = new HashMap<>();
    private double emissions;
    private double quota;

    DayAudit(Map<String, String> parameters, Map<String, Double> capacities, Dispatch day) {
        this.parameters = parameters;
        this.capacities = capacities;
        this.day = day;
        this.steps = day.scenario().series("pv").length;
        this.hours = day.scenario().stepHours();
        purchases();
        converters();
        plant();
        store("battery", ELECTRICITY);
        store("heatStore", HEAT);
        store("hydrogenTank", HYDROGEN);
        List.of(ELECTRICITY, HEAT, COLD).forEach(this::demand);
        takes("heat vent", HEAT, day.input("heat vent", HEAT), 1);
        balances();
        carbon();
        equal(
                "the day's cost",
                day.cost(),
                costs.values().stream().mapToDouble(cost -> cost).sum());
    }

    List<String> findings() {
        return findings;
    }

    Map<String, Double> costs() {
        return costs;
    }

    double emissions() {
        return emissions;
    }

    private void purchases() {
        double[] grid = day.output("grid", ELECTRICITY);
        String[] tariff = parameters.get("grid.price").split(",", -1);
        for (int t = 0; t < steps; t++) {
            atMost("grid", grid[t], number("grid.limit"));
            pay("purchase", grid[t] * hours * Double.parseDouble(tariff[(int) (t * hours) % 24]));
        }
        gives("grid", ELECTRICITY, grid, 1);
        emissions += energy(grid) * number("grid.emission");
        quota += energy(grid) * number("grid.quota");
        double[] gas = day.output("gas", GAS);
        gives("gas", GAS, gas, 1);
        pay("purchase", energy(gas) * number("gas.price") / number("gas.heatingValue"));
    }

    private void converters() {
        double[] pv = ratedOutput("pv", ELECTRICITY);
        for (int t = 0; t < steps; t++) {
            atMost("pv", pv[t], capacities.get("pv") * day.scenario().series("pv")[t]);
        }
        double[] boiler = ratedOutput("boiler", HEAT);
        burns("boiler", boiler, number("boiler.efficiency"));
        takes(
                "electricChiller",
                ELECTRICITY,
                ratedOutput("electricChiller", COLD),
                1 / number("electricChiller.efficiency"));
        takes(
                "absorptionChiller",
                HEAT,
                ratedOutput("absorptionChiller", COLD),
                1 / number("absorptionChiller.efficiency"));
    }

    private void plant() {
        double[] chp = ratedOutput("chp", ELECTRICITY);
        double efficiency = number("chp.electricEfficiency");
        burns("chp", chp, efficiency);
        gives("chp", HEAT, chp, number("chp.heatEfficiency") / efficiency);

        double[] ccs = ratedInput("ccs", ELECTRICITY);
        gives("ccs", CO2, ccs, 1 / number("ccs.energy"));
        emissions -= energy(ccs) / number("ccs.energy");
        double[] stored = day.input("ccs", CO2);
        takes("ccs", CO2, stored, 1);
        byDay(stored).forEach(daily -> atMost("stored CO2", energy(daily), number("ccs.storageLimit")));
        pay("CO2 storage", energy(stored) * number("ccs.storagePrice"));

        gives("electrolyser", HYDROGEN, ratedInput("electrolyser", ELECTRICITY), number("electrolyser.efficiency"));
        double[] methanation = ratedInput("methanation", HYDROGEN);
        gives("methanation", GAS, methanation, number("methanation.efficiency"));
        takes("methanation", CO2, methanation, number("methanation.efficiency") * number("methanation.co2"));

        double[] cell = ratedInput("fuelCell", HYDROGEN);
        double[] power = day.output("fuelCell", ELECTRICITY);
        double[] heat = day.output("fuelCell", HEAT);
        gives("fuelCell", ELECTRICITY, power, 1);
        gives("fuelCell", HEAT, heat, 1);
        for (int t = 0; t < steps; t++) {
            double produced = chp[t] / efficiency * number("gas.emission");
            atMost("captured CO2", ccs[t] / number("ccs.energy"), number("ccs.captureRate") * produced);
            equal("fuel cell output", power[t] + heat[t], cell[t] * number("fuelCell.efficiency"));
            atMost("least fuel cell heat", power[t] * number("fuelCell.heatRatioMin"), heat[t]);
            atMost("fuel cell heat", heat[t], power[t] * number("fuelCell.heatRatioMax"));
        }
    }

    private void store(String name, Carrier carrier) {
        double size = capacities.get(name);
        double[] charge = day.input(name, carrier);
        double[] discharge = day.output(name, carrier);
        double[] level = day.level(name);
        takes(name, carrier, charge, 1);
        gives(name, carrier, discharge, 1);
        pay("wear", (energy(charge) + energy(discharge)) * number(name + ".wear"));
        for (int t = 0; t < steps; t++) {
            double kept = level[(t + steps - 1) % steps] * Math.pow(1 - number(name + ".loss"), hours);
            double net = charge[t] * number(name + ".chargeEfficiency")
                    - discharge[t] / number(name + ".dischargeEfficiency");
            equal("level of " + name, level[t], kept + hours * net);
            atMost("least level of " + name, size * number(name + ".minLevel"), level[t]);
            atMost("top level of " + name, level[t], size * number(name + ".maxLevel"));
            atMost("power of " + name, Math.max(charge[t], discharge[t]), size * number(name + ".rate"));
            atMost("both directions of " + name, Math.min(charge[t], discharge[t]), 0);
        }
    }

    private void demand(Carrier carrier) {
        String unit = carrier.name() + "Demand";
        String shift = "shift." + carrier.name();
        double[] wanted = day.scenario().series(carrier.name());
        double[] in = reading(unit, "shiftedIn");
        double[] out = reading(unit, "shiftedOut");
        double[] cut = reading(unit, "curtailed");
        double[] lost = day.unserved(carrier);
        var served = new double[steps];
        for (int t = 0; t < steps; t++) {
            served[t] = wanted[t] + in[t] - out[t] - cut[t] - lost[t];
            double shiftable = isInside("shift.window", t) ? wanted[t] * number(shift + ".share") : 0;
            boolean curtailable = carrier.equals(ELECTRICITY) && isInside("curtail.window", t);
            atMost("shift of " + unit, Math.max(in[t], out[t]), shiftable);
            atMost("curtailment of " + unit, cut[t], curtailable ? wanted[t] * number("curtail.share") : 0);
        }
        takes(unit, carrier, served, 1);
        byDay(IntStream.range(0, steps).mapToDouble(t -> in[t] - out[t]).toArray())
                .forEach(net -> equal("shifts of " + unit, energy(net), 0));
        byDay(cut)
                .forEach(daily ->
                        atMost("curtailment events of " + unit, fewestEvents(daily, 0), number("curtail.maxEvents")));
        pay("demand response", energy(out) * number(shift + ".price") + energy(cut) * number("curtail.price"));
        if (parameters.get("lostLoad.price").isEmpty()) {
            atMost("unserved " + unit, energy(lost), 0);
        } else {
            pay("lost load", energy(lost) * number("lostLoad.price"));
        }
    }

    /** Tries every way to cover the cuts from a step on with events of a legal length, a step apart. */
    private int fewestEvents(double[] cut, int from) {
        if (from >= cut.length) {
            return 0;
        }
        int fewest = cut[from] <= TOLERANCE ? fewestEvents(cut, from + 1) : steps;
        boolean needed = false;
        for (int end = from + 1; end <= cut.length && isInside("curtail.window", end - 1); end++) {
            double length = (end - from) * hours;
            needed |= cut[end - 1] > TOLERANCE;
            boolean legal = length >= number("curtail.minHours") && length <= number("curtail.maxHours");
            if (needed && legal && (end == cut.length || cut[end] <= TOLERANCE)) {
                fewest = Math.min(fewest, 1 + fewestEvents(cut, end + 1));
            }
        }
        return fewest;
    }

    private void balances() {
        surplus.forEach((carrier, derived) -> {
            var reported = new double[steps];
            for (ReportedFlow flow : day.flows()) {
                double[] values = flow.values();
                for (int t = 0; t < steps && flow.carrier().equals(carrier); t++) {
                    atMost("negative flow of " + flow.unit(), 0, values[t]);
                    reported[t] += flow.direction() == Direction.OUTPUT ? values[t] : -values[t];
                }
            }
            for (int t = 0; t < steps; t++) {
                equal("balance of " + carrier.name(), derived[t], 0);
                equal("reported balance of " + carrier.name(), reported[t], 0);
            }
        });
    }

    private void carbon() {
        equal("emissions", day.emissions(), emissions);
        equal("quota", day.quota(), quota);
        double traded = emissions - quota;
        double price = number("carbon.price");
        switch (parameters.get("carbon.scheme")) {
            case "none" -> pay("carbon", 0);
            case "flat" -> pay("carbon", price * traded);
            default ->
                pay(
                        "carbon",
                        traded >= 0
                                ? price * tiered(traded, 0, number("carbon.growth"), number("carbon.tiers"))
                                : -price * tiered(-traded, 1, number("carbon.reward"), number("carbon.rewardTiers")));
        }
    }

    private double tiered(double amount, int firstTier, double growth, double tiers) {
        double left = amount;
        double total = 0;
        for (int tier = 0; tier < tiers; tier++) {
            double part = tier + 1 < tiers ? Math.min(left, number("carbon.interval") * steps * hours / 24) : left;
            total += part * (1 + (firstTier + tier) * growth);
            left -= part;
        }
        return total;
    }

    private double[] ratedOutput(String unit, Carrier carrier) {
        double[] flow = rated(unit, day.output(unit, carrier));
        gives(unit, carrier, flow, 1);
        return flow;
    }

    private double[] ratedInput(String unit, Carrier carrier) {
        double[] flow = rated(unit, day.input(unit, carrier));
        takes(unit, carrier, flow, 1);
        return flow;
    }

    private double[] rated(String unit, double[] flow) {
        double size = capacities.get(unit);
        for (int t = 0; t < steps; t++) {
            atMost("load of " + unit, flow[t], size);
            if (t > 0 && parameters.containsKey(unit + ".ramp")) {
                atMost("ramp of " + unit, Math.abs(flow[t] - flow[t - 1]), number(unit + ".ramp") * size * hours);
            }
        }
        pay("operation", energy(flow) * number(unit + ".om"));
        return flow;
    }

    private void burns(String unit, double[] output, double efficiency) {
        takes(unit, GAS, output, 1 / efficiency);
        emissions += energy(output) / efficiency * number("gas.emission");
        quota += energy(output) * number(unit + ".quota");
    }

    private void gives(String unit, Carrier carrier, double[] flow, double ratio) {
        book(unit, carrier, day.output(unit, carrier), flow, ratio, 1);
    }

    private void takes(String unit, Carrier carrier, double[] flow, double ratio) {
        book(unit, carrier, day.input(unit, carrier), flow, ratio, -1);
    }

    private void book(String unit, Carrier carrier, double[] reported, double[] flow, double ratio, int sign) {
        double[] balance = surplus.computeIfAbsent(carrier, first -> new double[steps]);
        for (int t = 0; t < steps; t++) {
            equal(carrier.name() + " of " + unit, reported[t], flow[t] * ratio);
            balance[t] += sign * flow[t] * ratio;
        }
    }

    private double[] reading(String unit, String name) {
        return day.readings().stream()
                .filter(reading -> reading.unit().equals(unit) && reading.name().equals(name))
                .map(reading -> reading.values())
                .findFirst()
                .orElse(new double[steps]);
    }

    private boolean isInside(String window, int step) {
        String[] ends = parameters.get(window).split("-", -1);
        return step * hours % 24 >= Integer.parseInt(ends[0]) && step * hours % 24 < Integer.parseInt(ends[1]);
    }

    private void pay(String kind, double amount) {
        costs.merge(kind, amount, Double::sum);
    }

    private List<double[]> byDay(double[] values) {
        int length = (int) Math.round(24 / hours);
        return IntStream.range(0, steps / length)
                .mapToObj(d -> Arrays.copyOfRange(values, d * length, (d + 1) * length))
                .toList();
    }

    private double energy(double[] power) {
        return Arrays.stream(power).sum() * hours;
    }

    private double number(String key) {
        return Double.parseDouble(parameters.get(key));
    }

    private void equal(String what, double actual, double expected) {
        if (!(Math.abs(actual - expected) <= TOLERANCE)) {
            findings.add(day.scenario().name() + ": " + what + " is " + actual + ", not " + expected);
        }
    }

    private void atMost(String what, double value, double limit) {
        if (!(value <= limit + TOLERANCE)) {
            findings.add(day.scenario().name() + ": " + what + ": " + value + " is above " + limit);
        }
    }
}
