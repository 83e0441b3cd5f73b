package dev.iesplan.dro.export;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.LinearProblem;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.ambiguity.LinearAmbiguity;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * A linear model, ready to be written for another solver or to be read by eye. Immutable.
 *
 * <p>Variables and rows keep their names as far as the formats allow: brackets become parentheses, letters outside
 * ASCII lose their accent or are spelled as code points, other signs become underscores, and a repeated name gets a
 * number. A pair of which {@linkplain Model#requireAtMostOne at most one} may be above 0 gets a binary where bounds
 * are evident for both, and is otherwise a special ordered set, which not every solver reads.
 */
public final class Export {
    /** The file formats. */
    public enum Format {
        /** CPLEX's LP format, which reads like algebra. */
        LP,
        /** Free MPS, which nearly every solver reads. */
        MPS
    }

    private final Listing listing;

    private Export(Consumer<Model> writer) {
        this.listing = Listing.of(writer);
    }

    /** Returns a single-stage problem. */
    public static Export of(LinearProblem<?> problem) {
        return new Export(problem::write);
    }

    /**
     * Returns the first stage with one scenario's recourse, as if that scenario were certain.
     *
     * @param index of the scenario, counted from 0
     */
    public static Export scenario(Dro<?, ?, ?> dro, int index) {
        int count = dro.scenarios().size();
        Validation.of("Export")
                .require(index >= 0 && index < count, "the scenario's index", index, "from 0 to " + (count - 1))
                .throwIfInvalid();
        return new Export(model -> Formulations.scenario(model, dro, index));
    }

    /**
     * Returns the whole problem as one model with the same optimum: the first stage, every scenario's recourse, and the
     * dual of the ambiguity set.
     *
     * @throws InvalidInputException if the set is not a {@link LinearAmbiguity}, as every built-in one is
     */
    public static Export wholeProblem(Dro<?, ?, ?> dro) {
        if (!(dro.ambiguity() instanceof LinearAmbiguity set)) {
            throw new InvalidInputException("The whole problem cannot be exported, because its ambiguity set is known"
                    + " only by its worst cases. Solve it and export Export.master(solution), which holds those that"
                    + " were found, or let the set implement LinearAmbiguity.");
        }
        return new Export(model -> Formulations.whole(model, dro, set));
    }

    /** Returns a solve's last master problem, whose optimum is a lower bound on the whole problem's. */
    public static Export master(Solution<?> solution) {
        return new Export(solution::writeMaster);
    }

    /** Returns the model as ASCII text. */
    public String text(Format format) {
        var text = new StringBuilder();
        try {
            append(format, text);
        } catch (IOException e) {
            throw new AssertionError("A StringBuilder does not fail", e);
        }
        return text.toString();
    }

    /**
     * Writes the model to a file, whole or not at all. A file of that name is replaced.
     *
     * @throws InvalidInputException if it cannot be written
     */
    public void write(Format format, Path file) {
        OutputFiles.write(file, out -> append(format, out));
    }

    private void append(Format format, Appendable out) throws IOException {
        switch (format) {
            case LP -> new LpWriter(listing, out).write();
            case MPS -> new MpsWriter(listing, out).write();
        }
    }
}
