package dev.iesplan.model.generated;

import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.InitialState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The physics of a site over consecutive steps, as the manual states it: a period, a deviation of one, or an outage. */
final class NaiveRun {
    /** What a run is of. */
    sealed interface Occasion {}

    record Observed() implements Occasion {}

    /** @param series the value of each series in each step */
    record Deviated(String name, BiFunction<String, Step, Double> series) implements Occasion {}

    record Islanded(String name) implements Occasion {}

    private final Program program;
    private final Site site;
    private final Map<String, Expression> sizes;
    private final Nudge nudge;
    private final List<Step> steps;
    private final Occasion occasion;
    private final boolean isOutage;
    private final Map<String, Map<Step, Expression>> sums = new HashMap<>();
    private final List<Payment> payments = new ArrayList<>();

    NaiveRun(
            Program program,
            Site site,
            Map<String, Expression> sizes,
            Nudge nudge,
            List<Step> steps,
            Occasion occasion) {
        this.program = program;
        this.site = site;
        this.sizes = sizes;
        this.nudge = nudge;
        // An outage may be longer than the history, so its steps are numbered anew.
        this.isOutage = occasion instanceof Islanded;
        this.steps = IntStream.range(0, steps.size())
                .mapToObj(t -> isOutage ? steps.get(t).numbered(t) : steps.get(t))
                .toList();
        this.occasion = occasion;
        serveLoad();
        this.steps.forEach(this::supply);
        if (sizes.containsKey("battery")) {
            runBattery();
        }
        if (sizes.containsKey("tank")) {
            runTank();
        }
        if (sizes.containsKey("engine")) {
            runEngine();
        }
        this.steps.forEach(this::balance);
    }

    /** Returns what is paid step by step. */
    List<Payment> payments() {
        return List.copyOf(payments);
    }

    /** Returns a rate that can be metered: a market's sales, "emissions", "quota", "fossil" or "use". */
    Expression rate(String name, Step step) {
        return sums.getOrDefault(name, Map.of()).getOrDefault(step, Expression.ZERO);
    }

    /** Returns what tells its variables from those of other runs over the same steps. */
    String prefix() {
        if (occasion instanceof Deviated deviated) {
            return deviated.name() + ": ";
        }
        return occasion instanceof Islanded islanded ? islanded.name() + ": " : "";
    }

    private void serveLoad() {
        double[] profile = site.profile();
        boolean mayShed =
                site.has(Feature.LOST_LOAD) && (occasion instanceof Observed || site.has(Feature.PRICED_DEVIATION));
        for (Step step : steps) {
            double load = series("load", step) * profile[step.position() % profile.length] + series("event", step);
            Expression served = Expression.constant(load);
            if (isOutage) {
                served = program.free(site.blackout().servedShare() * load, load);
            }
            if (!isOutage && site.has(Feature.CURTAILMENT)) {
                Expression cut = flow("curtailed", step, Site.CURTAILED_SHARE * load);
                pay("load", CostKind.DEMAND_RESPONSE, step, cut, site.curtailmentPrice());
                served = served.minus(cut);
            }
            if (!isOutage && site.has(Feature.SHIFTING)) {
                Expression out = flow("shiftedOut", step, Math.min(load, Site.SHIFT_LIMIT));
                pay("load", CostKind.DEMAND_RESPONSE, step, out, Site.SHIFT_PRICE);
                add("shifted", step, flow("shiftedIn", step, Site.SHIFT_LIMIT).minus(out));
                served = served.plus(rate("shifted", step));
            }
            if (!isOutage && mayShed) {
                Expression lost = flow("lost", step, load);
                pay("load", CostKind.LOST_LOAD, step, lost, site.lostLoadPrice());
                served = served.minus(lost);
            }
            require("served", step, served.atLeast(0));
            add("use", step, served);
        }
        for (List<Step> day : Step.by(steps, Step::date)) {
            require(
                    "shifts cancel",
                    day.get(0),
                    Expression.sum(day.size(), t -> rate("shifted", day.get(t))).equalTo(0));
        }
    }

