package dev.iesplan.dro.internal.worstcase.adversary;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.worstcase.deviation.Conditions;
import dev.iesplan.dro.internal.worstcase.deviation.DeviatingRecourse;
import dev.iesplan.dro.internal.worstcase.deviation.Directions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** One scenario's worst deviation at a design: found by climbing, and bounded by its set's vertices or by affine rules. */
public final class Adversary {
    /** Up to so many vertices are each solved, which takes about as long as one affine rule. */
    private static final int MOST_VERTICES = 2500;

    private static final int HINTS = 12;

    private final DeviatingRecourse recourse;
    private final Program firstStage;
    private final Solvers solvers;
    private final Memory memory;

    /**
     * What a search has shown.
     *
     * @param worst that it came across, if it looked for any
     * @param bound no deviation costs more; +∞ if that is not proven
     * @param design at which the bound holds: the one that was asked about, or a larger one
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Verdict(Optional<Finding> worst, double bound, double[] design, Outline outline) {}

    /** Keeps the vertices of sets that many scenarios share. */
    static final class Memory {
        private final Map<List<List<Double>>, Optional<Polytope>> known = new ConcurrentHashMap<>();

        private Optional<Polytope> verticesOf(Program rows) {
            Stream<double[]> pattern = Stream.of(
                            rows.matrix().start(), rows.matrix().column())
                    .map(part -> Arrays.stream(part).asDoubleStream().toArray());
            return known.computeIfAbsent(
                    Stream.concat(Arrays.stream(rows.numbers()), pattern)
                            .map(part -> Arrays.stream(part).boxed().toList())
                            .toList(),
                    any -> Polytope.of(rows, MOST_VERTICES));
        }
    }

    Adversary(DeviatingRecourse recourse, Program firstStage, Memory memory, Solvers solvers) {

        this.recourse = recourse;
        this.firstStage = firstStage;
        this.memory = memory;
        this.solvers = solvers;
    }

    public DeviatingRecourse recourse() {
        return recourse;
    }

    public Directions directions() {
        return recourse.directions();
    }

    /** Returns a bad deviation, quickly. */
    public Finding climb(Question question) {
        try (var responder = new Responder(recourse, question, solvers);
                LinearSolver onSet = solvers.warm()) {
            new Climb(responder, onSet).fromCorners();
            return responder.worst().orElseThrow();
        }
    }

    /** Returns a bound by a rule like an earlier one, if there is such a rule. */
    Optional<Verdict> proveLike(Question question, Outline earlier) {
        try (var responder = new Responder(recourse, question, solvers)) {
            return new AffineRule(responder, firstStage, solvers).like(earlier).map(proof -> verdict(responder, proof));
        }
    }

    /** Returns the worst deviation that it finds, and a bound. Each level of effort, from 0 up, takes several times as long. */
    Verdict prove(Question question, int effort, Outline earlier) {
        try (var responder = new Responder(recourse, question, solvers);
                LinearSolver onSet = solvers.warm()) {
            var climb = new Climb(responder, onSet);
            climb.fromCorners();
            if (responder.hasFailed()) {
                return verdict(responder, Double.POSITIVE_INFINITY);
            }
            Optional<Polytope> few =
                    mayHaveFewVertices(onSet) ? memory.verticesOf(directions().polytope()) : Optional.empty();
            if (few.isPresent()) {
                return verdict(responder, Covering.bound(responder, few.get(), 100L << Math.min(40, 2 * effort)));
            }
            Optional<AffineRule.Proof> proof =
                    new AffineRule(responder, firstStage, solvers).search(effort, earlier, onSet);
            List<double[]> hints = proof.map(AffineRule.Proof::hints).orElse(List.of());
            hints.stream().limit(HINTS).forEach(climb::along);
            if (responder.hasFailed()) {
                return verdict(responder, Double.POSITIVE_INFINITY);
            }
            Verdict verdict = proof.map(found -> verdict(responder, found))
                    .orElseGet(() -> verdict(responder, Double.POSITIVE_INFINITY));
            boolean isSettled = verdict.bound() <= responder.worstCost() + question.slack()
                    && Arrays.equals(verdict.design(), question.design());
            return isSettled || effort <= AffineRule.FULL
                    ? verdict
                    : bySplitting(question, effort, hints, verdict, onSet);
        }
    }

    /** The most that the cost rises for each unit along an open side, far out. It is +∞ if the recourse cannot follow there. */
    public double steepness(int side, double[] design) {
        Conditions conditions = recourse.over(directions().along(side)).conditions();
        Program lifted =
                conditions.lifted(conditions.origin().columns().startingWith(Limits.at(design)), new double[1]);
        Program cone = lifted.recession();
        Limits columns = lifted.columns().recession(Double.POSITIVE_INFINITY).with(0, 1, 1);
        try (LinearSolver solver = solvers.warm()) {
            return solver.solve(cone.withColumns(columns)) instanceof Result.Solved solved
                    ? solved.cost()
                    : Double.POSITIVE_INFINITY;
        }
    }

    private static Verdict verdict(Responder responder, double bound) {
        return new Verdict(responder.worst(), bound, responder.question.design(), Outline.NONE);
    }

    private static Verdict verdict(Responder responder, AffineRule.Proof proof) {
        return new Verdict(responder.worst(), proof.cost(), proof.design(), proof.outline());
    }

    /** With m of n directions at once, there are about n choose m. */
    private boolean mayHaveFewVertices(LinearSolver onSet) {
        int count = directions().count();
        double together = Arrays.stream(directions()
                        .farthest(DoubleStream.generate(() -> 1).limit(count).toArray(), onSet)
                        .orElseThrow())
                .sum();
        double choices = 1;
        for (int m = 0; m < Math.min(together - Tolerances.FEASIBILITY, count / 2.0); m++) {
            choices *= (count - m) / (m + 1.0);
        }
        return choices <= MOST_VERTICES;
    }

    /** Halves the set where the rule is least sure, and proves each half with one level of effort less. */
    private Verdict bySplitting(
            Question question, int effort, List<double[]> hints, Verdict whole, LinearSolver onSet) {
        var doubt = new double[directions().count()];
        for (double[] hint : hints) {
            double most = hint[Vectors.largest(hint, 0)];
            Arrays.setAll(doubt, k -> doubt[k] + Math.min(hint[k], most - hint[k]));
        }
        int split = Vectors.largest(doubt, 0) >= 0
                ? Vectors.largest(doubt, 0)
                : Vectors.largest(directions().length(), 0);
        List<Verdict> halves = Stream.of(
                        directions().within(split, 0, 0.5), directions().within(split, 0.5, 1))
                .filter(half -> half.farthest(new double[half.count()], onSet).isPresent())
                .map(half -> new Adversary(recourse.over(half), firstStage, memory, solvers)
                        .prove(question, effort - 1, Outline.NONE))
                .toList();
        Optional<Finding> worst = Stream.concat(halves.stream(), Stream.of(whole))
                .flatMap(each -> each.worst().stream())
                .max(Finding.BY_HARM);
        return halves.stream().allMatch(half -> Arrays.equals(half.design(), question.design()))
                ? new Verdict(
                        worst,
                        halves.stream().mapToDouble(Verdict::bound).max().orElseThrow(),
                        question.design(),
                        Outline.NONE)
                : new Verdict(worst, whole.bound(), whole.design(), whole.outline());
    }
}
