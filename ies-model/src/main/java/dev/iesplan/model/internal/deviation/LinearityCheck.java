package dev.iesplan.model.internal.deviation;

import dev.iesplan.dro.TimeLimit;
import dev.iesplan.dro.error.CallbackException;
import dev.iesplan.dro.error.IesPlanException;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.internal.DryModel;
import dev.iesplan.model.internal.Tolerances;
import dev.iesplan.model.internal.writer.Formulation;
import dev.iesplan.model.internal.writer.SizingStage;
import dev.iesplan.model.internal.writer.SystemWriter;
import dev.iesplan.model.internal.writer.UnitAccount;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Refuses a unit that is not linear in the deviations, since no worst case could be proven for it.
 *
 * <p>The engine writes each scenario at only a few points, which can miss a narrow kink. But a series is cheap to read, and each
 * of its steps follows that step's deviations alone. So every series that a unit reads is sampled densely, along rays from an
 * inner point of the deviations' box to each corner and to many points in between.
 */
public final class LinearityCheck {
    private static final int INNER_RAYS = 100;

    /** With more series than this, the corners of the others are drawn at random. */
    private static final int MOST_SERIES_FOR_ALL_CORNERS = 8;

    /** Each ray is read at its ends, and at this fraction of its length. */
    private static final double BETWEEN = 0.37;

    private static final long SEED = 1;

    private final Scenario scenario;
    private final SizingStage sizes;
    private final Scenario start;
    private final List<Ray> rays;

    private record Ray(Scenario between, Scenario end) {}

    private LinearityCheck(Scenario scenario, SizingStage sizes, Deviating deviating, int innerRays) {
        this.scenario = scenario;
        this.sizes = sizes;
        Function<double[], Scenario> moved = deviating.mover(scenario);
        var random = new Random(SEED);
        double[] inner = random.doubles(deviating.all().size(), 0.2, 0.8).toArray();
        this.start = moved.apply(inner);
        this.rays = ends(inner.length, innerRays, random).stream()
                .map(end -> new Ray(
                        moved.apply(IntStream.range(0, end.length)
                                .mapToDouble(d -> inner[d] + BETWEEN * (end[d] - inner[d]))
                                .toArray()),
                        moved.apply(end)))
                .toList();
    }

    /** Throws an {@code InvalidInputException} if a series is not linear in the deviations, and so changes the problem. */
    public static void run(Formulation formulation, Deviating deviating) {
        checks(formulation, deviating, formulation.periods(), INNER_RAYS).forEach(LinearityCheck::checkSeries);
    }

    /** The engine sees only the balance that all units share. Returns its refusal with the unit's name, if a unit's flows are the cause. */
    public static InvalidInputException withUnitNamed(
            Formulation formulation, Deviating deviating, InvalidInputException refusal) {
        List<Scenario> refused = formulation.periods().stream()
                .filter(each -> String.valueOf(refusal.getMessage()).startsWith("Scenario \"" + each + "\""))
                .toList();
        return checks(formulation, deviating, refused, 0)
                .flatMap(check -> check.unitsWithBentFlows()
                        .map(unit -> new InvalidInputException(check.refusal(unit, "its flows are"), refusal)))
                .findFirst()
                .orElse(refusal);
    }

    private static Stream<LinearityCheck> checks(
            Formulation formulation, Deviating deviating, List<Scenario> scenarios, int innerRays) {
        if (deviating.all().isEmpty()) {
            return Stream.empty();
        }
        SizingStage sizes = SystemWriter.sizes(new DryModel(written -> {}), formulation);
        return scenarios.stream().map(scenario -> new LinearityCheck(scenario, sizes, deviating, innerRays));
    }

    /** The corners of the box, and a Latin hypercube within it. A point gives each series a fraction of its range. */
    private static List<double[]> ends(int series, int inner, Random random) {
        var ends = new ArrayList<double[]>();
        int listed = Math.min(series, MOST_SERIES_FOR_ALL_CORNERS);
        IntStream.range(0, 1 << listed)
                .forEach(corner -> ends.add(IntStream.range(0, series)
                        .mapToDouble(d -> d < listed ? corner >> d & 1 : random.nextInt(2))
                        .toArray()));
        List<int[]> strata = Stream.generate(() -> random.ints(0, Math.max(1, inner))
                        .distinct()
                        .limit(inner)
                        .toArray())
                .limit(series)
                .toList();
        IntStream.range(0, inner)
                .forEach(k -> ends.add(strata.stream()
                        .mapToDouble(stratum -> (stratum[k] + 0.5) / inner)
                        .toArray()));
        return ends;
    }

