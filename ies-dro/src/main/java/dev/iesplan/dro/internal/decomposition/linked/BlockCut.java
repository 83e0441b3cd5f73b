package dev.iesplan.dro.internal.decomposition.linked;

import dev.iesplan.dro.internal.decomposition.Cut;

/**
 * A cut in the shared columns that one block is given.
 *
 * @param isOptimality whether it bounds the block's cost, and is not a feasibility cut
 * @param duals of the block's rows, from which it follows; empty unless marginal costs are wanted
 */
@SuppressWarnings("ArrayRecordComponent")
public record BlockCut(Cut cut, boolean isOptimality, double[] duals) {}
