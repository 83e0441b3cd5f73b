package dev.iesplan.dro.internal.search.failure;

import dev.iesplan.dro.internal.decomposition.master.CutPool;
import dev.iesplan.dro.internal.decomposition.master.Decomposition;
import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.program.Program;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Words what stands between a search and its first solution. Names count together up to their first bracket. */
public final class Obstacles {
    private static final int MOST_NAMED = 4;
    private static final double BROKEN = 1e-6;

    private final Map<String, Integer> counts = new TreeMap<>();

    /** Counts the rows, integers and pairs that a point of a scenario breaks. */
    public Obstacles count(Stage<?> stage, double[] point) {
        Program program = stage.program();
        int first = program.columnCount() - stage.variables().size();
        IntConsumer variable = j -> note(stage.variables().get(j - first).name());
        Arrays.stream(program.integrality().integers())
                .filter(j -> Math.abs(point[j] - Math.rint(point[j])) > BROKEN)
                .forEach(variable);
        int[] pairs = program.integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            if (Math.min(point[pairs[k]], point[pairs[k + 1]]) > BROKEN) {
                variable.accept(pairs[k]);
            }
        }
        IntStream.range(0, program.rowCount())
                .filter(i -> !PrimalCheck.meetsRow(program, i, point, BROKEN))
                .forEach(i -> note(stage.rows().get(i).name()));
        return this;
    }

    /** A sentence on those that were counted most often, or none. */
    public String describe(String where) {
        return counts.isEmpty()
                ? ""
                : counts.entrySet().stream()
                        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                        .limit(MOST_NAMED)
                        .map(entry -> "\"" + entry.getKey() + "\" (" + entry.getValue() + ")")
                        .collect(Collectors.joining(
                                ", ", "At the best design so far, " + where + " most often breaks ", "."));
    }

    /** A sentence on the scenarios that designs have failed, and the variables that would serve the last of them. */
    public static String ofFeasibility(Decomposition problem) {
        List<CutPool.FeasibilityCut> cuts = problem.cuts().feasibilityCuts();
        if (cuts.isEmpty()) {
            return "";
        }
        CutPool.FeasibilityCut last = cuts.get(cuts.size() - 1);
        ScenarioModels<?> models = problem.subproblems().models();
        double[] slope = last.cut().slope();
        return IntStream.range(0, slope.length)
                .filter(j -> slope[j] != 0)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -Math.abs(slope[j])))
                .limit(MOST_NAMED)
                .map(j -> (slope[j] < 0 ? "more" : "less") + " of \""
                        + models.first().variables().get(j).name() + "\"")
                .reduce((one, other) -> one + " or " + other)
                .map(need -> "No design so far serves every scenario: \"" + models.name(last.scenario()) + "\" needs "
                        + need + ".")
                .orElse("");
    }

    private void note(String name) {
        counts.merge(name.replaceFirst("\\[.*", ""), 1, Integer::sum);
    }
}
