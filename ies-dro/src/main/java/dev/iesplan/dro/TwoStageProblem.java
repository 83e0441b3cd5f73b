package dev.iesplan.dro;

import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.problem.StageWriter;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import java.util.List;
import java.util.function.Function;

/**
 * Decisions taken now, and the recourse taken once the scenario is known. Immutable: it can be solved many times, over
 * any scenarios, from several threads.
 *
 * <p>Both stages may have integers. Any cost, coefficient or bound of the recourse may depend on the scenario, and a
 * first stage need not have a recourse in every scenario: the engine finds one that does.
 *
 * @param <X> the user's own type for the first stage's variables
 * @param <S> the user's own description of one scenario
 * @param <Y> the user's own type for one scenario's variables
 */
public final class TwoStageProblem<X, S, Y> {
    private final FirstStage<X> first;
    private final ReturningRecourse<X, S, Y> recourse;

    private TwoStageProblem(FirstStage<X> first, ReturningRecourse<X, S, Y> recourse) {
        this.first = first;
        this.recourse = recourse;
    }

    /** Writes the first stage, at once. The callback returns whichever variables the recourse needs. */
    public static <X> FirstStage<X> firstStage(Function<Model, X> writer) {
        return new FirstStage<>(writer);
    }

    /** Returns what the first stage's callback returned. */
    public X decisions() {
        return first.stage.handles();
    }

    /** Returns the first stage's variables, in the order in which they were added. */
    public List<Variable> variables() {
        return first.stage.variables();
    }

    /** Writes a copy of the first stage into another model, to build a formulation of one's own. */
    public X writeFirstStage(Model model) {
        return first.writer.apply(model);
    }

    /** Writes one scenario's recourse into another model, on the decisions that {@link #writeFirstStage} gave. */
    public Y writeRecourse(Model model, X decisions, S scenario) {
        return recourse.write(model, decisions, scenario);
    }

    Stage<X> stage() {
        return first.stage;
    }

    /**
     * A first stage that awaits its recourse.
     *
     * <p>A recourse is called from several threads, and may be called more than once for a scenario. It must write the
     * same model each time.
     *
     * @param <X> the user's own type for the first stage's variables
     */
    public static final class FirstStage<X> {
        private final Function<Model, X> writer;
        private final Stage<X> stage;

        private FirstStage(Function<Model, X> writer) {
            this.writer = writer;
            this.stage = StageWriter.firstStage(writer);
        }

        /** Completes the problem with a recourse whose variables are read from {@link Outcome#variables()}. */
        public <S> TwoStageProblem<X, S, S> recourse(Recourse<X, S> recourse) {
            return recourseReturning((model, decisions, scenario) -> {
                recourse.write(model, decisions, scenario);
                return scenario;
            });
        }

        /** Completes the problem with a recourse whose result is handed back by {@link Outcome#decisions()}. */
        public <S, Y> TwoStageProblem<X, S, Y> recourseReturning(ReturningRecourse<X, S, Y> recourse) {
            return new TwoStageProblem<>(this, recourse);
        }
    }

    /**
     * Writes one scenario's variables, rows and cost.
     *
     * @param <X> the user's own type for the first stage's variables
     * @param <S> the user's own description of one scenario
     */
    @FunctionalInterface
    public interface Recourse<X, S> {
        /** Writes the recourse to the first stage's decisions in one scenario. */
        void write(Model model, X decisions, S scenario);
    }

    /**
     * Writes one scenario's variables, rows and cost, and returns those whose values are wanted.
     *
     * @param <X> the user's own type for the first stage's variables
     * @param <S> the user's own description of one scenario
     * @param <Y> the user's own type for one scenario's variables
     */
    @FunctionalInterface
    public interface ReturningRecourse<X, S, Y> {
        /** Writes the recourse to the first stage's decisions in one scenario. */
        Y write(Model model, X decisions, S scenario);
    }
}
