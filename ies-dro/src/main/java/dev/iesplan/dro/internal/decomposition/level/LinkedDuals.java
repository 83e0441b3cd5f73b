package dev.iesplan.dro.internal.decomposition.level;

import dev.iesplan.dro.internal.decomposition.level.LevelSetMethod.State;
import dev.iesplan.dro.internal.decomposition.linked.Blocks;
import dev.iesplan.dro.internal.decomposition.linked.LinkedMaster;
import dev.iesplan.dro.internal.decomposition.linked.LinkedProblem;
import dev.iesplan.dro.internal.problem.blocks.BlockWindow;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Workers;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The duals of a long linear program's rows. Each block's are those of its cuts, weighed by the master's multipliers on
 * them, which together solve the dual of the whole to within the gap.
 */
public final class LinkedDuals {
    private static final double GAP = 1e-6;

    private LinkedDuals() {}

    /** Returns nothing if the method does not converge, or if the optimum that it finds breaks a pair. */
    public static Optional<double[]> of(LinkedProblem problem, Solvers solvers, Workers workers) {
        try (var blocks = new Blocks(problem, true, solvers, workers, (stop, period) -> stop)) {
            var master = new LinkedMaster(problem, blocks);
            var method = new LevelSetMethod(master, solvers);
            var gapLimit = new GapLimit(GAP, problem.scale().precision(0));
            State state = method.solveMaster(gapLimit);
            while (state == State.GOING && method.solveBlocks() == State.GOING) {
                state = method.solveMaster(gapLimit);
            }
            if (state != State.CONVERGED || !keepsPairs(blocks, method.best().orElseThrow())) {
                return Optional.empty();
            }
            double[] multipliers = method.path().multipliers();
            var duals = new double[problem.periods().get(0).program().rowCount()];
            master.forEachCut((block, cut, row) -> {
                int[] written = blocks.get(block).window().writtenRows();
                for (int i = 0; i < cut.duals().length; i++) {
                    duals[written[i]] += multipliers[row] * cut.duals()[i];
                }
            });
            int[] inMaster = master.columns().writtenRows(0);
            for (int k = 0; k < inMaster.length; k++) {
                duals[inMaster[k]] = multipliers[master.columns().firstRow(0) + k];
            }
            return Optional.of(duals);
        }
    }

    private static boolean keepsPairs(Blocks blocks, Iterate best) {
        return IntStream.range(0, blocks.count()).allMatch(b -> {
            BlockWindow window = blocks.get(b).window();
            return window.program()
                    .keepsPairs(Vectors.joined(
                            new double[window.given().length],
                            best.answers().get(b).values()));
        });
    }
}
