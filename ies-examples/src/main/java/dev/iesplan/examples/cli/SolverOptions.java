package dev.iesplan.examples.cli;

import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that steer the search for a design. */
final class SolverOptions {
    @Mixin
    private OperatingOptions operating = new OperatingOptions();

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            converter = MethodWords.class,
            description = "automatic (default), shared-recourse or decomposed. All give the same optimum.")
    private Method method = Method.AUTOMATIC;

    /** Returns the options, with no listener. */
    SolveOptions options() {
        return operating.options().method(method);
    }

    /** Returns those for testing a design, which has no partial result and so no time limit. */
    SolveOptions testOptions() {
        return operating.optionsWithoutLimit();
    }

    static final class MethodWords extends Words<Method> {
        MethodWords() {
            super(Method.class);
        }
    }
}
