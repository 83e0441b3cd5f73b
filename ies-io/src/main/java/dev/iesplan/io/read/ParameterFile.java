package dev.iesplan.io.read;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.io.internal.message.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A file of {@code key=value} lines, in the order in which they stand. Immutable.
 *
 * <p>Comments start with {@code #}, {@code !} or {@code //}. A colon, semicolon, tab or comma may stand for the equals
 * sign, values may be in quotes, and a title may stand above the first key. The file may be in UTF-8, UTF-16 or a code
 * page. Keys that differ only in letter case are the same key, and no key may come twice. Which keys exist is for the
 * caller to check.
 */
public final class ParameterFile {
    private final List<Parameter> parameters;
    private final List<Note> notes;

    private ParameterFile(List<Parameter> parameters, List<Note> notes) {
        this.parameters = List.copyOf(parameters);
        this.notes = List.copyOf(notes);
    }

    /**
     * Reads a parameter file.
     *
     * @throws InvalidInputException with every line that is not understood and every repeated key, or if there is no
     *     parameter at all
     */
    public static ParameterFile read(Path file) {
        List<Note> notes = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        List<Parameter> parameters = ParameterLines.read(file, new NoteLog(notes, file.toString()), problems);
        Map<String, Parameter> seen = new HashMap<>();
        for (Parameter parameter : parameters) {
            Parameter earlier = seen.putIfAbsent(parameter.key().toLowerCase(Locale.ROOT), parameter);
            if (earlier != null) {
                problems.add(parameter.origin() + ": " + Words.quote(parameter.key()) + " is already set in line "
                        + earlier.line() + ". Remove one.");
            }
        }
        if (parameters.isEmpty()) {
            problems.add(file + " holds no parameters. Write one key=value in each line.");
        }
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems.subList(0, Math.min(problems.size(), 20)));
        }
        return new ParameterFile(parameters, notes);
    }

    /** Returns the parameters, in the file's order. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** Returns the parameter with this key, in any letter case. */
    public Optional<Parameter> find(String key) {
        return parameters.stream()
                .filter(parameter -> parameter.key().equalsIgnoreCase(key))
                .findFirst();
    }

    /** Returns the title lines that were passed over. */
    public List<Note> notes() {
        return notes;
    }
}
