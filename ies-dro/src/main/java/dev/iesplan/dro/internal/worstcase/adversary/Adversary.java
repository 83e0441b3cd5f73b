package dev.iesplan.dro.internal.worstcase.adversary;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.worstcase.deviation.Components;
import dev.iesplan.dro.internal.worstcase.deviation.DeviatingRecourse;
import dev.iesplan.dro.internal.worstcase.deviation.Directions;
import dev.iesplan.dro.internal.worstcase.deviation.ParametricProgram;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves one scenario's separation problem: it finds bad deviations by climbing, and bounds the worst by enumeration or by affine rules. */
public final class Adversary {
    /** Solving this many vertices takes about as long as one affine rule. */
    private static final int FEW_VERTICES = 2500;

    /** With integers, a set may have to be split many times. If it has more vertices than this, a rule first gives a quick bound. */
    private static final int FEW_WITH_INTEGERS = 100;

    /** Column generation goes on while a round closes this fraction of the distance from the bound to the worst known cost. */
    private static final double LEAST_GAIN = 0.03;

    private final DeviatingRecourse recourse;
    private final Program firstStage;
    private final Solvers solvers;
    private final VertexCache cache;

    /** Keeps the vertices of sets that many scenarios share. */
    static final class VertexCache {
        private final Map<List<List<Double>>, Optional<Polytope>> known = new ConcurrentHashMap<>();

        private Optional<Polytope> verticesOf(Program rows, int most, Deadline deadline) {
            Stream<double[]> pattern = Stream.of(
                            rows.matrix().start(), rows.matrix().column())
                    .map(part -> Arrays.stream(part).asDoubleStream().toArray());
            return known.computeIfAbsent(
                    Stream.of(Arrays.stream(rows.numbers()), pattern, Stream.of(new double[] {most}))
                            .flatMap(parts -> parts)
                            .map(part -> Arrays.stream(part).boxed().toList())
                            .toList(),
                    any -> Polytope.of(rows, most, deadline));
        }
    }

    Adversary(DeviatingRecourse recourse, Program firstStage, VertexCache cache, Solvers solvers) {
        this.recourse = recourse;
        this.firstStage = firstStage;
        this.cache = cache;
        this.solvers = solvers;
    }

    public DeviatingRecourse recourse() {
        return recourse;
    }

    public Directions directions() {
        return recourse.directions();
    }

    /** Finds a bad deviation quickly, and proves nothing. */
    public Certificate climb(Separation separation) {
        try (var oracle = new RecourseOracle(recourse, separation, solvers);
                LinearSolver onSet = solvers.warm()) {
            new MountainClimbing(oracle, onSet).fromCorners();
            List<EvaluatedPoint> worst =
                    oracle.found().stream().max(EvaluatedPoint.BY_HARM).stream().toList();
            return new Certificate(worst, Double.POSITIVE_INFINITY, separation.design(), RulePattern.NONE);
        }
    }

    /** Returns a bound by a rule like an earlier one, if there is such a rule. */
    Optional<Certificate> proveLike(Separation separation, RulePattern earlier) {
        try (var oracle = new RecourseOracle(recourse, separation, solvers)) {
            return new AffineRule(oracle, firstStage, solvers).like(earlier).map(proof -> certificate(oracle, proof));
        }
    }

    /** Returns a bound by a better rule than an earlier one, unless column generation has stalled. */
    Optional<Certificate> improve(Separation separation, Certificate earlier) {
        try (var oracle = new RecourseOracle(recourse, separation, solvers);
                LinearSolver onSet = solvers.warm()) {
            return new AffineRule(oracle, firstStage, solvers)
                    .improve(earlier.pattern())
                    .flatMap(proof -> {
                        var climb = new MountainClimbing(oracle, onSet);
                        climb.fromCorners();
                        climb.fromCritical(proof.hints());
                        if (oracle.hasFailed()) {
                            return Optional.of(certificate(oracle, Double.POSITIVE_INFINITY));
                        }
                        Certificate better = certificate(oracle, proof);
                        double before = withGrowth(earlier, separation) - oracle.worstCost();
                        double after = withGrowth(better, separation) - oracle.worstCost();
                        double least = separation.tolerance() / 4;
                        return Optional.of(
                                        after > least
                                                ? better.withDuals(
                                                        proof.binding().get())
                                                : better)
                                .filter(any -> before - after > Math.max(LEAST_GAIN * before, least));
                    });
        }
    }

