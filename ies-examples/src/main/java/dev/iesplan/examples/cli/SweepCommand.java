package dev.iesplan.examples.cli;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.solve.Iteration;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.examples.park.ParkParameters;
import dev.iesplan.examples.park.ReferencePark;
import dev.iesplan.io.read.Parameter;
import dev.iesplan.model.Planner;
import dev.iesplan.model.analysis.Sweep;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ies sweep}. */
@Command(
        name = "sweep",
        description = "Plans the reference park for several values of one parameter, and shows cost against emissions.",
        abbreviateSynopsis = true,
        sortOptions = false)
final class SweepCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "KEY", description = "The parameter, such as carbon.price.")
    private String key = "";

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "VALUE", description = "Its values.")
    private double[] values = {};

    @Mixin
    private ScenarioOptions scenarios = new ScenarioOptions();

    @Mixin
    private SolverOptions solver = new SolverOptions();

    @Mixin
    private ComparisonOutput output = new ComparisonOutput();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        SolveOptions options = solver.options();
        output.check();
        Inputs inputs = input.read(err);
        Uncertainty uncertainty = scenarios.resolve(inputs, err);

        Sweep sweep = Sweep.run(
                value -> planner(value, inputs, uncertainty).options(options.listener(announcer(value, err))), values);

        return output.show(new SweepComparison(key, sweep, uncertainty), inputs);
    }

    private Planner planner(double value, Inputs inputs, Uncertainty uncertainty) {
        ParkParameters parameters =
                inputs.parameters().with(List.of(Parameter.of(key, Validation.text(value), "Sweep")));
        return uncertainty.planner(ReferencePark.of(parameters).system());
    }

    private Consumer<Iteration> announcer(double value, PrintWriter err) {
        return iteration -> {
            if (iteration.number() == 1) {
                err.println("Planning with " + key + "=" + Validation.text(value));
            }
        };
    }
}
