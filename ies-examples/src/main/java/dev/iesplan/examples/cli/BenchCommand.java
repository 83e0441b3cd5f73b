package dev.iesplan.examples.cli;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.examples.internal.bench.Benchmark;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ies bench}: times the engine against its baselines. */
@Command(
        name = "bench",
        description = {
            "Time the engine, the whole problem solved at once, and the paper's literal method.",
            "All cases take over an hour, nearly all of it for the baselines. Run nothing else meanwhile."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BenchCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--case",
            paramLabel = "CASE",
            split = ",",
            converter = CaseWords.class,
            description =
                    "memory, decade, weather, threads, small, linear, integer, year, seasons, published, switching,"
                            + " closing, siplib, deviating, serving, ordinary, budgets or places. Default: all.")
    private @Nullable List<Benchmark.Case> cases;

    @Option(
            names = "--cap",
            paramLabel = "SECONDS",
            description = "Stop each baseline after this time. Default: 40, or what the case's target needs.")
    private @Nullable Double cap;

    @Option(
            names = "--data",
            paramLabel = "FOLDER",
            description = "The real years that docs/performance.md lists. Default: synthetic ones.")
    private @Nullable Path data;

    @Override
    public Integer call() {
        if (cap != null) {
            Validation.of("Command line").positive("--cap", cap).throwIfInvalid();
        }
        PrintWriter out = spec.commandLine().getOut();
        out.println("The reference park on synthetic days, unless a case says otherwise. Java "
                + Runtime.version().feature() + ", "
                + Figures.count(Runtime.getRuntime().availableProcessors(), "processor") + ".");
        new Benchmark(
                        cap == null ? OptionalDouble.empty() : OptionalDouble.of(cap),
                        Optional.ofNullable(data),
                        out::println)
                .run(cases == null ? EnumSet.allOf(Benchmark.Case.class) : EnumSet.copyOf(cases));
        return 0;
    }

    static final class CaseWords extends Words<Benchmark.Case> {
        CaseWords() {
            super(Benchmark.Case.class);
        }
    }
}