    /** Returns the worst deviation that it finds, and a bound. Each level of effort, from 0 up, takes several times as long. */
    Certificate prove(Separation separation, int effort, RulePattern earlier) {
        try (var oracle = new RecourseOracle(recourse, separation, solvers);
                LinearSolver onSet = solvers.warm()) {
            var climb = new MountainClimbing(oracle, onSet);
            climb.fromCorners();
            if (oracle.hasFailed()) {
                return certificate(oracle, Double.POSITIVE_INFINITY);
            }
            Optional<Certificate> exact =
                    byComponents(separation, effort, onSet).or(() -> byVertices(oracle, effort, onSet));
            if (exact.isPresent()) {
                return exact.get();
            }

            Optional<AffineRule.Proof> proof =
                    new AffineRule(oracle, firstStage, solvers).search(effort, earlier, onSet);
            List<double[]> hints = proof.map(AffineRule.Proof::hints).orElse(List.of());
            climb.fromCritical(hints);
            if (oracle.hasFailed()) {
                return certificate(oracle, Double.POSITIVE_INFINITY);
            }
            Certificate certificate = proof.map(found -> certificate(oracle, found))
                    .orElseGet(() -> certificate(oracle, Double.POSITIVE_INFINITY));
            boolean isSettled = certificate.bound() <= oracle.worstCost() + separation.tolerance()
                    && Arrays.equals(certificate.design(), separation.design());
            return isSettled || effort <= AffineRule.FULL
                    ? certificate
                    : bySplitting(separation, effort, hints, certificate, onSet);
        }
    }

    /** The most that the cost rises for each unit along an open side, far out. It is +∞ if the recourse cannot follow there. */
    public double steepness(int side, double[] design) {
        ParametricProgram parametric = recourse.over(directions().along(side)).parametric();
        Program lifted =
                parametric.lifted(parametric.origin().columns().startingWith(Limits.at(design)), new double[1]);
        Program cone = lifted.recession();
        Limits columns = lifted.columns().recession(Double.POSITIVE_INFINITY).with(0, 1, 1);
        try (LinearSolver solver = solvers.warm()) {
            return solver.solve(cone.withColumns(columns)) instanceof Result.Solved solved
                    ? solved.cost()
                    : Double.POSITIVE_INFINITY;
        }
    }

    private static Certificate certificate(RecourseOracle oracle, double bound) {
        return new Certificate(oracle.found(), bound, oracle.separation.design(), RulePattern.NONE);
    }

    private static Certificate certificate(RecourseOracle oracle, AffineRule.Proof proof) {
        return new Certificate(oracle.found(), proof.cost(), proof.design(), proof.pattern());
    }

    /** A certificate's bound, plus the price of moving the design to where it holds. */
    private double withGrowth(Certificate certificate, Separation separation) {
        double moved = IntStream.range(0, firstStage.columnCount())
                .mapToDouble(j -> Math.abs(firstStage.cost()[j]
                        * (certificate.design()[j] - separation.design()[j])))
                .sum();
        return certificate.bound() + separation.growthPrice() * moved;
    }

    private Optional<Certificate> byVertices(RecourseOracle oracle, int effort, LinearSolver onSet) {
        // Beyond the full rule the limit doubles with each effort. So every set is enumerated in the end, which is
        // exact.
        int most = FEW_VERTICES << Math.min(16, Math.max(0, effort - AffineRule.FULL));
        return Optional.of(directions().polytope())
                .filter(any -> estimatedVertices(onSet) <= (effort == 0 && hasIntegers() ? FEW_WITH_INTEGERS : most))
                .flatMap(rows -> cache.verticesOf(rows, most, solvers.deadline()))
                .map(few ->
                        certificate(oracle, VertexEnumeration.bound(oracle, few, 100L << Math.min(40, 2 * effort))));
    }

