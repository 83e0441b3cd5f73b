/** The subproblems: one for each scenario, solved warm and in parallel at a trial point. Not API. */
@NullMarked
package dev.iesplan.dro.internal.decomposition.subproblem;

import org.jspecify.annotations.NullMarked;
