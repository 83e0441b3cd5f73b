package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.decomposition.master.MasterExport;
import dev.iesplan.dro.internal.problem.program.CostScale;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.search.bounds.Incumbent;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.worstcase.PointAmbiguity;
import dev.iesplan.dro.internal.worstcase.adversary.Adversaries;
import dev.iesplan.dro.internal.worstcase.adversary.Adversary;
import dev.iesplan.dro.internal.worstcase.adversary.Finding;
import dev.iesplan.dro.internal.worstcase.adversary.Question;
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

/**
 * Column-and-constraint generation over uncertainty sets (Zeng and Zhao 2013). The master is the problem over the deviations that
 * have been found, each as a scenario, and gives the lower bound. At its design, adversaries climb to worse ones. Once they find none,
 * they prove a bound on all, with more effort each time that it does not close the gap.
 */
public final class DeviationSearch<Y> {
    private static final Log LOG = Log.of(DeviationSearch.class);

    /** The share of the gap for the master, and likewise for the adversaries. */
    private static final double FIRST_SHARE = 0.3;

    private static final double LEAST_SHARE = 1e-3;

    /** A design that a rule needs larger is tried so often. */
    private static final int GROWTHS = 4;

    private final DeviatingProblem<Y> problem;
    private final SolveOptions options;
    private final Solvers solvers;
    private final Program firstStage;
    private final Growth growth;
    private final Adversaries adversaries;
    private final OpenSides openSides;
    private final DeviationMaster<Y> master;
    private final int count;
    private final Bounds bounds;
    private List<Realization> pointsOfBest = List.of();
    private Optional<MasterExport> lastMaster = Optional.empty();
    private double share = FIRST_SHARE;

    private double[] lastDesign;

    /** Whether the master's last design was tried as it is, and could not be proven to serve. */
    private boolean fellShort;

    /** How the search ended, and the points that its solution's recourses are for. */
    public record Ending(SearchResult result, List<Realization> points) {}

    private DeviationSearch(DeviatingProblem<Y> problem, Run run) {
        this.problem = problem;
        this.options = run.options();
        this.solvers = run.solvers();
        this.firstStage = problem.observed().first().program();
        this.growth = new Growth(firstStage);
        this.lastDesign = new double[firstStage.columnCount()];
        this.count = problem.observed().count();
        this.adversaries = new Adversaries(count, this::learn, firstStage, solvers, run.workers());
        this.openSides = new OpenSides(adversaries, problem.probabilities());
        this.master = new DeviationMaster<>(problem, adversaries.forEach(this::start), run);
        List<Program> programs = adversaries.forEach(
                s -> adversaries.of(s).recourse().conditions().origin());
        boolean hasIntegers =
                programs.stream().anyMatch(program -> !program.integrality().isNone());
        CostScale scale = CostScale.of(firstStage.cost(), programs.get(0).cost());
        this.bounds = run.bounds(firstStage, scale, hasIntegers);
    }

    public static <Y> Ending solve(DeviatingProblem<Y> problem, SolveOptions options) {
        return Run.of(
                options,
                run -> new DeviationSearch<>(problem, run).run(),
                stop -> new Ending(SearchResult.of(stop, Method.DECOMPOSED), List.of()));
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
        return new Ending(
                SearchResult.of(
                        bounds,
                        stop,
                        Method.DECOMPOSED,
                        lastMaster.filter(any -> master.size() == pointsOfBest.size())),
                pointsOfBest);
    }

    private void iterate() {
        Incumbent trial = solveMaster();
        double price = master.distancePrice(trial);
        Optional<OpenSides.Side> steep = openSides.steeperThan(price, trial.design());
        if (steep.isPresent()) {
            if (steep.get().steepness() > price * (1 + Tolerances.PRECISION)) {
                master.add(openSides.fartherAlong(steep.get()));
            }
            price = steep.get().steepness();
        }
        double slack = share * bounds.gapLimit().at(trial.cost());
        // Toward a threshold of an integer recourse the master only creeps, so it is overtaken.
        boolean overtakes = fellShort && growth.costOfRises(lastDesign, trial.design()) < slack / 2;
        var question = new Question(
                overtakes ? growth.onward(lastDesign, trial.design(), slack) : trial.design(),
                problem.isPriced(),
                price,
                slack);
        lastDesign = trial.design();
        fellShort = !Double.isInfinite(price)
                && !examine(trial, question, master.dearest(trial, question), overtakes)
                && !overtakes;
    }

