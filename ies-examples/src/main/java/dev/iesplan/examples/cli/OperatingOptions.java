package dev.iesplan.examples.cli;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Solver;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that steer any solve, also one that only operates a design. */
final class OperatingOptions {
    @Option(
            names = "--gap",
            paramLabel = "G",
            description = "The relative gap to prove. Default: 1e-3 with integers in the operation, else 1e-6.")
    private @Nullable Double gap;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop a solve after this time, with the best plan so far and its bounds.")
    private @Nullable Double timeLimit;

    @Option(
            names = "--solver",
            paramLabel = "SOLVER",
            converter = SolverWords.class,
            description = "The solver to try first: glop, clp, scip, highs or, if installed, gurobi, cplex, xpress.")
    private @Nullable Solver solver;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Scenarios solved at once. Default: one per processor. The result does not depend on it.")
    private @Nullable Integer threads;

    /** Returns the options, with no listener. */
    SolveOptions options() {
        SolveOptions options = optionsWithoutLimit();
        return timeLimit == null ? options : options.timeLimit(Duration.ofNanos((long) Math.ceil(timeLimit * 1e9)));
    }

    /** Returns them without the time limit, for an evaluation, which has no partial result. */
    SolveOptions optionsWithoutLimit() {
        validate();
        SolveOptions options = SolveOptions.defaults();
        if (gap != null) {
            options = options.gap(gap);
        }
        if (solver != null) {
            options = options.solver(solver);
        }
        return threads == null ? options : options.threads(threads);
    }

    private void validate() {
        var check = Validation.of("Command line");
        if (gap != null) {
            check.shareBelowOne("--gap", gap);
        }
        if (timeLimit != null) {
            check.positive("--time-limit", timeLimit);
        }
        if (threads != null) {
            check.require(threads > 0, "--threads", threads, "1 or more");
        }
        check.throwIfInvalid();
    }

    static final class SolverWords extends Words<Solver> {
        SolverWords() {
            super(Solver.class);
        }
    }
}
