package dev.iesplan.dro.internal.problem.blocks;

import dev.iesplan.dro.internal.problem.check.Violation;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The program of one block, or of several in a row with the links between them set free. Its columns are the shared
 * ones that it takes as given, then its own, then slacks by which it may miss the links and budgets. The slacks cost
 * nothing and are fixed at 0 until they are {@linkplain #priced priced}.
 *
 * @param given the scenario's columns that come first here
 * @param own those that follow
 * @param writtenRows the scenario's row for each of these
 */
@SuppressWarnings("ArrayRecordComponent")
public record BlockWindow(Program program, int[] given, int[] own, int[] writtenRows, List<Slack> slacks) {
    /**
     * A way to miss a row.
     *
     * @param rate what a unit of it would cost through the columns that settle its budget; negative where it saves
     * @param scale what a unit of it costs beyond that, for each unit of the margin
     */
    public record Slack(double rate, double scale, Role role) {
        /** What the row ties a block to. */
        public enum Role {
            /** A neighbouring block. A solution must meet it exactly. */
            LINK,
            /** An allowance that it must not exceed. Other blocks can make up for a miss. */
            CAP,
            /** An allowance that it must use up, and for which they can too. */
            QUOTA,
            /** A budget whose misses the master's own columns take up, at a price. */
            SETTLED
        }
    }

    /** How a joined window treats its allowances. */
    public enum Allowances {
        KEPT,
        /** It may miss them at the penalty. */
        PRICED,
        /** It also earns the penalty for what it leaves of a cap. */
        SPARED
    }

    /** Joins so many blocks, from the first on and over the scenario's end. */
    public static BlockWindow of(Partition partition, int first, int count) {
        return new WindowWriter(partition, first, count).window();
    }

    /** The values of the given columns in a point of the scenario. */
    public double[] givenIn(double[] point) {
        return Arrays.stream(given).mapToDouble(j -> point[j]).toArray();
    }

    /** Copies the values of its own columns, which come first in {@code values}, into a point of the scenario. */
    public void copyOwn(double[] values, double[] point) {
        for (int k = 0; k < own.length; k++) {
            point[own[k]] = values[k];
        }
    }

    /** The steps of its own columns, given those of the scenario's. */
    public Steps steps(Steps ofScenario) {
        var steps = new int[program.columnCount()];
        Arrays.setAll(
                steps,
                j -> j < given.length || j >= firstSlack()
                        ? Steps.NONE
                        : ofScenario.ofColumn()[own[j - given.length]]);
        return new Steps(steps);
    }

    public boolean hasAllowance() {
        return hasCap() || slacks.stream().anyMatch(slack -> slack.role() == Slack.Role.QUOTA);
    }

    public boolean hasCap() {
        return slacks.stream().anyMatch(slack -> slack.role() == Slack.Role.CAP);
    }

    public int firstSlack() {
        return given.length + own.length;
    }

    /**
     * Lets the slacks be used. That only relaxes the window, so its cuts stay valid at any prices.
     *
     * @param penalty the margin on links and on budgets that nothing settles
     * @param spread the margin on settled budgets, as a fraction of their rates
     */
    public Program priced(double penalty, double spread) {
        double[] cost = program.cost().clone();
        Limits columns = program.columns().copy();
        for (int k = 0; k < slacks.size(); k++) {
            Slack slack = slacks.get(k);
            double margin = slack.role() == Slack.Role.SETTLED ? spread : penalty;
            cost[firstSlack() + k] = slack.rate() + margin * slack.scale();
            columns.upper()[firstSlack() + k] = Double.POSITIVE_INFINITY;
        }
        return program.withColumns(columns).withCost(cost);
    }

    /** The same, with its links met exactly. */
    public Program joined(double penalty, double spread, Allowances allowances) {
        Program priced = priced(penalty, spread);
        Limits columns = priced.columns().copy();
        for (int k = 0; k < slacks.size(); k++) {
            Slack.Role role = slacks.get(k).role();
            if (role == Slack.Role.LINK || (role != Slack.Role.SETTLED && allowances == Allowances.KEPT)) {
                columns.upper()[firstSlack() + k] = 0;
            } else if (role == Slack.Role.CAP && allowances == Allowances.SPARED) {
                columns.lower()[firstSlack() + k] = Double.NEGATIVE_INFINITY;
            }
        }
        return priced.withColumns(columns);
    }

    /** The window with no cost but the size of its misses, with or without those of settled budgets. */
    public Program leastMiss(boolean countsSettled) {
        var cost = new double[program.columnCount()];
        IntStream.range(0, slacks.size())
                .forEach(k -> cost[firstSlack() + k] = slacks.get(k).role() == Slack.Role.SETTLED && !countsSettled
                        ? 0
                        : slacks.get(k).scale());
        return priced(1, 0).withCost(cost);
    }

    /** The same window, on another's arrays wherever they are equal. */
    public BlockWindow sharingWith(BlockWindow other) {
        return new BlockWindow(
                program.sharingWith(other.program),
                given,
                own,
                writtenRows,
                slacks.equals(other.slacks) ? other.slacks : slacks);
    }

    /** The violation, by the scenario's own rows and columns. */
    public Violation asWritten(Violation violation) {
        int[] indices = violation.isOfRow()
                ? writtenRows
                : IntStream.concat(Arrays.stream(given), Arrays.stream(own)).toArray();
        return violation.at(violation.index() < indices.length ? indices[violation.index()] : Integer.MAX_VALUE);
    }
}
