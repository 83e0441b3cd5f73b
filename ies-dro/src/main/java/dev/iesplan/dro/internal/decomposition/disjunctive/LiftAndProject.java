package dev.iesplan.dro.internal.decomposition.disjunctive;

import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Propagation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds cuts that keep every solution of a program, and exclude a point that breaks its integers or pairs. */
final class LiftAndProject {
    private static final double CLEARLY_BROKEN = 1e-3;

    private LiftAndProject() {}

    /** @param program with the design's columns limited to the box in which the cuts are to hold */
    static List<Inequality> separate(Program program, int designSize, Steps steps, double[] point) {
        List<Disjunction> broken = Disjunction.brokenBy(program, point, CLEARLY_BROKEN);
        if (broken.isEmpty()) {
            return List.of();
        }
        var neighbourhoods = new Neighbourhoods(program, designSize, steps);
        Limits implied = Propagation.implied(program, program.columns());
        var cuts = new ArrayList<Inequality>();
        for (Disjunction disjunction : broken) {
            Neighbourhoods.Neighbourhood near = neighbourhoods.around(disjunction);
            int[] columns = near.columns();
            new CutProgram(near.program(), disjunction.among(columns), select(point, columns))
                    .cut(new Limits(select(implied.lower(), columns), select(implied.upper(), columns)))
                    .ifPresent(cut -> cuts.add(sparse(cut, columns)));
        }
        return cuts;
    }

    private static Inequality sparse(double[] cut, int[] columns) {
        int[] used = IntStream.range(0, columns.length).filter(k -> cut[k] != 0).toArray();
        return new Inequality(
                Arrays.stream(used).map(k -> columns[k]).toArray(), select(cut, used), cut[columns.length]);
    }

    private static double[] select(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(j -> values[j]).toArray();
    }
}