    private void supply(Step step) {
        Expression backup = sized("backup", step, "backup", 1);
        pay("backup", CostKind.OPERATION, step, backup, Site.BACKUP_OM);
        add("town", step, backup);
        add("fossil", step, backup);
        add("gas", step, backup.times(Site.BACKUP_GAS));
        if (sizes.containsKey("pv")) {
            add("coast", step, sized("pv", step, "pv", series("sun", step)));
        }
        if (sizes.containsKey("pump")) {
            Expression pump = sized("pump", step, "pump", 1);
            Expression boiler = flow("boiler", step, Site.BOILER_SIZE);
            require("heat", step, pump.plus(boiler).between(isOutage ? 0 : series("heat", step), series("heat", step)));
            add("use", step, pump.dividedBy(Site.COP));
            add("gas", step, boiler.dividedBy(Site.BOILER_EFFICIENCY));
        }
        pay("gas", CostKind.PURCHASE, step, rate("gas", step), Site.GAS_PRICE);
        add("emissions", step, rate("gas", step).times(Site.GAS_EMISSION));
        if (!isOutage) {
            trade(step);
        }
        if (site.has(Feature.RULE)) {
            pay("quiet", CostKind.OTHER, step, rate("grid", step), Site.LEVY);
            if (step.date().getDayOfMonth() % 2 == 1) {
                require(
                        "quiet",
                        step,
                        backup.plus(rate("grid", step)).atMost(site.quietLimit() + nudge.of("quiet.most")));
            }
        }
    }

    private void trade(Step step) {
        Expression grid = flow("grid", step, site.gridLimit() + nudge.of("grid.purchaseLimit"));
        Expression green = flow("green", step, site.greenLimit() + nudge.of("green.purchaseLimit"));
        pay("grid", CostKind.PURCHASE, step, grid, series("price", step));
        pay("green", CostKind.PURCHASE, step, green, site.greenPrice());
        add("grid", step, grid);
        add("green", step, green);
        add("coast", step, grid.plus(green));
        add("fossil", step, grid);
        add("emissions", step, grid.times(Site.GRID_EMISSION));
        add("quota", step, green.times(Site.GREEN_QUOTA));
        if (sizes.containsKey("grid")) {
            require("contract", step, grid.atMost(size("grid")));
        }
        if (site.has(Feature.Slot.EXPORT)) {
            Expression sold = flow("export", step, Site.EXPORT_LIMIT + nudge.of("grid.exportLimit"));
            pay("grid", CostKind.SALE, step, sold, -site.exportPrice());
            add("coast", step, sold.negated());
            program.neverBoth(prefix() + "buying", step.index(), grid, sold);
        }
    }

    private void runBattery() {
        Site.Battery battery = site.battery();
        Expression size = size("battery");
        Expression lowest = size.times(battery.minLevel());
        Expression range = size.times(battery.maxLevel() - battery.minLevel());
        List<Expression> levels = steps.stream()
                .map(step -> sized("battery level", step, "battery", battery.maxLevel()))
                .toList();
        Expression before = levels.get(levels.size() - 1);
        if (isOutage) {
            before = lowest.plus(range.times(site.blackout().storeLevel()));
        } else if (battery.start().isPresent()) {
            require("end level", steps.get(0), before.atLeast(size.times(battery.end())));
            before = size.times(battery.start().getAsDouble());
        }
        for (int t = 0; t < steps.size(); t++) {
            Step step = steps.get(t);
            Expression in = flow("battery in", step, Site.NO_LIMIT);
            Expression out = flow("battery out", step, Site.NO_LIMIT);
            for (Expression power : List.of(in, out)) {
                if (Double.isFinite(battery.rate())) {
                    require("rate", step, power.atMost(size.times(battery.rate())));
                }
                if (sizes.containsKey("battery.power")) {
                    require("power", step, power.atMost(size("battery.power")));
                }
            }
            program.neverBoth(prefix() + "charging", step.index(), in, out);
            Expression gain = in.times(battery.chargeEfficiency()).minus(out.dividedBy(battery.dischargeEfficiency()));
            Expression kept = before.times(Math.pow(1 - battery.loss(), step.hours()));
            require("battery", step, levels.get(t).equalTo(kept.plus(gain.times(step.hours()))));
            require(
                    "lowest level",
                    step,
                    levels.get(t).atLeast(lowest.plus(range.times(isOutage ? 0 : battery.reserve()))));
            pay("battery", CostKind.WEAR, step, in.plus(out), battery.wear());
            add("town", step, out.minus(in));
            before = levels.get(t);
        }
    }

