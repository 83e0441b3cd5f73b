package dev.iesplan.dro.internal.worstcase.adversary;

import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.run.Workers;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.worstcase.deviation.DeviatingRecourse;
import dev.iesplan.dro.internal.worstcase.deviation.ParametricProgram;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The adversaries of all scenarios, with the effort that each has needed and the pattern of its last rule. */
public final class Adversaries {
    /** Where deviations must only be served, about this many scenarios go first, and the others try the patterns of their rules. */
    private static final int SAMPLE = 6;

    /** Each level at least doubles the work. A search gets this far only if more work changes nothing, which is down to rounding. */
    private static final int MOST_EFFORT = 30;

    /** At this price, a design grows only where no rule would serve without. */
    private static final double HIGHEST_GROWTH_PRICE = 1000;

    private final List<Adversary> all;
    private final Workers workers;
    private final int[] efforts;
    private final RulePattern[] patterns;
    private double[] weights = new double[0];

    public Adversaries(
            int count, IntFunction<DeviatingRecourse> recourses, Program firstStage, Solvers solvers, Workers workers) {
        this.workers = workers;
        this.efforts = new int[count];
        this.patterns = Stream.generate(() -> RulePattern.NONE).limit(count).toArray(RulePattern[]::new);
        var cache = new Adversary.VertexCache();
        this.all = forEach(s -> new Adversary(recourses.apply(s), firstStage, cache, solvers));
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

    /** Takes the scenarios' weights in the latest worst case. */
    public void weigh(double[] worst) {
        weights = worst;
    }

    /** Returns each one's certificate on a new design. */
    public List<Certificate> prove(Separation separation) {
        int stride = separation.isPriced() ? 1 : Math.max(1, all.size() / SAMPLE);
        List<Optional<Certificate>> first =
                forEach(s -> s % stride == 0 ? Optional.of(prove(s, separation, patterns[s])) : Optional.empty());
        RulePattern shared = first.stream()
                .flatMap(Optional::stream)
                .map(Certificate::pattern)
                .reduce(RulePattern.NONE, RulePattern::and);
        return forEach(s -> first.get(s).orElseGet(() -> prove(s, separation, patterns[s].and(shared))));
    }

    /** Returns the certificates for a design that has moved. Where the move only makes a recourse easier, its certificate still holds. */
    public List<Certificate> proveMoved(Separation separation, List<Certificate> before) {
        double[] design = separation.design();
        return forEach(s -> {
            Certificate known = before.get(s);
            ParametricProgram parametric = all.get(s).recourse().parametric();
            boolean holds = IntStream.range(0, design.length)
                    .allMatch(j -> design[j] == known.design()[j]
                            || (design[j] > known.design()[j] && parametric.isEasedBy(j)));
            return holds
                    ? new Certificate(known.found(), known.bound(), design, known.pattern())
                    : prove(s, separation, patterns[s]);
        });
    }

    /** Returns the certificates with more effort spent on some. Column generation also goes on for the others, while it gains. */
    public List<Certificate> tighten(Separation separation, List<Certificate> certificates, IntPredicate isLoose) {
        return forEach(s -> {
            Certificate last = certificates.get(s);
            Optional<Certificate> improved =
                    isLoose.test(s) || !last.pattern().binding().isEmpty()
                            ? all.get(s).improve(askedOf(s, separation), last)
                            : Optional.empty();
            if (improved.isPresent() || !isLoose.test(s)) {
                return kept(s, improved.orElse(last.withDuals(List.of())));
            }
            // Reusing a pattern involves no search, so the current effort has yet to be spent on this design.
            efforts[s] += last.found().isEmpty() ? 0 : 1;
            if (efforts[s] > MOST_EFFORT) {
                throw Stopped.imprecise();
            }
            return search(s, separation);
        });
    }

    private Certificate prove(int scenario, Separation separation, RulePattern earlier) {
        return all.get(scenario)
                .proveLike(askedOf(scenario, separation), earlier)
                .filter(certificate ->
                        separation.isPriced() || Arrays.equals(certificate.design(), separation.design()))
                .map(certificate -> kept(scenario, certificate))
                .orElseGet(() -> search(scenario, separation));
    }

    private Certificate search(int scenario, Separation separation) {
        return kept(
                scenario,
                all.get(scenario).prove(askedOf(scenario, separation), efforts[scenario], patterns[scenario]));
    }

    /**
     * A scenario's cost counts with its weight, so growth pays if it saves its own cost divided by that weight. The price rises
     * with the effort, since a search can only end at the master's own design if the rules come to stay there.
     */
    private Separation askedOf(int scenario, Separation separation) {
        double price = Math.pow(4, efforts[scenario]) / weights[scenario];
        return separation.isPriced() ? separation.withGrowthPrice(Math.min(price, HIGHEST_GROWTH_PRICE)) : separation;
    }

    private Certificate kept(int scenario, Certificate certificate) {
        patterns[scenario] = certificate.pattern();
        return certificate;
    }
}
