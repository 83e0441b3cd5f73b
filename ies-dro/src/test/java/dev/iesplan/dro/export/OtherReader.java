package dev.iesplan.dro.export;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;

/** Reads and solves exported text with OR-Tools' own parsers. */
final class OtherReader {
    static {
        Loader.loadNativeLibraries();
    }

    private OtherReader() {}

    static double optimumOfMps(String text) {
        var model = new ModelBuilder();
        assertThat(model.importFromMpsString(text)).as(text).isTrue();
        return optimum(model);
    }

    /** OR-Tools reads a dialect of its own, which differs in punctuation. */
    static double optimumOfLp(String text) {
        String[] parts = text.replace("\n  ", " ")
                .replaceAll("\\.(?=[a-z])", "__")
                .replace('(', '[')
                .replace(')', ']')
                .split("(?m)^(Minimize|Subject To|Bounds|Generals|End)\n", 0);
        String dialect = parts[1].replace(" cost:", "min:")
                + parts[2]
                + parts[3].replace(" free\n", " >= -inf\n")
                + (parts.length > 4 ? parts[4].replace(" ", "int: ") : "");
        var model = new ModelBuilder();
        assertThat(model.importFromLpString(dialect.replace("\n", ";\n")))
                .as(dialect)
                .isTrue();
        return optimum(model);
    }

    private static double optimum(ModelBuilder model) {
        var solver = new ModelSolver("scip");
        assertThat(solver.solve(model)).isEqualTo(SolveStatus.OPTIMAL);
        return solver.getObjectiveValue();
    }
}
