package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.decomposition.master.MasterExport;
import dev.iesplan.dro.internal.problem.program.CostScale;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.search.bounds.Incumbent;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.worstcase.PointAmbiguity;
import dev.iesplan.dro.internal.worstcase.adversary.Adversaries;
import dev.iesplan.dro.internal.worstcase.adversary.Certificate;
import dev.iesplan.dro.internal.worstcase.adversary.Separation;
import dev.iesplan.dro.internal.worstcase.deviation.DeviatingRecourse;
import dev.iesplan.dro.internal.worstcase.deviation.Directions;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Column-and-constraint generation over uncertainty sets (Zeng and Zhao 2013). The master problem has each deviation found so far as a
 * scenario, and gives the lower bound. At its design, each scenario's adversary looks for a worse deviation. If none finds one, they
 * prove an upper bound on all deviations, with more effort each time that it does not close the gap.
 */
public final class DeviationSearch<Y> {
    private static final Log LOG = Log.of(DeviationSearch.class);

    /** The master is solved to this fraction of the gap, and so are the adversaries. */
    private static final double FIRST_GAP_FRACTION = 0.3;

    private static final double LEAST_GAP_FRACTION = 1e-3;

    /** How often a design is moved to where the certificates hold, and proven again. */
    private static final int REPAIRS = 4;

    private final DeviatingProblem<Y> problem;
    private final SolveOptions options;
    private final Solvers solvers;
    private final Program firstStage;
    private final DesignRepair repair;
    private final Adversaries adversaries;
    private final OpenSides openSides;
    private final DeviationMaster<Y> master;
    private final int count;
    private final Bounds bounds;
    private List<Realization> pointsOfBest = List.of();
    private @Nullable SearchResult lastMaster;
    private double gapFraction = FIRST_GAP_FRACTION;

    /** How the search ended, and the points that its solution's recourses are for. */
    public record Ending(SearchResult result, List<Realization> points) {}

    private DeviationSearch(DeviatingProblem<Y> problem, Run run) {
        this.problem = problem;
        this.options = run.options();
        this.solvers = run.solvers();
        this.firstStage = problem.observed().first().program();
        this.repair = new DesignRepair(firstStage);
        this.count = problem.observed().count();
        this.adversaries = new Adversaries(count, this::learn, firstStage, solvers, run.workers());
        this.openSides = new OpenSides(adversaries, problem.probabilities());
        this.master = new DeviationMaster<>(problem, adversaries.forEach(this::start), run);
        List<Program> programs = adversaries.forEach(
                s -> adversaries.of(s).recourse().parametric().origin());
        boolean hasIntegers =
                programs.stream().anyMatch(program -> !program.integrality().isNone());
        CostScale scale = CostScale.of(firstStage.cost(), programs.get(0).cost());
        this.bounds = run.bounds(firstStage, scale, hasIntegers);
    }

    public static <Y> Ending solve(DeviatingProblem<Y> problem, SolveOptions options) {
        return Run.of(
                options,
                run -> new DeviationSearch<>(problem, run).run(),
                stop -> new Ending(
                        SearchResult.of(
                                stop,
                                MethodChoice.of(options, problem.observed().count())),
                        List.of()));
    }

    private Ending run() {
        Optional<Stopped> stop = Optional.empty();
        try {
            while (!bounds.areClosed()) {
                iterate();
                bounds.endIteration(0);
            }
            serveLaterPoints();
        } catch (Stopped stopped) {
            stop = Optional.of(bounds.withProgress(
                    stopped,
                    () -> "No design has been proven to serve every deviation. " + (master.size() - count)
                            + " were found."));
        }
        bounds.finish(0);
        Optional<SearchResult> last = Optional.ofNullable(lastMaster);
        Method method = last.map(SearchResult::method).orElse(MethodChoice.of(options, count));
        Optional<MasterExport> export =
                last.flatMap(SearchResult::master).filter(any -> master.size() == pointsOfBest.size());
        return new Ending(SearchResult.of(bounds, stop, method, export), pointsOfBest);
    }

    private void iterate() {
        Optional<Incumbent> before = Optional.ofNullable(lastMaster).flatMap(SearchResult::incumbent);
        Incumbent trial = solveMaster();
        double price = openSides.priceOfDistance(master, trial);
        if (Double.isInfinite(price)) {
            return;
        }
        double tolerance = gapFraction * bounds.gapLimit().at(trial.cost());
        var separation = new Separation(trial.design(), problem.isPriced(), price, tolerance);
        adversaries.weigh(master.weights(trial));
        double[] known = master.dearest(trial, separation);
        if (!separate(trial, separation, known)) {
            // Near a size at which the recourse's integers change, the master comes ever closer to a design that
            // serves, but never reaches one. So once it has slowed down, we try a design a little further on.
            before.filter(last -> trial.cost() - last.cost() < tolerance)
                    .flatMap(last -> repair.beyond(last.design(), trial.design()))
                    .map(separation::at)
                    .ifPresent(further -> use(trial, further, adversaries.prove(further), known));
        }
    }

