package dev.iesplan.dro.internal.problem.blocks;

import dev.iesplan.dro.internal.problem.program.Program;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Where a scenario is cut into blocks.
 *
 * @param steps of all its columns, declared or inferred
 * @param blockOfStep counted from 0
 */
@SuppressWarnings("ArrayRecordComponent")
public record Cutting(Steps steps, int[] blockOfStep) {
    /** From so many columns on, a scenario is solved faster in blocks than whole, however many others there are. */
    public static final int LONG = 20_000;

    /** Larger blocks take more pivots for each column, and smaller ones make the master larger. */
    public static final int COLUMNS_PER_BLOCK = 700;

    /** A block may be this many times as long as wanted, to end where fewer rows cross. */
    private static final int LOOKAHEAD = 8;

    /** Whether a program has steps to cut by, and is solved faster so. */
    public static boolean isLong(Program program, Steps steps) {
        return program.columnCount() > LONG && steps.count() > 1;
    }

    /** Cuts after every so many steps. */
    public static Cutting every(int length, Program program, int designSize, Steps declared) {
        return new Cutting(
                declared.inferred(program, designSize, length - 1),
                IntStream.range(0, declared.count()).map(t -> t / length).toArray());
    }

    /** Cuts into blocks of a good size, where the fewest rows cross. For rules by the day, that is at midnight. */
    public static Cutting chosen(Program program, int designSize, Steps declared) {
        int count = declared.count();
        int wanted = (int) Math.max(1, (long) COLUMNS_PER_BLOCK * count / Math.max(1, program.columnCount()));
        Steps steps = declared.inferred(program, designSize, Math.min(LOOKAHEAD * wanted, count / 2));
        int[] crossings = steps.crossings(program);
        var blockOfStep = new int[count];
        for (int from = 0, block = 0; from < count; block++) {
            int ideal = from + wanted;
            int to = ideal + wanted / 2 >= count
                    ? count
                    : IntStream.range(from + (wanted + 1) / 2, Math.min(count, from + LOOKAHEAD * wanted + 1))
                            .boxed()
                            .min(Comparator.comparingInt((Integer t) -> crossings[t])
                                    .thenComparing(t -> Math.abs(t - ideal)))
                            .orElse(count);
            Arrays.fill(blockOfStep, from, to, block);
            from = to;
        }
        return new Cutting(steps, blockOfStep);
    }

    public int blockCount() {
        return blockOfStep.length == 0 ? 0 : blockOfStep[blockOfStep.length - 1] + 1;
    }

    /** Returns {@link Steps#NONE} for a column without a step. */
    public int blockOf(int column) {
        int step = steps.ofColumn()[column];
        return step == Steps.NONE ? Steps.NONE : blockOfStep[step];
    }
}