    private void checkSeries() {
        TimeLimit.check("The check of the input");
        for (UnitAccount account : accounts(scenario)) {
            for (Series series : account.seriesRead()) {
                double[] atStart = read(series, start);
                // A bend does no harm if nothing is written from it, as with a price where deviations cost nothing.
                if (rays.stream()
                        .filter(ray -> isBent(atStart, read(series, ray.between()), read(series, ray.end())))
                        .limit(2)
                        .anyMatch(this::bendsProblem)) {
                    throw new InvalidInputException(refusal(account.unit(), series + " is"));
                }
            }
        }
    }

    /** A series that cannot be read counts as bent. Writing the scenario then gives the error, with the unit's name. */
    private double[] read(Series series, Scenario moved) {
        try {
            return series.in(moved);
        } catch (InvalidInputException unreadable) {
            return Series.constant(Double.NaN).in(moved);
        } catch (IesPlanException own) {
            throw own;
        } catch (Exception e) {
            throw new CallbackException("The series for " + series, scenario.name(), e);
        }
    }

    private boolean bendsProblem(Ray ray) {
        List<Map<String, Double>> problems =
                Stream.of(start, ray.between(), ray.end()).map(this::numbers).toList();
        return problems.stream()
                .flatMap(each -> each.keySet().stream())
                .anyMatch(place -> isBent(
                        problems.get(0).getOrDefault(place, 0.0),
                        problems.get(1).getOrDefault(place, 0.0),
                        problems.get(2).getOrDefault(place, 0.0)));
    }

    /** Every number that is written for a scenario, by its place. */
    private Map<String, Double> numbers(Scenario moved) {
        var numbers = new HashMap<String, Double>();
        var model = new DryModel(written -> {
            if (written instanceof Variable variable) {
                numbers.merge("lower " + variable.name(), variable.lower(), Double::sum);
                numbers.merge("upper " + variable.name(), variable.upper(), Double::sum);
            } else if (written instanceof DryModel.DryRow row) {
                numbers.merge("least " + row.name(), row.constraint().lower(), Double::sum);
                numbers.merge("most " + row.name(), row.constraint().upper(), Double::sum);
                addTerms("row " + row.name(), row.constraint().expression(), numbers);
            } else if (written instanceof Expression cost) {
                addTerms("cost", cost, numbers);
            }
        });
        SystemWriter.operation(model, sizes, moved);
        return numbers;
    }

    private static void addTerms(String place, Expression expression, Map<String, Double> numbers) {
        numbers.merge(place, expression.constantTerm(), Double::sum);
        expression.forEachTerm(
                (variable, factor) -> numbers.merge(place + " at " + variable.name(), factor, Double::sum));
    }

    private Stream<String> unitsWithBentFlows() {
        List<UnitAccount> atStart = accounts(start);
        return rays.stream().flatMap(ray -> {
            List<UnitAccount> between = accounts(ray.between());
            List<UnitAccount> atEnd = accounts(ray.end());
            return IntStream.range(0, atStart.size())
                    .filter(u ->
                            isBent(sumOfFlows(atStart.get(u)), sumOfFlows(between.get(u)), sumOfFlows(atEnd.get(u))))
                    .mapToObj(u -> atStart.get(u).unit());
        });
    }

    private static double sumOfFlows(UnitAccount account) {
        var numbers = new HashMap<String, Double>();
        Stream.concat(account.flows().values().stream(), Stream.of(account.emissions(), account.quota()))
                .forEach(flow -> addTerms("", flow.total(), numbers));
        return numbers.values().stream().mapToDouble(number -> number).sum();
    }

    private List<UnitAccount> accounts(Scenario moved) {
        return List.copyOf(SystemWriter.operation(new DryModel(written -> {}), sizes, moved)
                .accounts());
    }

    private static boolean isBent(double[] start, double[] between, double[] end) {
        for (int t = 0; t < start.length; t++) {
            if (isBent(start[t], between[t], end[t])) {
                return true;
            }
        }
        return false;
    }

    private static boolean isBent(double start, double between, double end) {
        double miss = Math.abs(start + BETWEEN * (end - start) - between);
        boolean isStraight = Double.isFinite(miss) && miss <= Tolerances.LINEARITY * (Math.abs(start) + Math.abs(end));
        return !isStraight && !(start == between && start == end);
    }

    private String refusal(String unit, String subject) {
        return "Unit \"" + unit + "\": in scenario \"" + scenario + "\", " + subject
                + " not linear in the series that deviate, so the worst case cannot be proven."
                + " Derive what it needs as a series of the history, and let that deviate.";
    }
}
