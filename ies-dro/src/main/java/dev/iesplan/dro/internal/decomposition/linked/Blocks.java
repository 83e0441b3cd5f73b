package dev.iesplan.dro.internal.decomposition.linked;

import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.run.Workers;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Every period's blocks, solved in parallel. Runs of them share a solver. Which do depends only on their number, so the
 * result is the same for any number of threads.
 */
public final class Blocks implements AutoCloseable {
    private static final int MOST_RUNS = 24;

    private final LinkedProblem problem;
    private final Block[] all;
    private final Workers workers;
    private final List<LinearSolver> solvers;
    private final BiFunction<Stopped, Integer, Stopped> naming;

    /**
     * Writes the blocks.
     *
     * @param keepsDuals whether their cuts keep the duals that they follow from
     * @param naming words a numerical failure in the scenario with a given index
     */
    public Blocks(
            LinkedProblem problem,
            boolean keepsDuals,
            Solvers solvers,
            Workers workers,
            BiFunction<Stopped, Integer, Stopped> naming) {
        List<int[]> places = IntStream.range(0, problem.periods().size())
                .boxed()
                .flatMap(s -> IntStream.range(
                                0, problem.periods().get(s).partition().blockCount())
                        .mapToObj(b -> new int[] {s, b}))
                .toList();
        this.problem = problem;
        this.all = new Block[places.size()];
        this.workers = workers;
        this.naming = naming;
        this.solvers = Stream.generate(solvers::withBases)
                .limit(Math.min(MOST_RUNS, all.length))
                .toList();
        workers.forEach(this.solvers.size(), run -> {
            for (int b = start(run); b < start(run + 1); b++) {
                solvers.deadline().check();
                all[b] = new Block(
                        problem, places.get(b)[0], places.get(b)[1], keepsDuals, b > start(run) ? all[b - 1] : null);
            }
        });
    }

    public int count() {
        return all.length;
    }

    public Block get(int index) {
        return all[index];
    }

    /** Runs a task for each wanted block, with the solver of its run. */
    <T> SortedMap<Integer, T> map(IntPredicate wanted, BiFunction<Integer, LinearSolver, T> task) {
        var results = new ConcurrentSkipListMap<Integer, T>();
        workers.forEach(
                solvers.size(),
                run -> IntStream.range(start(run), start(run + 1))
                        .filter(wanted)
                        .forEach(b -> {
                            try {
                                results.put(b, task.apply(b, solvers.get(run)));
                            } catch (Stopped stop) {
                                throw naming.apply(
                                        stop,
                                        problem.periods()
                                                .get(all[b].period())
                                                .version()
                                                .scenario());
                            }
                        }));
        return results;
    }

    public Workers workers() {
        return workers;
    }

    @Override
    public void close() {
        solvers.forEach(LinearSolver::close);
    }

    private int start(int run) {
        return (int) ((long) run * all.length / solvers.size());
    }
}
