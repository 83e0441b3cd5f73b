package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.problem.program.CostScale;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.run.Reporter;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.run.Workers;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.solve.SolveOptions;
import java.util.function.Function;

/**
 * One run of the engine, with its clock, its threads, its solvers and its listener. Every solve and every evaluation
 * starts here, so all stop in the same way.
 */
public record Run(SolveOptions options, Solvers solvers, Workers workers, Reporter reporter) {

    private static final double CONTINUOUS_GAP = 1e-6;
    private static final double INTEGER_GAP = 1e-3;

    /**
     * Does some work within a run. When this returns or throws, no thread is at work for it any more.
     *
     * @param ifStopped gives the result if the work is stopped before it has one of its own
     */
    public static <T> T of(SolveOptions options, Function<Run, T> work, Function<Stopped, T> ifStopped) {
        try {
            Solvers solvers = Solvers.start(options);
            Reporter reporter = Reporter.start(options, solvers.deadline());
            try (var workers = new Workers(options, solvers.deadline())) {
                return work.apply(new Run(options, solvers, workers, reporter));
            } finally {
                reporter.finish();
            }
        } catch (Stopped stop) {
            return ifStopped.apply(stop);
        }
    }

    /** The same run for a search within another, which has a gap of its own and whose iterations do not count. */
    Run inner(SolveOptions innerOptions) {
        return new Run(innerOptions.iterationLimit(Integer.MAX_VALUE), solvers, workers, reporter.silent());
    }

    Deadline deadline() {
        return solvers.deadline();
    }

    /** The gap that was asked for, or else the default. */
    double gap(boolean integerRecourse) {
        return options.gap().orElse(integerRecourse ? INTEGER_GAP : CONTINUOUS_GAP);
    }

    /** Starts the bounds of a search. The listener hears of them from now on. */
    Bounds bounds(Program firstStage, CostScale scale, boolean integerRecourse) {
        boolean hasIntegers = integerRecourse || !firstStage.integrality().isNone();
        return new Bounds(gap(integerRecourse), scale, hasIntegers, options, deadline(), reporter);
    }
}