    /** Adds worse deviations to the master, or proves that there are none. Returns false if it found one without a recourse. */
    private boolean separate(Incumbent trial, Separation separation, double[] known) {
        // Where deviations must only be served, a rule is about as quick as climbing, so only the first round climbs.
        if (problem.isPriced() || master.size() == count) {
            List<Certificate> climbed =
                    adversaries.forEach(s -> adversaries.of(s).climb(separation));
            if (master.addWorse(climbed, known, separation.tolerance())) {
                return climbed.stream().noneMatch(Certificate::isRefuted);
            }
        }
        List<Certificate> certificates = adversaries.prove(separation);
        while (true) {
            use(trial, separation, certificates, known);
            boolean isRefuted = certificates.stream().anyMatch(Certificate::isRefuted);
            if (master.size() > trial.recourses().size() || bounds.areClosed()) {
                return !isRefuted;
            }
            List<Certificate> last = certificates;
            IntPredicate isLoose = s -> !Arrays.equals(last.get(s).design(), trial.design())
                    || last.get(s).bound() > known[s] + 2 * separation.tolerance();
            if (isRefuted || IntStream.range(0, count).noneMatch(isLoose)) {
                narrowTolerance();
                return !isRefuted;
            }
            bounds.endIteration(0);
            certificates = adversaries.tighten(separation, certificates, isLoose);
        }
    }

    private Incumbent solveMaster() {
        SearchResult result =
                master.solve(gapFraction * bounds.gapLimit().relative(), gapFraction * options.absoluteGap());
        lastMaster = result;
        if (result.status() != Status.INFEASIBLE) {
            bounds.raiseLower(result.lowerBound());
        }
        if (result.status() != Status.OPTIMAL) {
            throw master.stopFor(result);
        }
        return result.incumbent().orElseThrow();
    }

    /** Gives the master what was found. Then offers the design with its bound, or a design nearby if only that is proven to serve. */
    private void use(Incumbent trial, Separation asked, List<Certificate> first, double[] known) {
        master.addWorse(first, known, asked.tolerance());
        List<Certificate> certificates = first;
        double[] design = asked.design();
        for (int repairs = 0; certificates.stream().allMatch(Certificate::isProven); repairs++) {
            double[] moved = repair.forAll(design, certificates, !asked.isPriced() || repairs > 0);
            double ceiling = ceiling(asked.at(moved), certificates);
            if (Arrays.equals(moved, design)) {
                evaluate(trial, asked.at(design), ceiling);
                return;
            }
            // Proving the other scenarios again takes about as long as a round, so it must promise to halve the gap.
            boolean isPromising = ceiling <= (bounds.lower() + bounds.upper()) / 2
                    || bounds.gapLimit().closes(ceiling, bounds.lower());
            if (repairs == REPAIRS || !isPromising || !repair.isAllowed(moved)) {
                return;
            }
            LOG.debug("The design moves by a cost of {}", firstStage.objective(moved) - firstStage.objective(design));
            design = moved;
            certificates = adversaries.proveMoved(asked.at(moved), certificates);
        }
    }

    /** The most that a design costs where the certificates hold. Deviations that must only be served add nothing to its cost. */
    private double ceiling(Separation separation, List<Certificate> certificates) {
        double[] ceilings =
                certificates.stream().mapToDouble(Certificate::bound).toArray();
        return separation.isPriced()
                ? firstStage.objective(separation.design()) + problem.worstMean(ceilings, separation.distancePrice())
                : Double.NEGATIVE_INFINITY;
    }

    private void evaluate(Incumbent trial, Separation separation, double ceiling) {
        double[] design = separation.design();
        boolean isTrial = Arrays.equals(design, trial.design());
        if (!isTrial
                && openSides.steeperThan(separation.distancePrice(), design).isPresent()) {
            return;
        }
        (isTrial && master.size() == trial.recourses().size()
                        ? Optional.of(trial)
                        : master.at(design, separation.tolerance()))
                .map(found -> costing(Math.max(found.cost(), ceiling), found))
                .filter(proven -> proven.cost() < bounds.upper())
                .ifPresent(proven -> {
                    pointsOfBest = master.points();
                    bounds.offer(proven);
                });
    }

    /** Gives the best design its recourses to the deviations that were found after it. */
    private void serveLaterPoints() {
        Incumbent best = bounds.incumbent().orElseThrow();
        if (pointsOfBest.size() < master.size()) {
            master.at(best.design(), gapFraction * bounds.gapLimit().at(best.cost()))
                    .filter(found -> found.cost() <= best.cost())
                    .ifPresent(found -> {
                        pointsOfBest = master.points();
                        bounds.replace(costing(best.cost(), found));
                    });
        }
    }

    private static Incumbent costing(double cost, Incumbent found) {
        return new Incumbent(found.design(), found.recourses(), found.worst(), cost, found.magnitude());
    }

    /** Nothing new was found and the gap is still open, so the master and the adversaries must work more precisely. */
    private void narrowTolerance() {
        gapFraction /= 4;
        if (gapFraction < LEAST_GAP_FRACTION) {
            throw Stopped.imprecise();
        }
    }

    private DeviatingRecourse learn(int scenario) {
        solvers.deadline().check();
        String name = problem.observed().name(scenario);
        Directions directions = Directions.of(
                problem.sets().apply(scenario),
                problem.weighting() instanceof PointAmbiguity.Weighting.ByTransport,
                name,
                solvers);
        return DeviatingRecourse.learn(
                problem.observed().first(),
                name,
                values -> problem.recourses().apply(scenario, values),
                directions,
                solvers);
    }

    /** The scenario as it was observed, unless only its deviations count. */
    private Realization start(int scenario) {
        if (!(problem.weighting() instanceof PointAmbiguity.Weighting.ByScenario by) || !by.isPriced()) {
            return new Realization(scenario, new double[0]);
        }
        Directions directions = adversaries.of(scenario).directions();
        try (LinearSolver solver = solvers.warm()) {
            double[] inward =
                    DoubleStream.generate(() -> -1).limit(directions.count()).toArray();
            return new Realization(
                    scenario,
                    directions.values(directions.farthest(inward, solver).orElseThrow()));
        }
    }
}
