package dev.iesplan.dro.internal.worstcase.adversary;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.worstcase.deviation.DeviatingRecourse;
import dev.iesplan.dro.internal.worstcase.deviation.Directions;
import dev.iesplan.dro.internal.worstcase.deviation.ParametricProgram;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Solves one scenario's separation problem: it finds bad deviations by climbing, and bounds the worst by enumeration or by affine rules. */
public final class Adversary {
    /** Solving this many vertices takes about as long as one affine rule. */
    private static final int FEW_VERTICES = 2500;

    /** How many of a rule's critical points are climbed from. */
    private static final int CRITICAL_POINTS = 12;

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

    /** Returns the worst deviation that it finds, and a bound. Each level of effort, from 0 up, takes several times as long. */
    Certificate prove(Separation separation, int effort, RulePattern earlier) {
        try (var oracle = new RecourseOracle(recourse, separation, solvers);
                LinearSolver onSet = solvers.warm()) {
            var climb = new MountainClimbing(oracle, onSet);
            climb.fromCorners();
            if (oracle.hasFailed()) {
                return certificate(oracle, Double.POSITIVE_INFINITY);
            }
            // Beyond the full rule the limit doubles with each effort. So every set is enumerated in the end, which is
            // exact.
            int most = FEW_VERTICES << Math.min(16, Math.max(0, effort - AffineRule.FULL));
            Optional<Polytope> few = estimatedVertices(onSet) <= most
                    ? cache.verticesOf(directions().polytope(), most, solvers.deadline())
                    : Optional.empty();
            if (few.isPresent()) {
                return certificate(
                        oracle, VertexEnumeration.bound(oracle, few.get(), 100L << Math.min(40, 2 * effort)));
            }
            Optional<AffineRule.Proof> proof =
                    new AffineRule(oracle, firstStage, solvers).search(effort, earlier, onSet);
            List<double[]> hints = proof.map(AffineRule.Proof::hints).orElse(List.of());
            hints.stream().limit(CRITICAL_POINTS).forEach(climb::along);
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

    /** If m of n directions can deviate at once, there are about n choose m vertices. */
    private double estimatedVertices(LinearSolver onSet) {
        int count = directions().count();
        double together = Arrays.stream(directions()
                        .farthest(DoubleStream.generate(() -> 1).limit(count).toArray(), onSet)
                        .orElseThrow())
                .sum();
        double choices = 1;
        for (int m = 0; m < Math.min(together - Tolerances.FEASIBILITY, count / 2.0); m++) {
            choices *= (count - m) / (m + 1.0);
        }
        return choices;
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
