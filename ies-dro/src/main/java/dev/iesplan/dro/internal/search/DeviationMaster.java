package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.decomposition.subproblem.IntegerRecourse;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.bounds.Incumbent;
import dev.iesplan.dro.internal.worstcase.Weights;
import dev.iesplan.dro.internal.worstcase.WorstCaseOracle;
import dev.iesplan.dro.internal.worstcase.adversary.Certificate;
import dev.iesplan.dro.internal.worstcase.adversary.EvaluatedPoint;
import dev.iesplan.dro.internal.worstcase.adversary.Separation;
import dev.iesplan.dro.solve.Failure;
import dev.iesplan.dro.solve.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The problem over the deviations that have been found, each as a scenario. It is a relaxation of the problem over all deviations. */
final class DeviationMaster<Y> {
    private static final Log LOG = Log.of(DeviationMaster.class);

    /** At most this many unserved deviations join in one round. A design that serves the worst of them mostly serves the rest. */
    private static final int UNSERVED_AT_ONCE = 12;

    private final DeviatingProblem<Y> problem;
    private final Run run;
    private final List<Realization> points;

    private record Found(int scenario, EvaluatedPoint point) {}

    /** Starts with one point of each scenario, in their order. */
    DeviationMaster(DeviatingProblem<Y> problem, List<Realization> first, Run run) {
        this.problem = problem;
        this.run = run;
        this.points = new ArrayList<>(first);
    }

    List<Realization> points() {
        return List.copyOf(points);
    }

    int size() {
        return points.size();
    }

    void add(Realization point) {
        points.add(point);
    }

    /**
     * Adds the deviations that have no recourse or cost clearly more than the known ones, and returns whether there were any.
     *
     * @param known each scenario's highest cost so far
     */
    boolean addWorse(List<Certificate> certificates, double[] known, double tolerance) {
        List<Found> fresh = IntStream.range(0, known.length)
                .boxed()
                .flatMap(s -> worthAdding(certificates.get(s).found(), known[s], tolerance)
                        .filter(point -> isNew(s, point))
                        .map(point -> new Found(s, point)))
                .toList();
        Stream<Found> unserved = fresh.stream()
                .filter(each -> !each.point().isServed())
                .sorted(Comparator.comparing(Found::point, EvaluatedPoint.BY_HARM.reversed()))
                .limit(UNSERVED_AT_ONCE);
        List<Realization> worse = Stream.concat(
                        unserved, fresh.stream().filter(each -> each.point().isServed()))
                .map(each -> new Realization(each.scenario(), each.point().parameters()))
                .toList();
        LOG.debug("{} deviations join the master", worse.size());
        return points.addAll(worse);
    }

    SearchResult solve(double gap, double absoluteGap) {
        return Search.solve(
                problem.models(points()),
                problem.weights(points),
                run.inner(run.options().gap(gap).absoluteGap(absoluteGap)));
    }

    /** Why the search must stop, given a solve that is not optimal. */
    Stopped stopFor(SearchResult result) {
        Failure failure = result.failure().orElseThrow();
        OptionalInt scenario =
                failure.scenario().stream().map(p -> points.get(p).scenario()).findFirst();
        return switch (result.status()) {
            case TIME_LIMIT -> run.deadline().stopped();
            case UNBOUNDED ->
                new Stopped(
                        Status.NUMERICAL_FAILURE,
                        "Under the deviations found so far the cost falls without end, so no design can be tried. Give the variables bounds.");
            default -> new Stopped(result.status(), new Failure(failure.message(), scenario, failure.variable()));
        };
    }

    /** A design with its recourse to every point, unless one has none. */
    Optional<Incumbent> at(double[] design, double tolerance) {
        List<IntegerRecourse> recourses = FixedDesign.run(
                        problem.models(points()),
                        design,
                        run.inner(run.options().gap(0).absoluteGap(tolerance / 2)))
                .stream()
                .flatMap(result -> result.recourse().stream())
                .filter(recourse -> Double.isFinite(recourse.cost()))
                .toList();
        Weights weights = problem.weights(points);
        return Optional.of(recourses)
                .filter(all -> all.size() == points.size())
                .map(all -> Incumbent.of(
                        problem.observed().first().program(),
                        design,
                        all,
                        WorstCaseOracle.of(weights.ambiguity(), weights.probabilities())));
    }

    /** What one more unit of a Wasserstein ball's radius would cost a solution. */
    double distancePrice(Incumbent solution) {
        return problem.ambiguity(points)
                .distancePrice(solution.recourses().stream()
                        .mapToDouble(IntegerRecourse::cost)
                        .toArray());
    }

    /** The weight that each scenario's points have together in a solution. */
    double[] weights(Incumbent solution) {
        var weights = new double[problem.observed().count()];
        IntStream.range(0, solution.worst().length)
                .forEach(p -> weights[points.get(p).scenario()] += solution.worst()[p]);
        return weights;
    }

    /** Each scenario's highest cost among a solution's points, less the price of their distance. */
    double[] dearest(Incumbent solution, Separation separation) {
        var known = new double[problem.observed().count()];
        Arrays.fill(known, separation.isPriced() ? Double.NEGATIVE_INFINITY : 0);
        double[] distances = problem.ambiguity(points).distances();
        for (int p = 0; p < solution.recourses().size() && separation.isPriced(); p++) {
            int s = points.get(p).scenario();
            known[s] =
                    Math.max(known[s], solution.recourses().get(p).cost() - separation.distancePrice() * distances[p]);
        }
        return known;
    }

    /**
     * The worst point often lies right at a jump of the cost, and the master would dodge it by a tiny change of the design. So it
     * also gets the first point that came halfway up from the known cost, which lies farther from the jump.
     */
    private static Stream<EvaluatedPoint> worthAdding(List<EvaluatedPoint> found, double known, double tolerance) {
        return found.stream().max(EvaluatedPoint.BY_HARM).filter(worst -> worst.cost() > known + tolerance / 2).stream()
                .flatMap(worst -> Stream.concat(
                        Stream.of(worst),
                        found.stream()
                                .filter(point -> worst.isServed() && point.cost() >= (known + worst.cost()) / 2)
                                .limit(1)))
                .distinct();
    }

    private boolean isNew(int scenario, EvaluatedPoint found) {
        return points.stream()
                .noneMatch(
                        point -> point.scenario() == scenario && Arrays.equals(point.parameters(), found.parameters()));
    }
}
