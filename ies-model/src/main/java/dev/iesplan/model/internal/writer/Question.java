package dev.iesplan.model.internal.writer;

import dev.iesplan.model.history.Scenario;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** What is asked about a system: which of its sizes are given, and what is minimized. */
public record Question(Sizes sizes, Goal goal) {
    /** Asks for the cheapest capacities. */
    public static final Question CHEAPEST = new Question(new Chosen(), new LeastCost());

    /** How the capacities come about. */
    public sealed interface Sizes {}

    public record Chosen() implements Sizes {}

    /** All are chosen, but one is at least a size if the sign is 1, and at most that if it is −1. */
    public record Held(String capacity, int sign, double size) implements Sizes {}

    /** A design gives them, by name. */
    public record Given(Map<String, Double> design) implements Sizes {}

    /** What is sought. */
    public sealed interface Goal {}

    public record LeastCost() implements Goal {}

    /** The least that must be broken, whatever it costs. */
    public record LeastSlack(Slack slack) implements Goal {}

    /** The least cost with at most so many kWh unserved in each scenario. */
    public record LeastCostWithin(ToDoubleFunction<Scenario> unserved) implements Goal {}

    /** The largest share by which the hard needs can grow. A scenario's cost is minus that share. */
    public record MostHeadroom() implements Goal {}

    Slack slack() {
        if (goal instanceof LeastSlack least) {
            return least.slack();
        }
        return goal instanceof LeastCostWithin ? Slack.NEEDS : Slack.NONE;
    }

    boolean countsCost() {
        return !(goal instanceof LeastSlack);
    }

    /** Whether every limit is written so that its dual can be read, even one that leaves no choice. */
    boolean probesLimits() {
        return !(sizes instanceof Given) && goal instanceof LeastSlack;
    }
}
