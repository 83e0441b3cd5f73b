package dev.iesplan.dro.property;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.LinearProblem;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.ambiguity.LinearAmbiguity;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A small problem in time, made from a seed: a source, a plant and a store that serve a demand. By chance it has a ramp, a
 * minimum load, a cycle, a cap, a peak charge, and tiers whose price rises or falls.
 */
final class RandomChain {
    private final long seed;
    private final int steps;
    private final int periods;

    RandomChain(long seed) {
        this(seed, 6);
    }

    RandomChain(long seed, int leastSteps) {
        var random = new SplittableRandom(seed);
        this.seed = seed;
        this.steps = Math.max(leastSteps, 6 * (1 + random.nextInt(4)));
        this.periods = 1 + random.nextInt(3);
    }

    /** A period's cost, in its steps and over the whole. */
    record Costs(List<Expression> byStep, Expression settled) {}

    int steps() {
        return steps;
    }

    Dro<List<Variable>, Integer, Costs> dro() {
        return Dro.minimize(TwoStageProblem.firstStage(this::size)
                        .recourseReturning((Model model, List<Variable> sizes, Integer period) -> {
                            Costs costs = operate(model, sizes, period);
                            costs.byStep().forEach(model::cost);
                            model.cost(costs.settled());
                            return costs;
                        }))
                .over(IntStream.range(0, periods).boxed().toList());
    }

    /** The same as one program, in which no step plays a part. The set weighs parts of so many steps, or else the periods. */
    LinearProblem<List<Variable>> whole(LinearAmbiguity set, OptionalInt partSteps) {
        return LinearProblem.minimize(model -> {
            List<Variable> sizes = size(model);
            var items = new ArrayList<Variable>();
            int length = partSteps.orElse(steps);
            for (int period = 0; period < periods; period++) {
                Costs costs = operate(model, sizes, period);
                for (int from = 0; from < steps; from += length) {
                    Expression cost = Expression.sum(costs.byStep().subList(from, from + length))
                            .times((double) steps / length);
                    Variable item = model.variable("item", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
                    model.require("item", item.equalTo(partSteps.isPresent() ? cost : cost.plus(costs.settled())));
                    items.add(item);
                }
                model.cost(costs.settled().times(partSteps.isPresent() ? 1.0 / periods : 0));
            }
            var nominal = new double[items.size()];
            Arrays.fill(nominal, 1.0 / nominal.length);
            model.cost(set.worstMean(model, nominal, items));
            return sizes;
        });
    }

    private List<Variable> size(Model model) {
        var random = new SplittableRandom(seed + 1);
        List<Variable> sizes = List.of(
                random.nextInt(4) == 0 ? model.integer("source", 0, 30) : model.nonNegative("source"),
                model.variable("plant", 0, 4 + random.nextInt(12)),
                random.nextBoolean() ? model.nonNegative("store") : model.variable("store", 0, 25));
        sizes.forEach(size ->
                model.cost(size.times(steps * random.nextDouble(0.02, size.equals(sizes.get(2)) ? 0.2 : 1))));
        return sizes;
    }

    private Costs operate(Model model, List<Variable> sizes, int period) {
        var shape = new SplittableRandom(seed + 2);
        var data = new SplittableRandom(seed + 3 + period);
        List<Variable> source = flow(model, "source", Double.POSITIVE_INFINITY);
        List<Variable> plant = flow(model, "plant", 16);
        List<Variable> bought = flow(model, "bought", shape.nextInt(3) == 0 ? 2 : 20);
        List<Variable> in = flow(model, "in", 6);
        List<Variable> out = flow(model, "out", 6);
        List<Variable> level = flow(model, "level", Double.POSITIVE_INFINITY);
        boolean cycles = shape.nextBoolean();
        boolean ramps = shape.nextBoolean();
        boolean switches = shape.nextInt(5) == 0;
        boolean excludes = shape.nextInt(4) == 0;
        double kept = shape.nextBoolean() ? 1 : 0.97;
        var costs = new ArrayList<Expression>();
        for (int t = 0; t < steps; t++) {
            int before = (t + steps - 1) % steps;
            model.require("source", source.get(t).atMost(sizes.get(0).times(Math.max(0, data.nextDouble(-0.5, 1)))));
            model.require("plant", plant.get(t).atMost(sizes.get(1)));
            model.require("store", level.get(t).atMost(sizes.get(2)));
            Expression carried = level.get(before).times(t > 0 || cycles ? kept : 0);
            model.require(
                    "level",
                    level.get(t).equalTo(carried.plus(in.get(t).times(0.9)).minus(out.get(t))));
            Expression supply = source.get(t)
                    .plus(plant.get(t))
                    .plus(bought.get(t))
                    .plus(out.get(t))
                    .minus(in.get(t));
            model.require("balance", supply.equalTo(data.nextDouble(1, 12)));
            if (ramps && t > 0) {
                model.require("ramp", plant.get(t).minus(plant.get(before)).between(-3, 3));
            }
            if (switches) {
                // Its step is left to be inferred.
                Variable on = model.binary("on");
                model.require("most", plant.get(t).atMost(on.times(16)));
                model.require("least", plant.get(t).atLeast(on.times(2)));
            }
            if (excludes) {
                model.requireAtMostOne(in.get(t), out.get(t));
            }
            costs.add(plant.get(t).times(1.5).plus(bought.get(t).times(data.nextDouble(-1, 6))));
        }
        return new Costs(costs, settle(model, shape, Expression.sum(plant), bought));
    }

    private Expression settle(Model model, SplittableRandom shape, Expression burnt, List<Variable> bought) {
        Expression cost = Expression.constant(3);
        if (shape.nextInt(3) == 0) {
            model.require("cap", burnt.atMost(steps * shape.nextDouble(0.5, 4)));
        }
        if (shape.nextInt(3) == 0) {
            Variable peak = model.nonNegative("peak");
            bought.forEach(flow -> model.require("peak", flow.atMost(peak)));
            cost = cost.plus(peak.times(steps * 0.3));
        }
        if (shape.nextBoolean()) {
            Variable first = model.variable("first tier", 0, steps);
            Variable second = model.nonNegative("second tier");
            model.require("tiers", burnt.equalTo(first.plus(second)));
            double price = shape.nextDouble(0, 2);
            if (price < 0.6) {
                Variable reached = model.binary("reached");
                model.require("fills", first.atLeast(reached.times(steps)));
                model.require("opens", second.atMost(reached.times(16.0 * steps)));
            }
            cost = cost.plus(first.times(0.6)).plus(second.times(price));
        }
        return cost;
    }

    private List<Variable> flow(Model model, String name, double most) {
        return IntStream.range(0, steps)
                .mapToObj(t -> model.inStep(t, model.variable(name, 0, most)))
                .toList();
    }
}
