package dev.iesplan.model.business;

import dev.iesplan.model.Costs;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Ledger;
import dev.iesplan.model.ReportedFlow;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Direction;
import dev.iesplan.model.unit.Unit;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where an evaluation's energy comes from and what it costs, in a mean year. Immutable.
 *
 * <p>A <em>market</em> is a {@link Market}, or any unit that pays for purchases or earns by sales. A <em>producer</em> is
 * any other unit that gives a carrier which it does not also take, so stores and lines are none. A carrier without a place
 * counts at all places together. At one place, what comes by a line counts as bought, and what leaves by one as sold.
 */
public final class EnergyAccount {
    /** The prices of carriers that make each other are found by repeating. Each round leaves the losses' share of the error. */
    private static final int ROUNDS = 200;

    private final Evaluation evaluation;
    private final Costs costs;
    private final Map<Ledger.Port, Double> amounts;
    private final Map<String, List<Ledger.Port>> ports;
    private final Set<String> markets;

    private EnergyAccount(Evaluation evaluation) {
        Ledger year = evaluation.ledger().perYear();
        this.evaluation = evaluation;
        this.costs = year.costs();
        this.amounts = year.flows();
        this.ports = amounts.keySet().stream()
                .collect(Collectors.groupingBy(Ledger.Port::unit, LinkedHashMap::new, Collectors.toList()));
        this.markets = evaluation.system().units().stream()
                .filter(unit -> unit instanceof Market
                        || costs.of(unit.name(), CostKind.PURCHASE) != 0
                        || costs.of(unit.name(), CostKind.SALE) != 0)
                .map(Unit::name)
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Returns the account of an evaluation, under its weights. */
    public static EnergyAccount of(Evaluation evaluation) {
        return new EnergyAccount(evaluation);
    }

    /** Returns the names of the markets, in the system's order. */
    public List<String> markets() {
        return ports.keySet().stream().filter(markets::contains).toList();
    }

    /**
     * Returns the share of what is bought or made, less what is sold, that is not bought. There is none if nothing is used.
     * What a store buys only to sell it later counts as bought.
     */
    public OptionalDouble selfSufficiency(Carrier carrier) {
        double bought = traded(carrier, Direction.OUTPUT);
        return rest(bought, bought + produced(carrier) - traded(carrier, Direction.INPUT));
    }

    /** Returns the share of what is made that is not sold. There is none if nothing is made. */
    public OptionalDouble selfConsumption(Carrier carrier) {
        return rest(traded(carrier, Direction.INPUT), produced(carrier));
    }

    /**
     * Returns what each producer that runs costs for each kWh that it gives, in money, by its name. That is its own costs,
     * annuities included, and what it takes at the mean cost of that carrier at its place. Several outputs bear them alike,
     * kWh for kWh. The carbon price and the costs of rules are not in it.
     */
    public Map<String, Double> levelizedCosts() {
        List<Ledger.Port> supplies = amounts.keySet().stream()
                .filter(port -> (isSupply(port) || isLine(port, Direction.OUTPUT)) && amount(port) > 0)
                .toList();
        Map<String, Double> given =
                supplies.stream().collect(Collectors.toMap(Ledger.Port::unit, this::amount, Double::sum));
        Map<String, Double> own = new HashMap<>(given);
        own.replaceAll((unit, amount) -> (costs.of(unit) - costs.of(unit, CostKind.SALE)) / amount);
        Map<Carrier, Double> prices = new HashMap<>();
        ToDoubleFunction<Ledger.Port> cost = port -> own.getOrDefault(port.unit(), 0.0)
                + taken(port, prices) / (isSupply(port) ? given.getOrDefault(port.unit(), 0.0) : amount(port));
        Map<Carrier, List<Ledger.Port>> byCarrier = supplies.stream()
                .collect(Collectors.groupingBy(Ledger.Port::carrier, LinkedHashMap::new, Collectors.toList()));
        for (int round = 0; round < ROUNDS; round++) {
            byCarrier.forEach((carrier, some) -> prices.put(
                    carrier,
                    some.stream()
                                    .mapToDouble(port -> amount(port) * cost.applyAsDouble(port))
                                    .sum()
                            / some.stream().mapToDouble(this::amount).sum()));
        }
        var levelized = new LinkedHashMap<String, Double>();
        supplies.stream()
                .filter(port -> isSupply(port) && !markets.contains(port.unit()))
                .forEach(port -> levelized.put(port.unit(), cost.applyAsDouble(port)));
        return Collections.unmodifiableMap(levelized);
    }

    /** What a unit takes in order to give through a port, in money. A line takes that at its other end. */
    private double taken(Ledger.Port output, Map<Carrier, Double> prices) {
        return others(output)
                .filter(port ->
                        !markets.contains(port.unit()) && !port.carrier().equals(output.carrier()))
                .mapToDouble(port -> amount(port) * prices.getOrDefault(port.carrier(), 0.0))
                .sum();
    }

    /** The same unit's ports in the other direction. */
    private Stream<Ledger.Port> others(Ledger.Port port) {
        return ports.getOrDefault(port.unit(), List.of()).stream()
                .filter(other -> other.direction() != port.direction());
    }

    private boolean isSupply(Ledger.Port port) {
        return port.direction() == Direction.OUTPUT
                && (markets.contains(port.unit())
                        || others(port)
                                .noneMatch(other -> other.carrier()
                                        .name()
                                        .equals(port.carrier().name())));
    }

    private boolean isLine(Ledger.Port port, Direction direction) {
        return port.direction() == direction
                && others(port)
                        .anyMatch(other ->
                                other.carrier().name().equals(port.carrier().name())
                                        && !other.carrier().equals(port.carrier()));
    }

    private double traded(Carrier carrier, Direction direction) {
        if (carrier.place().isEmpty()) {
            return sum(carrier, port -> markets.contains(port.unit()) && port.direction() == direction);
        }
        // What only passes through a place is not its trade, so each step counts with its balance.
        return evaluation.scenariosPerYear()
                * evaluation.mean(dispatch -> {
                    var net = new double[dispatch.scenario().steps()];
                    for (ReportedFlow flow : dispatch.flows()) {
                        var port = new Ledger.Port(flow.unit(), flow.carrier(), flow.direction());
                        if (carrier.equals(port.carrier())
                                && (markets.contains(port.unit()) || isLine(port, port.direction()))) {
                            double[] rates = flow.values();
                            Arrays.setAll(net, t -> net[t] + (port.direction() == direction ? rates[t] : -rates[t]));
                        }
                    }
                    return Arrays.stream(net).filter(rate -> rate > 0).sum()
                            * dispatch.scenario().stepHours();
                });
    }

    private double produced(Carrier carrier) {
        return sum(carrier, port -> !markets.contains(port.unit()) && isSupply(port));
    }

    private double sum(Carrier carrier, Predicate<Ledger.Port> counts) {
        return amounts.keySet().stream()
                .filter(port -> carrier.includes(port.carrier()) && counts.test(port))
                .mapToDouble(this::amount)
                .sum();
    }

    private double amount(Ledger.Port port) {
        return amounts.getOrDefault(port, 0.0);
    }

    /** A store that trades can take the part above the whole. Then none of the whole is left. */
    private static OptionalDouble rest(double part, double whole) {
        return whole > 0 ? OptionalDouble.of(Math.max(0, 1 - part / whole)) : OptionalDouble.empty();
    }
}