    /** Enumerates each component by itself, if all are small. At first a large set is left to a rule, which other scenarios can reuse. */
    private Optional<Certificate> byComponents(Separation separation, int effort, LinearSolver onSet) {
        // In a half of a Wasserstein ball's support, every component would be charged the distance to that half.
        if ((effort == 0 && estimatedVertices(onSet) > FEW_VERTICES)
                || separation.priceOf(directions().origin()) > 0) {
            return Optional.empty();
        }
        List<DeviatingRecourse> components = Components.of(recourse, separation.isPriced());
        Separation each = separation.withTolerance(separation.tolerance() / components.size());
        List<Certificate> parts = components.stream()
                .filter(any -> components.size() > 1)
                .map(component -> new Adversary(component, firstStage, cache, solvers)
                        .enumerate(each, Math.max(1, effort), onSet))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        return Optional.of(parts)
                .filter(all -> all.size() == components.size())
                .map(all -> Certificate.sum(all, directions().origin(), separation));
    }

    private Optional<Certificate> enumerate(Separation separation, int effort, LinearSolver onSet) {
        try (var oracle = new RecourseOracle(recourse, separation, solvers)) {
            new MountainClimbing(oracle, onSet).fromCorners();
            return byVertices(oracle, effort, onSet);
        }
    }

    private boolean hasIntegers() {
        return !recourse.parametric().origin().integrality().isNone();
    }

    /** If m parameters can deviate at once, each choice of up to m of them and of their sides is a vertex. */
    private double estimatedVertices(LinearSolver onSet) {
        int count = directions().count();
        double together = Arrays.stream(directions()
                        .farthest(DoubleStream.generate(() -> 1).limit(count).toArray(), onSet)
                        .orElseThrow())
                .sum();
        double parameters = Arrays.stream(directions().parameter()).distinct().count();
        double choices = 1;
        double vertices = 1;
        for (int m = 0; m < together - Tolerances.FEASIBILITY; m++) {
            choices *= (parameters - m) / (m + 1) * count / parameters;
            vertices += choices;
        }
        return vertices;
    }

    /** Halves the set where the rule is least sure, and proves each half with one level of effort less. */
    private Certificate bySplitting(
            Separation separation, int effort, List<double[]> hints, Certificate whole, LinearSolver onSet) {
        var doubt = new double[directions().count()];
        for (double[] hint : hints) {
            double most = hint[Vectors.largest(hint, 0)];
            Arrays.setAll(doubt, k -> doubt[k] + Math.min(hint[k], most - hint[k]));
        }
        int split = Vectors.largest(doubt, 0) >= 0
                ? Vectors.largest(doubt, 0)
                : Vectors.largest(directions().length(), 0);
        List<Certificate> halves = Stream.of(
                        directions().within(split, 0, 0.5), directions().within(split, 0.5, 1))
                .filter(half -> half.farthest(new double[half.count()], onSet).isPresent())
                .map(half -> new Adversary(recourse.over(half), firstStage, cache, solvers)
                        .prove(separation, effort - 1, RulePattern.NONE))
                .toList();
        List<EvaluatedPoint> found = Stream.concat(Stream.of(whole), halves.stream())
                .flatMap(each -> each.found().stream())
                .toList();
        return halves.stream().allMatch(half -> Arrays.equals(half.design(), separation.design()))
                ? new Certificate(
                        found,
                        halves.stream().mapToDouble(Certificate::bound).max().orElseThrow(),
                        separation.design(),
                        RulePattern.NONE)
                : new Certificate(found, whole.bound(), whole.design(), whole.pattern());
    }
}
