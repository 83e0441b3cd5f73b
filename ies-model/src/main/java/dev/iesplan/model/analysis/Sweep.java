package dev.iesplan.model.analysis;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.model.Planner;
import dev.iesplan.model.unit.CostKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * A plan for each value of one parameter, such as a carbon price or a radius. Immutable. Each is scored {@linkplain
 * Trial#inSample in sample}, so that all are compared under one distribution.
 */
public final class Sweep {
    /** Figures that differ by less than this share are equal to the solvers. */
    private static final double TIE = 1e-7;

    private final List<Point> points;

    private Sweep(List<Point> points) {
        this.points = points;
    }

    /** Plans for each value, in their order. All planners are made first, so that a bad value costs no time. */
    public static Sweep run(DoubleFunction<Planner> planner, double... values) {
        Validation.of("Sweep")
                .require(values.length > 0, "the number of values", 0, "at least 1")
                .throwIfInvalid();
        List<Planner> planners = Arrays.stream(values).mapToObj(planner).toList();
        var points = new ArrayList<Point>();
        for (int i = 0; i < values.length; i++) {
            points.add(new Point(values[i], Trial.inSample(planners.get(i).solve())));
        }
        return new Sweep(List.copyOf(points));
    }

    /** Returns a point for each value, also for those that have no plan. */
    public List<Point> points() {
        return points;
    }

    /**
     * Returns the points that no other beats in both {@linkplain Point#costWithoutCarbon() cost} and emissions, from
     * the cheapest to the cleanest. Of equal points it has one, and it has none that fails a scenario.
     */
    public List<Point> frontier() {
        List<Point> served = points.stream()
                .filter(point -> point.trial
                        .score()
                        .filter(score -> score.failedCount() == 0)
                        .isPresent())
                .sorted(Comparator.comparingDouble(Point::costWithoutCarbon))
                .toList();
        var frontier = new ArrayList<Point>();
        for (Point point : served) {
            int last = frontier.size() - 1;
            if (last < 0) {
                frontier.add(point);
            } else if (isBelow(point.emissions(), frontier.get(last).emissions())) {
                if (!isBelow(frontier.get(last).costWithoutCarbon(), point.costWithoutCarbon())) {
                    frontier.remove(last);
                }
                frontier.add(point);
            }
        }
        return List.copyOf(frontier);
    }

    @Override
    public String toString() {
        return points.toString();
    }

    private static boolean isBelow(double one, double other) {
        return one < other - TIE * Math.abs(other);
    }

    /** One value of the parameter, and its plan. */
    public static final class Point {
        private final double value;
        private final Trial trial;

        private Point(double value, Trial trial) {
            this.value = value;
            this.trial = trial;
        }

        /** Returns the parameter's value, in its own unit. */
        public double value() {
            return value;
        }

        /** Returns what the plan promised, and how it does on the observed scenarios. */
        public Trial trial() {
            return trial;
        }

        /**
         * Returns the mean cost less what is paid or earned for carbon, in money, which makes plans under different
         * carbon prices comparable; NaN without a score.
         */
        public double costWithoutCarbon() {
            return trial.score()
                    .map(score -> score.cost() - score.costs().of(CostKind.CARBON))
                    .orElse(Double.NaN);
        }

        /** Returns the mean emissions, in kg of CO2; NaN without a score. */
        public double emissions() {
            return trial.score().map(Score::emissions).orElse(Double.NaN);
        }

        @Override
        public String toString() {
            return Validation.text(value) + ": " + trial;
        }
    }
}
