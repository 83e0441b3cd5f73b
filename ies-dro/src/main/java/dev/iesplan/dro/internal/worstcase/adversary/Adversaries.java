package dev.iesplan.dro.internal.worstcase.adversary;

import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.run.Workers;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.worstcase.deviation.Conditions;
import dev.iesplan.dro.internal.worstcase.deviation.DeviatingRecourse;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All scenarios' adversaries, with the effort that each has needed and the outline of its last rule. */
public final class Adversaries {
    /** Where deviations must only be served, so many scenarios go first, and the others try rules like theirs. */
    private static final int PIONEERS = 6;

    private final List<Adversary> all;
    private final Workers workers;
    private final int[] efforts;
    private final Outline[] outlines;

    public Adversaries(
            int count, IntFunction<DeviatingRecourse> recourses, Program firstStage, Solvers solvers, Workers workers) {
        this.workers = workers;
        this.efforts = new int[count];

        this.outlines = Stream.generate(() -> Outline.NONE).limit(count).toArray(Outline[]::new);
        var memory = new Adversary.Memory();
        this.all = forEach(s -> new Adversary(recourses.apply(s), firstStage, memory, solvers));
    }

    public Adversary of(int scenario) {
        return all.get(scenario);
    }

    /** Works out something for each scenario, on all threads. */
    public <T> List<T> forEach(IntFunction<T> task) {
        var results = new AtomicReferenceArray<T>(efforts.length);
        workers.forEach(efforts.length, s -> results.set(s, task.apply(s)));
        return IntStream.range(0, efforts.length).mapToObj(results::get).toList();
    }

    /** Returns each one's verdict on a new design. */
    public List<Adversary.Verdict> prove(Question question) {
        int stride = question.isPriced() ? 1 : Math.max(1, all.size() / PIONEERS);
        List<Optional<Adversary.Verdict>> first =
                forEach(s -> s % stride == 0 ? Optional.of(prove(s, question, outlines[s])) : Optional.empty());
        Outline shared = first.stream()
                .flatMap(Optional::stream)
                .map(Adversary.Verdict::outline)
                .reduce(Outline.NONE, Outline::and);
        return forEach(s -> first.get(s).orElseGet(() -> prove(s, question, outlines[s].and(shared))));
    }

    /** Returns the verdicts on a design that has grown. Where that only eases a recourse, its verdict holds as it is. */
    public List<Adversary.Verdict> proveGrown(Question question, List<Adversary.Verdict> before) {
        double[] design = question.design();
        return forEach(s -> {
            Adversary.Verdict known = before.get(s);
            Conditions conditions = all.get(s).recourse().conditions();
            boolean holds = IntStream.range(0, design.length)
                    .allMatch(j -> design[j] == known.design()[j]
                            || (design[j] > known.design()[j] && conditions.isEasedBy(j)));
            return holds
                    ? new Adversary.Verdict(known.worst(), known.bound(), design, known.outline())
                    : prove(s, question, outlines[s]);
        });
    }

    /** Returns the verdicts with more effort spent on some. */
    public List<Adversary.Verdict> tighten(Question question, List<Adversary.Verdict> verdicts, IntPredicate isLoose) {
        return forEach(s -> {
            if (!isLoose.test(s)) {
                return verdicts.get(s);
            }
            // A rule like an earlier one looked for nothing, so its effort has yet to be spent on this design.
            efforts[s] += verdicts.get(s).worst().isPresent() ? 1 : 0;
            return search(s, question);
        });
    }

    private Adversary.Verdict prove(int scenario, Question question, Outline earlier) {

        return all.get(scenario)
                .proveLike(question, earlier)
                .filter(verdict -> question.isPriced() || Arrays.equals(verdict.design(), question.design()))
                .map(verdict -> kept(scenario, verdict))
                .orElseGet(() -> search(scenario, question));
    }

    private Adversary.Verdict search(int scenario, Question question) {

        return kept(scenario, all.get(scenario).prove(question, efforts[scenario], outlines[scenario]));
    }

    private Adversary.Verdict kept(int scenario, Adversary.Verdict verdict) {
        outlines[scenario] = verdict.outline();
        return verdict;
    }
}
