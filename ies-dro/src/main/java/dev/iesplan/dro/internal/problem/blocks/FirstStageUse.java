package dev.iesplan.dro.internal.problem.blocks;

import dev.iesplan.dro.internal.problem.program.Program;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which scenarios use each first-stage column. One that a single scenario uses among many is that scenario's allowance of a
 * budget, as of a yearly cap on independent days. It is then treated like a link, and not like a size.
 */
public final class FirstStageUse {
    /** With so many allowances, one cut for all scenarios says too little about each. */
    private static final int MANY_ALLOWANCES = 20;

    private final int[] users;
    private final boolean hasManyAllowances;

    private FirstStageUse(int[] users, int scenarios) {
        this.users = users;
        this.hasManyAllowances = scenarios >= MANY_ALLOWANCES
                && Arrays.stream(users).filter(count -> count == 1).count() >= MANY_ALLOWANCES;
    }

    public static FirstStageUse of(int designSize, List<Program> scenarios) {
        var users = new int[designSize];
        for (Program scenario : scenarios) {
            var used = new BitSet();
            IntStream.concat(
                            Arrays.stream(scenario.matrix().column()),
                            Arrays.stream(scenario.integrality().pairs()))
                    .filter(j -> j < designSize)
                    .forEach(used::set);
            IntStream.range(0, designSize)
                    .filter(j -> used.get(j) || scenario.cost()[j] != 0)
                    .forEach(j -> users[j]++);
        }
        return new FirstStageUse(users, scenarios.size());
    }

    public int designSize() {
        return users.length;
    }

    public boolean hasManyAllowances() {
        return hasManyAllowances;
    }

    public boolean isAllowance(int column) {
        return hasManyAllowances && column < users.length && users[column] == 1;
    }

    public boolean hasSeveralUsers(int column) {
        return users[column] > 1;
    }

    /** Whether a column is given to the scenarios as it is. The others are allowances, or only settle the first stage. */
    public boolean isSize(int column) {
        return users[column] > 0 && !isAllowance(column);
    }
}
