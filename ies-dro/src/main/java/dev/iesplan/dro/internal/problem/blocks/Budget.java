package dev.iesplan.dro.internal.problem.blocks;

/**
 * A row over many blocks, such as a yearly cap. Each block's allowance of it is a variable of the master, where their sum
 * stands in the row.
 *
 * @param row as written
 * @param allowances the column of each block's allowance; these are numbered on from the written columns
 * @param leastRate the least that one more unit of the sum can cost, through the priced columns that settle it
 * @param mostRate likewise. Both are 0 where nothing prices it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Budget(int row, int[] allowances, double leastRate, double mostRate) {
    public boolean isPriced() {
        return leastRate != 0 || mostRate != 0;
    }

    /**
     * One block's part in a budget.
     *
     * @param column of its allowance
     * @param entries its indices in the matrix
     */
    record Allowance(Budget budget, int column, int[] entries) {}
}
