package dev.iesplan.dro.internal.problem.blocks;

import dev.iesplan.dro.internal.problem.program.Program;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which scenarios use each first-stage column. One that a single scenario uses among many is that scenario's share of a
 * budget, as of a yearly cap on independent days. It is then treated like a link, and not like a size.
 */
public final class FirstStageUse {
    /** With so many shares, one cut for all scenarios says too little about each. */
    private static final int MANY_SHARES = 20;

    private final int[] users;
    private final boolean hasManyShares;

    private FirstStageUse(int[] users, int scenarios) {
        this.users = users;
        this.hasManyShares = scenarios >= MANY_SHARES
                && Arrays.stream(users).filter(count -> count == 1).count() >= MANY_SHARES;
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

    public boolean hasManyShares() {
        return hasManyShares;
    }

    public boolean isShare(int column) {
        return hasManyShares && column < users.length && users[column] == 1;
    }

    /** Whether any scenario uses a column. The others only settle the first stage, as the tiers of a price do. */
    public boolean isUsed(int column) {
        return users[column] > 0;
    }
}