    private void runTank() {
        List<Expression> levels =
                steps.stream().map(step -> sized("tank level", step, "tank", 1)).toList();
        Expression before = isOutage ? size("tank").times(site.blackout().storeLevel()) : levels.get(levels.size() - 1);
        for (int t = 0; t < steps.size(); t++) {
            Step step = steps.get(t);
            Expression in = flow("tank in", step, Site.NO_LIMIT);
            Expression out = flow("tank out", step, Site.NO_LIMIT);
            Expression gain = in.times(Site.TANK_EFFICIENCY).minus(out);
            require("tank", step, levels.get(t).equalTo(before.plus(gain.times(step.hours()))));
            add("town", step, out.minus(in));
            before = levels.get(t);
        }
    }

    private void runEngine() {
        Site.Engine engine = site.engine();
        double most = 100;
        int count = steps.size();
        List<Expression> on = steps.stream()
                .map(step ->
                        program.variable(new Program.Key(Program.Kind.CHOICE, prefix() + "on", step.index()), 0, 1))
                .toList();
        boolean wraps = engine.initially() == InitialState.CYCLIC && !isOutage;
        // Nothing is known of the time before an outage, so the engine may as well have been as it is in the first
        // step.
        Expression before = switch (engine.initially()) {
            case CYCLIC -> on.get(wraps ? count - 1 : 0);
            case ON -> Expression.constant(1);
            case OFF -> Expression.ZERO;
        };
        for (int t = 0; t < count; t++) {
            Step step = steps.get(t);
            Expression load = sized("engine", step, "engine", 1);
            Expression spared = on.get(t).negated().plus(1).times(most);
            require("off", step, load.atMost(on.get(t).times(most)));
            require(
                    "minimum load",
                    step,
                    load.plus(spared).atLeast(size("engine").times(engine.minLoad())));
            Expression change = on.get(t).minus(before);
            if (wraps || t + 1 < count) {
                Expression next = on.get((t + 1) % count);
                require("up time", step, next.atLeast(change.times(engine.upSteps() - 1)));
                require(
                        "down time",
                        step,
                        next.atMost(change.times(engine.downSteps() - 1).plus(1)));
            }
            Expression starts = program.highest(List.of(change, Expression.ZERO));
            pay("engine", CostKind.START, step, starts, engine.startCost() / step.hours());
            pay("engine", CostKind.OPERATION, step, load, engine.om());
            add("town", step, load);
            add("fossil", step, load);
            add("emissions", step, load.times(Site.ENGINE_EMISSION));
            before = on.get(t);
        }
    }

    private void balance(Step step) {
        Expression coast = rate("coast", step);
        Expression town = rate("town", step).minus(rate("use", step)).minus(nudge.of(prefix() + Nudge.useIn(step)));
        if (sizes.containsKey("line")) {
            Expression inland = sized("inland", step, "line", 1);
            Expression back = sized("back", step, "line", 1);
            program.neverBoth(prefix() + "sending", step.index(), inland, back);
            require("coast", step, coast.plus(back.times(Site.LINE_EFFICIENCY)).equalTo(inland));
            require("town", step, town.plus(inland.times(Site.LINE_EFFICIENCY)).equalTo(back));
        } else {
            require("balance", step, coast.plus(town).equalTo(0));
        }
    }

    private double series(String name, Step step) {
        return occasion instanceof Deviated deviated ? deviated.series().apply(name, step) : site.observed(name, step);
    }

    private Expression size(String name) {
        return Objects.requireNonNull(sizes.get(name));
    }

    private Expression flow(String name, Step step, double most) {
        return program.variable(new Program.Key(Program.Kind.FLOW, prefix() + name, step.index()), 0, most);
    }

    private Expression sized(String name, Step step, String size, double share) {
        Expression flow = flow(name, step, Site.NO_LIMIT);
        require(name, step, flow.atMost(size(size).times(share)));
        return flow;
    }

    private void require(String what, Step step, Constraint row) {
        program.require(prefix() + what + " in step " + step.index(), row);
    }

    private void add(String sum, Step step, Expression rate) {
        sums.computeIfAbsent(sum, any -> new HashMap<>()).merge(step, rate, Expression::plus);
    }

    private void pay(String unit, CostKind kind, Step step, Expression rate, double price) {
        payments.add(new Payment(unit, kind, List.of(step), rate.times(price * step.hours()), true));
    }
}
