package dev.iesplan.examples.cli;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.examples.park.ParkParameters;
import dev.iesplan.io.read.Parameter;
import dev.iesplan.io.read.ParameterFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change the reference park's figures. */
final class ParkOptions {
    @Option(
            names = "--parameters",
            paramLabel = "FILE",
            description = "KEY=VALUE lines that replace the park's built-in figures.")
    private @Nullable Path file;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Replaces one figure, after --parameters.")
    private List<String> settings = new ArrayList<>();

    /** Returns the given figures, changed by the file and then by each setting, and tells what the reader noted. */
    ParkParameters applyTo(ParkParameters parameters, Consumer<String> notes) {
        var changes = new ArrayList<Parameter>();
        if (file != null) {
            ParameterFile read = ParameterFile.read(file);
            read.notes().forEach(note -> notes.accept(note.toString()));
            changes.addAll(read.parameters());
        }
        settings.forEach(setting -> changes.add(parse(setting)));
        return parameters.with(changes);
    }

    private static Parameter parse(String setting) {
        String[] pair = setting.split("=", 2);
        if (pair.length < 2) {
            throw new InvalidInputException(
                    "--set is \"" + setting + "\", but must be KEY=VALUE, as in --set carbon.price=0.3.");
        }
        return Parameter.of(pair[0], pair[1], "--set");
    }
}