    /**
     * Adds worse deviations or offers a bound, and returns false if the design fell short.
     *
     * @param insists whether to go on where it cannot be proven to serve
     */
    private boolean examine(Incumbent trial, Question question, double[] known, boolean insists) {
        // Rules that only serve are about as quick as climbing, which is then left to the scenarios that have none.
        if (problem.isPriced() || master.size() == count) {
            List<Optional<Finding>> climbed =
                    adversaries.forEach(s -> Optional.of(adversaries.of(s).climb(question)));
            if (master.addWorse(climbed, known, question.slack())) {
                return climbed.stream().flatMap(Optional::stream).allMatch(Finding::isServed);
            }
        }
        List<Adversary.Verdict> verdicts = adversaries.prove(question);
        while (true) {
            boolean serves = verdicts.stream().allMatch(verdict -> Double.isFinite(verdict.bound()));
            master.addWorse(verdicts.stream().map(Adversary.Verdict::worst).toList(), known, question.slack());
            offer(trial, question, verdicts);
            if (master.size() > trial.recourses().size() || bounds.areClosed() || !(serves || insists)) {
                return serves;
            }
            List<Adversary.Verdict> before = verdicts;
            IntPredicate isLoose = s -> !Arrays.equals(before.get(s).design(), question.design())
                    || before.get(s).bound() > known[s] + 2 * question.slack();
            if (IntStream.range(0, count).noneMatch(isLoose)) {
                narrowSlack();
                return true;
            }
            bounds.endIteration(0);
            verdicts = adversaries.tighten(question, verdicts, isLoose);
        }
    }

    private Incumbent solveMaster() {
        SearchResult result = master.solve(share * bounds.gapLimit().relative(), share * options.absoluteGap());
        lastMaster = result.master();
        if (result.status() != Status.INFEASIBLE) {
            bounds.raiseLower(result.lowerBound());
        }
        if (result.status() != Status.OPTIMAL) {
            throw master.stopFor(result);
        }
        return result.incumbent().orElseThrow();
    }

    /** Offers the trial design with the bound on its cost, or a larger design if only that can be proven to serve. */
    private void offer(Incumbent trial, Question asked, List<Adversary.Verdict> first) {
        List<Adversary.Verdict> verdicts = first;
        double[] design = asked.design();
        for (int growths = 0; verdicts.stream().allMatch(verdict -> Double.isFinite(verdict.bound())); growths++) {
            double[] grown = growth.forAll(design, verdicts);
            if (Arrays.equals(grown, design)) {
                evaluate(
                        trial,
                        asked.at(design),
                        verdicts.stream().mapToDouble(Adversary.Verdict::bound).toArray());
                return;
            }
            if (growths == GROWTHS || !growth.isAllowed(grown)) {
                return;
            }
            LOG.debug("The design grows by a cost of {}", firstStage.objective(grown) - firstStage.objective(design));
            design = grown;
            verdicts = adversaries.proveGrown(asked.at(grown), verdicts);
        }
    }

    private void evaluate(Incumbent trial, Question question, double[] ceilings) {
        double[] design = question.design();
        boolean isTrial = Arrays.equals(design, trial.design());
        if (!isTrial && openSides.steeperThan(question.distancePrice(), design).isPresent()) {
            return;
        }
        double ceiling = question.isPriced()
                ? firstStage.objective(design) + problem.worstMean(ceilings, question.distancePrice())
                : Double.NEGATIVE_INFINITY;
        (isTrial && master.size() == trial.recourses().size()
                        ? Optional.of(trial)
                        : master.at(design, question.slack()))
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
            master.at(best.design(), share * bounds.gapLimit().at(best.cost()))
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

    private void narrowSlack() {
        share /= 4;
        if (share < LEAST_SHARE) {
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
