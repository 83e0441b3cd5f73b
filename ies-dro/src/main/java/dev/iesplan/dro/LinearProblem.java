package dev.iesplan.dro;

import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.problem.StageWriter;
import dev.iesplan.dro.internal.search.SingleStage;
import dev.iesplan.dro.internal.worstcase.Weights;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.solve.SolveOptions;
import java.util.function.Function;

/**
 * A linear or mixed-integer problem without scenarios, handed to one solver in one piece. Immutable.
 *
 * <p>Its solution is read like a first stage's, and has no outcomes. The default gap is 1e-6.
 *
 * @param <X> the user's own type for the variables
 */
public final class LinearProblem<X> {
    private final Function<Model, X> writer;
    private final Stage<X> stage;

    private LinearProblem(Function<Model, X> writer) {
        this.writer = writer;
        this.stage = StageWriter.firstStage(writer);
    }

    /** Writes the problem, at once. The callback returns the variables whose values are wanted. */
    public static <X> LinearProblem<X> minimize(Function<Model, X> writer) {
        return new LinearProblem<>(writer);
    }

    /** Returns what the callback returned. */
    public X decisions() {
        return stage.handles();
    }

    /** Writes a copy of the problem into another model. */
    public X write(Model model) {
        return writer.apply(model);
    }

    /** Solves it with the default options. */
    public Solution<X> solve() {
        return solve(SolveOptions.defaults());
    }

    /** Solves it. Of the options, the gap, the time limit, the solver and the listener apply. */
    public Solution<X> solve(SolveOptions options) {
        return new Solution<>(
                new ScenarioModels<>(stage, 0, Integer::toString, s -> writer),
                Weights.certain(),
                SingleStage.solve(stage, options));
    }
}
